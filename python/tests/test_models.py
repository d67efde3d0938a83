"""Several models, seeds and data in memory, and results that could mislead."""

import runpy
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import torch
from rdkit import Chem
from torch_geometric.data import Batch, Data
from torch_geometric.nn import GIN, global_add_pool
from torch_geometric.utils import from_networkx

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.EvaluationWarning")
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
ATLAS = nx.graph_atlas_g()[1:209]  # Every graph on 1 to 6 vertices.


def command(*words):
    return subprocess.run([sys.executable, "-m", "rsvp", *words], capture_output=True, text=True)


def path(atoms, bonds, y=0):
    ends = [[i, i + 1] for i in range(len(bonds))]
    edge_index = torch.tensor(ends + [[v, u] for u, v in ends], dtype=torch.long).reshape(-1, 2).T
    edge_attr = torch.tensor(bonds * 2, dtype=torch.long)
    return Data(torch.tensor(atoms)[:, None], edge_index, edge_attr, torch.tensor([y]))


def eigenvalues(graph):
    return np.linalg.eigvalsh(graph.to_numpy())


def collection(run):
    return run.summary["families"][0]["collections"][0]


def test_pyg_data_counts_its_features_classes_and_splits():
    splits = {
        "train": [path([6, 6, 8], [1, 2]), path([6, 6, 8], [2, 1], 1), path([7], [])],
        "test": [path([8, 6, 6], [2, 1], 1), path([8, 8, 6], [1, 1])],
    }
    models = {
        "atoms": lambda graph: sorted(graph.to_pyg().x[:, 0].tolist()),
        "order": lambda graph: graph.order,
    }
    run = rsvp.evaluate(models, splits, methods="wl1-r0,wl1")
    counts = collection(run)["results"]
    assert [counts[name]["classes"] for name in ("order", "atoms", "wl1-r0", "wl1")] == [2, 3, 3, 4]
    assert counts["wl1"]["most_correct"] == 4
    leak = {"split": "test", "other": "train", "graphs": 2, "leaked": 1, "conflicting": 1}
    assert leak in collection(run)["leakage"]
    assert (run["atoms"].separated, run["order"].separated) == (7, 4)
    with pytest.raises(ValueError, match="choose one"):
        _ = run.separated
    run = rsvp.evaluate(models, splits, methods="wl1", edge_label=[])
    assert collection(run)["results"]["wl1"]["classes"] == 3


@pytest.mark.filterwarnings("ignore::rsvp.IgnoredWarning")
def test_a_batch_holds_relabellings_with_their_own_tensors():
    graphs = [path([6, 6, 8], [1, 2]), path([7], []), path([6, 7, 8, 9], [3, 1, 1])]

    def digests(some):
        return {rsvp.digest(one, vertex_label="x", edge_label="edge_attr") for one in some}

    def check(batch):
        assert isinstance(batch, Batch) and "y" not in batch
        assert (batch.x.dtype, batch.edge_attr.ndim) == (torch.long, 1)
        assert digests(batch.to_data_list()) <= digests(graphs)
        return global_add_pool(batch.x.double(), batch.batch)

    assert rsvp.evaluate(check, graphs, pyg=True).separated == 3


@pytest.mark.parametrize("directed", [False, True])
def test_graphs_that_are_read_together_are_those_read_singly(directed):
    torch.manual_seed(1)
    graphs = []
    for order in torch.randint(1, 5, (60,)).tolist():
        matrix = torch.randint(3, (order, order))
        matrix = matrix if directed else matrix.triu() + matrix.triu(1).T
        ends = matrix.nonzero().T
        graphs.append(Data(torch.randint(2, (order, 2)), ends, matrix[ends[0], ends[1]]))
    flags = {"vertex_label": "x", "edge_label": "edge_attr", "directed": directed}
    singly = [rsvp.as_graph(graph, **flags) for graph in graphs]
    run = rsvp.evaluate(lambda g: g.size, {"a": graphs, "b": singly}, methods="wl1-r1", **flags)
    counts = collection(run)["results"]
    assert [leak["leaked"] for leak in collection(run)["leakage"]] == [60, 60]
    assert counts["nauty"]["classes"] == len({rsvp.digest(graph, "nauty") for graph in singly})


def test_other_graphs_in_memory_and_what_is_refused():
    molecules = [Chem.MolFromSmiles(text) for text in ("CCO", "OCC", "COC")]
    named = rsvp.DataSet(molecules, "m", y="aab", splits={"a": [0], "b": [False, True, True]})
    run = rsvp.evaluate(eigenvalues, [named, "disconnected", ATLAS[:5]], methods="wl1")
    assert [one["family"] for one in run.summary["families"]] == ["m", "disconnected", "graphs-2"]
    assert collection(run)["duplicates"] == {"repeats": 1, "involved": 2, "conflicting": 0}
    with pytest.warns(rsvp.IgnoredWarning, match="not all whole numbers"):
        rsvp.evaluate(eigenvalues, rsvp.DataSet(molecules, y=[0.5, 1, 2]))
    with pytest.raises(TypeError, match="sequence of graphs"):
        rsvp.evaluate(eigenvalues, ATLAS[5])
    with pytest.raises(TypeError, match="graph 1"):
        rsvp.evaluate(eigenvalues, [ATLAS[5], None])
    stray = path([6, 6], [1])
    stray.edge_index = torch.tensor([[0, 2], [2, 0]])
    with pytest.raises(rsvp.Error, match="graph 1.*not in a graph of order 2"):
        rsvp.evaluate(eigenvalues, [path([6, 6], [1]), stray, path([6, 6], [1])])


@pytest.mark.parametrize("kind", [int, float])
def test_seeds_have_columns_and_their_union_is_placed(kind):
    def model(seed):
        return lambda graph: [kind([graph.order, graph.size][seed])]

    run = rsvp.evaluate(model, ATLAS, seeds=2, methods="wl1", out="o")
    classes = {name: one["classes"] for name, one in collection(run)["results"].items()}
    assert (classes["mine@0"], classes["mine@1"], classes["mine"]) == (6, 16, 41)
    assert list(run.placement["methods"]) == ["wl1", "mine"]
    assert run["mine@1"].separated < run.separated
    for pair in (("mine", "mine@1"), ("nauty", "wl1")):
        assert command("witness", "o", *pair, "--out", "w").returncode == 0
    with pytest.raises(TypeError, match="takes a seed"):
        rsvp.evaluate(eigenvalues, ATLAS, seeds=2)


def test_an_interrupted_run_resumes_with_the_same_function_only():
    calls = []

    def counted(graph):
        calls.append(graph)
        if len(calls) == 1200:
            raise KeyboardInterrupt
        return eigenvalues(graph)

    with pytest.raises(KeyboardInterrupt):
        rsvp.evaluate(counted, ATLAS, out="o")
    with pytest.raises(rsvp.Error, match="has changed"):
        rsvp.evaluate(lambda graph: 2 * eigenvalues(graph), ATLAS, out="o", resume=True)
    run = rsvp.evaluate(counted, ATLAS, out="o", resume=True)
    assert len(calls) < 8 * len(ATLAS) + 200
    whole = rsvp.evaluate(eigenvalues, ATLAS)
    assert (run.separated, run.context["function"]) == (whole.separated, whole.context["function"])
    assert rsvp.evaluate(counted, ATLAS, out="o", resume=True).separated == whole.separated


def test_a_model_with_unfinished_pairs_is_not_called_equal():
    def sometimes_varies(graph):
        return np.append(eigenvalues(graph), graph.edges[0, 1] if graph.order == 6 else 0)

    pairs = [nx.path_graph(4), nx.star_graph(3), nx.path_graph(6), nx.star_graph(5)]
    Path("g.g6").write_bytes(b"".join(nx.to_graph6_bytes(one, header=False) for one in pairs))
    with pytest.warns(rsvp.EvaluationWarning, match="not an invariant"):
        run = rsvp.evaluate(sometimes_varies, "g.g6", methods="fwl2", out="o")
    for text in (repr(run), run._repr_html_(), Path("o/placement.csv").read_text()):
        assert "equal on 1 of 2 pairs" in text
    assert run.placement["comparisons"][0]["partial"]
    assert "mine & 1 (1 unfinished)" in run.to_latex()
    assert "Unfinished pairs count as not separated" in run.to_latex()


def test_diff_compares_models_of_other_names():
    rsvp.evaluate(lambda graph: 0, "disconnected", name="a", out="a")
    rsvp.evaluate(eigenvalues, "disconnected", name="b", out="b")
    rsvp.evaluate({"c": eigenvalues, "d": eigenvalues}, "disconnected", out="c")
    changed = command("diff", "a", "b")
    assert changed.returncode == 1 and "a and b: indistinguishable -> different" in changed.stdout
    assert command("diff", "b", "c").returncode == 2
    assert command("diff", "b", "c", "--match", "b=d").returncode == 0


def test_advice_names_the_cause():
    graphs = [from_networkx(graph) for graph in ATLAS[40:100]]
    for dropout, norm, words in ((0.5, None, "randomised"), (0.0, "batch_norm", "graph is alone")):
        torch.manual_seed(0)
        model = GIN(1, 8, 2, dropout=dropout, norm=norm).double()

        def embed(batch, model=model):
            return global_add_pool(model(batch.x, batch.edge_index), batch.batch)

        with pytest.warns(rsvp.EvaluationWarning, match=words):
            run = rsvp.evaluate(embed, graphs, pyg=True, dtype=torch.float64, methods="wl1")
        assert words in run.advice[0]
    with pytest.warns(rsvp.EvaluationWarning, match="pyg=True"):
        rsvp.evaluate(lambda data: data.x, graphs[:3])


@pytest.mark.parametrize(
    ("offset", "growth", "words"), [(1e5, 0, "narrowly misses"), (0, 3e4, "Try float64")]
)
def test_single_precision_is_named_where_it_is_the_cause(offset, growth, words):
    def invariant(dtype, graph):
        roots = np.sqrt(graph.to_numpy().sum(0) + 0.1).astype(dtype) / 7
        total, backwards = np.cumsum(roots)[-1:], np.cumsum(roots[::-1])[-1:]
        return total + dtype(offset) + dtype(growth) * (total - backwards)

    def evaluated(dtype):
        return rsvp.evaluate(lambda graph: invariant(dtype, graph), ATLAS[60:120], methods="wl1")

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        single = evaluated(np.float32)
    assert words in " ".join(single.advice) and "float64" in repr(single)
    assert "not an invariant" not in repr(single)
    double = evaluated(np.float64)
    assert double.separated > single.separated and not double.advice


def brecs_statistic(first, second, ridge):
    differences = first.T - second.T
    mean = torch.mean(differences, dim=1).reshape(-1, 1)
    inverse = torch.linalg.pinv(torch.cov(differences) + ridge * torch.eye(16))
    return (mean.T @ inverse @ mean).item()


@pytest.mark.parametrize("ridge", [0, 1e-7])
@pytest.mark.parametrize("noise", [0, 1e-2])
def test_brecs_rule_is_its_formula_in_pytorch(noise, ridge):
    # Stars of every order are paired with paths. The gaps between them span the threshold.
    orders = range(4, 64)
    graphs = [make(n) for n in orders for make in (nx.path_graph, lambda n: nx.star_graph(n - 1))]
    Path("g.g6").write_bytes(b"".join(nx.to_graph6_bytes(one, header=False) for one in graphs))
    drawn = {}

    def key_of(graph):
        return graph.order, int(graph.to_numpy().sum(0).max() > 2), graph.edges.tobytes()

    def model(graph):
        order, is_star, _ = key = key_of(graph)
        base, gap = torch.randn(2, 16, generator=torch.Generator().manual_seed(order))
        scale = noise * order / 20 if noise else 10 ** (-order / 9)
        value = base + is_star * scale * gap + noise * torch.randn(16)
        return drawn.setdefault(key, value)

    expected = []

    def train(a, b):
        first, second = (torch.stack([model(graph) for graph in copies]) for copies in (a, b))
        expected.append(brecs_statistic(first, second, ridge) > 72.34)

    torch.manual_seed(0)
    run = rsvp.evaluate(model, "g.g6", rule="brec", ridge=ridge, train=train, methods="wl1")
    assert [pair["results"]["mine"]["verdict"] == "different" for pair in run.records] == expected
    assert 5 < sum(expected) < len(expected) - 5


def test_the_example_gives_a_table_that_compiles(mirror, monkeypatch, capsys):
    assert len((EXAMPLES / "models.py").read_text().splitlines()) <= 40
    monkeypatch.setattr(sys, "argv", ["models.py", str(mirror)])
    run = runpy.run_path(str(EXAMPLES / "models.py"))["run"]
    brec, molecules = (family["methods"] for family in run.scores["families"])
    assert brec["GIN"]["separated"] == brec["GINE"]["separated"] == 0 < brec["GIN+RW"]["separated"]
    assert molecules["GIN"]["missed"] > molecules["GINE"]["missed"]
    assert "PPGN (cited)" in capsys.readouterr().out
    if shutil.which("pdflatex") is None:
        pytest.skip("there is no pdflatex")
    tables = "".join(rf"\input{{{one}}}\newpage" for one in sorted(run.path.glob("*.tex")))
    preamble = r"\documentclass{article}\usepackage{booktabs,amssymb}"
    Path("paper.tex").write_text(rf"{preamble}\begin{{document}}{tables}\end{{document}}")
    subprocess.run(["pdflatex", "-halt-on-error", "paper.tex"], input=b"", check=True)
