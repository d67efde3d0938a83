"""All isomorphisms of two graphs: one of them, after each automorphism of the first.

The group is taken as a chain of stabilisers, each of which the engine finds only when all that the
earlier ones give has been yielded. So the k-th mapping needs at most log2(k) + 1 of them.
"""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._compare import decide, in_core, request
from ._convert import Converted, Converter
from ._reading import LabelKeys, Reading

Permutation = NDArray[np.intp]  # The image of each vertex.


def isomorphisms(
    g: Any,
    h: Any,
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
) -> Iterator[dict[Hashable, Hashable]]:
    """Yields every isomorphism once, as a dict from the nodes of `g` to those of `h`.

    It is lazy, so the first mappings come at once however many there are. The keywords are as for
    `digest`.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    a, b = Converter.for_comparing([g, h], reading).all_of([g, h])
    verdict, _, images = decide(a, b, request("compare", "exact", 1), None)
    return mappings_from(a, b, images) if verdict == "isomorphic" else iter(())


def mappings_from(
    a: Converted, b: Converted, images: list[int]
) -> Iterator[dict[Hashable, Hashable]]:
    targets = [b.nodes[image] for image in images[: len(a.nodes)]]
    yield dict(zip(a.nodes, targets, strict=True))
    others = Stabiliser(a.native).elements()
    next(others)
    for automorphism in others:
        yield {node: targets[v] for node, v in zip(a.nodes, automorphism.tolist(), strict=False)}


class Stabiliser:
    """A graph's group, with a Schreier tree for the orbit of one vertex that it moves."""

    def __init__(self, graph: _core.Graph) -> None:
        self.graph = graph
        self.generators: list[list[list[int]]] = in_core(graph.symmetries, None)[2]
        self.children: dict[int, list[tuple[int, int]]] = {}  # Each with its generator's place.
        if not self.generators:
            return
        self.base = self.generators[0][0][0]
        moves: dict[int, list[tuple[int, int]]] = {}
        for place, cycles in enumerate(self.generators):
            for cycle in cycles:
                for v, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                    moves.setdefault(v, []).append((image, place))
        orbit = [self.base]
        self.children[self.base] = []
        for v in orbit:
            for image, place in moves[v]:
                if image not in self.children:
                    self.children[v].append((image, place))
                    self.children[image] = []
                    orbit.append(image)

    def elements(self) -> Iterator[Permutation]:
        """The identity comes first."""
        identity = np.arange(self.graph.order)
        if not self.generators:
            yield identity
            return
        yield from self.coset_of(identity)
        fixing = Stabiliser(self.graph.fixing(self.base)).elements()
        next(fixing)
        for element in fixing:
            yield from self.coset_of(element)

    def coset_of(self, element: Permutation) -> Iterator[Permutation]:
        """The element, followed by one that takes the base to each vertex of its orbit."""
        yield element
        waiting = [(element, child) for child in self.children[self.base]]
        while waiting:
            earlier, (v, place) = waiting.pop()
            product = self.permutation(place)[earlier]
            yield product
            waiting += [(product, child) for child in self.children[v]]

    def permutation(self, place: int) -> Permutation:
        images = np.arange(self.graph.order)
        for cycle in self.generators[place]:
            images[cycle] = cycle[1:] + cycle[:1]
        return images
