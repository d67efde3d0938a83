"""Times the package beside networkx and pynauty, each from a networkx graph."""

import timeit
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import networkx as nx
import pynauty

import rsvp


def seconds(work: Callable[[], object]) -> float:
    """The best of five timings, or a single one of slow work."""
    timer = timeit.Timer(work)
    count, first = timer.autorange()
    return min([first, *timer.repeat(4 if first < 2 else 0, count)]) / count


def nauty_certificate(graph: Any) -> object:
    places = {node: place for place, node in enumerate(graph)}
    rows = {places[u]: [places[v] for v in row] for u, row in graph.adjacency()}
    return pynauty.certificate(pynauty.Graph(len(graph), adjacency_dict=rows))


def dag_certificate(dag: Any) -> object:
    """A certificate alone forgets which label each class of vertices has."""
    classes: dict[str, set[int]] = {}
    for node, label in dag.nodes(data="op"):
        classes.setdefault(label, set()).add(node)
    labels = sorted(classes)
    rows = {u: list(row) for u, row in dag.adjacency()}
    graph = pynauty.Graph(len(dag), True, rows, [classes[label] for label in labels])
    return pynauty.certificate(graph), [(label, len(classes[label])) for label in labels]


def labelled_dag() -> Any:
    """A cell of a neural architecture."""
    dag = nx.DiGraph([(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (2, 5), (3, 5), (4, 6), (5, 6)])
    labels = ["input", "conv3", "conv1", "pool", "conv3", "conv3", "output"]
    nx.set_node_attributes(dag, dict(enumerate(labels)), "op")
    return dag


def same_certificates(g: Any, h: Any) -> bool:
    return nauty_certificate(g) == nauty_certificate(h)


def shuffled(graph: Any) -> Any:
    order = sorted(graph, key=lambda node: node * 7919 % 10007)
    copy = nx.empty_graph(order)
    copy.add_edges_from(graph.edges)
    return copy


def row(work: str, graph: str, theirs: Callable[[], object], ours: Callable[[], object]) -> None:
    other, own = seconds(theirs), seconds(ours)
    print(f"| {work} | {graph} | {1e3 * other:.3g} | {1e3 * own:.3g} | {other / own:.3g}x |")


def main() -> None:
    warnings.filterwarnings("ignore", "The hashes produced")
    print("| Work | Graph | Theirs, ms | Ours, ms | Gain |\n|---|---|--:|--:|--:|")
    graphs = {f"random, {n}": nx.gnm_random_graph(n, 3 * n, seed=1) for n in (30, 1000, 10_000)}
    for name, graph in graphs.items():
        theirs = partial(nx.weisfeiler_lehman_graph_hash, graph)
        row("networkx's WL hash, and `wl1`", name, theirs, partial(rsvp.digest, graph, "wl1"))
    graph = graphs["random, 1000"]
    theirs = partial(nx.weisfeiler_lehman_graph_hash, graph)
    row("networkx's WL hash, and `rsvp`", "random, 1000", theirs, partial(rsvp.digest, graph))
    del graphs["random, 10000"]
    for name, graph in {**graphs, "cubic, 30": nx.random_regular_graph(3, 30, seed=1)}.items():
        copy = shuffled(graph)
        ours = partial(rsvp.is_isomorphic, graph, copy)
        row("`vf2pp_is_isomorphic`", name, partial(nx.vf2pp_is_isomorphic, graph, copy), ours)
        row("pynauty's two certificates", name, partial(same_certificates, graph, copy), ours)
    for name, graph in graphs.items():
        key = partial(rsvp.digest, graph, "exact")
        row("pynauty's certificate, and a key", name, partial(nauty_certificate, graph), key)
    others = {"cubic, 30": nx.random_regular_graph(3, 30, seed=1), "path, 30": nx.path_graph(30)}
    for name, graph in {"random, 30": graphs["random, 30"], **others}.items():
        test = partial(nx.is_isomorphic, graph, shuffled(graph))
        row("`is_isomorphic`, and the backend", name, test, partial(test, backend="rsvp"))
    for method in "rsvp", "wl1", "fwl2":
        for name, graph in graphs.items():
            values = partial(rsvp.vertex_values, graph, method)
            work = f"our `digest` by `{method}`, and `vertex_values`"
            row(work, name, partial(rsvp.digest, graph, method), values)
    dag = labelled_dag()
    key = partial(rsvp.digest, dag, "exact", vertex_label="op")
    row("pynauty's certificate, and a key", "labelled DAG, 7", partial(dag_certificate, dag), key)


if __name__ == "__main__":
    main()
