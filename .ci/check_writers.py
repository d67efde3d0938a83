"""Reads what other programs write. Usage: check_writers.py PROGRAM [GRAPHS].

Seeded random graphs go through networkx, pandas, SciPy, NumPy, igraph and nauty's tools. Each file
must come back as the same graph, or be refused with advice that leads to it. Then labelled and
directed verdicts are compared with networkx's.
"""

import json
import operator
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

PROGRAM = sys.argv[1]
AWKWARD_NAMES = [
    "source", "target", "node1", "node2", "from", "p", "e", "c", "n", "graph", "id", "weight",
    "Zoë", "a,b", "x;y", "#tag", "1e3", "7", "Ca", "v", "u", "it's", "a|b", "GO:1",
]


class Writer(NamedTuple):
    name: str
    write: Callable[[Any, str], object]
    holds_isolated: bool = True
    takes_names: bool = False


def save_text(make: Callable[[Any], str]) -> Callable[[Any, str], object]:
    return lambda graph, path: Path(path).write_text(make(graph))


def save_array(save: Callable[[Any, Any], object]) -> Callable[[Any, str], object]:
    """NumPy and SciPy add an ending to a path, but not to an open file."""
    def write(graph: Any, path: str) -> None:
        with open(path, "wb") as file:
            save(graph, file)
    return write


def through(*command: str) -> Callable[[Any, str], object]:
    def run(graph: Any) -> str:
        line: str = nx.to_graph6_bytes(graph, header=False).decode()
        return subprocess.run(command, input=line, check=True, capture_output=True,
                              text=True).stdout
    return save_text(run)


def matrix(graph: Any) -> Any:
    return nx.to_numpy_array(graph, dtype=int, weight=None)


def table(graph: Any) -> Any:
    return nx.to_pandas_adjacency(graph, dtype=int, weight=None)


def edge_index(graph: Any) -> Any:
    return np.array(list(graph.to_directed().edges), dtype=int).reshape(-1, 2).T


def as_igraph(graph: Any) -> Any:
    return igraph.Graph(n=len(graph), edges=list(graph.edges))


def networkx_writers() -> Iterator[Writer]:
    yield Writer("nx.edgelist", nx.write_edgelist, False, True)
    yield Writer("nx.pairs", lambda g, p: nx.write_edgelist(g, p, data=False), False, True)
    yield Writer("nx.weighted", nx.write_weighted_edgelist, False, True)
    yield Writer("nx.tabs", lambda g, p: nx.write_edgelist(g, p, delimiter="\t"), False, True)
    yield Writer("nx.adjlist", nx.write_adjlist, True, True)
    yield Writer("nx.lists", save_text(lambda g: "\n".join(nx.generate_adjlist(g))))
    yield Writer("nx.json", save_text(lambda g: json.dumps(nx.node_link_data(g))))
    yield Writer("nx.edges", save_text(lambda g: str(list(g.edges))), False, True)
    for name in ["multiline_adjlist", "gml", "graphml", "gexf", "pajek"]:
        yield Writer(f"nx.{name}", getattr(nx, f"write_{name}"), True, True)
    for name in ["graph6", "sparse6"]:
        yield Writer(f"nx.{name}", getattr(nx, f"write_{name}"))


def pandas_writers() -> Iterator[Writer]:
    def with_options(name: str, frame: Callable[[Any], Any], holds_isolated: bool,
                     **options: object) -> Writer:
        return Writer(f"pandas.{name}{options}", lambda g, p: frame(g).to_csv(p, **options),
                      holds_isolated, True)

    for separator in ",;\t":
        for index in [True, False]:
            yield with_options("edges", nx.to_pandas_edgelist, False, index=index, sep=separator)
        yield with_options("matrix", table, True, sep=separator)
    yield with_options("pairs", lambda g: pd.DataFrame(list(g.edges)), False)
    yield with_options("matrix", table, True, index=False)
    yield with_options("matrix", table, True, header=False)
    yield with_options("matrix", table, True, index_label="vertex")
    yield with_options("truth", lambda g: table(g).astype(bool), True)
    yield with_options("weights", nx.to_pandas_adjacency, True)
    yield with_options("reversed", lambda g: table(g).iloc[:, ::-1], True)


def array_writers() -> Iterator[Writer]:
    yield Writer("savetxt", lambda g, p: np.savetxt(p, matrix(g)))
    yield Writer("savetxt.weights", lambda g, p: np.savetxt(p, nx.to_numpy_array(g), "%g", ","))
    yield Writer("savetxt.edges", lambda g, p: np.savetxt(p, list(g.edges)), False)
    yield Writer("savetxt.index", lambda g, p: np.savetxt(p, edge_index(g), "%d"), False)
    yield Writer("print", save_text(lambda g: str(matrix(g))))
    yield Writer("repr", save_text(lambda g: repr(edge_index(g))), False)
    yield Writer("tolist", save_text(lambda g: str(matrix(g).tolist())))
    for dtype in ["?", "u1", ">i4", "f2", "f4", ">f8"]:
        def save_matrix(graph: Any, file: Any, dtype: str = dtype) -> None:
            np.save(file, np.asfortranarray(matrix(graph).astype(dtype)))
        yield Writer(f"npy.{dtype}", save_array(save_matrix))
    yield Writer("npy.index", save_array(lambda g, f: np.save(f, edge_index(g))), False)
    yield Writer("npy.edges", save_array(lambda g, f: np.save(f, list(g.edges))), False)
    yield Writer("npy.graph6", save_array(lambda g, f: np.save(
        f, np.array([nx.to_graph6_bytes(g, header=False).decode().strip()], ">U40"))))
    yield Writer("npz", save_array(lambda g, f: np.savez_compressed(f, matrix(g))))
    yield Writer("npz.pyg", save_array(lambda g, f: np.savez(
        f, edge_index=edge_index(g), x=np.eye(len(g)), y=np.array([1]))))
    for layout in ["csr", "csc", "coo", "dia"]:
        def save_sparse(graph: Any, file: Any, layout: str = layout) -> None:
            scipy.sparse.save_npz(file, scipy.sparse.coo_matrix(matrix(graph)).asformat(layout))
        yield Writer(f"scipy.{layout}", save_array(save_sparse))
    yield Writer("mmwrite", save_array(lambda g, f: scipy.io.mmwrite(f, matrix(g))))
    yield Writer("mmwrite.sparse", save_array(
        lambda g, f: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(nx.to_numpy_array(g)))))


def tool_writers() -> Iterator[Writer]:
    for name in ["adjacency", "dot", "edgelist", "gml", "graphml", "leda", "lgl", "ncol", "pajek"]:
        def save(graph: Any, path: str, name: str = name) -> None:
            options = {"names": None, "weights": None} if name in ("leda", "lgl", "ncol") else {}
            as_igraph(graph).write(path, format=name, **options)
        yield Writer(f"igraph.{name}", save, name not in ("edgelist", "ncol"))
    for flag in ["-l78", "-l20", "-q", "-e", "-eq", "-eo1", "-a", "-aq", "-A", "-Aq", "-d", "-c",
                 "-b", "-t", "-o1", "-M", "-W", "-H", "-G"]:
        yield Writer(f"listg{flag}", through("nauty-listg", flag))
    yield Writer("copyg-z", through("nauty-copyg", "-z"))


def random_graph(rng: random.Random) -> Any:
    order, seed = rng.choice([1, 2, 3, 3, 4, 4, 5, 6, 8, 10, 11, 14]), rng.randrange(2**32)
    degree = rng.randrange(min(order, 5))
    if rng.random() < 0.4 and order * degree % 2 == 0:
        edges = nx.random_regular_graph(degree, order, seed).edges
    else:
        edges = nx.gnp_random_graph(order, rng.choice([0.15, 0.4, 0.8]), seed).edges
    graph = nx.empty_graph(order)
    weights: list[float] = rng.choice([[1], [1, 2, 3], [0.5, 2.25]])
    graph.add_weighted_edges_from((u, v, rng.choice(weights)) for u, v in edges)
    return graph


def read_back(path: Path, *flags: str) -> tuple[list[Any], str]:
    done = subprocess.run([PROGRAM, "convert", path, "--to=sparse6", "--structure-only", *flags],
                          capture_output=True)
    assert done.returncode in (0, 2), done
    return [nx.from_sparse6_bytes(line) for line in done.stdout.split()], done.stderr.decode()


def outcome(graph: Any, path: Path, flags: tuple[str, ...] = ()) -> str:
    """read, advised, refused or WRONG. Advice is wrong if none of its flags leads to the graph."""
    graphs, message = read_back(path, *flags)
    if graphs:
        return "read" if len(graphs) == 1 and nx.is_isomorphic(graphs[0], graph) else "WRONG"
    advice = re.findall(r"--(?:format \S+\w|columns \d,\d|[a-z-]+)", message.splitlines()[-1])
    results = {outcome(graph, path, (*flags, *one.split())) for one in advice if len(flags) < 4}
    if results & {"read", "advised"}:
        return "advised"
    return "WRONG" if results == {"WRONG"} else "refused"


def check_files(work: Path, count: int) -> None:
    rng = random.Random(1)
    writers = [*networkx_writers(), *pandas_writers(), *array_writers(), *tool_writers()]
    totals: Counter[str] = Counter()
    for writer in writers:
        outcomes: Counter[str] = Counter()
        for _ in range(count):
            graph = random_graph(rng)
            if not writer.holds_isolated:
                graph.remove_nodes_from(list(nx.isolates(graph)))
                graph = nx.convert_node_labels_to_integers(graph)
            if writer.takes_names and rng.random() < 0.5:
                graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(AWKWARD_NAMES, 14))))
            # One row such as `a,0` is an edge list whatever its writer meant.
            if len(graph) == 0 or (len(graph) == 1 and "'header': False" in writer.name):
                continue
            writer.write(graph, str(work / "file"))
            result = outcome(graph, work / "file")
            outcomes[result] += 1
            if result == "WRONG":
                print(f"{writer.name} is misread: {(work / 'file').read_bytes()[-400:]!r}")
        print(f"{writer.name}: {dict(outcomes)}")
        totals += outcomes
    assert totals["WRONG"] == 0 and totals["read"] > totals["refused"], totals
    print(f"No file of {len(writers)} writers is misread: {dict(totals)}")


def labelled_graph(rng: random.Random, is_directed: bool, order: int, size: int) -> Any:
    graph = nx.gnm_random_graph(order, size, rng.randrange(2**32), is_directed)
    if rng.random() < 0.2:
        graph.add_edge(0, 0)
    for _, data in graph.nodes(data=True):
        data["kind"] = rng.choice(["C", "C", "C", "long name"])
    for _, _, data in graph.edges(data=True):
        data["bond"] = rng.choice([-1, -1, -1, 2.5])
    return graph


def check_labels(work: Path, count: int) -> None:
    rng = random.Random(2)
    methods = json.loads(subprocess.check_output([PROGRAM, "methods", "--json"]))
    verdicts: Counter[bool] = Counter()
    for _ in range(count):
        is_directed, has_kinds, has_bonds = (rng.random() < 0.6 for _ in range(3))
        order, size = rng.randint(2, 4), rng.randint(1, 4)
        a, b = (labelled_graph(rng, is_directed, order, size) for _ in range(2))
        nx.write_graphml(a, work / "a")
        rng.choice([nx.write_graphml, nx.write_gml])(b, work / "b")
        flags = (["--directed"] * is_directed + ["--vertex-label=kind"] * has_kinds
                 + ["--edge-label=bond"] * has_bonds
                 + ["--structure-only"] * (not has_kinds and not has_bonds))
        match = nx.algorithms.isomorphism
        matcher = (match.DiGraphMatcher if is_directed else match.GraphMatcher)(
            a, b, node_match=operator.eq if has_kinds else None,
            edge_match=operator.eq if has_bonds else None)
        mappings = [[one[v] for v in a] for one in matcher.isomorphisms_iter()]
        other = rng.choice([one["name"] for one in methods if one["name"] != "traces"])
        for method in ["bliss", other]:
            done = subprocess.run([PROGRAM, "compare", work / "a", work / "b", "--json", "-m",
                                   method, *flags], capture_output=True)
            answer = json.loads(done.stdout)
            assert answer["verdict"] != "different" or not mappings, (method, flags)
            assert answer["verdict"] != "isomorphic" or answer["mapping"] in mappings
        verdicts[bool(mappings)] += 1
    assert len(verdicts) == 2
    print(f"Labelled verdicts agree with networkx: {verdicts[True]} isomorphic, "
          f"{verdicts[False]} different.")


if __name__ == "__main__":
    graphs_each = int(sys.argv[2]) if len(sys.argv) > 2 else 20
    with tempfile.TemporaryDirectory() as folder:
        check_labels(Path(folder), 15 * graphs_each)
        check_files(Path(folder), graphs_each)
