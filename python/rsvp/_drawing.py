"""Small graphs as pictures, for a notebook."""

from collections.abc import Hashable, Sequence

from . import _core
from ._program import ask

MOST_DRAWN_VERTICES = 64


def drawing(graph: _core.Graph, nodes: Sequence[Hashable], classes: Sequence[int]) -> str | None:
    """The nodes of one class share a colour. None if the graph is too large to be read."""
    if not 0 < graph.order == len(nodes) <= MOST_DRAWN_VERTICES:
        return None
    names = [str(node).encode(errors="replace").decode() for node in nodes]
    request = {"kind": "draw", "captions": names, "classes": list(classes)}
    return str(ask(request, graph.packed())[0]["svg"])
