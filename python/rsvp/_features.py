"""Labels as the numbers that a network is given."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import Error
from ._labels import Speller, features_of, value_in_a_file

Kind = Literal["vertex", "edge"]
KINDS: tuple[Kind, Kind] = ("vertex", "edge")

# The caller's own value for each label's text, by attribute. None is a missing label.
Values = Mapping[tuple[Kind, str], Mapping[str | None, Any]]

# For each key, all the labels that it can have, in the order of their numbers.
Vocabulary = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Column:
    """One attribute, over a whole data set.

    Attributes:
        values: Each label's value, by its text.
        rows: Each label's numbers: its own if all labels are so many numbers, or else its index.
            A label has none if no vocabulary has it.
    """

    values: Mapping[str | None, Any]
    rows: Mapping[str | None, list[float]]
    width: int
    is_indexed: bool

    def rows_of(self, texts: Sequence[str | None]) -> NDArray[np.float64]:
        rows = np.array([self.rows[text] for text in texts], np.float64)
        return rows.reshape(len(texts), self.width)

    def own_rows_of(self, texts: Sequence[str | None]) -> NDArray[Any]:
        """For values that are rows of a tensor, with its type and shape."""
        some = [self.values[text] for text in texts] or list(self.values.values())[:1]
        return np.array(some)[: len(texts)]

    def categories(self) -> dict[int, Any]:
        return {int(row[0]): self.values[text] for text, row in self.rows.items()}

    def indexed(self, labels: Sequence[Any]) -> "Column":
        """With each label's place among these as its number."""
        speller = Speller()
        places = {speller.nested_text(label): place for place, label in enumerate(labels)}
        if len(places) != len(labels):
            raise ValueError(f"a vocabulary has each label once, unlike {labels!r:.200}")
        spelled = {text: speller.nested_text(value) for text, value in self.values.items()}
        rows = {text: [float(places[own])] for text, own in spelled.items() if own in places}
        return Column(self.values, rows, 1, is_indexed=True)


@dataclass(frozen=True)
class Codebook:
    """How the graphs of one data set give their labels to a network.

    Attributes:
        tensors: The attributes that came from PyG's tensors. Their values are those tensors' rows.
    """

    columns: Mapping[tuple[Kind, str], Column]
    has_colours: bool
    tensors: Set[tuple[Kind, str]] = frozenset()

    def under(self, vocabulary: Vocabulary | None) -> "Codebook":
        if vocabulary is None:
            return self
        is_listed = isinstance(vocabulary, Mapping) and all(
            isinstance(labels, list | tuple) for labels in vocabulary.values()
        )
        if not is_listed:
            raise TypeError(f"each key needs a list of labels, unlike in {vocabulary!r:.200}")
        columns = {
            name: column.indexed(vocabulary[name[1]]) if name[1] in vocabulary else column
            for name, column in self.columns.items()
        }
        return replace(self, columns=columns)

    def rows_of(self, kind: Kind, key: str, texts: Sequence[str | None]) -> NDArray[np.float64]:
        """Numbers that were given out as labels appear would differ between processes and files."""
        column = self.columns[kind, key]
        if unknown := [text for text in texts if text not in column.rows]:
            seen = [column.values[text] for text in in_order(column.values)]
            raise Error(
                f"the {kind} label {column.values[unknown[0]]!r} of {key!r} has no number: list "
                f"all the labels that your graphs can have, as in vocabulary={ {key: seen}!r:.500}"
            )
        return column.rows_of(texts)


def in_order(texts: Iterable[str | None]) -> list[str | None]:
    return sorted(texts, key=lambda text: (text is None, text or ""))


def column_of(key: str, values: dict[str | None, Any]) -> Column:
    offset = 1 if key == "colour" else 0  # As for a graph's own colours.
    rows = {text: [x + offset for x in features_of(one) or []] for text, one in values.items()}
    widths = {len(row) for row in rows.values()} or {1}
    are_distinct = len(set(map(tuple, rows.values()))) == len(rows)
    if len(widths) == 1 and widths != {0} and are_distinct:
        return Column(values, rows, widths.pop(), is_indexed=False)
    return Column(values, {}, 1, is_indexed=True)


def numbered_together(codebooks: Sequence[Codebook]) -> list[Codebook]:
    """For all the graphs of one run, whose labels are then all that there are."""
    texts: dict[tuple[Kind, str], set[str | None]] = defaultdict(set)
    for codebook in codebooks:
        for name, column in codebook.columns.items():
            if column.is_indexed:
                texts[name].update(column.values)

    def numbered(name: tuple[Kind, str], column: Column) -> Column:
        places = enumerate(in_order(texts[name]))
        rows = {text: [float(place)] for place, text in places if text in column.values}
        return replace(column, rows=rows) if column.is_indexed else column

    return [
        replace(one, columns={name: numbered(name, own) for name, own in one.columns.items()})
        for one in codebooks
    ]


class Labels:
    """Gathers the labels of a data set's graphs."""

    def __init__(self) -> None:
        self.found: dict[tuple[Kind, str], dict[str | None, Any]] = defaultdict(dict)
        self.has_colours = False
        self.tensors: set[tuple[Kind, str]] = set()

    def add(self, graph: _core.Graph, known: Values) -> None:
        """The labels that `known` lacks are taken as a file's."""
        self.has_colours |= graph.has_own_colours
        for kind in KINDS:
            for key, texts, _ in graph.attributes(kind):
                values, own = self.found[kind, key], known.get((kind, key), {})
                for text in set(texts).difference(values):
                    is_own = text is None or text in own
                    values[text] = own.get(text) if is_own else value_in_a_file(str(text))

    def codebook(self) -> Codebook:
        columns = {name: column_of(name[1], values) for name, values in self.found.items()}
        return Codebook(columns, self.has_colours, frozenset(self.tensors))


def codebook_of(graphs: Iterable[_core.Graph]) -> Codebook:
    """For graphs from files."""
    labels = Labels()
    for graph in graphs:
        labels.add(graph, {})
    return labels.codebook()
