"""The networkx backend. It keeps networkx's meaning, in which an attribute counts only if named.

networkx calls these functions by their names, with its own keywords. Whatever raises
`NotImplementedError` is left to networkx.
"""

from collections.abc import Callable, Hashable, Iterator
from typing import Any

import networkx as nx

from . import _core
from ._compare import request, test_pair
from ._convert import Converted
from ._isomorphisms import mappings_from

LabelOf = Callable[[Any], Hashable]  # From the attributes of a node or an edge.

EXACT = request("compare", "exact", 1)
CATEGORICAL = nx.isomorphism.categorical_node_match
CATEGORICAL_MULTIEDGE = nx.isomorphism.categorical_multiedge_match


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    """Each call reads the graph afresh. networkx would keep this result, and warn that it does."""
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("rsvp", None)
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def is_isomorphic(G1: Any, G2: Any, node_match: Any = None, edge_match: Any = None) -> bool:
    of_edges = None if edge_match is None else label_in_edge_match(edge_match, G1.is_multigraph())
    of_nodes = None if node_match is None else label_in_match(node_match, CATEGORICAL)
    a, b = numbered_alike(G1, G2, of_nodes, of_edges)
    return test_pair(a, b, EXACT, None)[0] == "isomorphic"


def vf2pp_all_isomorphisms(
    G1: Any, G2: Any, node_label: Any = None, default_label: Any = None
) -> Iterator[dict[Hashable, Hashable]]:
    if not isinstance(node_label, str | None):
        raise NotImplementedError("rsvp takes a string as the key of a label")
    if node_label is None and any(None in data for one in (G1, G2) for data in one._node.values()):
        raise NotImplementedError("rsvp takes no attribute under the key None")
    of_nodes = None if node_label is None else label_by([(node_label, default_label)])
    a, b = numbered_alike(G1, G2, of_nodes, None)
    verdict, _, images = test_pair(a, b, EXACT, None)
    # VF2++ finds no mapping between graphs without nodes.
    if verdict != "isomorphic" or not images:
        return iter(())
    return mappings_from(Converted(a, list(G1._adj)), Converted(b, list(G2._adj)), images)


def vf2pp_isomorphism(
    G1: Any, G2: Any, node_label: Any = None, default_label: Any = None
) -> dict[Hashable, Hashable] | None:
    return next(vf2pp_all_isomorphisms(G1, G2, node_label, default_label), None)


def vf2pp_is_isomorphic(
    G1: Any, G2: Any, node_label: Any = None, default_label: Any = None
) -> bool:
    return vf2pp_isomorphism(G1, G2, node_label, default_label) is not None


def label_in_match(match: Any, helper: Any) -> LabelOf:
    """What a function compares, if networkx's helper made it."""
    code = getattr(match, "__code__", match)
    if not any(code is own for own in helper.__code__.co_consts):
        raise NotImplementedError("rsvp takes only the match functions of the categorical helpers")
    cells = zip(code.co_freevars, match.__closure__, strict=True)
    bound = {name: cell.cell_contents for name, cell in cells}
    return label_by(bound["attrs"] if "attrs" in bound else [(bound["attr"], bound["default"])])


def label_in_edge_match(match: Any, is_multigraph: bool) -> LabelOf:
    if not is_multigraph:
        return label_in_match(match, CATEGORICAL)
    label_of = label_in_match(match, CATEGORICAL_MULTIEDGE)
    return lambda parallel_edges: frozenset(map(label_of, parallel_edges.values()))


def label_by(keys_and_defaults: list[tuple[Any, Any]]) -> LabelOf:
    def label_of(attributes: Any) -> Hashable:
        values = tuple([attributes.get(key, default) for key, default in keys_and_defaults])
        for value in values:
            if value != value:
                raise NotImplementedError("rsvp takes no label that is unequal to itself")
        return values

    return label_of


def numbered_alike(
    first: Any, second: Any, of_nodes: LabelOf | None, of_edges: LabelOf | None
) -> list[_core.Graph]:
    """The two graphs, with one number for equal labels. Parallel edges become one such label."""
    is_directed, is_multigraph = first.is_directed(), first.is_multigraph()
    if (is_directed, is_multigraph) != (second.is_directed(), second.is_multigraph()):
        raise NotImplementedError("rsvp takes two graphs of one kind")
    numbers: dict[Hashable, int] = {}

    def number_of_edge(entry: Any) -> int:
        label = len(entry) if is_multigraph else 1, of_edges(entry) if of_edges else None
        return numbers.setdefault(label, len(numbers))

    def numbered(graph: Any) -> _core.Graph:
        rows = graph._adj
        labels = [of_nodes(graph._node[node]) for node in rows] if of_nodes else []
        colours = [numbers.setdefault(label, len(numbers)) for label in labels]
        details = is_directed, colours, number_of_edge if of_edges or is_multigraph else None
        found = _core.number_networkx(rows, *details)
        # A view has no dictionaries of its own.
        found = found or _core.number_networkx(as_dictionaries(rows), *details)
        if found is None:
            raise NotImplementedError("rsvp cannot read this graph's adjacency")
        return found[0]

    try:
        return [numbered(first), numbered(second)]
    except TypeError as fault:
        raise NotImplementedError("rsvp takes only labels that can be hashed") from fault


def as_dictionaries(rows: Any) -> dict[Any, dict[Any, dict[Any, Any]]]:
    places = {node: place for place, node in enumerate(rows)}
    return {places[u]: {places[v]: dict(entry) for v, entry in rows[u].items()} for u in rows}
