"""The `rsvp` command. It stands outside the package, which is slow to import."""

import os
import signal
import sys

PATH = os.path.join(os.path.dirname(__file__), "rsvp", "bin", "rsvp")


def main() -> None:
    """Replaces this process with the program."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PATH, ["rsvp", *sys.argv[1:]])
