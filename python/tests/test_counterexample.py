import networkx as nx
import numpy as np
import pytest
import torch
from torch_geometric.nn import GIN, global_add_pool

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.EvaluationWarning")


def eigenvalues(graph):
    return np.linalg.eigvalsh(graph.to_numpy())


def degrees(graph):
    return sorted(degree for _, degree in graph.to_networkx().degree)


def test_an_untrained_gin_misses_a_pair_of_six_vertices():
    torch.manual_seed(0)
    model = GIN(1, 32, 3).eval()
    found = rsvp.counterexample(
        lambda batch: global_add_pool(model(batch.x, batch.edge_index), batch.batch), pyg=True
    )
    assert (found.a.order, found.smallest) == (6, True)
    assert not nx.is_isomorphic(found.a.to_networkx(), found.b.to_networkx())
    assert "It is the smallest" in repr(found) and "<svg" in found._repr_svg_()


def test_floats_give_the_census_of_the_exact_spectrum():
    found = rsvp.counterexample(eigenvalues, census=True, max_vertices=7)
    assert [order["unidentified"] for order in found.report["orders"][4:]] == [2, 10, 110]


def test_names_and_functions_can_be_set_against_each_other():
    assert rsvp.counterexample("wl1", against=eigenvalues).a.order == 6
    assert rsvp.counterexample(degrees, against="wl1").a.order == 5
    assert rsvp.counterexample("wl1", against=degrees, max_vertices=6) is None


def test_a_function_that_is_no_invariant_or_fails_gives_no_false_pair():
    with pytest.raises(rsvp.Error, match="not an invariant"):
        rsvp.counterexample(lambda graph: graph.edges.tobytes())
    with pytest.raises(rsvp.Error, match="not an invariant"):
        rsvp.counterexample(lambda graph: graph.to_numpy()[0], max_vertices=5)

    def brittle(graph):
        return degrees(graph) if graph.size != 2 else 1 / 0

    with pytest.warns(rsvp.EvaluationWarning, match="ZeroDivisionError"):
        found = rsvp.counterexample(brittle)
    assert (found.a.order, found.smallest) == (5, False)
