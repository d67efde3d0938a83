"""Makes the caller's solvers into programs, so that the limits of a run can stop them."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cloudpickle

from ._graph import Graph

Solver = Callable[[Graph, Graph], Any]

# The search path comes first, since this package may be found only through it.
START = (
    "import pickle, sys; stored = open(sys.argv[1], 'rb'); sys.path[:] = pickle.load(stored); "
    "from rsvp._solver_process import serve; serve(stored)"
)
REMEDY = "Define it in a module that can be imported, or give a program as external_pair"


def as_program(name: str, solver: Solver, file: Path) -> dict[str, Any]:
    """Stores the solver in the file. Returns the command that runs it."""
    try:
        pickled = cloudpickle.dumps(solver)
    except Exception as fault:
        message = f"{name} runs in a process of its own, and cannot be pickled for it: {fault}"
        raise TypeError(f"{message}. {REMEDY}") from fault
    file.write_bytes(pickle.dumps(sys.path) + pickled)
    words = [sys.executable, "-c", START, str(file)]
    trial = subprocess.run(words, input=b"", capture_output=True, check=False)
    if trial.returncode != 0:
        cause = trial.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise TypeError(f"{name} cannot be loaded in a process of its own: {cause}. {REMEDY}")
    # An interrupt kills the program, so its files go where Python will delete them.
    return {"name": name, "words": words, "folder": str(file.parent)}
