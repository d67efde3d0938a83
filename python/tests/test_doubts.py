"""A stale or doubtful figure is refused, or marked wherever it stands."""

import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.transforms import AddRandomWalkPE
from torch_geometric.utils import from_networkx

import rsvp

ATLAS = nx.graph_atlas_g()[1:60]


def run_python(code, **variables):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | variables, capture_output=True, text=True
    )


def test_a_change_on_one_graph_stops_a_resume():
    weight = [1.0]

    def embed(graph):
        return np.array([1000.0, graph.size * (weight[0] if graph.size == 9 else 1.0)])

    first = rsvp.evaluate(embed, ATLAS, out="o")
    assert rsvp.evaluate(embed, ATLAS, out="o", resume=True).scores == first.scores
    weight[0] = 1.001
    with pytest.raises(rsvp.Error, match="has changed"):
        rsvp.evaluate(embed, ATLAS, out="o", resume=True, assume_unchanged=True)


def test_a_trained_model_resumes_only_from_the_same_weights():
    def evaluated(seed, **flags):
        torch.manual_seed(seed)
        model = torch.nn.Linear(1, 16).double()

        def train(a, b):
            model.bias.data += 1

        def embed(graph):
            return model(torch.ones(1).double()).detach()

        return rsvp.evaluate(embed, "shrikhande-rook", train=train, out="o", resume=True, **flags)

    evaluated(0)
    assert "assumed" not in evaluated(0).to_latex()
    with pytest.raises(rsvp.Error, match="assume_unchanged=True"):
        evaluated(1)
    assert "assumed to be unchanged" in evaluated(1, assume_unchanged=True).to_latex()


def test_a_solver_resumes_until_a_module_that_it_imports_changes():
    code = """if True:
        import rsvp
        names = {"ant", "bee", "cat", "dog", "eel"}
        class Solver:
            def __call__(self, a, b):
                import outer
                return outer.ANSWER or "ant" not in names or "x" in {"p", "q", "r"}
        rsvp.evaluate(Solver(), "shrikhande-rook", pairwise=True, out="o", resume=True)
    """
    Path("outer.py").write_text("from inner import ANSWER\n")
    Path("inner.py").write_text("ANSWER = False\n")
    for seed in "12":
        assert run_python(code, PYTHONHASHSEED=seed).returncode == 0
    Path("inner.py").write_text("ANSWER = None\n")
    assert "inner.py of the method mine has changed" in run_python(code).stderr


def test_a_census_resumes_only_with_the_same_function():
    def searched(odd_order):
        def size(graph):
            return graph.size + (graph.order == odd_order)

        return rsvp.counterexample(size, census=True, max_vertices=5, out="o", resume=True)

    assert searched(5).report["orders"] == searched(5).report["orders"]
    with pytest.raises(rsvp.Error, match="has changed"):
        searched(3)


def test_copies_whose_features_differ_by_rounding_are_leaks():
    def with_walks(graph, seed):
        shuffled = nx.empty_graph(len(graph))
        numbers = np.random.default_rng(seed).permutation(len(graph))
        shuffled.add_edges_from((numbers[u], numbers[v]) for u, v in graph.edges)
        return AddRandomWalkPE(8, attr_name=None)(from_networkx(shuffled))

    graphs = [nx.gnm_random_graph(12, 30, seed) for seed in range(70)]
    train = [with_walks(graph, 0) for graph in graphs[:60]]
    test = [with_walks(graph, 1) for graph in graphs[:50] + graphs[60:]]
    test.append(with_walks(graphs[55], 0))
    test[-1].x[0, 3] += 1e-4
    run = rsvp.evaluate(lambda graph: graph.size, {"train": train, "test": test}, methods="wl1")
    leaks = run.summary["families"][0]["collections"][0]["leakage"]
    assert [leak["leaked"] for leak in leaks] == [50, 50]
    assert "only to rounding" in " ".join(repr(run).split())
    with pytest.warns(rsvp.EvaluationWarning, match="but for the rounding"):
        rsvp.classes(train + test)


@pytest.mark.parametrize("level", [None, "vertex"])
def test_what_single_precision_may_hide_is_not_called_missed(level):
    def evaluated(dtype):
        def embed(graph):
            signal = np.sqrt(graph.to_numpy().sum(0)) / 7
            return (1e5 + (signal if level else signal.sum(keepdims=True))).astype(dtype)

        return rsvp.evaluate(embed, ATLAS, methods="wl1", level=level)

    single, double = evaluated(np.float32), evaluated(np.float64)
    assert single.undecided > double.undecided == 0
    assert "undecided" in single.to_latex() and "undecided" not in double.to_latex()
    if level is None:
        assert single.separated < double.separated <= single.separated + single.undecided


@pytest.mark.parametrize("call", ["digest(a)", "compare(a, b)", "compare(a, a)", "as_graph(g)"])
def test_python_exits_while_a_daemon_thread_is_at_work(call):
    code = f"""if True:
        import threading, time, networkx, rsvp
        g = networkx.random_regular_graph(3, 600, seed=1)
        a, b = rsvp.as_graph(g), rsvp.as_graph(networkx.random_regular_graph(3, 600, seed=2))
        def work():
            while True:
                rsvp.{call}
        for _ in range(4):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.2)
    """
    done = run_python(code)
    assert (done.returncode, done.stderr) == (0, "")
