"""What a run costs beyond its methods: time for a streaming solver's pair, and memory by families.

Usage: run_costs.py PROGRAM
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PAIRS = 2000
IDLE_SOLVER = "idle=sh -c 'while read -r paths; do echo unknown; done'"


def family(folder: Path, name: str, construction: str, size: int, count: int) -> str:
    recipe = {"name": construction, "sizes": [size], "count": count}
    path = folder / f"{name}.json"
    path.write_text(json.dumps({"pairing": "relabel", "construction": recipe}))
    return str(path)


def cost(folder: Path, words: list[str]) -> tuple[float, int]:
    """A run's seconds, and the peak MB of its largest process."""
    flags = ["--methods=wl1", "--confirm-timeout=0.01", "--overwrite", f"--out={folder}/out"]
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([sys.argv[1], "run", *flags, *words], stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"the run of {words} failed")
    return time.perf_counter() - start, usage.ru_maxrss >> 10


def print_overhead(folder: Path, construction: str) -> None:
    words = [family(folder, "small", construction, 100, PAIRS), "--threads=1"]
    alone = min(cost(folder, words)[0] for _ in range(3))
    beside = min(cost(folder, [*words, "--external-pair-stream", IDLE_SOLVER])[0] for _ in range(3))
    records = map(json.loads, (folder / "out/pairs.jsonl").read_text().splitlines())
    own = statistics.median(record["results"]["idle"]["seconds"] for record in records)
    print(
        f"{construction}, 100 vertices: a solver that does nothing adds "
        f"{1000 * (beside - alone) / PAIRS:.2f} ms a pair, and is timed at "
        f"{1000 * own:.3f} ms"
    )


def print_memory(folder: Path) -> None:
    families = [family(folder, f"trees-{i}", "rantree", 1_000_000, 2) for i in range(16)]
    peaks = {count: cost(folder, families[:count])[1] for count in (1, 4, 16)}
    for count, peak in peaks.items():
        print(f"{count} x 4 trees of 1,000,000 vertices: {peak} MB, {peak / peaks[1]:.2f} times")


with tempfile.TemporaryDirectory() as temporary:
    print_overhead(Path(temporary), "ranreg")
    print_overhead(Path(temporary), "ran2")
    print_memory(Path(temporary))
