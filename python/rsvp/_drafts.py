"""Other libraries' graphs as they state themselves. C++ then applies the rules for files."""

import enum
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import as_array, is_instance
from ._errors import Error
from ._features import Kind

Keys = Sequence[str]

PYG_VERTEX_INPUTS = ("x", "z", "pos")
PYG_EDGE_INPUTS = ("edge_attr", "edge_weight", "edge_type")


class Direction(enum.IntEnum):
    """As in C++."""

    UNDIRECTED = 0
    BY_ROWS = 2
    DIRECTED = 3


class Repeats(enum.IntEnum):
    """As in C++."""

    REFUSED = 0
    PARALLEL = 2
    MULTIGRAPH = 3


@dataclass(frozen=True)
class Attributes:
    """Those of the vertices, or of the edges."""

    keys: Sequence[str] = ()
    values: Callable[[str], Iterable[Any]] = lambda key: ()
    is_only: bool = False  # `label` names the first of them too.
    declared: Sequence[str] = ()  # The keys that the graph's type says are its labels.
    are_parts: bool = False  # Those labels are what the vertices or edges are, as atoms and bonds.


@dataclass(frozen=True)
class Draft:
    nodes: Sequence[Hashable]
    edges: NDArray[np.int64]
    direction: Direction
    vertex_attributes: Attributes = Attributes()
    edge_attributes: Attributes = Attributes()
    repeats: Repeats = Repeats.REFUSED
    names: Sequence[str] = ()  # Of the nodes, for an error's message.
    tensors: Mapping[str, Any] = field(default_factory=dict)  # Of a PyG graph.


def declared_direction(is_directed: bool) -> Direction:
    return Direction.DIRECTED if is_directed else Direction.UNDIRECTED


def attributes_in(items: Sequence[Mapping[Any, Any]]) -> Attributes:
    given = set().union(*filter(None, items))
    keys = {str(key): key for key in given}
    if len(keys) != len(given):
        raise Error("two attributes have keys that print alike, such as 1 and '1'; rename one")
    return Attributes(sorted(keys), lambda key: (item.get(keys[key]) for item in items))


def edges_between(nodes: Sequence[Hashable], ends: Iterable[Any], is_directed: bool) -> Any:
    """Undirected edges start at their lower end, so that parallel ones show as repeats."""
    places = {node: place for place, node in enumerate(nodes)}
    edges = np.array([(places[edge[0]], places[edge[1]]) for edge in ends], np.int64).reshape(-1, 2)
    return edges if is_directed else np.sort(edges, axis=1)


def from_networkx(graph: Any) -> Draft:
    nodes = list(graph)
    of_vertices = attributes_in(list(map(itemgetter(1), graph.nodes(data=True))))
    is_directed = graph.is_directed()
    if not is_directed and not graph.is_multigraph():
        edges = _core.plain_edges(dict(graph.adjacency()))
        if edges is not None:
            return Draft(nodes, edges, Direction.UNDIRECTED, of_vertices)
    listed = list(graph.edges(data=True))
    of_edges = attributes_in([edge[2] for edge in listed])
    ends = edges_between(nodes, listed, is_directed)
    repeats = Repeats.MULTIGRAPH if graph.is_multigraph() else Repeats.REFUSED
    return Draft(nodes, ends, declared_direction(is_directed), of_vertices, of_edges, repeats)


def from_igraph(graph: Any, vertex_keys: Keys) -> Draft:
    nodes: Sequence[Hashable] = range(graph.vcount())
    edges = edges_between(nodes, graph.get_edgelist(), graph.is_directed())
    keys = graph.vs.attribute_names()
    names = graph.vs["name"] if "name" in keys else ()
    is_named = all(isinstance(name, Hashable) for name in names) and len(set(names)) == len(nodes)
    if is_named and names and "name" not in vertex_keys:
        keys.remove("name")
    if "_nx_name" in keys and "_nx_name" not in vertex_keys:
        keys.remove("_nx_name")  # The nodes of the networkx graph that it was made from.
    of_vertices = Attributes(keys, graph.vs.__getitem__)
    of_edges = Attributes(graph.es.attribute_names(), graph.es.__getitem__)
    direction = declared_direction(graph.is_directed())
    nodes = names if is_named else nodes
    return Draft(nodes, edges, direction, of_vertices, of_edges, Repeats.PARALLEL)


def payload_attributes(payloads: Sequence[Any]) -> Attributes:
    if all(payload is None or isinstance(payload, Mapping) for payload in payloads):
        return attributes_in([payload or {} for payload in payloads])
    return Attributes(["payload"], lambda key: payloads, is_only=True)


def from_rustworkx(graph: Any) -> Draft:
    nodes = list(graph.node_indices())
    is_directed = is_instance(graph, "rustworkx", "PyDiGraph")
    edges = edges_between(nodes, graph.edge_list(), is_directed)
    of_vertices, of_edges = payload_attributes(graph.nodes()), payload_attributes(graph.edges())
    direction = declared_direction(is_directed)
    return Draft(nodes, edges, direction, of_vertices, of_edges, Repeats.PARALLEL)


def count_rows(value: Any) -> int | None:
    shape = (len(value),) if isinstance(value, list | tuple) else getattr(value, "shape", ())
    return shape[0] if shape else None


def pyg_keys(given: Mapping[str, Any], order: int, size: int) -> tuple[list[str], list[str]]:
    """The inputs, and whatever else has a row for each vertex or for each edge."""
    of_vertices = [key for key in PYG_VERTEX_INPUTS if key in given]
    of_edges = [key for key in PYG_EDGE_INPUTS if key in given]
    for key in sorted(given.keys() - {"edge_index", *of_vertices, *of_edges}):
        rows = count_rows(given[key])
        if key == "y" and rows == 1:  # The whole graph's target.
            continue
        if rows == order and not (rows == size and "edge" in key):
            of_vertices.append(key)
        if rows == size and not (rows == order and "node" in key):
            of_edges.append(key)
    return of_vertices, of_edges


def from_pyg(data: Any) -> Draft:
    if is_instance(data, "torch_geometric.data", "Batch"):
        raise Error("a Batch holds several graphs; give one of its to_data_list()")
    given = data.to_dict()
    if "edge_index" not in given and given.keys() & {"adj", "adj_t", "face"}:
        raise Error("this Data has its edges in another form than edge_index")
    index = as_array(given["edge_index"]) if "edge_index" in given else None
    if index is None or index.size == 0:
        index = np.zeros((2, 0), np.int64)
    if index.ndim != 2 or len(index) != 2 or index.dtype.kind not in "iu":
        raise Error("edge_index must have two rows of integers")
    nodes = range(data.num_nodes or 0)
    tensors = {key: one for key, one in given.items() if is_instance(one, "torch", "Tensor")}

    def attributes(keys: Keys, inputs: Keys, count: int) -> Attributes:
        def values(key: str) -> Any:
            rows = as_array(given[key]) if key in tensors else given[key]
            if count_rows(rows) != count:
                raise Error(f"{key} has {count_rows(rows) or 0} rows, and should have {count}")
            return rows

        return Attributes(keys, values, declared=inputs)

    vertex_keys, edge_keys = pyg_keys(given, len(nodes), index.shape[1])
    of_vertices = attributes(vertex_keys, PYG_VERTEX_INPUTS, len(nodes))
    of_edges = attributes(edge_keys, PYG_EDGE_INPUTS, index.shape[1])
    tensors["edge_index"] = index.astype(np.int64, copy=False)
    return Draft(nodes, index.T, Direction.BY_ROWS, of_vertices, of_edges, tensors=tensors)


def from_native(graph: _core.Graph, nodes: Sequence[Hashable]) -> Draft:
    """All that an `rsvp.Graph` has kept. Its labels are texts already."""
    whole = graph.unwaived()

    def attributes(kind: Kind) -> Attributes:
        texts = {key: [own[i] for i in indices] for key, own, indices in whole.attributes(kind)}
        if kind == "vertex" and whole.has_own_colours:
            texts["colour"] = list(map(str, whole.own_colours()))
        counted = [key for key, _, _ in graph.attributes(kind)]
        return Attributes(list(texts), texts.__getitem__, declared=counted)

    direction = declared_direction(whole.is_directed)
    repeats = Repeats.MULTIGRAPH if whole.is_multigraph else Repeats.REFUSED
    return Draft(nodes, whole.edges(), direction, attributes("vertex"), attributes("edge"), repeats)


def from_matrix(matrix: Any, counts_weights: bool, is_multigraph: bool) -> Draft:
    if is_instance(matrix, "numpy.ma", "MaskedArray"):
        raise Error("a masked entry may or may not be an edge; give the array's filled()")
    is_sparse = hasattr(matrix, "tocoo")
    if not is_sparse:
        matrix = as_array(matrix)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(f"an adjacency matrix is square, and this array has the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise Error(f"an adjacency matrix holds real numbers, not {matrix.dtype}")
    if is_sparse:
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        entries.eliminate_zeros()
        ends, weights = (entries.row, entries.col), entries.data
    else:
        ends = matrix.nonzero()
        weights = matrix[ends]
    if not np.isfinite(weights).all():
        raise Error("the adjacency matrix has a NaN or an infinity")
    edges = np.column_stack(ends)
    if is_multigraph and not counts_weights:
        if (weights < 0).any() or (weights % 1).any() or weights.sum(dtype=float) >= 2**31:
            raise Error("with multigraph=True, a matrix's entries must be numbers of edges")
        edges = edges.repeat(weights.astype(np.int64), axis=0)
        return Draft(range(matrix.shape[0]), edges, Direction.BY_ROWS)
    keys = ["weight"] if counts_weights or (weights != 1).any() else []
    of_edges = Attributes(keys, lambda key: (weights + 0).tolist(), is_only=True)
    return Draft(range(matrix.shape[0]), edges, Direction.BY_ROWS, edge_attributes=of_edges)
