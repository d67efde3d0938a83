import os
import random
import subprocess
import sys
import warnings
from itertools import islice

import networkx as nx
import pytest
from networkx.algorithms import isomorphism as iso

import rsvp

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def random_graph(kind, rng):
    graph = kind()
    order = rng.randint(1, 6)
    graph.add_nodes_from((f"v{v}", {"c": rng.choice([1, 1, 1.0, "1"])}) for v in range(order))
    for _ in range(rng.randint(0, 6)):
        graph.add_edge(*rng.choices(list(graph), k=2), w=rng.choice([0, 0, 0.5]))
    return graph


def shuffled(graph, rng):
    names = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    copy = type(graph)()
    copy.add_nodes_from(sorted((names[v], data) for v, data in graph.nodes(data=True)))
    copy.add_edges_from((names[u], names[v], data) for u, v, data in graph.edges(data=True))
    return copy


def pairs_of(kind):
    """Copies, of which half have had their labels drawn again."""
    rng = random.Random(1)
    for number in range(300):
        g = random_graph(kind, rng)
        h = shuffled(g, rng)
        for *_, data in h.edges(data=True) if number % 2 else ():
            data["w"] = rng.choice([0, 0, 0.5])
        yield g, h if number % 10 else random_graph(kind, rng)


def as_set(mappings):
    listed = [frozenset(mapping.items()) for mapping in mappings]
    assert len(set(listed)) == len(listed)
    return set(listed)


def by_vf2(g, h, **matches):
    """Its iterator alone would also map part of a larger graph."""
    matcher = (iso.DiGraphMatcher if g.is_directed() else iso.GraphMatcher)(g, h, **matches)
    return as_set(matcher.isomorphisms_iter()) if len(g) == len(h) else set()


@pytest.mark.parametrize("kind", KINDS)
def test_isomorphisms_are_those_of_networkx(kind):
    def same_weights(first, second):
        if not issubclass(kind, nx.MultiGraph):
            return first == second
        return sorted(d["w"] for d in first.values()) == sorted(d["w"] for d in second.values())

    for g, h in pairs_of(kind):
        ours = rsvp.isomorphisms(g, h, vertex_label="c", edge_label="w")
        assert as_set(ours) == by_vf2(g, h, node_match=dict.__eq__, edge_match=same_weights)
        assert as_set(rsvp.isomorphisms(g, h, structure_only=True)) == by_vf2(g, h)


def test_isomorphisms_are_lazy_and_complete():
    star = nx.star_graph(2000)
    assert len(as_set(islice(rsvp.isomorphisms(star, star), 3))) == 3
    assert len(as_set(rsvp.isomorphisms(nx.hypercube_graph(4), nx.hypercube_graph(4)))) == 384
    assert list(rsvp.isomorphisms(nx.Graph(), nx.Graph())) == [{}]


def test_isomorphisms_never_rest_on_an_ignored_weight():
    path = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": 2})])
    with pytest.raises(rsvp.Error, match="weight"):
        list(rsvp.isomorphisms(path, path))


@pytest.mark.parametrize("kind", KINDS)
def test_the_backend_keeps_the_meaning_of_networkx(kind):
    is_multi = issubclass(kind, nx.MultiGraph)
    of_edges = iso.categorical_multiedge_match if is_multi else iso.categorical_edge_match
    choices = [
        {},
        {"node_match": iso.categorical_node_match("c", None)},
        {"node_match": iso.categorical_node_match(["c", "absent"], [0, 0])},
        {"edge_match": of_edges("w", 0)},
    ]
    for g, h in pairs_of(kind):
        for matches in choices:
            theirs = nx.is_isomorphic(g, h, **matches)
            assert nx.is_isomorphic(g, h, backend="rsvp", **matches) is theirs
        ours = nx.vf2pp_all_isomorphisms(g, h, node_label="c", backend="rsvp")
        assert as_set(ours) == by_vf2(g, h, **choices[1])


def test_the_backend_counts_no_unnamed_colour_and_reads_views():
    g, h = nx.path_graph(5), nx.path_graph(5)
    g.nodes[0]["colour"] = 7
    assert nx.is_isomorphic(g, h, backend="rsvp")
    assert nx.vf2pp_isomorphism(g.subgraph([3, 4]), h.subgraph([0, 1]), backend="rsvp")
    assert nx.is_isomorphic(nx.Graph(), nx.Graph(), backend="rsvp")
    assert not nx.vf2pp_is_isomorphic(nx.Graph(), nx.Graph(), backend="rsvp")


def test_the_backend_sees_a_change_and_gives_no_warning():
    g, h = nx.path_graph(2), nx.path_graph(2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.vf2pp_is_isomorphic(g, h, node_label="c", backend="rsvp")
        g.nodes[0]["c"] = 1
        assert not nx.vf2pp_is_isomorphic(g, h, node_label="c", backend="rsvp")


@pytest.mark.parametrize("label", [float("nan"), [1]])
def test_what_the_backend_declines_is_left_to_networkx(label):
    g = nx.path_graph(3)
    nx.set_node_attributes(g, dict.fromkeys(g, label), "c")
    for match in iso.categorical_node_match("c", None), lambda first, second: False:
        theirs = nx.is_isomorphic(g, g, node_match=match)
        with pytest.raises(NotImplementedError):
            nx.is_isomorphic(g, g, node_match=match, backend="rsvp")
        with nx.config.backend_priority(algos=["rsvp"]):
            assert nx.is_isomorphic(g, g, node_match=match) is theirs


def test_the_environment_chooses_the_backend_which_loads_only_then():
    script = """
import sys, networkx as nx
assert "rsvp" not in sys.modules
assert nx.is_isomorphic(nx.cycle_graph(5), nx.cycle_graph(5)) and "rsvp._backend" in sys.modules
"""
    environment = {**os.environ, "NETWORKX_BACKEND_PRIORITY": "rsvp"}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)


def test_networkx_is_optional():
    script = "import sys; sys.modules['networkx'] = None; import rsvp; rsvp.vertex_values(b'Bw')"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_tests_of_networkx_pass():
    """What the backend declines counts there as an expected failure."""
    tests = "networkx.algorithms.isomorphism.tests.test_"
    modules = [tests + name for name in ("isomorphism", "vf2pp", "vf2userfunc")]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--pyargs", *modules]
    environment = {**os.environ, "NETWORKX_TEST_BACKEND": "rsvp", "NETWORKX_FALLBACK_TO_NX": "True"}
    assert subprocess.run(command, env=environment, check=False).returncode == 0
