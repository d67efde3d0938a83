"""Runs the caller's functions as columns of a run. The program decides what to ask, and judges."""

import operator
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from ._convert import AnyPath
from ._data_sets import DataSet, Supply, sources_in
from ._errors import EvaluationWarning, warn
from ._features import Vocabulary
from ._host import Calling, Function, Host, Model, Trainer
from ._program import Program, as_flags
from ._progress import ProgressLine
from ._reading import reading_in
from ._run import Run
from ._solvers import Solver, as_program
from ._source import source_of

GRAPHS_IN_A_PYG_BATCH = 64


def evaluate(
    function: Function | Solver | Mapping[str, Function | Solver],
    families: AnyPath | DataSet | Iterable[Any],
    *,
    name: str = "mine",
    methods: str | Sequence[str] | None = None,
    pairwise: bool = False,
    level: Literal["vertex", "pair"] | None = None,
    batch_size: int | None = None,
    pyg: bool = False,
    dtype: Any = None,
    transform: Function | None = None,
    vocabulary: Vocabulary | None = None,
    seeds: int | Iterable[int] | Literal["brec"] | None = None,
    rule: Literal["noise", "brec"] = "noise",
    ridge: float | None = None,
    train: Trainer | Mapping[str, Trainer] | None = None,
    out: AnyPath | None = None,
    overwrite: bool = False,
    resume: bool = False,
    mirror: AnyPath | None = None,
    offline: bool = False,
    progress: bool = True,
    **flags: Any,
) -> Run:
    """Measures functions beside the built-in methods, and writes a folder as `rsvp run` does.

    A function runs in this thread. An exception, a NaN, a change of shape or an embedding that
    is not invariant leaves that graph's results unfinished, and gives an `EvaluationWarning`. A
    digest that is not invariant raises `Error`.

    Args:
        function: It takes a `Graph`. It returns floats in any array, which are judged against their
            noise, or a digest: a string, bytes, integers, or any tuple, set or dict of those.
            A dict of functions gives a column for each name.
        families: An id from `rsvp.families()`, `tu:NAME`, a family file or a path of graphs; or a
            sequence of graphs, a PyG data set, a dict of splits or a `DataSet`; or a list of those.
        name: The name of a single function's column.
        methods: The other columns, such as `"ladder"` or `"rounds"`. By default `wl1`, `fwl2` and
            `rsvp`.
        pairwise: Whether each function is a solver. It then takes two graphs, and returns True,
            False, None for no answer, or the image of each vertex as a dict or a list. It is
            pickled, and runs in other processes under the run's limits. A wrong answer gives an
            `EvaluationWarning`. Graphs in memory are paired by size, or by `pairing=`.
        level: `"vertex"` or `"pair"` tests within each graph, against its orbits. A function then
            gives a row for each vertex, or an n by n array of rows. `Run.levels` has the counts.
        batch_size: With this, a function takes a list of graphs and returns a value for each.
        pyg: Whether a function takes a PyG `Batch` instead, which is much quicker. The default
            `batch_size` is then 64.
        dtype: The type of the features in that `Batch`, such as `torch.float64`.
        transform: It makes a model's input from each graph, as by adding a positional encoding.
            The tests never see its result. It takes a PyG `Data` if it is one of PyG's transforms
            or `pyg` is given, and otherwise a `Graph`. It runs again for each numbering.
        vocabulary: As for `as_graph`. A trained model needs the one that it was trained with. By
            default the labels of this run are numbered in sorted order.
        seeds: Some seeds, their number, or `"brec"` for BREC's ten. Each function is then called
            with each seed, and returns that seed's function. The global generators of `random`,
            NumPy and PyTorch are seeded first.
        rule: `"brec"` judges embeddings as BREC's own code does.
        ridge: For BREC's rule: what is added to the variances. BREC's scripts use 0 or 1e-7.
        train: A function that is called before each pair is judged, with 32 relabellings of each
            of its graphs. If it returns a function, that one is used for the pair. A dict gives a
            trainer for each name.
        out: The results folder. By default `results/latest`, whose earlier run is moved aside.
        overwrite: Whether to replace a run that `out` holds.
        resume: Whether to continue that run. It is refused unless each function can be shown to be
            unchanged, or `assume_unchanged=True` is given, which marks every table.
        mirror: A folder or address to use instead of the original sites.
        offline: Whether to use only the cache, a mirror folder and constructions.
        progress: Whether to show progress on standard error.
        **flags: Any other flag of `rsvp run`, such as `max_vertices=100` or `vertex_label="z"`.
    """
    functions: Mapping[str, Any] = function if isinstance(function, Mapping) else {name: function}
    models = models_of(functions, train)
    if rule not in ("noise", "brec"):
        raise ValueError(f"rule is 'noise' or 'brec', not {rule!r}")
    calling, batch = calling_for(batch_size, pyg, dtype, level, transform)
    is_for_models = batch_size or pyg or transform or seeds is not None or train or rule != "noise"
    if pairwise and is_for_models:
        raise ValueError("a solver takes no batch_size, pyg, transform, seeds, train or rule")
    if level is not None and (pairwise or train):
        raise ValueError("a level is tested within each graph: no pairwise or train")
    if not pairwise and flags.keys() & {"retry", "shard"}:
        raise ValueError("a function has no limits and runs in one process: no retry or shard")
    sources = sources_in(families)
    reading = reading_in(flags)
    supplies = {one.name: Supply(one, reading) for one in sources if isinstance(one, DataSet)}
    flags.update(methods=methods, seeds=seeds_in(seeds), rule=rule, ridge=ridge, out=out)
    flags.update(overwrite=overwrite, resume=resume, mirror=mirror, offline=offline, level=level)
    names = [one.name if isinstance(one, DataSet) else one for one in sources]
    request: dict[str, Any] = {
        "kind": "evaluate",
        "words": ["run", *as_flags(flags), "--", *names],
        "models": [] if pairwise else list(models),
        "data_sets": list(supplies),
        "shows_progress": bool(progress),
        "trains": train is not None,
        "batch": batch,
        "sources": {},
    }
    # Any other function shows that it is unchanged by giving its answers again.
    if pairwise or level or rule == "brec" or train is not None:
        for own_name, model in models.items():
            made_of = model.function, model.train, repr(calling), vocabulary, transform
            request["sources"][own_name] = source_of(made_of, runs_here=not pairwise)
    host = Host(models, calling, supplies, ProgressLine(progress), vocabulary)
    with tempfile.TemporaryDirectory(prefix="rsvp-", ignore_cleanup_errors=True) as folder:
        request["solvers"] = [
            as_program(own_name, functions[own_name], Path(folder, str(number)))
            for number, own_name in enumerate(functions if pairwise else ())
        ]
        reply = converse(request, host, is_resumable=True)
    run = Run._from_reply(reply, tuple(models))
    if level:
        warn_of_advice(run, models)
        return run
    for sentence in reply["wrong_answers"]:
        warn(sentence, EvaluationWarning)
    for own_name, model in models.items():
        warn_of_failures(run[own_name], model)
    return run


def calling_for(
    batch_size: int | None, pyg: bool, dtype: Any, level: str | None, transform: Function | None
) -> tuple[Calling, int]:
    """With the size of a batch, or 0 if the functions take one graph."""
    if batch_size is not None and operator.index(batch_size) < 1:
        raise ValueError(f"batch_size is at least 1, not {batch_size}")
    if transform is not None and not callable(transform):
        raise TypeError(f"transform must be callable, unlike {transform!r}")
    if dtype is not None and not pyg:
        raise ValueError("dtype is that of a Batch, so it needs pyg=True; or give it to to_pyg")
    batch = operator.index(batch_size or (GRAPHS_IN_A_PYG_BATCH if pyg else 0))
    return Calling(batch != 0, pyg, dtype, level, transform), batch


def warn_of_advice(run: Run, models: Mapping[str, Model]) -> None:
    for name, model in models.items():
        parts = [sentence for sentence in run.advice if sentence.startswith(f"{name} is ")]
        if parts:
            warn("\n".join([*parts, model.first_traceback or ""]).strip(), EvaluationWarning)


def models_of(
    functions: Mapping[str, Function], train: Trainer | Mapping[str, Trainer] | None
) -> dict[str, Model]:
    trainers = train if isinstance(train, Mapping) else dict.fromkeys(functions, train)
    if not functions:
        raise ValueError("there is no function to evaluate")
    if trainers.keys() != functions.keys():
        raise ValueError(f"train needs one entry for each of {list(functions)}")
    for name, function in functions.items():
        if not callable(function) or not (train is None or callable(trainers[name])):
            raise TypeError("function and train must be callable")
        if not isinstance(name, str) or not name or "=" in name:
            raise ValueError(f"a name is a string without '=', not {name!r}")
    return {name: Model(function, trainers[name]) for name, function in functions.items()}


def seeds_in(seeds: int | Iterable[int] | str | None) -> list[int] | str | None:
    if seeds is None or isinstance(seeds, str):
        return seeds
    each = seeds if isinstance(seeds, Iterable) else range(operator.index(seeds))
    listed = [operator.index(seed) for seed in each]
    if not listed:
        raise ValueError("seeds needs at least one seed")
    return listed


def converse(request: dict[str, Any], host: Host, is_resumable: bool) -> dict[str, Any]:
    program = Program()
    try:
        message = program.ask(request)
        while "kind" in message[0]:
            message = program.ask(*host.answer(message))
        host.line.end()
        return message[0]
    except BaseException as fault:
        host.line.end(is_done=False)
        has_work = is_resumable and (host.columns or request["solvers"])
        if isinstance(fault, KeyboardInterrupt) and has_work:
            print("finished work is kept; resume=True continues the run", file=sys.stderr)
        raise
    finally:
        program.close()


def warn_of_failures(run: Run, model: Model) -> None:
    if run.failures:
        count = len(run.failures)
        subject, reason = next(iter(run.failures.items()))
        message = f"{run.name} has {count} failure{'s' * (count != 1)}. On {subject}, {reason}"
        parts = [message, *run._function.get("advice", []), model.first_traceback or ""]
        warn("\n".join(parts).strip(), EvaluationWarning)
    elif model.first_batch_failure:
        message = f"a batch raised {model.first_batch_failure}, so its graphs were passed singly"
        warn(message, EvaluationWarning)
