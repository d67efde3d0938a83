"""From whatever the caller has to `Graph`."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Any

from numpy.typing import NDArray

from . import _core
from ._arrays import as_array
from ._drafts import Attributes, Draft, from_native
from ._errors import Error, IgnoredWarning, error_from, warn
from ._features import KINDS, Kind, Labels, Values, Vocabulary, codebook_of
from ._graph import Graph
from ._kinds import draft_of, is_pyg
from ._labels import Speller, Text
from ._reading import DEFAULT_READING, LabelKeys, Reading, keywords_in, reading_in

AnyPath = str | os.PathLike[str]


@dataclass
class Converted:
    """A graph for C++, with what Python must keep to give it back.

    Attributes:
        absent: The named attributes that it lacks, as C++'s `Provenance` has them.
    """

    native: _core.Graph
    nodes: Sequence[Hashable]
    name: str | None = None
    class_label: str | None = None
    values: Values = field(default_factory=dict)
    tensors: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    tensor_names: Set[tuple[Kind, str]] = frozenset()
    absent: Mapping[str, str] = field(default_factory=dict)

    def add_to(self, labels: Labels) -> None:
        labels.add(self.native, self.values)
        labels.tensors |= self.tensor_names


def as_graph(
    graph: Any,
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    vocabulary: Vocabulary | None = None,
) -> Graph:
    """Converts a graph once, for many calls.

    Whatever the graph's type declares counts: directions, parallel edges, colours, a PyG graph's
    inputs, and all that makes a molecule. Any other attribute, such as a weight, gives an
    `IgnoredWarning` here, and an `Error` later if an answer depends on it. A graph that is compared
    with the result is read with the same keywords.

    Args:
        graph: A graph of any kind that this package takes.
        vertex_label: The attribute of the vertices that counts, or a list of several. This waives
            the others. Labels are equal when `==` says so.
        edge_label: The same for the edges. A matrix's entries are `weight`.
        directed: Whether directions count, where the type cannot declare them.
        simplify: Whether to merge parallel edges and ignore directions.
        multigraph: Whether repeated edges count, where the type cannot declare them.
        structure_only: Whether to waive every attribute.
        vocabulary: For each key whose labels are not numbers, the list of them all. `to_pyg` gives
            a label as its place in that list.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    if isinstance(graph, Graph) and reading == DEFAULT_READING and vocabulary is None:
        return graph
    (one,) = Converter(reading, Speller()).all_of([graph])
    warn_of_open_attributes([one.native])
    labels = Labels()
    one.add_to(labels)
    codebook = labels.codebook().under(vocabulary)
    if isinstance(graph, Graph) and reading == DEFAULT_READING:
        reading = graph._reading
    return Graph(one.native, one.nodes, one.name, one.class_label, codebook, one.tensors, reading)


def read_graphs(
    path: AnyPath, *, vocabulary: Vocabulary | None = None, **flags: Any
) -> list[Graph]:
    """Reads every graph of a file, archive or folder.

    Args:
        path: Its files may be in any format that the `rsvp` command reads.
        vocabulary: As for `as_graph`.
        **flags: Any flag of `rsvp info`, such as `vertex_label="label"` or `format="dimacs"`.
    """
    reading = reading_in(flags)
    graphs = Converter(reading, Speller()).all_in(path, flags)
    warn_of_open_attributes(one.native for one in graphs)
    codebook = codebook_of(one.native for one in graphs).under(vocabulary)
    return [
        Graph(one.native, one.nodes, one.name, one.class_label, codebook, reading=reading)
        for one in graphs
    ]


def is_file(graph: object) -> bool:
    return isinstance(graph, os.PathLike) or (isinstance(graph, str) and names_a_file(graph))


def warn_of_ignored(message: str) -> None:
    warn(message, IgnoredWarning)


def warn_of_open_attributes(graphs: Iterable[_core.Graph]) -> None:
    for notice in sorted({notice for one in graphs for notice in one.open_attribute_notices()}):
        warn_of_ignored(notice)


class Converter:
    """Converts the graphs that one question is about, under one reading."""

    def __init__(
        self, reading: Reading, speller: Speller, tell: Callable[[str], None] = warn_of_ignored
    ) -> None:
        self.reading = reading
        self.speller = speller
        self.tell = tell
        self.has_keywords = True  # Otherwise its reading is that of an rsvp.Graph.
        self.absent: dict[str, str] | None = None  # From all graphs so far.
        self.pyg_inputs: dict[tuple[Kind, int], list[str]] = {}  # By their number.

    @classmethod
    def for_comparing(cls, graphs: Sequence[Any], reading: Reading) -> "Converter":
        """Without keywords, graphs are read as an `rsvp.Graph` among them was."""
        readings = [graph._reading for graph in graphs if isinstance(graph, Graph)]
        # The labels of an rsvp.Graph have their lasting texts already.
        takes_any_object = not readings
        if any(map(is_file, graphs)):
            speller = Speller("text", takes_any_object)
        else:
            speller = Speller("arrays" if any(map(is_pyg, graphs)) else None, takes_any_object)
        converter = cls(reading, speller)
        if readings and reading == DEFAULT_READING:
            converter.reading = next((own for own in readings if own != DEFAULT_READING), reading)
            converter.has_keywords = False
        return converter

    def all_of(self, graphs: Sequence[Any]) -> list[Converted]:
        if len(graphs) == 1:
            converted = [self.convert(graphs[0])]
        else:
            converted = [self.convert(graph, f"graph {i}") for i, graph in enumerate(graphs)]
        self.finish()
        return converted

    def all_in(self, path: AnyPath, flags: dict[str, Any]) -> list[Converted]:
        graphs = self.from_files(path, flags, is_single=False)
        for one in graphs:
            self.note_absent(one.absent)
        self.finish()
        return graphs

    def convert(self, graph: Any, name: str | None = None) -> Converted:
        """An error's message starts with the name."""
        try:
            one = self.from_any(graph)
        except (Error, _core.Error, TypeError) as fault:
            named = Error() if isinstance(fault, _core.Error) else fault
            named.args = (str(fault) if name is None else f"{name}: {fault}",)
            raise named from None
        self.note_absent(one.absent)
        return one

    def note_absent(self, absent: Mapping[str, str]) -> None:
        if self.absent is None:
            self.absent = dict(absent)
        elif self.absent:
            lacked = absent.keys() & self.absent.keys()
            self.absent = {label: self.absent[label] or absent[label] for label in lacked}

    def finish(self) -> None:
        """One graph may lack an attribute that is named, but if all do, its key is misspelled."""
        for message in (self.absent or {}).values():
            if message:
                raise Error(message)

    def from_any(self, graph: Any) -> Converted:
        if isinstance(graph, Graph):
            return self.from_graph(graph)
        if simple := self.from_simple_networkx(graph):
            return simple
        if is_file(graph):
            return self.from_files(graph, {}, is_single=True)[0]
        if isinstance(graph, str | bytes):
            return self.from_text(graph)
        draft = draft_of(graph, self.reading)
        one = self.from_draft(draft, self.reading, self.spelling)
        if is_pyg(graph):
            self.add_tensors(one, draft)
        return one

    def from_simple_networkx(self, graph: Any) -> Converted | None:
        finished = finish_simple_networkx(graph, self.reading)
        if finished is None or self.speller.beside == "text":
            return None
        native, warnings = finished
        for warning in warnings:
            self.tell(warning)
        return Converted(native, list(graph._adj), absent=dict(native.absent_labels()))

    def from_graph(self, graph: Graph) -> Converted:
        """Other keywords than it was read with can choose among what it has kept."""
        own, given = graph._reading, self.reading
        is_as_read = given in (DEFAULT_READING, own)
        if is_as_read or (not self.has_keywords and own != DEFAULT_READING):
            one = Converted(graph._native, graph.nodes, tensors=graph._tensors)
        else:
            reading = replace(
                given,
                directed=given.directed or (own.directed and not given.simplify),
                multigraph=given.multigraph or (own.multigraph and not given.simplify),
                simplify=given.simplify or own.simplify,
            )
            draft = from_native(graph._native, graph.nodes)
            one = self.from_draft(draft, reading, lambda kind, own, key: list(own.values(key)))
        one.name, one.class_label = graph.name, graph.class_label
        one.values = {name: column.values for name, column in graph._codebook.columns.items()}
        one.tensor_names = graph._codebook.tensors
        return one

    def from_files(self, path: AnyPath, flags: dict[str, Any], is_single: bool) -> list[Converted]:
        whole_path = os.fsencode(os.path.join(os.getcwd(), path))
        try:
            found, warnings = _core.read_file(
                whole_path, self.reading, keywords_in(flags), is_single
            )
        except _core.Error as fault:
            kind = "usage" if isinstance(fault, _core.UsageError) else "input"
            raise error_from(str(fault), kind) from None
        for warning in warnings:
            self.tell(warning)
        graphs = []
        for native, (name, names, first, class_label) in found:
            nodes = names or range(first, first + native.own_order)
            absent = dict(native.absent_labels())
            graphs.append(Converted(native, nodes, name, class_label or None, absent=absent))
        return graphs

    def from_text(self, text: str | bytes) -> Converted:
        line = os.fsencode(text).strip()
        if isinstance(text, str) and _core.may_be_smiles(line):
            raise Error(
                f"{text[:200]!r} may be SMILES: give a molecule as Chem.MolFromSmiles makes it, "
                "graph6 as bytes, and a file as a pathlib.Path"
            )
        try:
            native, warnings = _core.parse_graph6(line, self.reading)
        except _core.Error as fault:
            if isinstance(text, bytes):
                raise
            raise Error(
                f"there is no file {text[:200]!r}, and as graph6, {fault}. SMILES must first be "
                "made a molecule, by RDKit"
            ) from None
        for warning in warnings:
            self.tell(warning)
        return Converted(native, range(native.own_order), absent=dict(native.absent_labels()))

    def spelling(self, kind: Kind, attributes: Attributes, key: str) -> list[Text]:
        labels = attributes.values(key)
        if self.reading.names(key) or self.reading.names("label") or key in attributes.declared:
            return self.speller.texts(labels, (kind, key))
        return self.speller.texts_of_anything(labels, (kind, key))

    def from_draft(
        self, draft: Draft, reading: Reading, spell: Callable[[Kind, Attributes, str], list[Text]]
    ) -> Converted:
        def of_vertices(key: str) -> list[Text]:
            return spell("vertex", draft.vertex_attributes, key)

        def of_edges(key: str) -> list[Text]:
            return spell("edge", draft.edge_attributes, key)

        try:
            native, warnings = _core.finish_draft(draft, reading, of_vertices, of_edges)
        except _core.Error:
            # Names are slow to make, and only a message needs them.
            names = [str(node).encode(errors="backslashreplace").decode() for node in draft.nodes]
            _core.finish_draft(replace(draft, names=names), reading, of_vertices, of_edges)
            raise
        for warning in warnings:
            self.tell(warning)
        absent = dict(native.absent_labels())
        return Converted(native, draft.nodes, values=self.speller.values, absent=absent)

    def add_tensors(self, one: Converted, draft: Draft) -> None:
        """Keeps what counts of a PyG graph, so that `to_pyg` can give it back."""
        counted = {kind: [key for key, _, _ in one.native.attributes(kind)] for kind in KINDS}
        for kind, keys in counted.items():
            # Labels are compared by their values alone.
            first = self.pyg_inputs.setdefault((kind, len(keys)), keys)
            if sorted(first) != sorted(keys):
                raise Error(
                    f"it has the inputs {keys}, and another graph has {first}; name those that "
                    f"count with {kind}_label="
                )
        names = {(kind, key) for kind, keys in counted.items() for key in keys}
        one.tensor_names = {name for name in names if name[1] in draft.tensors}
        if names != one.tensor_names:
            return
        kept = counted["vertex"]
        # Otherwise the edges are given in our order, which the caller's tensors do not have.
        if "edge_attr" in counted["edge"] and not self.reading.simplify:
            kept = [*kept, *counted["edge"], "edge_index"]
        one.tensors = {key: as_array(draft.tensors[key]).copy() for key in kept}


def names_a_file(text: str) -> bool:
    """Throws where the text is both a file's name and a graph."""
    if not os.path.exists(text):
        return False
    try:
        _core.parse_graph6(os.fsencode(text), Reading(simplify=True))
    except _core.Error:
        return True
    raise Error(f"{text!r} is both a file and a graph6 string: give a pathlib.Path, or bytes")


def finish_simple_networkx(graph: Any, reading: Reading) -> tuple[_core.Graph, list[str]] | None:
    """A short cut for the commonest input. The long way has the better messages."""
    kind, networkx = type(graph), sys.modules.get("networkx")
    is_directed = kind is getattr(networkx, "DiGraph", None)
    if not is_directed and kind is not getattr(networkx, "Graph", None):
        return None
    try:
        return _core.finish_networkx(graph._node, graph._adj, is_directed, reading)
    except _core.Error:
        return None


def native_of(graph: Any, reading: Reading) -> _core.Graph:
    """For a question about one graph that needs none of its nodes."""
    finished = finish_simple_networkx(graph, reading)
    if finished is not None and not finished[1] and not finished[0].absent_labels():
        return finished[0]
    return Converter(reading, Speller()).all_of([graph])[0].native
