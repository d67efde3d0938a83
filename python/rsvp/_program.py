"""The `rsvp` program, which does all work that cannot be stopped or could end its process.

It is started afresh and never forked from Python, so threads and GPUs are safe. Waiting for it
releases the GIL, and an interrupt kills it.
"""

import contextlib
import fcntl
import functools
import json
import os
import select
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NoReturn

from . import _core
from ._errors import Error, error_from
from ._reading import reading_in

PATH = Path(_core.__file__).parent / "bin" / "rsvp"
LENGTH_BYTES = 8
PIPE_BYTES = 1 << 18

Message = tuple[dict[str, Any], bytes]


def framed(message: bytes, item_bytes: int = 1) -> bytes:
    """The message after its number of items, as C++ packs a string or a vector."""
    return (len(message) // item_bytes).to_bytes(LENGTH_BYTES, sys.byteorder) + message


def as_flags(keywords: Mapping[str, Any]) -> list[str]:
    flags = []
    for keyword, value in {**keywords, **reading_in(keywords).flags()}.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            flags.append(flag)
        elif value is not None and value is not False and value != "":
            for one in value if isinstance(value, list | tuple) else [value]:
                text = os.fspath(one) if isinstance(one, os.PathLike) else str(one)
                flags += [f"{flag}={text}"] if text else [flag, ""]
    return flags


def stop(process: "subprocess.Popen[bytes]", owner: int) -> None:
    """A forked copy of Python must leave its parent's program alone."""
    if os.getpid() == owner:
        with process:
            process.kill()


class Program:
    """One running program. It ends with the thread that started it."""

    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            [PATH, "serve-python"], bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe,
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout and self.process.stderr
        self.requests = self.process.stdin.fileno()
        self.replies = self.process.stdout.fileno()
        self.messages = self.process.stderr.fileno()
        for descriptor in (self.requests, self.replies):
            with contextlib.suppress(OSError):  # The system may allow less.
                fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        self.pipes = select.poll()
        self.pipes.register(self.replies, select.POLLIN)
        self.pipes.register(self.messages, select.POLLIN)
        self.owner = os.getpid()
        self.received = bytearray()
        self.close = weakref.finalize(self, stop, self.process, self.owner)

    def is_usable(self) -> bool:
        return self.owner == os.getpid() and self.process.poll() is None

    def ask(self, head: dict[str, Any], body: bytes = b"", timeout: float | None = None) -> Message:
        """Sends a message and waits for the next. Whatever cuts this short ends the program."""
        deadline = None if timeout is None else time.monotonic() + timeout
        unsent = memoryview(framed(json.dumps(head).encode()) + framed(body))
        try:
            with contextlib.suppress(BrokenPipeError):  # Reading then finds out why.
                while unsent:
                    unsent = unsent[os.write(self.requests, unsent):]
            reply = json.loads(self.take_frame(deadline)), self.take_frame(deadline)
        except BaseException:
            self.close()
            raise
        if "error" in reply[0]:
            raise error_from(reply[0]["error"], reply[0]["error_kind"])
        return reply

    def take_frame(self, deadline: float | None) -> bytes:
        return self.take(int.from_bytes(self.take(LENGTH_BYTES, deadline), sys.byteorder), deadline)

    def take(self, count: int, deadline: float | None) -> bytes:
        while len(self.received) < count:
            if deadline is not None and time.monotonic() > deadline:
                raise TimeoutError("there was no answer within the timeout")
            # A signal may go to another thread, so this one wakes now and then to handle it.
            for pipe, _ in self.pipes.poll(50):
                chunk = os.read(pipe, PIPE_BYTES)
                if pipe == self.messages:
                    sys.stderr.write(chunk.decode(errors="replace"))
                elif chunk:
                    self.received += chunk
                else:
                    self.report_death()
        taken = bytes(self.received[:count])
        del self.received[:count]
        return taken

    def report_death(self) -> NoReturn:
        code = self.process.wait()
        how = f"died of signal {-code}" if code < 0 else f"exited with code {code}"
        raise Error(f"the rsvp program {how}, perhaps for want of memory", kind="unfinished")


_of_thread = threading.local()


def ask(head: dict[str, Any], body: bytes = b"", timeout: float | None = None) -> Message:
    """Asks the program that this thread keeps for short requests."""
    program: Program | None = getattr(_of_thread, "program", None)
    if program is None or not program.is_usable():
        program = _of_thread.program = Program()
    return program.ask(head, body, timeout)


def listing(command: str) -> list[dict[str, Any]]:
    return list(json.loads(subprocess.check_output([PATH, command, "--json"])))


def methods() -> list[dict[str, Any]]:
    """The built-in methods, each with its `name`, `kind` and `description`."""
    return listing("methods")


@functools.cache
def solver_names() -> frozenset[str]:
    """The methods whose digests are equal only for isomorphic graphs."""
    return frozenset(method["name"] for method in methods() if method["kind"] == "solver")


def families() -> list[dict[str, Any]]:
    """The catalog's families, each with its `id`, `title` and `credit`."""
    return listing("families")
