"""The kinds of object that are graphs."""

from dataclasses import replace
from typing import Any

import numpy as np

from ._arrays import as_array, is_array, is_instance
from ._drafts import (
    Attributes,
    Draft,
    from_igraph,
    from_matrix,
    from_networkx,
    from_pyg,
    from_rustworkx,
)
from ._errors import Error, NoGraph
from ._molecules import from_rdkit
from ._reading import Reading


def is_molecule(graph: object) -> bool:
    return is_instance(graph, "rdkit.Chem.rdchem", "Mol")


def is_pyg(graph: object) -> bool:
    return is_instance(graph, "torch_geometric.data", "Data")


def is_matrix(graph: object) -> bool:
    is_sparse = is_instance(graph, "scipy.sparse", "spmatrix", "sparray")
    return is_sparse or isinstance(graph, np.ndarray) or is_instance(graph, "torch", "Tensor")


def is_labelled_matrix(graph: Any) -> bool:
    """A matrix and its vertices' labels. Two arrays of two dimensions are two graphs."""
    if not isinstance(graph, tuple) or len(graph) != 2 or not is_matrix(graph[0]):
        return False
    labels = graph[1]
    return isinstance(labels, list | tuple | range) or getattr(labels, "ndim", None) == 1


def with_labels(draft: Draft, labels: Any) -> Draft:
    listed = as_array(labels).tolist() if is_array(labels) else list(labels)
    if len(listed) != len(draft.nodes):
        raise Error(f"the matrix has {len(draft.nodes)} vertices, and {len(listed)} labels")
    attributes = Attributes(["label"], lambda key: listed, is_only=True, declared=["label"])
    return replace(draft, vertex_attributes=attributes)


def is_rustworkx(graph: object) -> bool:
    return is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph")


def is_graph_object(graph: object) -> bool:
    """Whether `draft_of` takes it."""
    if is_instance(graph, "networkx", "Graph") or is_instance(graph, "igraph", "Graph"):
        return True
    is_adjacency = is_matrix(graph) or is_labelled_matrix(graph)
    return is_rustworkx(graph) or is_pyg(graph) or is_molecule(graph) or is_adjacency


def draft_of(graph: Any, reading: Reading) -> Draft:
    if is_pyg(graph):
        return from_pyg(graph)
    if is_instance(graph, "networkx", "Graph"):
        return from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph, reading.vertex_label or ())
    if is_rustworkx(graph):
        return from_rustworkx(graph)
    if is_molecule(graph):
        return from_rdkit(graph)
    if is_matrix(graph):
        return from_matrix(graph, any(reading.edge_label or ()), reading.multigraph)
    if is_labelled_matrix(graph):
        return with_labels(draft_of(graph[0], reading), graph[1])
    if graph is None:
        raise NoGraph("expected a graph, not None, which RDKit gives for what it cannot parse")
    raise TypeError(
        "expected a graph of networkx, igraph, rustworkx or PyTorch Geometric, an RDKit molecule, "
        f"an array, a tuple of an array and labels, a graph6 string or a path, not {type(graph)}"
    )
