"""The program dejavu, from version 2, which must be on the PATH. It is randomised.

With --external or --external-stream it gives a graph's group. With --external-pair or
--external-pair-stream it looks for an automorphism that exchanges two graphs in their union.
"""

import re
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial

from protocol import Edges, as_text, read, serve_files

FILE = tempfile.NamedTemporaryFile("w", suffix=".dimacs")  # noqa: SIM115


def write(colours: list[int], edges: Edges) -> None:
    """dejavu takes no loops, so they go into the colours."""
    loops = {u for u, v in edges if u == v}
    labels = [(colour, v in loops) for v, colour in enumerate(colours)]
    ranks = {label: rank for rank, label in enumerate(sorted(set(labels)))}
    FILE.seek(0)
    FILE.write(f"p edge {len(labels)} {len(edges) - len(loops)}\n")
    FILE.writelines(f"n {v} {ranks[label]}\n" for v, label in enumerate(labels, 1) if ranks[label])
    FILE.writelines(f"e {u + 1} {v + 1}\n" for u, v in edges if u != v)
    FILE.truncate()
    FILE.flush()


def dejavu(flag: str) -> str:
    return subprocess.check_output(["dejavu", "--silent", flag, FILE.name], text=True)


def group_order() -> str:
    mantissa, exponent = dejavu("--grp-sz").split("*10^")
    return f"{float(mantissa):.5f}e{int(exponent)}"


def exchange(order: int) -> str:
    """The vertex after each graph's own is its hub."""
    for generator in dejavu("--gens").splitlines():
        if not re.search(rf"\b{order}\b", generator):
            continue
        images: dict[int, int] = {}
        for text in re.findall(r"\(([^)]*)\)", generator):
            cycle = [int(word) for word in text.split()]
            images.update(zip(cycle, cycle[1:] + cycle[:1], strict=True))
        return as_text([images[v] - order - 1 for v in range(order)])
    return as_text(False)


def prepare(paths: list[str]) -> Callable[[], str]:
    if len(paths) == 1:
        write(*read(paths[0]))
        return group_order
    all_colours: list[int] = []
    all_edges: Edges = []
    for colours, edges in map(read, paths):
        first, hub = len(all_colours), len(all_colours) + len(colours)
        all_colours += [*colours, -1]
        all_edges += [(first + u, first + v) for u, v in edges]
        all_edges += [(v, hub) for v in range(first, hub)]
    write(all_colours, all_edges)
    return partial(exchange, all_colours.index(-1))


serve_files(prepare)
