"""Isomorphism classes, automorphism groups and canonical orders."""

import decimal
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from ._compare import in_core
from ._convert import AnyPath, Converted, Converter, is_file, warn_of_ignored
from ._data_sets import GRAPHS_IN_A_MESSAGE, is_several
from ._drawing import MOST_DRAWN_VERTICES, drawing
from ._errors import Error, EvaluationWarning, warn
from ._graph import Graph
from ._labels import Speller
from ._program import LENGTH_BYTES, Program, as_flags
from ._reading import LabelKeys, Reading


@dataclass(frozen=True, repr=False)
class Symmetries:
    """A graph's automorphism group, in its own nodes. A notebook draws its orbits.

    Attributes:
        group_order: The number of automorphisms.
        orbits: The sets of nodes that automorphisms exchange, each as a list.
        generators: Checked automorphisms that generate the group. Each is a list of its cycles, and
            leaves out the nodes that it fixes.
        solver: `rsvp` and its canonical version.
    """

    group_order: int
    orbits: list[list[Hashable]]
    generators: list[list[list[Hashable]]]
    solver: str
    _graph: Graph | None = field(default=None, compare=False)

    def _repr_svg_(self) -> str | None:
        if self._graph is None:
            return None
        orbit_of = {node: place for place, orbit in enumerate(self.orbits) for node in orbit}
        nodes = self._graph.nodes
        return drawing(self._graph._native, nodes, [orbit_of[node] for node in nodes])

    def __repr__(self) -> str:
        # Python refuses to print an integer of many thousand digits.
        order = f"{decimal.Decimal(self.group_order):.30g}"
        counts = f"{len(self.orbits)} orbits and {len(self.generators)} generators"
        return f"<rsvp.Symmetries of order {order}, with {counts}, by {self.solver}>"


NEAR_COPIES = (
    "would be copies of earlier ones but for the rounding of their labels, which are equal only "
    "when == says so; choose labels that are not computed, or let rsvp.duplicates join them"
)


def classes(
    graphs: Iterable[Any] | AnyPath,
    method: str = "exact",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
    memory: int | None = None,
) -> list[int]:
    """Returns each graph's isomorphism class, numbered from 0 by first appearance.

    `as_graph` describes the keywords that say what counts. If a graph exceeds a limit, `Error` is
    raised at the end. Its `classes` is then this list, with None for each such graph.

    Args:
        graphs: Graphs of any kinds, or the path of a file, archive or folder.
        method: An invariant here gives its buckets, which may hold graphs that are not isomorphic.
        threads: The cores to use. By default, all.
        timeout: Seconds for each graph.
        memory: Megabytes for each graph.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    limits = {"threads": threads, "timeout": timeout, "memory": memory}
    numbers, near_copies = classify(each_converted(graphs, reading), method, limits)
    if near_copies:
        warn(f"{len(near_copies)} of these graphs {NEAR_COPIES}", EvaluationWarning)
    return numbers


def classify(
    converted: Iterator[Converted], method: str, limits: dict[str, Any]
) -> tuple[list[int], list[list[int]]]:
    """With the place of each copy up to rounding, and that of its original."""
    notices: set[str] = set()
    flags = as_flags({"method": method, **limits})
    request = {"kind": "classes", "words": ["classes", *flags, "--", "graphs"]}
    program = Program()
    try:
        while part := [one.native for one in islice(converted, GRAPHS_IN_A_MESSAGE)]:
            notices.update(notice for native in part for notice in native.open_attribute_notices())
            program.ask(request, b"".join(native.packed() for native in part))
        reply, body = program.ask(request)
    finally:
        program.close()
    for notice in () if reply["is_exact"] else sorted(notices):
        warn_of_ignored(notice)
    numbers: list[Any] = np.frombuffer(body, np.uint32, offset=LENGTH_BYTES).tolist()
    if not reply["failures"]:
        return numbers, reply["near_copies"]
    for failure in reply["failures"]:
        numbers[failure["graph"]] = None
    message = f"{reply['failures'][0]['message']}. This error's `classes` has those of the others"
    raise Error(message, kind="unfinished", classes=numbers)


def each_converted(graphs: Any, reading: Reading) -> Iterator[Converted]:
    if is_file(graphs):
        yield from Converter(reading, Speller()).all_in(graphs, {})
        return
    if not is_several(graphs):
        raise TypeError(f"expected a sequence of graphs or a path, not {graphs!r:.200}")
    listed = list(graphs)
    converter = Converter.for_comparing(listed, reading)
    for index, graph in enumerate(listed):
        yield converter.convert(graph, f"graph {index}")
    converter.finish()


def symmetries(
    graph: Any,
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    timeout: float | None = None,
) -> Symmetries:
    """Returns the graph's automorphism group. The keywords are as for `digest`."""
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    (one,) = Converter.for_comparing([graph], reading).all_of([graph])
    order, least_members, generators, version = in_core(one.native.symmetries, timeout)
    orbits: dict[int, list[Hashable]] = {}
    for node, least in zip(one.nodes, least_members, strict=False):
        orbits.setdefault(least, []).append(node)

    def in_nodes(cycles: list[list[int]]) -> list[list[Hashable]]:
        # A pickled reduction has vertices beyond its nodes.
        return [[one.nodes[v] for v in cycle] for cycle in cycles if cycle[0] < len(one.nodes)]

    group = int(order, 16), list(orbits.values()), list(map(in_nodes, generators))
    is_drawn = len(one.nodes) <= MOST_DRAWN_VERTICES
    return Symmetries(*group, f"rsvp {version}", Graph(one.native, one.nodes) if is_drawn else None)


def canonical(
    graph: Any,
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    timeout: float | None = None,
) -> list[Hashable]:
    """Returns the graph's own nodes, in an order under which isomorphic graphs become equal.

    The order is the same on every machine, and changes only with the version that starts a key of
    `digest`. The keywords are as for `digest`.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    (one,) = Converter(reading, Speller()).all_of([graph])
    order = in_core(one.native.canonical_order, timeout)
    return [one.nodes[v] for v in order if v < len(one.nodes)]
