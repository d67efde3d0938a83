"""What counts in a graph when no keyword says so."""

import pickle

import igraph
import networkx as nx
import pytest
import rustworkx
import torch
from torch_geometric.data import Data
from torch_geometric.utils import from_smiles

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.IgnoredWarning")


def path_with(key, *values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), key)
    return graph


def pyg_path(**inputs):
    index = torch.tensor([[0, 1, 1, 2], [1, 0, 2, 1]])
    return Data(edge_index=index, num_nodes=3, **{k: torch.tensor(v) for k, v in inputs.items()})


def test_declared_directions_and_parallel_edges_count():
    def in_rustworkx(edges):
        graph = rustworkx.PyDiGraph()
        graph.extend_from_edge_list(edges)
        return graph

    out, into = [(1, 0), (1, 2)], [(0, 1), (2, 1)]
    for directed in (nx.DiGraph, lambda edges: igraph.Graph(edges, directed=True), in_rustworkx):
        assert rsvp.classes([directed(out), directed(into), "&BD?"]) == [0, 1, 0]
        with pytest.warns(rsvp.IgnoredWarning, match="directions"):
            assert rsvp.is_isomorphic(directed(out), directed(into), simplify=True)
    for multiple in (nx.MultiGraph, igraph.Graph):
        assert rsvp.classes([multiple(out + into[:1]), multiple(out), "Bg"]) == [0, 1, 1]
        with pytest.warns(rsvp.IgnoredWarning, match="merged"):
            assert rsvp.is_isomorphic(multiple(out + into), "Bg", simplify=True)


def test_every_function_asks_about_an_attribute_that_changes_its_answer():
    end, middle = path_with("op", "a", "b", "b"), path_with("op", "b", "a", "b")
    for ask in (
        lambda **flags: rsvp.is_isomorphic(end, middle, **flags),
        lambda **flags: rsvp.compare(end, middle, "bliss", **flags),
        lambda **flags: rsvp.classes([end, middle], **flags),
        lambda **flags: rsvp.symmetries(end, **flags),
        lambda **flags: rsvp.canonical(middle, **flags),
        lambda **flags: rsvp.digest(middle, "nauty", **flags),
    ):
        with pytest.raises(rsvp.Error, match='vertex_label="op".*structure_only=True'):
            ask()
        ask(vertex_label="op")
        ask(structure_only=True)
    with pytest.warns(rsvp.IgnoredWarning), pytest.raises(rsvp.Error, match='vertex_label="op"'):
        rsvp.evaluate(lambda graph: graph.order, [end, middle])
    assert rsvp.compare(end, path_with("op", "b", "b", "a")).mapping == {0: 2, 1: 1, 2: 0}
    assert rsvp.symmetries(middle).group_order == 2
    assert rsvp.classes([end, "Bw", end]) == [0, 1, 0]


def test_a_graph_equals_its_files():
    graph = nx.MultiGraph(path_with("color", 0, 1, 1))
    nx.set_node_attributes(graph, {0: True, 1: False}, "seen")
    nx.set_node_attributes(graph, {2: 7}, "colour")
    graph.add_edge(0, 1, weight=0.5, kind="é")
    nx.write_gml(graph, "g.gml")
    nx.write_graphml(graph, "g.graphml")
    assert rsvp.classes([graph, "g.gml", "g.graphml"]) == [0, 0, 0]


def test_colours_count_without_a_keyword():
    graphs = [path_with("colour", *colours) for colours in [(1, 0, 0), (0, 1, 0), (0, 0, 1)]]
    assert rsvp.classes([*graphs, pyg_path(colour=[0, 1, 0])]) == [0, 1, 0, 1]


def test_the_inputs_of_pyg_count():
    molecules = [from_smiles(text) for text in ("CCO", "CCN", "CCC", "OCC")]
    assert rsvp.classes(molecules) == [0, 1, 2, 0]
    for key in ("x", "z", "pos"):
        assert not rsvp.is_isomorphic(pyg_path(**{key: [1, 2, 2]}), pyg_path(**{key: [2, 1, 2]}))
    for key in ("edge_attr", "edge_weight", "edge_type"):
        even, odd = pyg_path(**{key: [1, 1, 1, 1]}), pyg_path(**{key: [1, 1, 2, 2]})
        assert rsvp.digest(even) != rsvp.digest(odd)
        assert rsvp.evaluate(lambda graph: graph.order, [even, odd]).separated == 0
    assert rsvp.is_isomorphic(pyg_path(y=[0]), pyg_path(y=[1]))
    with pytest.raises(rsvp.Error, match="graph 1: it has the inputs"):
        rsvp.is_isomorphic(pyg_path(x=[1, 2, 2]), pyg_path(z=[1, 2, 2]))


def test_a_data_set_loses_no_attribute_when_it_is_read_at_once():
    graphs = [pyg_path(x=[1, 1, 1], mass=mass) for mass in ([1, 2, 2], [2, 1, 2])]
    with pytest.warns(rsvp.IgnoredWarning), pytest.raises(rsvp.Error, match="'mass'"):
        rsvp.evaluate(lambda graph: graph.order, graphs)


def test_a_converted_graph_equals_its_source():
    end, middle = path_with("op", "a", "b", "b"), path_with("op", "b", "a", "b")
    labelled = rsvp.as_graph(end, vertex_label="op")
    assert rsvp.is_isomorphic(labelled, end) and not rsvp.is_isomorphic(labelled, middle)
    assert rsvp.is_isomorphic(labelled, end, vertex_label="op")
    assert rsvp.is_isomorphic(labelled, middle, structure_only=True)

    with pytest.warns(rsvp.IgnoredWarning):
        unsettled = [pickle.loads(pickle.dumps(rsvp.as_graph(one))) for one in (end, middle)]
    with pytest.raises(rsvp.Error, match='vertex_label="op"'):
        rsvp.is_isomorphic(*unsettled)
    assert not rsvp.is_isomorphic(*unsettled, vertex_label="op")
    assert rsvp.classes([labelled, *unsettled]) == [0, 0, 1]


def test_objects_without_a_lasting_text_are_never_taken_for_equal():
    with pytest.warns(rsvp.IgnoredWarning):
        graphs = [rsvp.as_graph(path_with("thing", object(), None)) for _ in range(2)]
    with pytest.raises(rsvp.Error, match="'thing'"):
        rsvp.is_isomorphic(*graphs)


def test_one_graph_may_lack_a_label_but_not_all():
    rooted, plain = path_with("root", 1, None, None), nx.path_graph(3)
    nx.write_gml(plain, "plain.gml")
    for other in (plain, "plain.gml", "Bg"):
        assert not rsvp.is_isomorphic(rooted, other, vertex_label="root")
        with pytest.raises(rsvp.Error, match="no vertex has the attribute 'rot'"):
            rsvp.classes([nx.Graph(), rooted, other], vertex_label="rot")


def test_compare_decides_by_default():
    assert rsvp.compare(b"CC", b"CO").method == "exact"
