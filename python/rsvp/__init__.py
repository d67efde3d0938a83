"""Graph isomorphism tests, hard graphs with their truth, and a judge for graph neural networks.

    rsvp.is_isomorphic(g, h)
    rsvp.digest(g, method="fwl2")
    rsvp.classes(graphs)
    for pair in rsvp.pairs("brec"): ...
    print(rsvp.evaluate(lambda graph: model(graph.to_pyg()), "brec"))

A graph may come from networkx, igraph, rustworkx or PyTorch Geometric. It may also be an RDKit
molecule, an adjacency matrix of NumPy or SciPy, a tuple of such a matrix and a list of its
vertices' labels, a graph6 string, a path or an `rsvp.Graph`.
"""

from importlib.metadata import version

from ._compare import Comparison, compare, digest, is_isomorphic
from ._convert import as_graph, read_graphs
from ._counterexample import Counterexample, counterexample
from ._data_sets import DataSet
from ._duplicates import Duplicates, duplicates
from ._errors import Error, EvaluationWarning, IgnoredWarning
from ._evaluate import evaluate
from ._graph import Graph
from ._isomorphisms import isomorphisms
from ._pairs import Pair, Pairs, pairs
from ._program import families, methods
from ._run import Run, load_run
from ._symmetries import Symmetries, canonical, classes, symmetries
from ._values import pair_values, vertex_values

__version__ = version("rsvp-graph")
__all__ = [
    "Comparison",
    "Counterexample",
    "DataSet",
    "Duplicates",
    "Error",
    "EvaluationWarning",
    "Graph",
    "IgnoredWarning",
    "Pair",
    "Pairs",
    "Run",
    "Symmetries",
    "as_graph",
    "canonical",
    "classes",
    "compare",
    "counterexample",
    "digest",
    "duplicates",
    "evaluate",
    "families",
    "is_isomorphic",
    "isomorphisms",
    "load_run",
    "methods",
    "pair_values",
    "pairs",
    "read_graphs",
    "symmetries",
    "vertex_values",
]
