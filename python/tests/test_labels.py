import collections
import dataclasses
import datetime
import enum
import itertools
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.data import Batch, Data
from torch_geometric.nn import MLP, GINEConv, global_add_pool
from torch_geometric.utils import from_networkx, to_networkx

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.IgnoredWarning")

Kind = enum.Enum("Kind", "A B")
Point = collections.namedtuple("Point", "x y")
Atom = dataclasses.make_dataclass("Atom", ["charge"])

VALUES = [
    *(0, 0.0, -0.0, False, 1, 1.0, True, "1", "1.0", "True", "true", b"1", bytearray(b"1"), ""),
    *(0.5, Fraction(1, 2), Decimal("0.5"), 0.1, Fraction(1, 10), Decimal("0.1"), "0.5", 1 + 0j, 1j),
    *(10**20, 1e20, 10**20 + 1, 10**5000, float("inf"), "inf", (float("inf"),), "(inf,)"),
    *(("C", 0), ("C", 0.0), ["C", 0], "('C', 0)", (1, 2), [1, 2], "1,2", "(1, 2)", Point(1, 2)),
    *((1,), [1], (), [], ((1, 2),), [[1, 2]], ([1, 2],), (None,), ("None",), range(1, 3), range(0)),
    *({1, 2}, frozenset({2.0, True}), {1: 2}, {1.0: 2}, {1: "2"}, {}, set(), "\udc80", "\ufdd0[1]"),
    *(Kind.A, Kind.B, "Kind.A", Atom(1), Atom(1.0), Atom(2), datetime.date(2020, 1, 1), Path("1")),
]


def path_labelled(value):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: value, 1: "other"}, "k")
    return graph


def test_digests_are_equal_exactly_when_labels_are():
    digests = [rsvp.digest(path_labelled(value), vertex_label="k") for value in VALUES]
    for (i, a), (j, b) in itertools.combinations(enumerate(VALUES), 2):
        assert (digests[i] == digests[j]) == (a == b), (i, j)


def test_any_object_can_be_compared_but_not_hashed():
    class Residue:
        def __init__(self, number):
            self.number = number

        def __eq__(self, other):
            return self.number % 3 == other.number % 3

    one, four, five = (path_labelled(Residue(number)) for number in (1, 4, 5))
    assert rsvp.is_isomorphic(one, four, vertex_label="k")
    assert not rsvp.is_isomorphic(one, five, vertex_label="k")
    with pytest.raises(TypeError, match="Residue has no lasting text"):
        rsvp.digest(one, vertex_label="k")


def test_a_file_compares_labels_as_text():
    nx.write_graphml(path_labelled("1"), "g.graphml")
    assert rsvp.is_isomorphic(path_labelled("1"), "g.graphml", vertex_label="k")


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph, nx.DiGraph])
def test_labelled_multigraphs_agree_with_networkx(kind):
    def same_edges(a, b):
        left = [one["k"] for one in a.values()] if "Multi" in kind.__name__ else [a["k"]]
        for one in b.values() if "Multi" in kind.__name__ else [b]:
            if one["k"] not in left:
                return False
            left.remove(one["k"])
        return not left

    def copy_of(graph, choose, labels):
        """Renumbered, with each label perhaps replaced by one of the same type or another."""
        image = choose.sample(range(4), 4)
        copy = kind()
        for v, data in graph.nodes(data=True):
            copy.add_node(image[v], k=data["k"] if choose.random() < 0.9 else choose.choice(labels))
        for u, v, data in graph.edges(data=True):
            u, v = (v, u) if choose.random() < 0.1 else (u, v)
            label = data["k"] if choose.random() < 0.9 else choose.choice(labels)
            copy.add_edge(image[u], image[v], k=label)
        return copy

    keywords = {"vertex_label": "k", "edge_label": "k"}
    verdicts = []
    for seed in range(400):
        choose = random.Random(seed)
        first = choose.randrange(len(VALUES) - 3)
        labels = VALUES[first : first + 4]
        g = kind()
        g.add_nodes_from((v, {"k": choose.choice(labels)}) for v in range(4))
        for _ in range(6):
            g.add_edge(choose.randrange(4), choose.randrange(4), k=choose.choice(labels))
        h = copy_of(g, choose, labels)
        expected = nx.is_isomorphic(g, h, lambda a, b: a["k"] == b["k"], same_edges)
        assert rsvp.is_isomorphic(g, h, **keywords) == expected, seed
        assert nx.is_isomorphic(rsvp.as_graph(g, **keywords).to_networkx(), g)
        verdicts.append(expected)
    assert 100 < sum(verdicts) < 300


def butene(double):
    graph = nx.path_graph(4)
    nx.set_edge_attributes(graph, {(u, u + 1): 1 + (u == double) for u in range(3)}, "order")
    return graph


def test_graphs_come_back_with_their_own_vertices_and_values():
    graph = rsvp.as_graph(butene(1), edge_label="order")
    data = graph.to_pyg()
    assert data.x.tolist() == [[1]] * 4
    orders = dict(zip(map(tuple, data.edge_index.T.tolist()), data.edge_attr.tolist(), strict=True))
    assert orders == {(0, 1): [1], (1, 2): [2], (2, 3): [1], (1, 0): [1], (2, 1): [2], (3, 2): [1]}
    assert nx.utils.graphs_equal(graph.to_networkx(), butene(1))
    assert (graph.to_numpy() == nx.to_numpy_array(butene(1))).all()

    weights = np.array([[0, 2.5], [0, 3]])
    arcs = pickle.loads(pickle.dumps(rsvp.as_graph(weights, edge_label="label", directed=True)))
    assert (arcs.to_numpy() == weights).all()
    assert arcs.to_pyg().edge_index.tolist() == [[0, 1], [1, 1]]
    assert arcs.to_networkx().is_directed()

    counts = np.array([[1, 3], [3, 0]])
    multigraph = rsvp.as_graph(counts, multigraph=True)
    assert (multigraph.to_numpy() == counts).all()
    assert multigraph.to_networkx().number_of_edges(0, 1) == 3


def test_other_labels_get_their_numbers_from_a_vocabulary():
    for name, label in [("a", "N"), ("b", "O")]:
        Path("set").mkdir(exist_ok=True)
        nx.write_graphml(path_labelled(label), f"set/{name}.graphml")
    vocabulary = {"k": ["other", "C", "O", "N"]}
    a, b = rsvp.read_graphs("set", vertex_label="k", vocabulary=vocabulary)
    assert (a.to_pyg().x.tolist(), b.to_pyg().x.tolist()) == ([[3], [0]], [[2], [0]])
    assert a.vertex_categories == {"k": {3: "N", 2: "O", 0: "other"}}

    own = rsvp.as_graph(path_labelled("C"), vertex_label="k")
    assert own.to_pyg(vocabulary=vocabulary).x.tolist() == [[1], [0]]
    copy = pickle.loads(pickle.dumps(rsvp.as_graph(own, vocabulary=vocabulary)))
    assert copy.to_pyg().x.tolist() == [[1], [0]]
    for graph in (own, rsvp.read_graphs("set", vertex_label="k")[0]):
        with pytest.raises(rsvp.Error, match="vocabulary={'k': ."):
            graph.to_pyg()
    with pytest.raises(rsvp.Error, match="'C' of 'k' has no number"):
        own.to_pyg(vocabulary={"k": ["other"]})
    with pytest.raises(TypeError, match="a list of labels"):
        own.to_pyg(vocabulary={"k": {"C", "other"}})


@pytest.mark.parametrize(
    ("vocabulary", "expected"), [(None, {0, 1, 2}), ({"k": ["", "other", "O", "N"]}, {1, 2, 3})]
)
def test_one_run_numbers_the_labels_of_all_its_graphs(vocabulary, expected):
    seen = set()
    sets = [rsvp.DataSet([path_labelled(label)] * 2, label) for label in "NO"]
    rsvp.evaluate(
        lambda graph: seen.update(graph.to_pyg().x[:, 0].tolist()) or 0,
        sets,
        vertex_label="k",
        vocabulary=vocabulary,
    )
    assert seen == expected


def test_a_float_that_cannot_hold_a_label_is_refused():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: 2**24, 1: 2**24 + 1}, "k")
    with pytest.raises(rsvp.Error, match="float64"):
        rsvp.as_graph(graph, vertex_label="k").to_pyg()


def test_pyg_graphs_keep_their_tensors():
    index = torch.tensor([[2, 1, 1, 0], [1, 2, 0, 1]])
    data = Data(x=torch.tensor([[6, 0], [6, 1], [8, 0]]), edge_index=index)
    data.edge_attr = torch.tensor([0.5, 0.5, 2, 2])
    back = rsvp.as_graph(data, vertex_label="x", edge_label="edge_attr").to_pyg()
    for key in ("x", "edge_index", "edge_attr"):
        assert torch.equal(back[key], data[key]) and back[key].dtype == data[key].dtype


def test_pyg_graphs_of_every_kind_are_read():
    index = torch.tensor([[0, 1], [1, 0]])
    flags, floats = (
        Data(x=torch.eye(2, dtype=one), edge_index=index) for one in (torch.bool, None)
    )
    assert rsvp.is_isomorphic(flags, floats, vertex_label="x")
    column = Data(x=torch.tensor([[1.0], [2.0]]), edge_index=index)
    assert rsvp.is_isomorphic(column, to_networkx(column, node_attrs=["x"]), vertex_label="x")

    cycle = nx.DiGraph([(u, (u + 1) % 3, {"weight": u + 0.5}) for u in range(3)])
    assert rsvp.is_isomorphic(from_networkx(cycle), cycle, edge_label="weight", directed=True)
    assert rsvp.as_graph(Data(edge_index=torch.tensor([]).long().t(), num_nodes=3)).size == 0


def test_a_constant_edge_label_keeps_triangles():
    g, h = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3)), nx.cycle_graph(6)
    for graph in (g, h):
        nx.set_edge_attributes(graph, 0, "bond")
    for method in ("s3", "s4", "n1", "n2"):
        assert rsvp.compare(g, h, method, edge_label="bond").verdict == "different"


@pytest.mark.parametrize("none", ["", [], [""]])
@pytest.mark.parametrize("keyword", ["vertex_label", "edge_label"])
def test_no_labels_are_none_in_a_run_too(mirror, keyword, none):
    labels = {keyword: none}
    run = rsvp.evaluate(lambda graph: graph.order, "tu:MUTAG", mirror=mirror, **labels)
    results = run.summary["families"][0]["collections"][0]["results"]
    graphs = rsvp.read_graphs(f"{mirror}/tu/MUTAG.zip", **labels)
    assert results["wl1"]["classes"] == len({rsvp.digest(graph, "wl1") for graph in graphs}) < 188


def test_edge_labels_help_a_network_on_mutag(mirror):
    torch.manual_seed(0)
    start = torch.nn.Linear(1, 32).double()
    layers = [
        GINEConv(MLP([32, 32, 32], act="tanh", norm=None), edge_dim=1).double() for _ in range(6)
    ]

    @torch.no_grad()
    def gine(graphs):
        batch = Batch.from_data_list([graph.to_pyg(torch.float64) for graph in graphs])
        bonds = (
            batch.edge_attr if "edge_attr" in batch else torch.zeros(batch.num_edges, 1).double()
        )
        x = start(batch.x)
        for layer in layers:
            x = layer(x, batch.edge_index, bonds)
        return global_add_pool(x, batch.batch)

    def classes(**labels):
        run = rsvp.evaluate(gine, "tu:MUTAG", batch_size=64, methods="wl1", mirror=mirror, **labels)
        results = run.summary["families"][0]["collections"][0]["results"]
        return results["mine"]["classes"], results["wl1"]["classes"]

    with_atoms, with_bonds = (
        classes(vertex_label="label"),
        classes(vertex_label="label", edge_label="label"),
    )
    assert 170 <= with_atoms[0] <= with_bonds[0] <= with_bonds[1] == 188
