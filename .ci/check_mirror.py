"""Checks against the published graphs. Usage: check_mirror.py PROGRAM MIRROR [CHECK...]."""

import json
import math
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any

import networkx

PROGRAM, MIRROR = sys.argv[1], Path(sys.argv[2])

# Sizes at which bliss must find every constructed graph isomorphic to the published one.
SAME = {
    "ag": "3,8,9", "pg": "3,8,9", "cmz": "5,6,7", "grid": "5,10", "grid-w": "5,10",
    "mz": "2,6,10", "mz-aug": "2,6,10", "mz-aug2": "4,6,10", "latin": "4,7,12", "had": "1,4,8,12",
    "lattice": "4,7,12", "complete": "2,9,40", "triang": "4,7,12", "paley": "9,29,125",
    "sts": "7,9",
}
# (family, size, a published graph with the same order, size and degrees)
ALIKE = [
    ("rnd-3-reg", 1000, "rnd-3-reg-1000-1"), ("cfi-published", 40, "cfi-40"),
    ("sts", 21, "sts-21"), ("sts-sw", 19, "sts-sw-19-1"), ("latin-sw", 10, "latin-sw-10-1"),
    ("had", 28, "had-28"), ("had-sw", 36, "had-sw-36-1"), ("pp", 16, "pp-16-1"),
    ("usr", 3, "usr(3)_87-1"), ("tnn", 3, "tnn(3)_78-1"), ("chh", 6, "CHH_cc(3-2)_132-1"),
    ("z2", 12, "cfi-rigid-z2-0264-03-1"), ("z3", 12, "cfi-rigid-z3-0540-03-1"),
    ("d3", 4, "cfi-rigid-d3-0180-01-1"),
]
# The pairs separated among BREC's Basic, Regular, Extension and CFI.
BREC = {
    "spdwl": [16, 14, 41, 12], "s3": [52, 48, 5, 0], "spectrum": [60, 50, 99, 3],
    "epwl": [60, 50, 100, 26], "s4": [60, 99, 84, 0], "n1": [59, 119, 67, 0],
    "swl": [60, 50, 100, 41], "pswl": [60, 50, 100, 49], "gswl": [60, 50, 100, 50],
    "sswl": [60, 50, 100, 57], "fwl2": [60, 50, 100, 60], "n2": [60, 138, 100, 0],
    "i2wl": [60, 120, 100, 41],
}
# The classes, and the most graphs classified rightly, after 0 to 4 rounds.
ROUNDS = {
    "tu:MUTAG --structure-only": [(19, 162), (51, 172), (121, 181), (135, 182), (139, 182)],
    "tu:MUTAG --vertex-label label": [(77, 175), (90, 180), (167, 187), (171, 188), (175, 188)],
    "tu:MUTAG": [(77, 175), (107, 180), (180, 187), (183, 188), (188, 188)],
    "tu:IMDB-BINARY": [(51, 606), (537, 886), (537, 886), (537, 886), (537, 886)],
}


def rsvp(*arguments: object) -> str:
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run(work: Path, *arguments: object) -> Path:
    rsvp(*arguments, "--mirror", MIRROR, "--cache", work / "cache", "--out", work / "out",
         "--overwrite")
    return work / "out"


def load(path: Path) -> Any:
    return json.loads(path.read_text())


def published(family: str, name: str) -> str:
    catalog = json.loads(rsvp("families", "--json"))
    path = MIRROR / next(one for one in catalog if one["id"] == family)["sources"][0]["file"]
    if path.suffix == ".zip":
        return zipfile.Path(path, f"{path.stem}/{name}").read_text()
    with tarfile.open(path) as archive:
        member = archive.extractfile(f"cfi-rigid-{family}/{name}")
        assert member is not None
        return member.read().decode()


def degrees(dimacs: str) -> list[int]:
    edges = {frozenset(line.split()[1:]) for line in dimacs.splitlines() if line.startswith("e")}
    return sorted(Counter(end for edge in edges for end in edge).values())


def generate(work: Path, family: str, sizes: object) -> list[Path]:
    listing = rsvp("generate", family, "--size", sizes, "--out", work / family)
    return [Path(line) for line in listing.splitlines()]


def check_constructions(work: Path) -> None:
    for family, sizes in SAME.items():
        for built in generate(work, family, sizes):
            (work / "original").write_text(published(family, built.stem))
            assert rsvp("compare", built, work / "original", "--method", "bliss").startswith("iso")
    for family, size, name in ALIKE:
        built = generate(work, family, size)[0]
        assert degrees(built.read_text()) == degrees(published(family, name)), name


def check_tables(work: Path) -> None:
    out = run(work, "reproduce")
    for line in (out / "pairs.jsonl").read_text().splitlines():
        assert json.loads(line)["truth"] != "unknown", line
    for row in load(out / "table1.json")["rows"]:
        methods = row["methods"]
        assert methods["rsvp-plus"]["correct"] == row["pairs"] > 0, row
        assert methods["wl1"]["agreement"] == "confirmed", row
        assert methods["rsvp"]["agreement"] in ("confirmed", "mostly"), row
    for row in load(out / "table2.json")["rows"]:
        assert row["class"] == "kef" or row["methods"]["rsvp"]["correct"] >= 10, row


def check_suites(work: Path) -> None:
    methods = ["wl1", "fwl2", "rsvp", "rsvp-refined", "rsvp-plus"]
    out = run(work, "run", "brec", "srg", "--methods", ",".join(methods))
    brec, srg = load(out / "summary.json")["families"]
    assert [brec["methods"][name]["separated"] for name in methods] == [0, 270, 275, 279, 400]
    classes = {name: [one["results"][name]["classes"] for one in srg["collections"]]
               for name in methods}
    assert classes["rsvp"] == [13, 10, 4, 41, 3815, 163, 23]
    assert classes["rsvp-refined"] == [15, 10, 4, 41, 3852, 169, 25]
    assert classes["rsvp-plus"] == [one["graphs"] for one in srg["collections"]]


def check_ablations(work: Path) -> None:
    def buckets(method: str, name: str) -> int:
        listing = rsvp("hash", "-m", f"rsvp-no-{method}", MIRROR / "spence" / name)
        return len({line[:32] for line in listing.splitlines()})

    expected = {"25-12-5-6": [1, 15, 13], "26-10-3-4": [1, 10, 10], "29-14-6-7": [1, 41, 41]}
    for name, counts in expected.items():
        assert [buckets(method, name) for method in ("avpd", "revisits", "counts")] == counts
    pair = ["paulus", "--graph", "25-12-5-6:3", "--graph", "25-12-5-6:9"]
    methods = load(run(work, "run", *pair) / "summary.json")["families"][0]["methods"]
    assert methods["rsvp"]["separated"] == 0


def check_ladder(work: Path) -> None:
    brec = load(run(work, "run", "brec", "--methods", "ladder") / "summary.json")["families"][0]
    for method, expected in BREC.items():
        assert [part["methods"][method]["separated"] for part in brec["parts"]] == expected, method
    assert brec["methods"]["fwl2"]["missed_numbers"] == [*range(110, 160), *range(320, 400)]

    out = run(work, "run", "exp", "cexp", "tu:IMDB-BINARY", "tu:MUTAG", "--methods", "wl1,spdwl")
    exp, cexp, *sets = load(out / "summary.json")["families"]
    assert [one["methods"]["wl1"]["separated"] for one in (exp, cexp)] == [0, 300]
    assert [one["methods"]["spdwl"]["separated"] for one in (exp, cexp)] == [600, 600]
    assert [one["collections"][0]["results"]["wl1"]["classes"] for one in sets] == [537, 188]


def check_rounds(work: Path) -> None:
    for words, expected in ROUNDS.items():
        out = run(work, "run", *words.split(), "--methods", "rounds")
        results = load(out / "summary.json")["families"][0]["collections"][0]["results"]
        counts = [results[f"wl1-r{rounds}"] for rounds in range(len(expected))]
        assert [(one["classes"], one["most_correct"]) for one in counts] == expected, words
        assert (out / "rounds.svg").exists() and (out / "rounds.tex").exists()


def check_labels(work: Path) -> None:
    """One label on every edge of BREC must change no verdict of the ladder."""
    catalog = json.loads(rsvp("families", "--json"))
    sources = next(one for one in catalog if one["id"] == "brec")["sources"]
    lines = "".join(rsvp("convert", MIRROR / one["file"], "--to", "graph6") for one in sources)
    (work / "brec.g6").write_text(lines)
    with (work / "brec.dimacs").open("w") as labelled:
        for graph in map(networkx.from_graph6_bytes, lines.encode().split()):
            labelled.write(f"p edge {len(graph)} {graph.size()}\n")
            labelled.writelines(f"e {u + 1} {v + 1} 0\n" for u, v in graph.edges)

    def verdicts(method: str, *arguments: object) -> list[bool]:
        digests = [line[:32] for line in rsvp("hash", "-m", method, *arguments).splitlines()]
        assert len(digests) == 800
        return [a == b for a, b in zip(digests[::2], digests[1::2], strict=True)]

    for method in ["wl1", *BREC]:
        with_label = verdicts(method, work / "brec.dimacs", "--edge-label", "label")
        assert with_label == verdicts(method, work / "brec.g6"), method


def check_classes(work: Path) -> None:
    """Groups must have the orders and orbits that nauty's own program finds."""
    found = json.loads(rsvp("classes", MIRROR / "tu/IMDB-BINARY.zip", "--json"))
    assert (found["graphs"], found["duplicates"]) == (1000, 463)
    sizes = {"cmz": 8, "mz-aug": 10, "latin": 7, "grid-w": 10, "sts": 9, "pg": 8, "had": 8}
    texts = [published(family, generate(work, family, size)[0].stem)
             for family, size in sizes.items()]
    (work / "all.dimacs").write_text("".join(texts))
    rsvp("convert", work / "all.dimacs", work / "all.g6")
    listing = subprocess.check_output(
        ["nauty-pickg", "-V", "--ao", work / "all.g6"], stderr=subprocess.STDOUT, text=True)
    facts = re.findall(r"groupsize=([\d.e]+); orbits=(\d+)", listing)
    groups = map(json.loads, rsvp("symmetries", work / "all.g6", "--json").splitlines())
    for (order, orbits), group in zip(facts, groups, strict=True):
        assert math.isclose(float(order), int(group["group_order"])), group["name"]
        assert int(orbits) == len(group["orbits"]), group["name"]


if __name__ == "__main__":
    checks = {"constructions": check_constructions, "tables": check_tables, "suites": check_suites,
              "ablations": check_ablations, "ladder": check_ladder, "rounds": check_rounds,
              "labels": check_labels, "classes": check_classes}
    for chosen in sys.argv[3:] or checks:
        with tempfile.TemporaryDirectory() as folder:
            checks[chosen](Path(folder))
        print(f"The published graphs confirm the {chosen}.")
