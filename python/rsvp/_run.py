"""A finished evaluation."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any


@dataclass(frozen=True, repr=False)
class Run:
    """A results folder. It prints as `rsvp run` does, and displays as tables in a notebook.

    The files are read at once, so a later run in the same place does not change this one. With
    several functions, `run[name]` has the figures of one, and `run["name@0"]` those of its seed 0.

    Attributes:
        path: The folder, which holds `report.html`.
        names: The names of the functions' columns.
        context: The contents of `run.json`.
        summary: The contents of `summary.json`.
        scores: The contents of `scores.json`.
        placement: The contents of `placement.json`.
        solvers: The contents of `solvers.json`, or None if the run has no such file.
        records: The lines of `pairs.jsonl`.
        advice: What could be done about failures and undecided pairs.
        levels: The contents of `levels.json`, for a run with a `level`, which has no other tables.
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

    @classmethod
    def _load(cls, path: Path, names: tuple[str, ...], reply: dict[str, Any]) -> "Run":
        context, summary, scores, placement = (
            json.loads((path / f"{stem}.json").read_bytes())
            for stem in ("run", "summary", "scores", "placement")
        )
        records = list(map(json.loads, (path / "pairs.jsonl").read_bytes().splitlines()))
        has_solvers = reply["has_solvers"]
        solvers = json.loads((path / "solvers.json").read_bytes()) if has_solvers else None
        is_of_solvers = has_solvers and "function" not in context
        latex = (path / ("solvers.tex" if is_of_solvers else "scores.tex")).read_text("utf-8")
        texts = reply["advice"], reply["text"], reply["html"], latex
        return cls(path, names, context, summary, scores, placement, records, *texts, solvers)

    @classmethod
    def _load_levels(cls, path: Path, names: tuple[str, ...], reply: dict[str, Any]) -> "Run":
        levels = json.loads((path / "levels.json").read_bytes())
        latex = (path / "levels.tex").read_text("utf-8")
        texts = reply["advice"], reply["text"], reply["html"], latex
        return cls(path, names, levels["run"], {}, {}, {}, [], *texts, levels=levels)

    def __getitem__(self, name: str) -> "Run":
        if name not in self._functions:
            raise KeyError(f"{name!r} is not among {list(self._functions)}")
        return replace(self, names=(name,))

    @property
    def name(self) -> str:
        """The name of the function's column."""
        if len(self.names) > 1:
            raise ValueError(f"this run has several functions; choose one: run[{self.names[0]!r}]")
        return self.names[0]

    @property
    def separated(self) -> int:
        """The non-isomorphic pairs that the function separated, over all families."""
        if self.levels is not None:
            raise ValueError("this run compares no graphs with each other; see its levels")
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
        if "function" not in self.context:
            return {name: self._solver(name) for name in self.context["options"]["pair_solvers"]}
        records = [self.context["function"], *self.context.get("more_functions", [])]
        return {record["name"]: record for record in records}

    def _solver(self, name: str) -> dict[str, Any]:
        """A timeout is a measurement, so only a crash is a failure."""
        failures = {
            f"{pair['family']}: {pair['a']} vs {pair['b']}": pair["results"][name]["reason"]
            for pair in self.records
            if pair["results"][name]["status"] == "crashed"
        }
        return {"controls_separated": 0, "failures": failures}

    @property
    def _function(self) -> dict[str, Any]:
        return self._functions[self.name]

    def to_latex(self) -> str:
        """The table for a paper, with a row for each model and test. It needs `booktabs`."""
        return self._latex

    def to_dataframe(self) -> Any:
        """A pandas `DataFrame` with a row for each recorded pair and column.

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
