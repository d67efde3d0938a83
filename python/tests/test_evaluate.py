import itertools
import runpy
import subprocess
import sys
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.data import Batch
from torch_geometric.nn import GIN, global_add_pool

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.EvaluationWarning")
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
SMALL = {"offline": True, "max_vertices": 70}


def eigenvalues(graph):
    return np.linalg.eigvalsh(graph.to_numpy())


def triangles(graph):
    return Counter(nx.triangles(graph.to_networkx()).values())


def gin(dtype):
    torch.manual_seed(0)
    model = GIN(1, 16, 4).to(dtype).eval()

    def embed(graphs):
        batch = Batch.from_data_list([graph.to_pyg(dtype) for graph in graphs])
        return global_add_pool(model(batch.x, batch.edge_index), batch.batch)

    return embed


def against(run, method):
    comparisons = run.placement["comparisons"]
    return next(one for one in comparisons if (one["a"], one["b"]) == (method, "mine"))


def test_pairs_have_their_truth():
    twins = rsvp.pairs("chh", **SMALL)
    assert twins.origin == "analogue"
    assert {pair.truth for pair in twins} == {"different"}
    assert not rsvp.is_isomorphic(twins[-1].a.to_networkx(), twins[-1].b.to_networkx())
    assert {pair.truth for pair in rsvp.pairs("paley", **SMALL)} == {"isomorphic"}
    with pytest.raises(rsvp.Error, match="unknown family"):
        rsvp.pairs("brek", offline=True)
    with pytest.raises(rsvp.Error, match="colour"):
        rsvp.pairs("csl", colour=3)


def test_a_collection_gives_every_two_graphs():
    Path("g.g6").write_text("Bw\nBo\nBg\nB?\n")
    Path("f.json").write_text('{"sources": "g.g6", "pairing": "collection"}')
    truths = {(pair.a.name[-1], pair.b.name[-1]): pair.truth for pair in rsvp.pairs("f.json")}
    assert sorted(truths) == list(itertools.combinations("1234", 2))
    assert [names for names, truth in truths.items() if truth == "isomorphic"] == [("2", "3")]


def test_a_digest_makes_an_ordinary_run():
    run = rsvp.evaluate(triangles, ["disconnected", "chh"], name="<t>", out="o", **SMALL)
    assert run.separated == 1
    assert "Where <t> stands" in repr(run)
    assert "&lt;t&gt;" in run._repr_html_() and "<t>" not in run._repr_html_()
    frame = run.to_dataframe()
    assert list(frame[frame.family == "disconnected"].method) == ["wl1", "fwl2", "rsvp", "<t>"]
    command = [sys.executable, "-m", "rsvp"]
    assert subprocess.run([*command, "witness", "o", "<t>", "wl1", "--out", "w"]).returncode == 0
    with pytest.raises(rsvp.Error, match="overwrite=True"):
        rsvp.evaluate(triangles, "disconnected", out="o")


def test_eigenvalues_match_the_spectrum_on_a_collection():
    run = rsvp.evaluate(eigenvalues, "all-graphs", methods="spectrum", max_vertices=7)
    assert against(run, "spectrum")["relation"] == "equal"
    assert against(run, "spectrum")["neither"] == 1 + 5 + 58


def test_an_exception_costs_one_cell():
    def fails_on_triangles(graphs):
        if any(1 in triangles(graph) for graph in graphs):
            raise KeyError("no triangles, please")
        return [graph.order for graph in graphs]

    with pytest.warns(rsvp.EvaluationWarning, match=r"(?s)1 failure.*no triangles.*Traceback"):
        run = rsvp.evaluate(fails_on_triangles, ["disconnected", "chh"], batch_size=4, **SMALL)
    statuses = Counter(pair["results"]["mine"]["status"] for pair in run.records)
    assert statuses["crashed"] == 1 and statuses["ok"] > 1
    assert "no triangles" in repr(run)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda graph: [1.0, np.nan], "NaN"),
        (lambda graph: np.ones(1 + graph.edges[0, 1]), "changes shape"),
        (lambda graph: graph.edges[:, 1] / 3, "not an invariant"),
        (lambda graph: None, "a digest or an array"),
        (lambda graph: {"x": 0.5}, "one array"),
    ],
)
def test_what_cannot_be_judged_is_reported(function, words):
    with pytest.warns(rsvp.EvaluationWarning, match=words):
        run = rsvp.evaluate(function, "miyazaki", **SMALL)
    assert run.records[0]["results"]["mine"]["verdict"] is None


def test_graphs_that_affect_each_other_in_a_batch_are_not_separated():
    def centred(graphs):
        sizes = np.array([graph.size for graph in graphs], float)
        return sizes - sizes.mean() + 100

    with pytest.warns(rsvp.EvaluationWarning, match="not an invariant"):
        run = rsvp.evaluate(centred, "cfi", batch_size=3, offline=True, scale="quick")
    assert run.separated == 0


def test_a_digest_that_is_not_invariant_keeps_the_earlier_run():
    first = rsvp.evaluate(triangles, "disconnected", out="o")
    with pytest.raises(rsvp.Error, match="not an invariant"):
        rsvp.evaluate(lambda graph: graph.edges, "disconnected", out="o", overwrite=True)
    assert (first.path / "report.html").exists()


def test_an_interrupt_passes_through():
    def interrupted(graph):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rsvp.evaluate(interrupted, "disconnected")


def test_brecs_rule_trains_on_each_pair():
    random = np.random.default_rng(1)
    seen = []

    def exact(graph):
        return np.full(16, float(triangles(graph)[1]))

    def train(a, b):
        seen.append((len(a), len(b), rsvp.is_isomorphic(a[0], a[-1])))
        return lambda graph: exact(graph) + random.normal(0, 1e-3, 16)

    run = rsvp.evaluate(exact, ["disconnected", "miyazaki"], rule="brec", train=train)
    assert (run.separated, run.controls_separated) == (1, 0)
    assert seen == [(32, 32, True)] * 2


def test_the_examples_run(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["gin.py", "csl"])
    runpy.run_path(str(EXAMPLES / "gin.py"))
    assert "1-WL equal 45" in " ".join(capsys.readouterr().out.split())
    runpy.run_path(str(EXAMPLES / "eigenvalues.py"))
    assert "spectrum equal" in capsys.readouterr().out


def test_brec_comes_in_its_own_order(mirror):
    brec = rsvp.pairs("brec", mirror=mirror)
    assert [pair.number for pair in brec] == list(range(400))
    assert (brec[0].category, brec[260].category) == ("basic", "CFI")
    assert {(pair.truth, pair.truth_source) for pair in brec} == {("different", "solvers")}


@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_a_gin_separates_nothing_in_brec(mirror, dtype):
    run = rsvp.evaluate(gin(dtype), "brec", methods="wl1", batch_size=64, mirror=mirror)
    assert (run.separated, run.controls_separated, run.failures) == (0, 0, {})


def test_eigenvalues_match_the_spectrum_on_brec(mirror):
    run = rsvp.evaluate(eigenvalues, "brec", methods="spectrum", mirror=mirror)
    assert (run.separated, run.controls_separated) == (212, 0)
    assert against(run, "spectrum")["relation"] == "equal"
