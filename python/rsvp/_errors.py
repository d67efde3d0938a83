"""Errors and warnings."""

import sys
import warnings
from types import FrameType


class Error(ValueError):
    """Bad input, or work that could not be finished. The message says which.

    Attributes:
        kind: `usage` for a bad keyword, `occupied` for a folder that holds a run, `unavailable`
            for published graphs that cannot be had, `unfinished` for a limit or a crash,
            `installation` for a library that cannot be loaded, and otherwise `input`.
        classes: If `rsvp.classes` raised it, the class of each graph that did finish, and None for
            the others.
    """

    def __init__(
        self, *message: object, kind: str = "input", classes: list[int | None] | None = None
    ) -> None:
        super().__init__(*message)
        self.kind = kind
        self.classes = classes


class NoGraph(Error, TypeError):
    """None in place of a graph. It is a value of the wrong type, and most often bad input."""


class IgnoredWarning(UserWarning):
    """Something about a graph does not count, such as an attribute or a direction."""


class EvaluationWarning(UserWarning):
    """A function under evaluation failed on some graphs, or an answer may rest on rounding."""


def error_from(message: str, kind: str) -> Error:
    """The program's error, with the advice that suits its kind."""
    if kind == "occupied":
        message += ". Give overwrite=True to replace it, resume=True, or another out="
    return Error(message, kind=kind)


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the caller's line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
