"""The graph that the methods see."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._drawing import drawing
from ._errors import Error
from ._features import KINDS, Codebook, Kind, Vocabulary, codebook_of
from ._reading import DEFAULT_READING, Reading
from ._tensors import cast, feature_tensors


class Graph:
    """A graph on the vertices 0 to order - 1, with the labels, directions and parallel edges that
    count. `rsvp.as_graph` makes one. A notebook draws it, if it has up to 64 vertices.

    Attributes:
        nodes: The caller's or the file's own node for each vertex.
        name: Its name in a file or family. A function under evaluation sees none.
        class_label: Its target label, in a data set for classification.
    """

    def __init__(
        self,
        native: _core.Graph,
        nodes: Sequence[Hashable] | None = None,
        name: str | None = None,
        class_label: str | None = None,
        codebook: Codebook | None = None,
        tensors: Mapping[str, NDArray[Any]] | None = None,
        reading: Reading = DEFAULT_READING,
    ) -> None:
        if not isinstance(native, _core.Graph):
            raise TypeError("rsvp.as_graph makes an rsvp.Graph")
        self._native = native
        self.nodes = range(native.own_order) if nodes is None else nodes
        self.name = name
        self.class_label = class_label
        self._codebook = codebook or codebook_of([native])
        self._tensors = tensors or {}  # What counts of the PyG graph that it came from.
        self._reading = reading

    @property
    def order(self) -> int:
        """The number of vertices."""
        return self._native.order

    @property
    def size(self) -> int:
        """The number of edges or arcs, with loops and parallel ones."""
        return self._native.size

    @property
    def is_directed(self) -> bool:
        """Whether each of `edges` is an arc."""
        return self._native.is_directed

    @property
    def edges(self) -> NDArray[np.int64]:
        """A row (u, v) for each arc, or with u <= v for each edge."""
        return self._native.edges()

    @property
    def colours(self) -> NDArray[np.int64]:
        """A number for each vertex's label: a small whole number itself, and otherwise its hash.
        It is 0 throughout in a plain graph."""
        return self._native.colours()

    @property
    def edge_index(self) -> NDArray[np.int64]:
        """Two rows, with each arc and loop once and each other edge in both directions."""
        edges = self.edges
        return np.ascontiguousarray(np.concatenate([edges, edges[self._reversed(edges), ::-1]]).T)

    @property
    def vertex_categories(self) -> dict[str, dict[int, Any]]:
        """For each attribute that has indices from a vocabulary, the label that each is for."""
        return self._categories("vertex")

    @property
    def edge_categories(self) -> dict[str, dict[int, Any]]:
        """What `vertex_categories` gives, for the attributes of the edges."""
        return self._categories("edge")

    def to_numpy(self) -> NDArray[np.float64]:
        """The adjacency matrix. An entry is the number of edges from its row to its column, or the
        sum of their `weight` if that counts and is a number, as in networkx."""
        weights = np.ones(self.size)
        for key, texts, indices in self._native.attributes("edge"):
            column = self._codebook.columns["edge", key]
            if key == "weight" and column.width == 1 and not column.is_indexed:
                weights = column.rows_of(texts)[indices, 0]
        if not weights.all():
            raise Error("an edge of weight 0 would not show in the adjacency matrix")
        matrix = np.zeros((self.order, self.order))
        np.add.at(matrix, tuple(self.edge_index), self._both_ways(weights))
        return matrix

    def to_networkx(self) -> Any:
        """A networkx graph of the matching type, with each attribute that counts under its own key.
        If `colours` is not 0 throughout, it is the attribute `colour`."""
        import networkx

        kind = "Multi" * self._native.is_multigraph + "Di" * self.is_directed + "Graph"
        graph = getattr(networkx, kind)()
        of_vertices = self._labels("vertex", self.order)
        if self.colours.any() and ("vertex", "colour") not in self._codebook.columns:
            for labels, colour in zip(of_vertices, self.colours.tolist(), strict=True):
                labels["colour"] = colour
        graph.add_nodes_from(enumerate(of_vertices))
        graph.add_edges_from(
            zip(*self.edges.T.tolist(), self._labels("edge", self.size), strict=True)
        )
        return graph

    def to_pyg(self, dtype: Any = None, vocabulary: Vocabulary | None = None) -> Any:
        """A PyTorch Geometric `Data`, with the labels that count as `x` and `edge_attr`.

        Each attribute gives columns of its own numbers. Colours give a column of 1 plus each, so
        `x` is 1 throughout in a plain graph. A graph that came from PyG gets back its own tensors.
        Other labels give one column of indices, and need a vocabulary.

        Args:
            dtype: The type of `x` and `edge_attr`. Its default is PyTorch's, or that of the graph's
                own tensors.
            vocabulary: As for `as_graph`, if none was given there.
        """
        import torch
        from torch_geometric.data import Data

        of_vertices, of_edges = (self._native.attributes(kind) for kind in KINDS)
        of_arcs = [(key, texts, self._both_ways(indices)) for key, texts, indices in of_edges]
        own = {key: cast(key, array.copy(), dtype) for key, array in self._tensors.items()}
        colours = self._native.own_colours()
        codebook = self._codebook.under(vocabulary)
        tensors = feature_tensors(codebook, colours, of_vertices, of_arcs, dtype, own)
        if "edge_index" not in tensors:
            tensors["edge_index"] = torch.from_numpy(self.edge_index)
        return Data(**tensors)

    def _both_ways(self, rows: NDArray[Any]) -> NDArray[Any]:
        """From a row for each edge, one for each column of `edge_index`."""
        return np.concatenate([rows, rows[self._reversed(self.edges)]])

    def _reversed(self, edges: NDArray[np.int64]) -> NDArray[np.bool_]:
        """Which edges `edge_index` lists a second time."""
        return np.asarray((edges[:, 0] != edges[:, 1]) & (not self.is_directed))

    def _categories(self, kind: Kind) -> dict[str, dict[int, Any]]:
        columns = self._codebook.columns.items()
        indexed = {key: one for (of, key), one in columns if of == kind and one.is_indexed}
        return {key: one.categories() for key, one in indexed.items() if one.rows}

    def _labels(self, kind: Kind, count: int) -> list[dict[str, Any]]:
        labels: list[dict[str, Any]] = [{} for _ in range(count)]
        for key, texts, indices in self._native.attributes(kind):
            values = self._codebook.columns[kind, key].values
            for of_item, index in zip(labels, indices.tolist(), strict=True):
                if texts[index] is not None:
                    of_item[key] = values[texts[index]]
        return labels

    def __repr__(self) -> str:
        name = "" if self.name is None else f" {self.name!r}"
        return f"<rsvp.Graph{name} with {self.order} vertices and {self.size} edges>"

    def _repr_svg_(self) -> str | None:
        return drawing(self._native, self.nodes, self.colours.tolist())

    def __reduce__(self) -> tuple[Any, ...]:
        details = self.nodes, self.name, self.class_label, self._codebook, self._tensors
        return _unpickled, (self._native.packed(), *details, self._reading)


def _unpickled(packed: bytes, *details: Any) -> Graph:
    return Graph(_core.unpack_graphs(packed)[0], *details)
