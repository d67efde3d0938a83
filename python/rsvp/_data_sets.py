"""Graphs in memory, as a family of a run."""

import contextlib
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from . import _core
from ._arrays import as_array, is_array
from ._convert import Converted, Converter, warn_of_ignored
from ._drafts import from_pyg
from ._errors import Error
from ._features import KINDS, Labels
from ._graph import Graph
from ._kinds import is_graph_object, is_pyg
from ._labels import Speller, is_number
from ._program import Message
from ._reading import LabelKeys, Reading
from ._unions import pyg_union

GRAPHS_IN_A_MESSAGE = 512
MOST_WARNINGS = 5


@dataclass(frozen=True)
class DataSet:
    """Graphs in memory, which `evaluate` takes as one collection. A plain sequence serves as well
    where these details are not needed.

    Attributes:
        graphs: A sequence of graphs of any kinds, or a PyG data set. A dict of such sequences
            gives named splits.
        name: The data set's name in the tables.
        y: A target label for each graph. The default is each graph's own `y` or `class_label`.
        splits: For each split, the indices of its graphs, or a mask.
        vertex_label: The attributes of the vertices that count, which are also all that a model
            sees. By default these are what the graphs' type declares, as for `as_graph`.
        edge_label: The same for the edges.
    """

    graphs: Iterable[Any] | Mapping[str, Iterable[Any]]
    name: str = "graphs"
    y: Iterable[Any] | None = None
    splits: Mapping[str, Iterable[int]] | None = None
    vertex_label: LabelKeys = None
    edge_label: LabelKeys = None

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name:
            raise TypeError(f"a data set's name is a string, not {self.name!r}")
        if isinstance(self.graphs, Mapping) and self.splits is not None:
            raise ValueError("give a dict of splits, or splits=, not both")
        for graphs in self.parts().values():
            if not is_several(graphs):
                raise TypeError(f"expected a sequence of graphs, not {type(graphs)}")

    def parts(self) -> Mapping[str, Iterable[Any]]:
        return self.graphs if isinstance(self.graphs, Mapping) else {"": self.graphs}


def is_family(item: object) -> bool:
    return isinstance(item, str | os.PathLike)


def is_one_graph(item: Any) -> bool:
    is_stack = is_array(item) and item.ndim == 3
    return isinstance(item, Graph | bytes) or (is_graph_object(item) and not is_stack)


def is_several(items: Any) -> bool:
    """PyTorch's data sets can be iterated, but have no `__iter__`."""
    is_iterable = isinstance(items, Iterable) or hasattr(items, "__getitem__")
    return is_iterable and not is_one_graph(items) and not is_family(items)


def sources_in(families: Any) -> list[str | DataSet]:
    """The families' names and the data sets, from any form that `evaluate` takes."""
    if is_family(families) or isinstance(families, DataSet | Mapping):
        items = [families]
    elif not is_several(families):
        raise TypeError(f"expected families, or a sequence of graphs, not {type(families)}")
    else:
        # A data set that makes its graphs on demand must not be made to hold them all.
        given = families if hasattr(families, "__getitem__") else list(families)
        first = list(islice(given, 1))
        if not first:
            raise ValueError("there is no family or graph to evaluate on")
        items = [given] if first[0] is None or is_one_graph(first[0]) else list(given)
    sources: list[str | DataSet] = []
    for item in items:
        if is_family(item) or isinstance(item, DataSet):
            sources.append(item if isinstance(item, DataSet) else os.fspath(item))
        else:
            count = sum(isinstance(source, DataSet) for source in sources)
            sources.append(DataSet(item, f"graphs-{count + 1}" if count else "graphs"))
    return sources


class Supply:
    """Converts a data set for the program, a message at a time."""

    def __init__(self, data_set: DataSet, reading: Reading) -> None:
        self.data_set = data_set
        given = {"vertex_label": data_set.vertex_label, "edge_label": data_set.edge_label}
        own: dict[str, Any] = {name: keys for name, keys in given.items() if keys is not None}
        self.converter = Converter(replace(reading, **own), Speller(), self.tell)
        self.labels = Labels()
        self.names: list[str] = []
        self.targets: list[Any] = []
        self.splits: list[str] = []
        self.ignored: list[str] = []
        self.messages = self.all_letters()

    def part_done(self) -> float | None:
        parts = self.data_set.parts().values()
        sizes = [len(one) if isinstance(one, Sized) else 0 for one in parts]
        return len(self.names) / sum(sizes) if sizes and all(sizes) else None

    def all_letters(self) -> Iterator[Message]:
        for split, graphs in self.data_set.parts().items():
            prefix, first, rest = f"{split}:" if split != "" else "", len(self.names), iter(graphs)
            while part := list(islice(rest, GRAPHS_IN_A_MESSAGE)):
                start = len(self.names) - first
                names = [f"{prefix}{start + index}" for index in range(len(part))]
                self.names += names
                self.splits += [str(split)] * len(part)
                self.targets += map(target_of, part)
                yield {}, self.packed(part, names)
        self.converter.finish()
        yield self.description(), b""

    def packed(self, graphs: list[Any], names: list[str]) -> bytes:
        """PyG's graphs are read as one if they can be, which is several times as quick."""
        first = self.convert(graphs[0], names[0])
        if is_pyg(graphs[0]) and (keys := self.keys_of_union(graphs[0], first)) is not None:
            with contextlib.suppress(Error, _core.Error):
                if (united := pyg_union(graphs, *keys)) is not None:
                    reading = Reading(keys[0], keys[1], directed=self.converter.reading.directed)
                    whole = Converter(reading, self.converter.speller).convert(united[0])
                    packed = _core.split_graph(whole.native, united[1])
                    whole.add_to(self.labels)
                    return packed
        return b"".join(one.native.packed() for one in map(self.convert, graphs, names))

    def keys_of_union(self, data: Any, one: Converted) -> list[list[str]] | None:
        """What counts of a PyG graph's vertices and edges. None if anything else may matter."""
        reading, draft = self.converter.reading, from_pyg(data)
        counted = [[key for key, _, _ in one.native.attributes(kind)] for kind in KINDS]
        offered = [draft.vertex_attributes.keys, draft.edge_attributes.keys]
        waives_others = any(reading.vertex_label or ()) or any(reading.edge_label or ())
        is_all = offered == counted or (waives_others and "colour" not in data)
        return counted if is_all and not (reading.simplify or reading.multigraph) else None

    def convert(self, graph: Any, name: str) -> Converted:
        one = self.converter.convert(graph, f"{self.data_set.name}: graph {name}")
        one.add_to(self.labels)
        for notice in one.native.open_attribute_notices():
            self.tell(notice)
        return one

    def tell(self, message: str) -> None:
        if message not in self.ignored and len(self.ignored) < MOST_WARNINGS:
            self.ignored.append(message)
            warn_of_ignored(f"{self.data_set.name}: {message}")

    def description(self) -> dict[str, Any]:
        if not self.names:
            raise Error(f"{self.data_set.name} has no graphs")
        counted = ", ".join(f"the {kind} attribute '{key}'" for kind, key in self.labels.found)
        return {
            "names": self.names,
            "class_labels": self.class_labels(),
            "splits": self.split_names(),
            "notes": [f"These count: {counted}."] if counted else [],
            "ignored": self.ignored,
        }

    def class_labels(self) -> list[str]:
        given = self.data_set.y
        targets = self.targets if given is None else [plain_target(target) for target in given]
        if len(targets) != len(self.names):
            raise Error(f"y has {len(targets)} labels for {len(self.names)} graphs")
        if all(target is None for target in targets):
            return [""] * len(targets)
        if (obstacle := obstacle_to_classes(targets)) is not None:
            self.tell(f"y gives no target labels, since {obstacle}")
            return [""] * len(targets)
        speller = Speller(takes_any_object=True)
        return [speller.nested_text(target).encode(errors="replace").decode() for target in targets]

    def split_names(self) -> list[str]:
        names = self.splits
        for split, given in (self.data_set.splits or {}).items():
            indices = as_array(given if is_array(given) else list(given))
            if indices.dtype == bool and indices.shape == (len(names),):
                indices = indices.nonzero()[0]
            is_index = indices.dtype.kind in "iu" and indices.ndim == 1
            if indices.size and not (is_index and 0 <= indices.min() <= indices.max() < len(names)):
                raise Error(f"the split {split!r} needs indices below {len(names)}, or a mask")
            for index in indices.tolist():
                if names[index] not in ("", str(split)):
                    raise Error(f"graph {index} is in two splits: {names[index]!r} and {split!r}")
                names[index] = str(split)
        return names


def target_of(graph: Any) -> Any:
    if isinstance(graph, Graph):
        return graph.class_label
    if is_pyg(graph):
        return plain_target(graph.to_dict().get("y"))
    about = getattr(graph, "graph", None)  # As in networkx.
    return plain_target(about.get("y")) if isinstance(about, Mapping) else None


def plain_target(target: Any) -> Any:
    """An array or list becomes its one value, or a tuple of them."""
    if not (is_array(target) or isinstance(target, list)):
        return target
    if math.prod(getattr(target, "shape", (0,))) == 1:
        return target.item()
    values = as_array(target).ravel().tolist()
    return values[0] if len(values) == 1 else tuple(values)


def obstacle_to_classes(targets: Sequence[Any]) -> str | None:
    rows = [target if isinstance(target, tuple) else (target,) for target in targets]
    if any(target is None for target in targets):
        return "some graphs have none"
    if len({len(row) for row in rows}) > 1:
        return "its length varies, as with labels of vertices"
    if any(is_number(value) and value % 1 != 0 for row in rows for value in row):
        return "it is not all whole numbers"
    return None
