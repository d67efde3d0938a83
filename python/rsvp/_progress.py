"""Progress on standard error."""

from tqdm import tqdm

KNOWN = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}, about {remaining} left"
UNKNOWN = "{desc}: {elapsed} so far"


class ProgressLine:
    """One bar for each task. A quick task shows none."""

    def __init__(self, is_shown: bool) -> None:
        self.is_shown = is_shown
        self.task: str | None = None
        self.bar = tqdm(disable=True)

    def show(self, task: str, part: float | None) -> None:
        """The part that is done may be unknown."""
        if task != self.task:
            self.end()
            self.task = task
            self.bar = tqdm(
                desc=task, total=1, delay=0.5, mininterval=0.5, miniters=0, smoothing=0,
                bar_format=UNKNOWN if part is None else KNOWN, disable=not self.is_shown,
            )
        self.bar.update((part or 0) - self.bar.n)

    def end(self, is_done: bool = True) -> None:
        if is_done:
            self.bar.n = 1
        self.bar.close()
        self.task = None
