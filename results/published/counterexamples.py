"""Writes counterexamples.md and counterexamples.g6 from a search for each method.

Usage: counterexamples.py PROGRAM FOLDER [FLAG...]. A method whose search FOLDER holds is not run.
"""

import json
import subprocess
import sys
from pathlib import Path

METHODS = [
    "wl1", "spdwl", "epwl", "spectrum", "s3", "s4", "n1", "n2", "swl", "pswl", "gswl", "sswl",
    "i2wl", "fwl2", "rsvp", "rsvp-parents", "rsvp-refined",
    "rsvp-no-avpd", "rsvp-no-revisits", "rsvp-no-counts",
]

program, folder, *flags = sys.argv[1:]
rows = [
    "| Method | Vertices | Edges | None up to | Smallest | Found among |",
    "|---|--:|--:|--:|---|---|",
]
graphs = []
for method in METHODS:
    result = Path(folder, method, "counterexample.json")
    if not result.exists():
        command = [program, "counterexample", method, "--out", str(result.parent), "--resume"]
        subprocess.run([*command, *flags], check=True)
    found = json.loads(result.read_text())
    edges = " and ".join(map(str, sorted(set(found["edges"]))))
    smallest = "Proved" if found["smallest"] else "Open"
    cells = [found["vertices"], edges, found["none_up_to"], smallest, found["source"]]
    rows.append(f"| `{method}` | " + " | ".join(map(str, cells)) + " |")
    graphs += found["graphs"]
here = Path(__file__).parent
(here / "counterexamples.md").write_text("\n".join(rows) + "\n")
(here / "counterexamples.g6").write_text("\n".join(graphs) + "\n")
