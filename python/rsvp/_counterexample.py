"""The smallest pair that a method or a function misses."""

from dataclasses import dataclass
from typing import Any, Literal

from ._convert import AnyPath, as_graph
from ._errors import Error, EvaluationWarning, warn
from ._evaluate import calling_for, converse
from ._graph import Graph
from ._host import Function, Host, Model
from ._program import as_flags
from ._progress import ProgressLine
from ._source import source_of


@dataclass(frozen=True, repr=False)
class Counterexample:
    """Two graphs of one order that are not isomorphic, and that a method does not separate.

    It prints as `rsvp counterexample` does, and displays as a drawing in a notebook.

    Attributes:
        a: The first graph.
        b: The second graph.
        smallest: Whether it is proved that no such pair has fewer vertices.
        report: What `rsvp counterexample --json` prints.
    """

    a: Graph
    b: Graph
    smallest: bool
    report: dict[str, Any]
    _text: str
    _svg: str

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_svg_(self) -> str:
        return self._svg


def counterexample(
    method: str | Function,
    *,
    against: str | Function | None = None,
    graphs: Literal["all", "connected", "regular", "bipartite", "trees", "cubic"] = "all",
    max_vertices: int | None = None,
    seconds: float | None = None,
    census: bool = False,
    out: AnyPath | None = None,
    name: str = "mine",
    batch_size: int | None = None,
    pyg: bool = False,
    dtype: Any = None,
    transform: Function | None = None,
    progress: bool = True,
    **flags: Any,
) -> Counterexample | None:
    """Searches all small graphs, and then hard ones, for a pair that a method misses.

    It returns None if it finds no pair, which does not say that the method is complete. With `out`,
    the folder says which orders were exhausted. A function that is not an invariant raises `Error`.
    A function that fails on some graphs raises `Error` if no pair is found, and otherwise gives an
    `EvaluationWarning`.

    Args:
        method: An invariant from `rsvp.methods()`, or a function as for `evaluate`.
        against: Another method, which must separate the pair.
        graphs: The kind of both graphs: `all`, `connected`, `regular`, `bipartite`, `trees` or
            `cubic`.
        max_vertices: The largest order to try.
        seconds: About how long to search. The default is 60, or no limit for a census that has
            `max_vertices`.
        census: Whether to go on after the first pair, and count each order's buckets.
        out: A folder for the JSON, the pair and its drawings.
        name: A function's name in the report.
        batch_size: As for `evaluate`, as are `pyg`, `dtype` and `progress`.
        transform: As for `evaluate`. These graphs have no labels, so `x` is one column of ones. A
            transform can widen that for a model that takes several features.
        **flags: Any other flag of `rsvp counterexample`, such as `resume=True`.
    """
    models: dict[str, Model] = {}

    def named(given: str | Function, own_name: str) -> str:
        if isinstance(given, str):
            return given
        if not callable(given):
            raise TypeError(f"a method is a name or a function, not {given!r}")
        models[own_name] = Model(given, None)
        return own_name

    first = named(method, name)
    flags.update(against=None if against is None else named(against, f"{name}-against"))
    flags.update(graphs=graphs, max_vertices=max_vertices, seconds=seconds, census=census, out=out)
    if flags.get("shard"):
        raise ValueError("shards are for the rsvp command, whose merge joins them")
    calling, batch = calling_for(batch_size, pyg, dtype, None, transform)
    request = {
        "kind": "counterexample",
        "words": ["counterexample", *as_flags(flags), "--", first],
        "models": list(models),
        "batch": batch,
        "shows_progress": bool(progress),
        "sources": {
            own_name: source_of((model.function, repr(calling), transform), runs_here=True)
            for own_name, model in models.items()
            if out is not None
        },
    }
    reply = converse(request, Host(models, calling, {}, ProgressLine(False)), is_resumable=False)
    report = reply["report"]
    if reply["failure"]:
        tracebacks = [model.first_traceback or "" for model in models.values()]
        message = "\n".join([f"there was a failure of {reply['failure']}", *tracebacks]).strip()
        if not report["graphs"]:
            raise Error(f"no pair was found, but {message}", kind="unfinished")
        warn(message, EvaluationWarning)
    if not report["graphs"]:
        return None
    a, b = (as_graph(line.encode()) for line in report["graphs"])
    return Counterexample(a, b, report["smallest"], report, reply["text"], reply["svg"])
