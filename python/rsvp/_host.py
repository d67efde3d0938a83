"""Answers the program's requests during an evaluation. The program decides what to ask."""

import random
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._answers import Answer, answer_for, answer_with_rows, answers_for, answers_with_rows
from ._arrays import is_instance
from ._data_sets import Supply
from ._features import Codebook, Vocabulary, codebook_of, numbered_together
from ._graph import Graph
from ._program import Message
from ._progress import ProgressLine
from ._tensors import batch_of, transformed

Function = Callable[[Any], Any]
Trainer = Callable[[Any, Any], Function | None]


@dataclass
class Model:
    """One of the caller's functions. With seeds, it makes a function for each.

    Attributes:
        first_traceback: Of any of its exceptions.
        first_batch_failure: The exception of a batch whose graphs were then passed singly.
    """

    function: Function
    train: Trainer | None
    first_traceback: str | None = None
    first_batch_failure: str | None = None

    def failure(self, subject: str, fault: Exception) -> dict[str, Any]:
        self.first_traceback = self.first_traceback or traceback.format_exc()
        text = f"{subject} raised {type(fault).__name__}: {fault}"[:500]
        if isinstance(fault, AttributeError) and fault.name in ("x", "edge_attr", "batch"):
            text += ". For a PyG Batch, give pyg=True"
        if "cannot be multiplied" in text:
            text += ". To give a model the features that it needs, give transform="
        return {"failure": text.encode(errors="replace").decode(), "seconds": 0}


@dataclass(frozen=True)
class Calling:
    """What the functions take, and at which level they answer."""

    is_batched: bool
    is_pyg: bool
    dtype: Any
    level: str | None = None
    transform: Function | None = field(default=None, repr=False)

    def argument(self, packed: bytes, codebook: Codebook) -> Any:
        """The graphs as a list, or as a `Batch`."""
        if self.is_pyg and self.transform is None:
            return batch_of(packed, codebook, self.dtype)
        graphs = [self.input_for(native, codebook) for native in _core.unpack_graphs(packed)]
        if not self.is_pyg:
            return graphs
        return sys.modules["torch_geometric.data"].Batch.from_data_list(graphs)

    def input_for(self, native: _core.Graph, codebook: Codebook) -> Any:
        graph = Graph(native, codebook=codebook)
        if self.transform is None:
            return graph
        is_of_pyg = is_instance(self.transform, "torch_geometric.transforms", "BaseTransform")
        if self.is_pyg or is_of_pyg:
            return transformed(graph.to_pyg(self.dtype), self.transform, self.dtype)
        return self.transform(graph)

    def reader(self, argument: Any, packed: bytes) -> Callable[[Any], list[Answer]]:
        """For what a function returns. It is made first, since that may change its argument."""
        level = self.level
        if not self.is_batched:
            return lambda value: [answer_with_rows(value, level) if level else answer_for(value)]
        if not level:
            return partial(answers_for, count=argument.num_graphs if self.is_pyg else len(argument))
        orders = [native.order for native in _core.unpack_graphs(packed)]
        return partial(answers_with_rows, orders=orders, level=level)


class Column:
    """A model, with one seed or none."""

    def __init__(self, model: Model, seed: int | None, calling: Calling) -> None:
        self.model = model
        self.calling = calling
        self.function = self.current = model.function if seed is None else made_by(model, seed)

    def train_on(self, packed: bytes, codebook: Codebook) -> dict[str, Any]:
        assert self.model.train is not None
        graphs = each_packed(packed)
        halves = graphs[: len(graphs) // 2], graphs[len(graphs) // 2 :]
        try:
            a, b = (self.calling.argument(b"".join(half), codebook) for half in halves)
            trained = self.model.train(a, b)
        except Exception as fault:
            return self.model.failure("training", fault)
        self.current = trained if callable(trained) else self.function
        return {}

    def answers(self, packed: bytes, codebook: Codebook) -> list[Answer]:
        """A batch that fails is tried graph by graph, so that a bad graph costs only itself."""
        if not self.calling.is_batched:
            input_for = self.calling.input_for
            graphs = _core.unpack_graphs(packed)
            return [self.answer(partial(input_for, graph, codebook), b"") for graph in graphs]
        try:
            return self.call(self.calling.argument(packed, codebook), packed)
        except Exception as fault:
            self.model.first_batch_failure = self.model.first_batch_failure or repr(fault)
        singly = each_packed(packed)
        return [self.answer(partial(self.calling.argument, one, codebook), one) for one in singly]

    def answer(self, argument: Callable[[], Any], packed: bytes) -> Answer:
        try:
            return self.call(argument(), packed)[0]
        except Exception as fault:
            return self.model.failure("it", fault), b""

    def call(self, argument: Any, packed: bytes) -> list[Answer]:
        """`packed` has the graphs of a batch."""
        read_answers = self.calling.reader(argument, packed)
        start = time.perf_counter()
        answers = read_answers(self.current(argument))
        seconds = (time.perf_counter() - start) / sum(head.get("count", 1) for head, _ in answers)
        return [({**head, "seconds": seconds}, floats) for head, floats in answers]


class Host:
    def __init__(
        self,
        models: Mapping[str, Model],
        calling: Calling,
        supplies: Mapping[str, Supply],
        line: ProgressLine,
        vocabulary: Vocabulary | None = None,
    ) -> None:
        self.models = models
        self.calling = calling
        self.supplies = supplies
        self.line = line
        self.vocabulary = vocabulary
        self.of_files = codebook_of([]).under(vocabulary)
        self.of_data_sets: dict[str, Codebook] = {}
        self.columns: dict[tuple[str, int | None], Column] = {}
        self.latest: tuple[str, int | None] | None = None

    def answer(self, request: Message) -> Message:
        head, body = request
        if head["kind"] == "graphs":
            supply = self.supplies[head["family"]]
            self.line.show(f"reading {head['family']}", supply.part_done())
            return next(supply.messages)
        if head["kind"] == "done":
            self.line.end()
            return {}, b""
        if head["kind"] == "labels":
            codebooks = [one.labels.codebook() for one in self.supplies.values()]
            codebooks = numbered_together([*codebooks, codebook_of(_core.unpack_graphs(body))])
            *of_data_sets, self.of_files = (one.under(self.vocabulary) for one in codebooks)
            self.of_data_sets = dict(zip(self.supplies, of_data_sets, strict=True))
            return {}, b""
        self.line.show(", ".join(self.models), head["progress"])
        column = self.column(head["model"], head["seed"])
        codebook = self.of_data_sets.get(head["family"], self.of_files)
        if head["kind"] == "train":
            return column.train_on(body, codebook), b""
        answers = column.answers(body, codebook)
        return {"replies": [one for one, _ in answers]}, b"".join(floats for _, floats in answers)

    def column(self, name: str, seed: int | None) -> Column:
        if (name, seed) != self.latest and seed is not None:
            seed_generators(seed)
        self.latest = name, seed
        if (name, seed) not in self.columns:
            self.columns[name, seed] = Column(self.models[name], seed, self.calling)
        return self.columns[name, seed]


def each_packed(packed: bytes) -> list[bytes]:
    return [native.packed() for native in _core.unpack_graphs(packed)]


def seed_generators(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed % 2**32)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)


def made_by(model: Model, seed: int) -> Function:
    convention = "with seeds, a model takes a seed and returns its function"
    try:
        function = model.function(seed)
    except Exception as fault:
        raise TypeError(f"{convention}, but this one raised {fault!r}") from fault
    if not callable(function):
        raise TypeError(f"{convention}, but this one returned {type(function)}")
    return function  # type: ignore[no-any-return]
