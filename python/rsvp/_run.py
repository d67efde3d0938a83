"""A saved run."""

import json
import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ._program import ask


@dataclass(frozen=True, repr=False)
class Run:
    """A results folder. It prints as `rsvp run` does, and a notebook shows its picture and tables.

    The files are read at once, so a later run in the same place does not change this one. With
    several functions, `run[name]` has the figures of one, and `run["name@0"]` those of its seed 0.

    Attributes:
        path: The folder, which holds `report.html`.
        names: The names of your own columns, or of all if it has none of yours.
        context: The contents of `run.json`.
        summary: The contents of `summary.json`.
        scores: The contents of `scores.json`.
        placement: The contents of `placement.json`.
        solvers: The contents of `solvers.json`, or None if the run has no such file.
        records: The lines of `pairs.jsonl`, or of `graphs.jsonl` for a level or a task.
        advice: What could be done about failures and undecided pairs.
        levels: The contents of `levels.json`, for a run with a `level`, which has no other tables.
        paper: For a reproduction, the contents of `table1.json`, `table2.json` and `claims.json`,
            under those stems.
    """

    path: Path
    names: tuple[str, ...]
    context: dict[str, Any]
    summary: dict[str, Any]
    scores: dict[str, Any]
    placement: dict[str, Any]
    records: list[dict[str, Any]]
    advice: list[str]
    _text: str
    _html: str
    _latex: str
    solvers: dict[str, Any] | None = None
    levels: dict[str, Any] | None = None
    paper: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def _from_reply(cls, reply: dict[str, Any], names: tuple[str, ...] = ()) -> "Run":
        tables = {stem: json.loads(text) for stem, text in reply["tables"].items()}
        return cls(
            path=Path(reply["folder"]),
            names=names or tuple(reply["own_columns"] or reply["context"]["options"]["methods"]),
            context=reply["context"],
            summary=tables.get("summary", {}),
            scores=tables.get("scores", {}),
            placement=tables.get("placement", {}),
            records=reply["records"],
            advice=reply["advice"],
            _text=reply["text"],
            _html=reply["html"],
            _latex=reply["latex"],
            solvers=tables.get("solvers"),
            levels=tables.get("levels"),
            paper={stem: tables[stem] for stem in ("table1", "table2", "claims") if stem in tables},
        )

    def __getitem__(self, name: str) -> "Run":
        if name not in (columns := self.context["options"]["methods"]):
            raise KeyError(f"{name!r} is not among {columns}")
        return replace(self, names=(name,))

    @property
    def name(self) -> str:
        """The name of the function's column."""
        if len(self.names) > 1:
            raise ValueError(f"this run has several columns; choose one: run[{self.names[0]!r}]")
        return self.names[0]

    @property
    def separated(self) -> int:
        """The non-isomorphic pairs that the function separated, over all families."""
        if not self.scores:
            raise ValueError("this run compares no graphs with each other; see levels or solvers")
        return sum(one["methods"][self.name]["separated"] for one in self.scores["families"])

    @property
    def undecided(self) -> int:
        """The non-isomorphic pairs whose difference the function's precision may hide."""
        families = self.scores["families"] if self.levels is None else [self.levels]
        return sum(one["methods"][self.name].get("undecided", 0) for one in families)

    @property
    def solved(self) -> int:
        """The pairs that a solver answered rightly, within the limit."""
        return self._solver_count("solved")

    @property
    def wrong(self) -> int:
        """The pairs on which a solver gave a wrong answer or a false mapping."""
        return self._solver_count("wrong")

    def _solver_count(self, ending: str) -> int:
        if self.solvers is None:
            raise ValueError("this run compares no solvers on pairs; give pairwise=True")
        return int(self.solvers["methods"][self.name][ending])

    @property
    def controls_separated(self) -> int:
        """The isomorphic controls that the function separated. Their graphs count as failures."""
        return int(self._function["controls_separated"])

    @property
    def failures(self) -> dict[str, str]:
        """Why the function failed, for each graph or pair on which it did."""
        return dict(self._function["failures"])

    @property
    def _functions(self) -> dict[str, dict[str, Any]]:
        if self.levels is not None:
            return {
                name: {"controls_separated": counts["not_equivariant"], **counts}
                for name, counts in self.levels["methods"].items()
            }
        first = [self.context["function"]] if "function" in self.context else []
        return {one["name"]: one for one in [*first, *self.context.get("more_functions", [])]}

    def _solver(self, name: str) -> dict[str, Any]:
        """A timeout is a measurement, so only a crash is a failure."""
        failures = {
            f"{record['family']}: {subject_of(record)}": record["results"][name]["reason"]
            for record in self.records
            if record["results"][name]["status"] == "crashed"
        }
        return {"controls_separated": 0, "failures": failures}

    @property
    def _function(self) -> dict[str, Any]:
        return self._functions.get(self.name) or self._solver(self.name)

    def to_latex(self) -> str:
        """The table for a paper, with a row for each model and test. It needs `booktabs`."""
        return self._latex

    def to_dataframe(self) -> Any:
        """A pandas `DataFrame` with a row for each record and column.

        With a `level`, it has a row for each family and column.
        """
        import pandas

        if self.levels is not None:
            return pandas.DataFrame(
                {"family": family["family"], "method": name}
                | {key: count for key, count in counts.items() if isinstance(count, int)}
                for family in self.levels["families"]
                for name, counts in family["methods"].items()
            )
        about_pair = ["family", "category", "collection", "number", "a", "b", "vertices", "edges"]
        about_pair += ["origin", "truth", "truth_source"]
        about_cell = ["status", "verdict", "seconds", "reason"]
        about_cell += ["undecided"] if "vectors" in self.context["options"] else []
        about_cell += ["claim", "correct"] if "pair_solvers" in self.context["options"] else []
        if "task" in self.context["options"]:
            about_pair = ["family", "graph", "vertices", "edges", "group_order", "orbits"]
            about_cell = ["status", "seconds", "reason", "correct"]
        rows = [
            [*map(pair.get, about_pair), method, *map(pair["results"][method].get, about_cell)]
            for pair in self.records
            for method in self.context["options"]["methods"]
        ]
        return pandas.DataFrame(rows, columns=[*about_pair, "method", *about_cell])

    def __repr__(self) -> str:
        return f"{self._text}The report is {self.path / 'report.html'}"

    def _repr_html_(self) -> str:
        return self._html


def subject_of(record: dict[str, Any]) -> str:
    return str(record["graph"]) if "graph" in record else f"{record['a']} vs {record['b']}"


def load_run(path: str | os.PathLike[str]) -> Run:
    """Opens the folder of any run, and changes nothing in it. A damaged run raises `Error`."""
    return Run._from_reply(ask({"kind": "load"}, os.fsencode(os.path.abspath(path)))[0])
