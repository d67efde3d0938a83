"""A family's pairs of graphs, with their truth."""

import math
import os
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, overload

from . import _core
from ._convert import AnyPath
from ._features import Vocabulary, codebook_of
from ._graph import Graph
from ._program import Program, as_flags


@dataclass(frozen=True)
class Pair:
    """Two graphs of a family.

    Attributes:
        a: The first graph.
        b: The second graph.
        truth: `different`, `isomorphic` or `unknown`.
        truth_source: `solvers`, `mapping`, `proof`, `construction` or `published`.
        category: The part of the family that the pair is in, such as BREC's `basic`.
        number: Its place in the order that the data's authors use, where they have one.
    """

    a: Graph
    b: Graph
    truth: Literal["different", "isomorphic", "unknown"]
    truth_source: str | None
    category: str | None
    number: int | None = None


class Pairs(Sequence[Pair]):
    """A family's pairs. A collection gives every two of its graphs, which are paired on demand.

    Attributes:
        family: The family's id.
        origin: `published`, `constructed`, `analogue` or `local`.
        graphs: Each graph once.
    """

    def __init__(self, head: dict[str, Any], body: bytes, vocabulary: Vocabulary | None) -> None:
        self.family: str = head["family"]
        self.origin: str = head["origin"]
        natives = _core.unpack_graphs(body)
        codebook = codebook_of(natives).under(vocabulary)
        self.graphs = [
            Graph(native, None, about["name"], about["class_label"] or None, codebook)
            for native, about in zip(natives, head["graphs"], strict=True)
        ]
        self._categories = [about["category"] or None for about in head["graphs"]]
        self._listed = head["pairs"]
        self._collections = head["collections"]

    def __len__(self) -> int:
        collected = sum(math.comb(len(one["members"]), 2) for one in self._collections)
        return len(self._listed) + collected

    @overload
    def __getitem__(self, index: int) -> Pair: ...
    @overload
    def __getitem__(self, index: slice) -> list[Pair]: ...
    def __getitem__(self, index: int | slice) -> Pair | list[Pair]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        found = self._entry(range(len(self))[index])
        a, b = self.graphs[found["a"]], self.graphs[found["b"]]
        category = self._categories[found["a"]]
        return Pair(a, b, found["truth"], found["truth_source"], category, found.get("number"))

    def __repr__(self) -> str:
        return f"<{len(self)} pairs of {self.family} ({self.origin})>"

    def _entry(self, place: int) -> Any:
        if place < len(self._listed):
            return self._listed[place]
        place -= len(self._listed)
        for collection in self._collections:
            members, classes = collection["members"], collection["classes"]
            if place < math.comb(len(members), 2):
                break
            place -= math.comb(len(members), 2)
        second = (1 + math.isqrt(1 + 8 * place)) // 2
        first = place - math.comb(second, 2)
        ends = {"a": members[first], "b": members[second]}
        if classes is None:
            return {**ends, "truth": "unknown", "truth_source": None}
        truth = "isomorphic" if classes[first] == classes[second] else "different"
        return {**ends, "truth": truth, "truth_source": "solvers"}


def pairs(
    family: AnyPath,
    *,
    mirror: AnyPath | None = None,
    offline: bool = False,
    vocabulary: Vocabulary | None = None,
    **flags: Any,
) -> Pairs:
    """Returns the pairs of a family, judged as in a run. BREC's come in BREC's own order.

    Args:
        family: An id from `rsvp.families()`, `tu:NAME`, a family file, or a path of graphs.
        mirror: A folder or address to use instead of the original sites.
        offline: Whether to use only the cache, a mirror folder and constructions.
        vocabulary: As for `as_graph`.
        **flags: Any other flag of `rsvp run`, such as `max_vertices=100` or `seed=2`.
    """
    program = Program()
    with tempfile.TemporaryDirectory() as out:
        flags = {"methods": "wl1", **flags, "mirror": mirror, "offline": offline, "out": out}
        words = ["run", *as_flags(flags), "--", os.fspath(family)]
        try:
            head, body = program.ask({"kind": "pairs", "words": words, "shows_progress": True})
            return Pairs(head, body, vocabulary)
        finally:
            program.close()
