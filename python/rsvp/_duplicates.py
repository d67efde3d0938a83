"""Duplicates within named splits, and leakage between them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ._convert import AnyPath, Converter, is_file, read_graphs
from ._data_sets import is_several
from ._errors import Error
from ._reading import LabelKeys, Reading
from ._symmetries import classify


@dataclass(frozen=True, repr=False)
class Duplicates:
    """Which graphs of some splits are isomorphic. It prints as a table.

    Attributes:
        classes: For each split, the class of each of its graphs. The splits share the numbers.
        near_copies: How many graphs equal an earlier one only up to the rounding of their labels.
            Each counts as its copy.
    """

    classes: dict[str, list[int]]
    near_copies: int

    def repeats(self, split: str = "graphs") -> list[int]:
        """The places of the split's graphs that are isomorphic to an earlier one of it."""
        firsts: dict[int, int] = {}
        numbers = enumerate(self.classes[split])
        return [place for place, number in numbers if firsts.setdefault(number, place) != place]

    def leaked(self, split: str, other: str) -> list[int]:
        """The places of the split's graphs that have a copy in the other."""
        there = set(self.classes[other])
        return [place for place, number in enumerate(self.classes[split]) if number in there]

    def uniqueness(self, split: str = "graphs") -> float:
        """The number of the split's classes, divided by that of its graphs."""
        return len(set(self.classes[split])) / len(self.classes[split])

    def novelty(self, split: str, other: str) -> float:
        """The share of the split's graphs, with their repeats, that have no copy in the other."""
        return 1 - len(self.leaked(split, other)) / len(self.classes[split])

    def __repr__(self) -> str:
        others = list(self.classes) if len(self.classes) > 1 else []
        rows = [["split", "graphs", "classes", *(f"also in {other}" for other in others)]]
        for split, numbers in self.classes.items():
            leaks = ["-" if one == split else str(len(self.leaked(split, one))) for one in others]
            rows.append([str(split), str(len(numbers)), str(len(set(numbers))), *leaks])
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join(" ".join(map(str.rjust, row, widths)) for row in rows)


def duplicates(
    graphs: Mapping[str, Iterable[Any] | AnyPath] | Iterable[Any] | AnyPath,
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
) -> Duplicates:
    """Finds the duplicates in each split, and the graphs that two splits share.

    The keywords are as for `classes`. Unlike there, labels that agree to rounding are equal.

    Args:
        graphs: A dict of splits, each as `classes` takes it. One alone is the split `graphs`.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    given = graphs if isinstance(graphs, Mapping) else {"graphs": graphs}
    splits = {name: graphs_of_split(name, split, reading) for name, split in given.items()}
    listed = [graph for split in splits.values() for graph in split]
    converter = Converter.for_comparing(listed, reading)
    converted = [
        converter.convert(graph, f"{name}: graph {place}")
        for name, split in splits.items()
        for place, graph in enumerate(split)
    ]
    converter.finish()
    limits = {"threads": threads, "timeout": timeout, "memory": memory}
    numbers, near_copies = classify(iter(converted), "exact", limits)
    originals = {numbers[copy]: numbers[original] for copy, original in near_copies}
    renumbered: dict[int, int] = {}
    joined = (renumbered.setdefault(originals.get(one, one), len(renumbered)) for one in numbers)
    classes = {name: [next(joined) for _ in split] for name, split in splits.items()}
    return Duplicates(classes, len(near_copies))


def graphs_of_split(name: str, split: Any, reading: Reading) -> list[Any]:
    if not is_file(split) and not is_several(split):
        raise TypeError(f"the split {name!r} needs a sequence of graphs or a path")
    graphs = read_graphs(split, **reading.flags()) if is_file(split) else list(split)
    if not graphs:
        raise Error(f"the split {name!r} has no graphs")
    return graphs
