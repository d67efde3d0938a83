"""The methods, on one graph or on two."""

import operator
import time
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Literal, NoReturn

import numpy as np

from . import _core
from ._convert import Converted, LabelKeys, Reading, converted, is_file
from ._drafts import is_pyg
from ._errors import Error
from ._graph import Graph
from ._labels import Speller
from ._program import LENGTH_BYTES, ask

Verdict = Literal["different", "indistinguishable", "isomorphic"]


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
    as_coloured: bool = False,
    threads: int = 1,
    timeout: float | None = None,
) -> str:
    """Returns the 32 hexadecimal digits that `rsvp hash` prints. Unequal digests mean that the
    graphs differ.

    `as_graph` describes the keywords that say what counts.

    Args:
        method: An invariant or a solver from `rsvp.methods()`.
        threads: How many threads RSVP's own methods use. 0 is one for each core.
        timeout: The seconds after which `TimeoutError` is raised.
    """
    head = request("digest", method, threads)
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, as_coloured)
    native = converted(graph, reading, Speller("text" if as_coloured else None)).native
    return native.quick_digest(method) or str(ask(head, native.packed(), timeout)[0]["digest"])


def compare(
    g: Any,
    h: Any,
    method: str = "rsvp-plus",
    *,
    vertex_label: LabelKeys = None,
    edge_label: LabelKeys = None,
    directed: bool = False,
    simplify: bool = False,
    multigraph: bool = False,
    as_coloured: bool = False,
    threads: int = 1,
    timeout: float | None = None,
) -> Comparison:
    """Compares two graphs by any method of `rsvp.methods()`. The keywords are as for `digest`."""
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, as_coloured)
    head = request("compare", method, threads)
    a, b = both_converted(g, h, reading)
    verdict, stage, images = decide(a.native, b.native, head, timeout)
    mapping = None
    if verdict == "isomorphic":
        mapping = {node: b.nodes[image] for node, image in zip(a.nodes, images, strict=True)}
    return Comparison(method, verdict, mapping, stage or None)


def speller_for(*graphs: Any) -> Speller:
    # The labels of an rsvp.Graph have their lasting texts already.
    takes_any_object = not any(isinstance(graph, Graph) for graph in graphs)
    if any(map(is_file, graphs)):
        return Speller("text", takes_any_object)
    return Speller("arrays" if any(map(is_pyg, graphs)) else None, takes_any_object)


def both_converted(g: Any, h: Any, reading: Reading) -> tuple[Converted, Converted]:
    speller = speller_for(g, h)
    return converted(g, reading, speller), converted(h, reading, speller)


def decide(
    a: _core.Graph, b: _core.Graph, head: dict[str, Any], timeout: float | None
) -> tuple[Verdict, str, list[int]]:
    """The verdict, the stage and any mapping. The engine runs here, and all else in the program."""
    start = time.monotonic()
    try:
        found = _core.run_engine(a, b, head["method"], head["threads"], timeout)
    except MemoryError:
        raise Error("there is not enough memory", kind="unfinished") from None
    except _core.Error as fault:
        raise Error(str(fault)) from None
    if found is not None and found[0] is not None:
        return found[0], found[1], found[2]
    left = None if timeout is None else timeout - (time.monotonic() - start)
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
    as_coloured: bool = False,
    timeout: float | None = None,
) -> bool:
    """Decides a pair by the method `exact`. The keywords are as for `digest`."""
    reading = Reading(vertex_label, edge_label, directed, simplify, multigraph, as_coloured)
    a, b = both_converted(g, h, reading)
    verdict = decide(a.native, b.native, request("compare", "exact", 1), timeout)[0]
    assert verdict != "indistinguishable"
    return verdict == "isomorphic"
