"""Makes a function into a solver for rsvp.

With paths as arguments it answers once (--external-pair). Without, it answers each line of its
input (--external-pair-stream), and keeps its reading out of its time.
"""

import sys
from collections.abc import Callable, Sequence
from typing import Any

Edges = list[tuple[int, int]]
Build = Callable[[list[int], Edges], Any]  # From each vertex's colour and the edges, from 0.
Solve = Callable[[Any, Any], Sequence[int] | bool | None]  # A mapping, a bare answer, or none.


def read(path: str) -> tuple[list[int], Edges]:
    colours, edges = [], []
    with open(path, encoding="ascii") as lines:
        for kind, *fields in map(str.split, lines):
            if kind == "p":
                colours = [0] * int(fields[1])
            elif kind == "n":
                colours[int(fields[0]) - 1] = int(fields[1])
            elif kind == "e":
                edges.append((int(fields[0]) - 1, int(fields[1]) - 1))
    return colours, edges


def as_text(answer: Sequence[int] | bool | None) -> str:
    if answer is None or isinstance(answer, bool):
        return {None: "unknown", True: "isomorphic", False: "different"}[answer]
    return "isomorphic " + " ".join(str(image + 1) for image in answer)


def serve_files(prepare: Callable[[list[str]], Callable[[], str]]) -> None:
    """`prepare` reads the files, and returns the work that is to be timed."""
    if sys.argv[1:]:
        print(prepare(sys.argv[1:])())
        return
    for line in sys.stdin:
        print("reading", flush=True)
        work = prepare(line.rstrip("\n").split("\t"))
        print("ready", flush=True)
        sys.stdin.readline()
        print(work(), flush=True)


def serve(build: Build, solve: Solve) -> None:
    def prepare(paths: list[str]) -> Callable[[], str]:
        a, b = (build(*read(path)) for path in paths)
        return lambda: as_text(solve(a, b))

    serve_files(prepare)
