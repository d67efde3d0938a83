"""The methods, on one graph or on two."""

import operator
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Literal, NoReturn, TypeVar

import numpy as np

from . import _core
from ._convert import Converted, Converter, native_of, warn_of_open_attributes
from ._errors import Error
from ._program import LENGTH_BYTES, ask, solver_names
from ._reading import LabelKeys, Reading

Verdict = Literal["different", "indistinguishable", "isomorphic"]
Result = TypeVar("Result")


@dataclass(frozen=True)
class Comparison:
    """What a method says of two graphs.

    Attributes:
        method: The method's name.
        verdict: `different`, `isomorphic`, or `indistinguishable`, which proves nothing.
        mapping: With `isomorphic`, a checked isomorphism from the first graph's nodes to the
            second's. Otherwise None.
        stage: The stage or solver that decided, for `rsvp-plus` and `exact`.
    """

    method: str
    verdict: Verdict
    mapping: dict[Hashable, Hashable] | None = None
    stage: str | None = None

    def __bool__(self) -> NoReturn:
        raise TypeError("a Comparison is neither true nor false: see its verdict")


def in_core(work: Callable[..., Result], *arguments: Any) -> Result:
    """Calls C++, and gives its errors this package's type."""
    try:
        return work(*arguments)
    except _core.Error as fault:
        raise Error(str(fault)) from None
    except MemoryError:
        raise Error("there is not enough memory", kind="unfinished") from None


def request(kind: str, method: str, threads: int) -> dict[str, Any]:
    if not isinstance(method, str):
        raise TypeError(f"a method is given by its name, not {method!r}")
    if not 0 <= operator.index(threads) <= 4096:
        raise ValueError(f"threads is from 0 to 4096, not {threads}")
    return {"kind": kind, "method": method, "threads": operator.index(threads)}


def digest(
    graph: Any,
    method: str = "rsvp",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    threads: int = 1,
    timeout: float | None = None,
) -> str:
    """Returns the 32 hexadecimal digits that `rsvp hash` prints. Unequal digests mean that the
    graphs differ.

    With `exact` it is a key: equal keys mean that the graphs are isomorphic. A key starts with its
    version, as in `v1-`, and compares only with keys of that version.

    `as_graph` describes the keywords that say what counts.

    Args:
        method: `exact`, or an invariant or a solver from `rsvp.methods()`.
        threads: How many threads RSVP's own methods use. 0 is one for each core.
        timeout: The seconds after which `TimeoutError` is raised.
    """
    head = request("digest", method, threads)
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    is_complete = reading.keeps_open = method == "exact" or method in solver_names()
    native = native_of(graph, reading)
    if method == "exact":
        return in_core(native.key, timeout)
    if not is_complete:
        warn_of_open_attributes([native])
    return native.quick_digest(method) or str(ask(head, native.packed(), timeout)[0]["digest"])


def compare(
    g: Any,
    h: Any,
    method: str = "exact",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    threads: int = 1,
    timeout: float | None = None,
) -> Comparison:
    """Compares two graphs by any method of `rsvp.methods()`. The keywords are as for `digest`."""
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    head = request("compare", method, threads)
    a, b = Converter.for_comparing([g, h], reading).all_of([g, h])
    verdict, stage, images = decide(a, b, head, timeout)
    mapping = None
    if verdict == "indistinguishable":
        warn_of_open_attributes([a.native, b.native])
    if verdict == "isomorphic":
        mapping = {node: b.nodes[image] for node, image in zip(a.nodes, images, strict=False)}
    return Comparison(method, verdict, mapping, stage or None)


def decide(
    a: Converted, b: Converted, head: dict[str, Any], timeout: float | None
) -> "_core.Decision":
    """Raises `Error` if the answer depends on an attribute that neither counts nor is waived."""
    start = time.monotonic()

    def test(first: _core.Graph, second: _core.Graph) -> "_core.Decision":
        return test_pair(first, second, head, seconds_left(timeout, start))

    return in_core(_core.decide_by, test, a.native, b.native)


def seconds_left(timeout: float | None, start: float) -> float | None:
    return None if timeout is None else timeout - (time.monotonic() - start)


def test_pair(
    a: _core.Graph, b: _core.Graph, head: dict[str, Any], timeout: float | None
) -> "_core.Decision":
    """The verdict, the stage and any mapping. The engine runs here, and all else in the program."""
    start = time.monotonic()
    found = _core.run_engine(a, b, head["method"], head["threads"], timeout)
    if found is not None and found[0] is not None:
        return found[0], found[1], found[2]
    left = seconds_left(timeout, start)
    reply, body = ask({**head, "has_run_engine": found is not None}, a.packed() + b.packed(), left)
    images = np.frombuffer(body, np.uint32, offset=LENGTH_BYTES).tolist()
    return reply["verdict"], reply["stage"], images


def is_isomorphic(
    g: Any,
    h: Any,
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    structure_only: bool = False,
    timeout: float | None = None,
) -> bool:
    """Decides a pair by the method `exact`. The keywords are as for `digest`."""
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, structure_only)
    a, b = Converter.for_comparing([g, h], reading).all_of([g, h])
    verdict = decide(a, b, request("compare", "exact", 1), timeout)[0]
    assert verdict != "indistinguishable"
    return verdict == "isomorphic"
