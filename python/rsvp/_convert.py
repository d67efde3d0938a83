"""From whatever the caller has to `Graph`."""

import os
import sys
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from numpy.typing import NDArray

from . import _core
from ._drafts import Attributes, draft_of, is_molecule
from ._errors import Error, IgnoredWarning, warn
from ._features import KINDS, Kind, Labels, Values, codebook_of
from ._graph import Graph
from ._labels import Speller, Text
from ._program import as_flags, ask

AnyPath = str | os.PathLike[str]
LabelKeys = str | Sequence[str] | None


@dataclass
class Reading:
    """The flags that say what counts. Keys become lists, and None stands for a graph's default."""

    vertex_label: LabelKeys = None
    edge_label: LabelKeys = None
    directed: bool = False
    simplify: bool = False
    multigraph: bool = False
    as_coloured: bool = False

    def __post_init__(self) -> None:
        self.vertex_label, self.edge_label = listed(self.vertex_label), listed(self.edge_label)


def listed(keys: LabelKeys) -> list[str] | None:
    if keys is None:
        return None
    several = keys if isinstance(keys, list | tuple) else [keys]
    if not all(isinstance(key, str) for key in several):
        raise TypeError(f"a label's key is a string, or a list of strings, not {keys!r}")
    return [str(key) for key in several if key]


NOTHING_COUNTS = Reading()


@dataclass
class Converted:
    """A graph for C++, with what Python must keep to give it back."""

    native: _core.Graph
    nodes: Sequence[Hashable]
    name: str | None = None
    class_label: str | None = None
    values: Values = field(default_factory=dict)
    tensors: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    tensor_names: Set[tuple[Kind, str]] = frozenset()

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
    as_coloured: bool = False,
) -> Graph:
    """Converts a graph once, for many calls.

    An attribute that does not count gives an `IgnoredWarning`. Directed graphs and multigraphs are
    refused unless a keyword says what to do with them.

    Args:
        graph: A graph of any kind that this package takes.
        vertex_label: The attribute of the vertices that counts, or a list of several. Labels are
            equal when `==` says so. For a molecule the default is `["element", "charge"]`.
        edge_label: The same for the edges. A matrix's entries are `weight`. For a molecule the
            default is `bond`.
        directed: Whether directions count.
        simplify: Whether to merge parallel edges and ignore directions, unless they count.
        multigraph: Whether the numbers of parallel edges count.
        as_coloured: Whether to give the reduction to vertex colours instead, with labels compared
            as text.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, as_coloured)
    one = converted(graph, reading, Speller("text" if as_coloured else None))
    if isinstance(graph, Graph):
        return graph
    labels = Labels()
    one.add_to(labels)
    codebook = labels.codebook(is_data_set=False)
    return Graph(one.native, one.nodes, one.name, one.class_label, codebook, one.tensors)


def read_graphs(path: AnyPath, **flags: Any) -> list[Graph]:
    """Reads every graph of a file, archive or folder.

    Args:
        path: Its files may be in any format that the `rsvp` command reads.
        **flags: Any flag of `rsvp info`, such as `vertex_label="label"` or `format="dimacs"`.
    """
    graphs = graphs_in(path, flags, is_single=False)
    codebook = codebook_of(one.native for one in graphs)
    return [Graph(one.native, one.nodes, one.name, one.class_label, codebook) for one in graphs]


def is_file(graph: object) -> bool:
    return isinstance(graph, os.PathLike) or (isinstance(graph, str) and names_a_file(graph))


def warn_of_ignored(message: str) -> None:
    warn(message, IgnoredWarning)


def converted(
    graph: Any, reading: Reading, speller: Speller, tell: Callable[[str], None] = warn_of_ignored
) -> Converted:
    if isinstance(graph, Graph):
        if reading != NOTHING_COUNTS:
            raise Error("an rsvp.Graph is already read: give such keywords to rsvp.as_graph")
        return Converted(graph._native, graph.nodes)
    if reading == NOTHING_COUNTS and (plain := from_plain_networkx(graph)):
        return plain
    if is_file(graph):
        return graphs_in(graph, asdict(reading), is_single=True)[0]
    try:
        if isinstance(graph, str | bytes):
            result, warnings = from_text(graph, reading)
        else:
            result, warnings = from_object(graph, reading, speller)
    except _core.Error as fault:
        raise Error(str(fault)) from None
    for warning in warnings:
        tell(warning)
    return result


def names_a_file(text: str) -> bool:
    """Throws where the text is both a file's name and a graph."""
    if not os.path.exists(text):
        return False
    try:
        _core.parse_graph6(os.fsencode(text), Reading(simplify=True))
    except _core.Error:
        return True
    raise Error(f"{text!r} is both a file and a graph6 string: give a pathlib.Path, or bytes")


def from_text(text: str | bytes, reading: Reading) -> tuple[Converted, list[str]]:
    try:
        native, warnings = _core.parse_graph6(os.fsencode(text).strip(), reading)
    except _core.Error as fault:
        if isinstance(text, bytes):
            raise
        raise _core.Error(f"there is no file {text[:200]!r}, and as graph6, {fault}") from None
    return Converted(native, range(native.own_order)), warnings


def from_plain_networkx(graph: Any) -> Converted | None:
    """A short cut for the commonest input: a simple undirected graph without attributes."""
    if type(graph) is not getattr(sys.modules.get("networkx"), "Graph", None):
        return None
    nodes, adjacency = getattr(graph, "_node", None), getattr(graph, "_adj", None)
    if type(nodes) is not dict or type(adjacency) is not dict or any(nodes.values()):
        return None
    native = _core.plain_graph(adjacency)
    return None if native is None else Converted(native, list(adjacency))


def from_object(graph: object, reading: Reading, speller: Speller) -> tuple[Converted, list[str]]:
    if is_molecule(graph):
        atoms, bonds = reading.vertex_label, reading.edge_label
        atoms = ["element", "charge"] if atoms is None else atoms
        reading = replace(
            reading, vertex_label=atoms, edge_label="bond" if bonds is None else bonds
        )
    keys = reading.vertex_label or (), reading.edge_label or ()
    draft = draft_of(graph, *keys, reading.multigraph)

    def spelling(kind: Kind, attributes: Attributes) -> Callable[[str], list[Text]]:
        return lambda key: speller.texts(attributes.values(key), (kind, key))

    spell = spelling("vertex", draft.vertex_attributes), spelling("edge", draft.edge_attributes)
    try:
        native, warnings = _core.finish_draft(draft, reading, *spell)
    except _core.Error:
        # Names are slow to make, and only a message needs them.
        names = [str(node).encode(errors="backslashreplace").decode() for node in draft.nodes]
        _core.finish_draft(replace(draft, names=names), reading, *spell)
        raise
    tensors = dict(draft.tensors)
    if reading.as_coloured:
        tensors = {}
    elif reading.simplify or "edge_attr" not in keys[1]:
        # The edges are then given in our order, which the caller's tensors of edges do not have.
        tensors = {key: tensors[key] for key in keys[0] if key in tensors}
    named = zip(KINDS, keys, strict=True)
    as_tensors = {(kind, key) for kind, own in named for key in own if key in draft.tensors}
    result = Converted(native, draft.nodes, None, None, speller.values, tensors, as_tensors)
    return result, [*draft.warnings, *warnings]


def graphs_in(path: AnyPath, flags: dict[str, Any], is_single: bool) -> list[Converted]:
    # The program that serves this thread may have started in another folder.
    words = ["info", *as_flags(flags), os.path.join(os.getcwd(), path)]
    head, body = ask({"kind": "read", "words": words, "is_single": is_single})
    for warning in head["warnings"]:
        warn(warning, IgnoredWarning)
    graphs = []
    for native, about in zip(_core.unpack_graphs(body), head["graphs"], strict=True):
        nodes = about["nodes"] or range(about["first"], about["first"] + native.own_order)
        graphs.append(Converted(native, nodes, about["name"], about["class_label"] or None))
    return graphs
