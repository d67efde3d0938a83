"""The keywords that say what counts in a graph. The C++ library applies them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

LabelKeys = str | Sequence[str] | None


@dataclass
class Reading:
    """Keys become lists. None leaves the choice to the graph's type, and `[""]` chooses none.

    Attributes:
        keeps_open: Whether to keep the attributes that neither count nor are waived. Only an
            answer that never says "the same" can do without them.
    """

    vertex_label: LabelKeys = None
    edge_label: LabelKeys = None
    directed: bool = False
    simplify: bool = False
    multigraph: bool = False
    structure_only: bool = False
    keeps_open: bool = field(default=True, compare=False)

    def __post_init__(self) -> None:
        self.vertex_label, self.edge_label = listed(self.vertex_label), listed(self.edge_label)

    @property
    def given(self) -> list[tuple[str, Any]]:
        """Those that are not at their defaults, for the library."""
        return [(name, value) for name, value in vars(self).items() if value and name in KEYWORDS]

    def flags(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in KEYWORDS}

    def names(self, key: str) -> bool:
        return key in (self.vertex_label or ()) or key in (self.edge_label or ())


KEYWORDS = ("vertex_label", "edge_label", "directed", "simplify", "multigraph", "structure_only")


def reading_in(flags: Mapping[str, Any]) -> Reading:
    return Reading(**{name: flags[name] for name in KEYWORDS if name in flags})


def keywords_in(flags: dict[str, Any]) -> list[tuple[str, Any]]:
    """The other keywords of reading, for the library. Each value is a switch or a list of texts."""
    keywords: list[tuple[str, Any]] = []
    for name, value in flags.items():
        if name in KEYWORDS or value is None or value == "":
            continue
        several = value if isinstance(value, list | tuple) else [value]
        keywords.append((name, value if isinstance(value, bool) else list(map(str, several))))
    return keywords


def listed(keys: LabelKeys) -> list[str] | None:
    if keys is None:
        return None
    if isinstance(keys, str):
        return [str(keys)]
    if not isinstance(keys, list | tuple) or not all(isinstance(key, str) for key in keys):
        raise TypeError(f"a label's key is a string, or a list of strings, not {keys!r}")
    return [str(key) for key in keys if key] or [""]


DEFAULT_READING = Reading()
