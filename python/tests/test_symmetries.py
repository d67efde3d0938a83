"""Classes, groups and canonical orders, and models at the level of vertices and pairs."""

import math
import warnings

import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.nn import GIN

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.EvaluationWarning")
CONNECTED_6 = [g for g in nx.graph_atlas_g() if len(g) == 6 and nx.is_connected(g)]


def shuffled(graph, seed):
    nodes = list(graph)
    order = [nodes[i] for i in np.random.default_rng(seed).permutation(len(nodes))]
    copy = type(graph)()
    copy.add_nodes_from((f"v{node}", graph.nodes[node]) for node in order)
    copy.add_edges_from((f"v{u}", f"v{v}", labels) for u, v, labels in graph.edges(data=True))
    return copy


def test_classes_are_numbered_by_first_appearance(tmp_path):
    atlas = nx.graph_atlas_g()
    copies = (shuffled(graph, 1) for graph in [*atlas, *atlas[::-1]])
    assert rsvp.classes(copies) == [*range(1253), *range(1252, -1, -1)]
    assert rsvp.classes([]) == []
    hexagon, triangles = nx.cycle_graph(6), nx.disjoint_union(*[nx.cycle_graph(3)] * 2)
    assert rsvp.classes([hexagon, triangles], "wl1") == [0, 0]
    (tmp_path / "three.g6").write_text("Bo\nBw\nBW\n")
    assert rsvp.classes(tmp_path / "three.g6") == [0, 1, 0]
    with pytest.raises(TypeError, match="sequence of graphs"):
        rsvp.classes(hexagon)


def test_classes_compare_labels_as_python_does():
    graphs = [nx.DiGraph([(0, 1)]) for _ in range(4)]
    for graph, labels in zip(graphs, [(1, 2), (1.0, 2), (2, 1), ("1", 2)], strict=True):
        nx.set_node_attributes(graph, dict(enumerate(labels)), "x")
    assert rsvp.classes(graphs, vertex_label="x") == [0, 0, 1, 2]
    assert rsvp.classes(graphs, vertex_label="x", simplify=True) == [0, 0, 0, 1]


def test_a_graph_past_a_limit_costs_only_its_own_class():
    with pytest.raises(rsvp.Error, match="graph 1: fwl3 is skipped") as caught:
        rsvp.classes(["Bo", nx.cycle_graph(500), "BW"], "fwl3", memory=100)
    assert caught.value.classes == [0, None, 0]


def test_symmetries_are_those_that_networkx_lists():
    for graph in [nx.petersen_graph(), nx.balanced_tree(2, 3), nx.DiGraph(["ab", "bc", "ca"])]:
        graph = shuffled(graph, 2)
        group = rsvp.symmetries(graph, directed=graph.is_directed())
        every = list(nx.vf2pp_all_isomorphisms(graph, graph))
        assert group.group_order == len(every)
        orbits = {frozenset(one[node] for one in every) for node in graph}
        assert set(map(frozenset, group.orbits)) == orbits
        for cycles in group.generators:
            moves = {cycle[i - 1]: node for cycle in cycles for i, node in enumerate(cycle)}
            assert {node: moves.get(node, node) for node in graph} in every
    huge = rsvp.symmetries(nx.star_graph(3000))
    assert huge.group_order == math.factorial(3000)
    assert "2 orbits" in repr(huge) and "rsvp 1" in repr(huge)


def test_canonical_orders_give_one_matrix():
    graph = nx.les_miserables_graph()
    matrices = set()
    for copy in (shuffled(graph, seed) for seed in range(20)):
        order = rsvp.canonical(copy, edge_label="weight")
        matrices.add(nx.to_numpy_array(copy, order).tobytes())
    assert len(matrices) == 1


def test_keys_are_equal_exactly_for_isomorphic_graphs(tmp_path):
    atlas = nx.graph_atlas_g()
    keys = [rsvp.digest(graph, "exact") for graph in atlas]
    assert len(set(keys)) == len(atlas) and keys[0].startswith("v1-")
    assert [rsvp.digest(shuffled(graph, 3), "exact") for graph in atlas] == keys
    with pytest.raises(rsvp.Error, match="weight"):
        rsvp.digest(nx.les_miserables_graph(), "exact")


def test_the_short_cut_from_networkx_converts_as_the_long_way_does():
    labels = [0, 7, -3, 2**70, 1.5, True, None, "conv", "Conv 3", "7", "nan", "true", "é", ""]
    random = np.random.default_rng(0)

    def outcome(graph, keywords):
        try:
            own = rsvp.as_graph(graph, **keywords).to_networkx()
            key = rsvp.digest(graph, "exact", **keywords)
            return key, repr(list(own.nodes(data=True))), repr(list(own.edges(data=True)))
        except rsvp.Error as fault:
            return str(fault)

    for seed in range(300):
        graph = nx.gnm_random_graph(5, 6, seed=seed, directed=seed % 2 == 0)
        graph.add_edge(seed % 5, seed % 3)
        chosen = random.choice(len(labels), 2)
        for attributes in [*graph.nodes.values(), *graph.edges.values()]:
            if random.random() < 0.9:
                attributes["colour" if seed % 7 == 0 else "op"] = labels[random.choice(chosen)]
        unknown_kind = type("Subclass", (type(graph),), {})(graph)
        for keywords in ({}, {"vertex_label": "op", "edge_label": "op"}, {"simplify": True}):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                assert outcome(graph, keywords) == outcome(unknown_kind, keywords), seed


def counts(run, name="mine"):
    own = run.levels["methods"][name]
    return own["classes"], own["unresolved_graphs"], own["not_equivariant"], own["unfinished"]


def test_a_network_resolves_the_vertices_that_its_rounds_do():
    torch.manual_seed(0)
    model = GIN(1, 32, 2, act="tanh").double().eval()
    run = rsvp.evaluate(
        lambda batch: model(batch.x, batch.edge_index), CONNECTED_6, level="vertex", pyg=True,
        dtype=torch.float64, methods="wl1-r2",
    )
    assert counts(run) == counts(run, "wl1-r2")
    assert run.to_dataframe()["orbits"].tolist() == [407, 407]
    assert "mine" in run.to_latex() and "mine" in repr(run)


def test_exact_rows_and_pairs_are_judged():
    def hashes(graph):
        by_vertex = nx.weisfeiler_lehman_subgraph_hashes(graph.to_networkx(), iterations=6)
        return {vertex: steps[-1] for vertex, steps in by_vertex.items()}

    def first_ends(graph):
        return [[own] * graph.order for own in map(hashes(graph).get, range(graph.order))]

    def resolvent(graph):
        inverse = np.linalg.inv(7 * np.eye(6) - graph.to_numpy())
        return np.stack(np.broadcast_arrays(inverse, np.diag(inverse)), axis=-1)

    assert counts(rsvp.evaluate(hashes, CONNECTED_6, level="vertex")) == (407, 0, 0, 0)
    run = rsvp.evaluate({"mine": first_ends, "resolvent": resolvent}, CONNECTED_6, level="pair")
    assert counts(run) == (815, 45, 0, 0)
    assert counts(run, "resolvent") == (879, 0, 0, 0)


def test_a_model_that_splits_an_orbit_is_not_equivariant():
    def canonical_places(graph):
        return np.argsort(rsvp.canonical(graph)).astype(float)

    for model in (lambda graph: np.eye(graph.order), canonical_places):
        with pytest.warns(rsvp.EvaluationWarning, match="mine is not equivariant on 1 graph"):
            run = rsvp.evaluate(model, [nx.cycle_graph(5)], level="vertex")
        assert counts(run) == (0, 0, 1, 0)
    with pytest.warns(rsvp.EvaluationWarning, match=r"shape \(5, 5, ...\) at the pair level"):
        run = rsvp.evaluate(lambda graph: np.ones((5, 3)), [nx.cycle_graph(5)], level="pair")
    assert counts(run) == (0, 0, 0, 1)


def test_seeds_are_united_at_a_level():
    def has_degree(seed):
        return lambda graph: graph.to_numpy().sum(axis=1) == seed

    run = rsvp.evaluate(has_degree, [nx.lollipop_graph(3, 1)], level="vertex", seeds=[1, 2])
    assert [counts(run, name)[0] for name in ("mine@1", "mine@2", "mine")] == [2, 2, 3]
