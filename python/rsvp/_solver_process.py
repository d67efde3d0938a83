"""Runs one of the caller's solvers as a streaming program. See docs/programs.md."""

import operator
import os
import pickle
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

import numpy as np

from . import _core
from ._features import codebook_of
from ._graph import Graph


def answer_for(value: Any, order: int) -> str:
    if value is None:
        return "unknown"
    if isinstance(value, bool | np.bool_):
        return "isomorphic" if value else "different"
    try:
        if isinstance(value, Mapping):
            value = [value.get(vertex, -1) for vertex in range(max(order, len(value)))]
        elif not isinstance(value, list | tuple | range | np.ndarray):
            raise TypeError
        images = [operator.index(image) + 1 for image in value]
    except TypeError:
        return f"error it must return True, False, None or a mapping, not {value!r:.100}"
    # An empty mapping would read as none at all.
    return "isomorphic " + " ".join(map(str, images or [0]))


def serve(stored: IO[bytes]) -> None:
    # Whatever the solver prints goes to standard error.
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace", buffering=1)
    os.dup2(2, 1)
    solver = pickle.load(stored)
    for request in sys.stdin.buffer:
        answers.write("reading\n")
        paths = [Path(os.fsdecode(path)) for path in request.rstrip(b"\n").split(b"\t")]
        natives = _core.unpack_graphs(b"".join(path.read_bytes() for path in paths))
        codebook = codebook_of(natives)
        first, second = (Graph(native, codebook=codebook) for native in natives)
        answers.write("ready\n")
        sys.stdin.buffer.readline()
        try:
            answer = answer_for(solver(first, second), first.order)
        except Exception as fault:
            answer = f"error it raised {type(fault).__name__}: {fault}"[:1000]
        answers.write(answer.replace("\n", " ") + "\n")
