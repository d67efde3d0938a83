"""The kinds of object that are graphs."""

import numpy as np

from ._arrays import is_instance
from ._drafts import Draft, from_igraph, from_matrix, from_networkx, from_pyg, from_rustworkx
from ._errors import NoGraph
from ._molecules import from_rdkit
from ._reading import Reading


def is_molecule(graph: object) -> bool:
    return is_instance(graph, "rdkit.Chem.rdchem", "Mol")


def is_pyg(graph: object) -> bool:
    return is_instance(graph, "torch_geometric.data", "Data")


def is_matrix(graph: object) -> bool:
    is_sparse = is_instance(graph, "scipy.sparse", "spmatrix", "sparray")
    return is_sparse or isinstance(graph, np.ndarray) or is_instance(graph, "torch", "Tensor")


def is_rustworkx(graph: object) -> bool:
    return is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph")


def is_graph_object(graph: object) -> bool:
    """Whether `draft_of` takes it."""
    if is_instance(graph, "networkx", "Graph") or is_instance(graph, "igraph", "Graph"):
        return True
    return is_rustworkx(graph) or is_pyg(graph) or is_molecule(graph) or is_matrix(graph)


def draft_of(graph: object, reading: Reading) -> Draft:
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
    if graph is None:
        raise NoGraph("expected a graph, not None, which RDKit gives for what it cannot parse")
    raise TypeError(
        "expected a graph of networkx, igraph, rustworkx or PyTorch Geometric, an RDKit molecule, "
        f"an adjacency matrix as an array, a graph6 string or a path, not {type(graph)}"
    )
