import pickle
import random
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse
import torch
from torch_geometric.data import Batch, Data

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.IgnoredWarning")
HOUSE = nx.house_graph()


def command_digest(*words):
    return subprocess.check_output([sys.executable, "-m", "rsvp", "hash", *words], text=True)[:32]


def test_every_kind_of_graph_has_the_commands_digest():
    nx.write_graph6(HOUSE, "house.g6")
    matrix = nx.to_numpy_array(HOUSE)
    with_hole = rustworkx.PyGraph()
    with_hole.extend_from_edge_list([(u + 1, v + 1) for u, v in HOUSE.edges])
    with_hole.remove_node(0)
    kinds = [
        HOUSE,
        nx.relabel_nodes(HOUSE, lambda v: ("v", v)).subgraph([("v", v) for v in HOUSE]),
        HOUSE.to_directed(),
        nx.MultiGraph(HOUSE),
        igraph.Graph(list(HOUSE.edges)),
        with_hole,
        Data(edge_index=torch.tensor(np.array(matrix.nonzero())), num_nodes=5),
        matrix,
        matrix.astype(bool),
        torch.tensor(matrix),
        scipy.sparse.csr_array(matrix),
        scipy.sparse.dia_matrix(matrix),
        nx.to_graph6_bytes(HOUSE),
        nx.to_sparse6_bytes(HOUSE, header=False).decode(),
        "house.g6",
        Path("house.g6"),
        pickle.loads(pickle.dumps(rsvp.as_graph(HOUSE))),
    ]
    assert {rsvp.digest(graph) for graph in kinds} == {command_digest("house.g6")}


def test_every_method_is_callable():
    nx.write_graph6(HOUSE, "house.g6")
    for method in rsvp.methods():
        name = method["name"]
        assert rsvp.compare(HOUSE, nx.cycle_graph(5), name).verdict == "different"
        if method["kind"] != "pairwise":
            assert rsvp.digest(HOUSE, name) == command_digest("house.g6", "--method", name)


def test_labels_give_the_digests_of_files():
    graph = nx.DiGraph([("a", "b", {"w": 2.0}), ("b", "c", {"w": 0.5}), ("c", "c", {"w": 1.0})])
    nx.set_node_attributes(graph, {"a": "C", "b": "é"}, "atom")
    nx.write_graphml(graph, "g.graphml")
    flags = ["--vertex-label", "atom", "--edge-label", "w", "--directed"]
    keywords = {"vertex_label": "atom", "edge_label": "w", "directed": True}
    assert rsvp.digest(graph, **keywords) == command_digest("g.graphml", *flags)
    assert rsvp.digest("g.graphml", **keywords) == command_digest("g.graphml", *flags)


def test_labelled_digraphs_agree_with_networkx():
    def labelled(seed):
        graph = nx.gnp_random_graph(3, 0.5, seed, directed=True)
        choose = random.Random(seed).choice
        nx.set_node_attributes(graph, {v: choose([1, 1, 1.0, (1, 2)]) for v in graph}, "k")
        return nx.relabel_nodes(graph, lambda v: f"{seed}:{v}")

    verdicts = []
    for seed in range(400):
        g, h = labelled(seed), labelled(seed + 1000)
        result = rsvp.compare(g, h, "exact", vertex_label="k", directed=True)
        assert (result.verdict == "isomorphic") == nx.is_isomorphic(g, h, lambda u, v: u == v)
        if result.mapping:
            assert nx.utils.graphs_equal(nx.relabel_nodes(g, result.mapping), h)
        verdicts.append(result.verdict)
    assert set(verdicts) == {"different", "isomorphic"}


def test_mappings_use_the_callers_nodes():
    named = igraph.Graph.TupleList([("x", "y"), ("y", "z")])
    assert rsvp.compare(named, nx.Graph([(7, (1, 2)), ((1, 2), 9)])).mapping["y"] == (1, 2)
    assert rsvp.compare(nx.Graph(), nx.Graph()).mapping == {}
    with pytest.raises(TypeError):
        bool(rsvp.compare(HOUSE, HOUSE))


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph([(0, 1, {"weight": 2})]),
        np.array([[0, 2], [2, 0]]),
        igraph.Graph([(0, 1)], vertex_attrs={"kind": [1, 2]}),
        rustworkx.networkx_converter(nx.path_graph(2)),
        Data(mass=torch.eye(2), edge_index=torch.tensor([[0, 1], [1, 0]]), num_nodes=2),
    ],
)
def test_other_attributes_are_never_ignored_in_silence(graph):
    with pytest.raises(rsvp.Error, match="_label=.* count, and structure_only=True"):
        rsvp.is_isomorphic(graph, "A_")
    assert rsvp.is_isomorphic(graph, "A_", structure_only=True)
    assert rsvp.is_isomorphic(graph, graph) and not rsvp.is_isomorphic(graph, "Bw")
    with pytest.warns(rsvp.IgnoredWarning, match="_label=.* makes it count") as caught:
        assert rsvp.digest(graph) == rsvp.digest("A_")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (Data(edge_index=torch.tensor([[0], [1]]), num_nodes=2), "no reverse.*directed=True"),
        ("CC", "may be SMILES"),
        ("Cl", "may be SMILES"),
        ("c1ccccc1", "SMILES"),
        (np.array([[0, 1], [0, 0]]), "directed"),
        (np.zeros((2, 3)), "square"),
        (np.full((2, 2), np.nan), "NaN"),
        (np.ma.masked_equal(1 - np.eye(2), 1), "masked"),
        (Data(edge_index=torch.tensor([[0, 5], [5, 0]]), num_nodes=2), "vertex 5"),
        (Data(edge_index=torch.tensor([[0, -1], [-1, 0]]), num_nodes=2), "vertex -1"),
        (Batch.from_data_list([rsvp.as_graph("A_").to_pyg()]), "several graphs"),
        ("missing.g6", "no file"),
        (b"A_\nA_", "one graph"),
        (Path("missing.g6"), "missing.g6"),
    ],
)
def test_bad_graphs_are_refused(graph, words):
    with pytest.raises(rsvp.Error, match=words):
        rsvp.digest(graph)


def test_bad_arguments_are_refused():
    for graph in (None, [(0, 1)], 3):
        with pytest.raises(TypeError, match="expected a graph"):
            rsvp.digest(graph)
    refusals = {"rsvpp": "unknown method", "rsvp-plus": "no digest", "fwl9": "skipped"}
    for method, words in refusals.items():
        with pytest.raises(rsvp.Error, match=words):
            rsvp.digest(nx.cycle_graph(99), method)
    with pytest.raises(rsvp.Error, match="no vertex has the attribute"):
        rsvp.digest(HOUSE, vertex_label="atom")
    Path("A_").write_text("Bw")
    with pytest.raises(rsvp.Error, match="both a file and"):
        rsvp.digest("A_")


def test_graphs_convert_back():
    graph = nx.Graph([(0, 0), (0, 1)])
    graph.add_node(2, colour=7)
    nx.set_node_attributes(graph, {0: 0, 1: 0}, "colour")
    own = rsvp.as_graph(graph, vertex_label="colour")
    assert nx.utils.graphs_equal(own.to_networkx(), graph)
    assert own.to_pyg().x.tolist() == [[1], [1], [8]]
    assert own.to_pyg().edge_index.tolist() == [[0, 0, 1], [0, 1, 0]]
    assert own.to_numpy().tolist() == [[1, 1, 0], [1, 0, 0], [0, 0, 0]]


def test_only_numpy_is_imported():
    script = "import rsvp, sys; rsvp.is_isomorphic('A_', 'A_'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"networkx", "scipy", "torch", "pandas", "igraph"} & set(modules)


def test_graphs_that_28db852_pickled_open_whole():
    """The file has each graph with the digest, features and nodes that it had then."""
    stored = pickle.loads(Path(__file__).with_name("released-graphs.pickle").read_bytes())
    assert len(stored) == 5
    for graph, digest, features, nodes in stored.values():
        assert rsvp.digest(graph) == digest
        assert graph.to_pyg(torch.float64).x.tolist() == features
        assert list(graph.nodes) == nodes
        assert rsvp.digest(pickle.loads(pickle.dumps(graph))) == digest
    labels = stored["labelled"][0].to_networkx().nodes(data="op")
    assert [label for _, label in labels] == ["io", "conv", "io"]


def test_a_file_is_read_in_this_process_under_the_keywords_of_the_flags(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    Path("g.csv").write_text("0,1,x\n1,2,x\n2,3,x\n")
    for keywords, size in [({"header": True}, 2), ({"header": False}, 3), ({"no_header": True}, 3)]:
        (graph,) = rsvp.read_graphs("g.csv", columns="1,2", structure_only=True, **keywords)
        assert graph.size == size
    with pytest.raises(rsvp.Error, match="raise limit_edges"):
        rsvp.read_graphs("g.csv", columns=[1, 2], header=False, limit_edges=2)
    for keywords in ({"colour": True}, {"limit_edges": 0}):
        with pytest.raises(rsvp.Error) as raised:
            rsvp.read_graphs("g.csv", **keywords)
        assert raised.value.kind == "usage"
