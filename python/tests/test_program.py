import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import rsvp
from rsvp import _compare, _core, _program

SLOW = nx.random_regular_graph(3, 100_000, seed=1)


def test_an_interrupt_stops_a_call_and_other_threads_run_meanwhile():
    graph = rsvp.as_graph(SLOW)
    # A shell makes its background jobs ignore this signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        rsvp.digest(graph, "swl", timeout=60)
    assert rsvp.is_isomorphic("Bw", "Bw")


def test_a_timeout_stops_a_call():
    with pytest.raises(TimeoutError):
        rsvp.digest(SLOW, "swl", timeout=0.1)
    assert not rsvp.is_isomorphic("Bw", "Bo")


def test_a_crash_raises_an_exception():
    graph = rsvp.as_graph(SLOW)
    expected = nauty_digest(3)
    threading.Timer(0.2, _program._of_thread.program.process.send_signal, [signal.SIGKILL]).start()
    with pytest.raises(rsvp.Error, match="signal 9"):
        rsvp.digest(graph, "swl", timeout=60)
    assert nauty_digest(3) == expected


@pytest.fixture(scope="module")
def hard_pair():
    flags = {"constructed": True, "min_vertices": 4000, "confirm_timeout": 1e-6}
    twins = [one.to_networkx() for one in rsvp.pairs("z2", offline=True, **flags).graphs[:2]]
    return [rsvp.as_graph(nx.lexicographic_product(one, nx.cycle_graph(5))) for one in twins]


def test_the_engine_is_stopped_by_an_interrupt_or_a_timeout(hard_pair):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        rsvp.is_isomorphic(*hard_pair)
    with pytest.raises(TimeoutError):
        rsvp.compare(*hard_pair, timeout=0.1)


def test_the_engine_needs_no_second_process(monkeypatch):
    monkeypatch.setattr(_compare, "ask", None)
    assert rsvp.is_isomorphic(SLOW, SLOW)
    assert rsvp.compare(nx.cycle_graph(6), "EwCW").verdict == "different"


def test_the_solvers_take_over_where_the_engine_stops(monkeypatch):
    monkeypatch.setattr(_core, "run_engine", lambda *arguments: (None, "", []))
    mapping = rsvp.compare(nx.path_graph("abc"), nx.path_graph("xyz"), "exact").mapping
    assert mapping["b"] == "y"


def test_advice_is_in_keywords_and_leaves_names_alone(tmp_path):
    with pytest.raises(rsvp.Error, match="directed=True makes"):
        rsvp.digest(nx.to_numpy_array(nx.DiGraph([(0, 1), (1, 0), (1, 2)])))
    with pytest.raises(rsvp.Error, match="a --directed b"):
        rsvp.read_graphs(tmp_path / "a --directed b")
    with pytest.raises(rsvp.Error, match="there is no no_such=") as caught:
        rsvp.read_graphs(tmp_path, no_such=1)
    assert caught.value.kind == "usage"


def nauty_digest(order):
    return rsvp.digest(nx.cycle_graph(order), "nauty")


def test_threads_and_forks_get_their_own_answers():
    orders = range(3, 60)
    expected = list(map(nauty_digest, orders))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(nauty_digest, orders)) == expected
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(nauty_digest, orders) == expected
    assert nauty_digest(3) == expected[0]
