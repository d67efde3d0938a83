"""What a method makes of each vertex, and of each pair of vertices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._compare import in_core
from ._convert import native_of, warn_of_open_attributes
from ._reading import LabelKeys, Reading


def vertex_values(
    graph: Any,
    method: str = "rsvp",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
) -> NDArray[np.uint64]:
    """Returns a 64-bit word for each node, in the graph's own order: by default its signature.

    The words are hashes, which compare between graphs. Only their equality has a meaning. The
    keywords are as for `digest`. The work cannot be interrupted.

    Args:
        method: An invariant that has values for vertices, as all but `spectrum` and
            `rsvp-reference` do.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    return in_core(for_values(graph, method, reading).vertex_values, method)


def pair_values(
    graph: Any,
    method: str = "rsvp",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
) -> NDArray[np.uint64]:
    """Returns an n by n array of such words, as `vertex_values` does for single nodes.

    For RSVP and its ablations, the entry (u, v) stands for the paper's S(u → v). For any other
    method it holds the values of u and v, and any that the method has for the pair.
    """
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    native = for_values(graph, method, reading)
    return in_core(native.pair_values, method).reshape(native.own_order, native.own_order)


def for_values(graph: Any, method: str, reading: Reading) -> _core.Graph:
    if not isinstance(method, str):
        raise TypeError(f"a method is given by its name, not {method!r}")
    reading.keeps_open = False
    native = native_of(graph, reading)
    warn_of_open_attributes([native])
    return native
