import random
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.data import Data
from torch_geometric.nn import global_add_pool
from torch_geometric.transforms import AddRandomWalkPE

import rsvp
from rsvp._program import PATH

WITHOUT_VALUES = "spectrum", "rsvp-reference"
METHODS = [
    one["name"]
    for one in rsvp.methods()
    if one["kind"] == "invariant" and one["name"] not in WITHOUT_VALUES
]
REPOSITORY = Path(__file__).parents[2]


def classes_of(values):
    numbers = {}
    return [numbers.setdefault(value, len(numbers)) for value in np.ravel(values).tolist()]


@pytest.mark.parametrize("method", METHODS)
def test_values_follow_a_relabelling_in_this_process(method, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    for seed in range(6):
        graph = nx.gnm_random_graph(9, 12, seed=seed, directed=seed % 2)
        order = random.Random(seed).sample(range(9), 9)
        copy = nx.empty_graph(order, type(graph))
        copy.add_edges_from(graph.edges)
        values, pairs = rsvp.vertex_values(graph, method), rsvp.pair_values(graph, method)
        assert (values.dtype, values.shape, pairs.shape) == (np.uint64, (9,), (9, 9))
        assert (rsvp.vertex_values(copy, method) == values[order]).all()
        assert (rsvp.pair_values(copy, method) == pairs[np.ix_(order, order)]).all()


@pytest.mark.parametrize("method", [name for name in METHODS if not name.startswith("rsvp")])
def test_values_of_graphs_that_a_method_separates_differ(method):
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 5]
    multisets = [tuple(sorted(rsvp.vertex_values(graph, method).tolist())) for graph in graphs]
    assert len(set(multisets)) == len({rsvp.digest(graph, method) for graph in graphs})


def test_stable_colours_are_those_of_the_union():
    graphs = nx.graph_atlas_g()[1:209]
    union = nx.disjoint_union_all(graphs)
    colours = [0] * len(union)
    for _ in range(12):
        heard = [(colours[v], *sorted(colours[w] for w in union[v])) for v in union]
        numbers = {}
        colours = [numbers.setdefault(one, len(numbers)) for one in heard]
    assert classes_of(np.concatenate([rsvp.vertex_values(g, "wl1") for g in graphs])) == colours


def test_a_signature_is_the_multiset_of_its_pair_values():
    graphs = [graph for graph in nx.graph_atlas_g()[1:209] if len(graph) == 6]
    rows = [tuple(sorted(row)) for graph in graphs for row in rsvp.pair_values(graph).tolist()]
    signatures = np.concatenate([rsvp.vertex_values(graph) for graph in graphs])
    assert classes_of(signatures) == classes_of(np.array([hash(row) for row in rows]))


def test_a_method_without_values_is_named():
    for method in *WITHOUT_VALUES, "exact":
        with pytest.raises(rsvp.Error, match=f"{method} has no value"):
            rsvp.vertex_values(nx.path_graph(3), method)
    assert rsvp.pair_values(nx.Graph()).shape == (0, 0)


def test_a_matrix_may_have_labels():
    path = nx.to_numpy_array(nx.path_graph(3))
    labelled = [(path, list(labels)) for labels in ("CCO", "OCC", "COC")]
    assert rsvp.classes(labelled) == [0, 0, 1]
    assert rsvp.symmetries((path, np.array([1, 2, 1]))).group_order == 2
    assert rsvp.classes((path, path)) == [0, 0]
    with pytest.raises(rsvp.Error, match="3 vertices, and 2 labels"):
        rsvp.as_graph((path, [1, 2]))


def test_duplicates_and_leaks_need_no_model():
    train = [nx.path_graph(4), nx.cycle_graph(4)]
    made = [nx.star_graph(3), nx.grid_2d_graph(2, 2), nx.star_graph(3), nx.complete_graph(4)]
    found = rsvp.duplicates({"train": train, "made": iter(made)})
    assert found.classes == {"train": [0, 1], "made": [2, 1, 2, 3]}
    assert (found.repeats("made"), found.leaked("made", "train")) == ([2], [1])
    assert (found.uniqueness("made"), found.novelty("made", "train")) == (0.75, 0.75)
    assert "also in train" in repr(found)


def test_rounding_hides_no_leak():
    def graph(value):
        x = torch.tensor([[value], [1.0]], dtype=torch.float64)
        return Data(x=x, edge_index=torch.tensor([[0, 1], [1, 0]]))

    test = [graph(0.7), graph(0.3 + 1e-8), graph(0.3 + 1e-8)]
    found = rsvp.duplicates({"train": [graph(0.3)], "test": test})
    assert found.leaked("test", "train") == [1, 2]


def pooled(batch):
    return global_add_pool(batch.x, batch.batch)


def test_a_transform_serves_the_model_and_is_no_label():
    graphs = [nx.cycle_graph(6), nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))]
    walks = AddRandomWalkPE(3, attr_name=None)
    options = {"methods": "wl1", "progress": False}
    run = rsvp.evaluate(pooled, graphs, pyg=True, dtype=torch.float64, transform=walks, **options)
    assert (run.separated, run["wl1"].separated) == (1, 0)
    assert rsvp.evaluate(lambda data: data.x.sum(0), graphs, transform=walks, **options).separated
    as_networkx = rsvp.Graph.to_networkx
    assert rsvp.evaluate(nx.is_connected, graphs, transform=as_networkx, **options).separated


def test_a_counterexample_for_a_model_of_several_features():
    layer = torch.nn.Linear(7, 2)

    def model(batch):
        return global_add_pool(layer(batch.x), batch.batch).double()

    def widened(data):
        data.x = data.x.repeat(1, 7)
        return data

    options = {"pyg": True, "max_vertices": 4, "progress": False}
    with pytest.raises(rsvp.Error, match="transform="):
        rsvp.counterexample(model, **options)
    assert rsvp.counterexample(model, transform=widened, **options).a.order == 2


def test_any_saved_run_opens():
    for number, flags in enumerate([[], ["--task", "symmetries"], ["--level", "vertex"]]):
        command = [PATH, "run", "csl", "miyazaki", "--offline", "--out", str(number), *flags]
        printed = subprocess.check_output(command, text=True)
        run = rsvp.load_run(str(number))
        assert repr(run).startswith(printed) and len(run.to_dataframe()) and run.to_latex()
    assert rsvp.load_run("0")["rsvp"].separated == 46
    assert rsvp.load_run("1")["exact"].solved == len(rsvp.load_run("1").records)
    assert "<svg" in rsvp.load_run("0")._repr_html_()
    stored = REPOSITORY / "harness/tests/expected"
    assert len(rsvp.load_run(stored / "paper/stored").paper["table1"]["rows"]) == 19
    assert rsvp.load_run(stored / "vertices/stored").levels["level"] == "vertex"
    with pytest.raises(rsvp.Error, match="does not hold a run"):
        rsvp.load_run("nowhere")


def test_a_notebook_draws_graphs_and_orbits():
    path = nx.DiGraph([("<b>", "y"), ("z", "y")])
    drawn = rsvp.as_graph(path)._repr_svg_()
    assert drawn.count("<circle") == 3 and drawn.count("rotate(") == 2 and "<b>" not in drawn
    assert rsvp.symmetries(path)._repr_svg_().count("hsl(200,") == 2
    assert rsvp.as_graph(nx.path_graph(65))._repr_svg_() is None
