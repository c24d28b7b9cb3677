"""A map's verification at one lead, as tidy frames that survive a trip through JSON."""

import json
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, NamedTuple, Self

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.outcomes import Outcome, find_outcome
from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS

BASE = "base"

BOTH = "both"
BASIN_CHOICES = {**BASINS, BOTH: "Both basins"}

SCORES = {
    "crps": "CRPS",
    "rmse": "RMSE",
    "log": "Log score",
    "crps_upper": "CRPS, upper tail",
    "crps_lower": "CRPS, lower tail",
    "coverage_50": "50% range",
    "coverage_90": "90% range",
}


class Span(NamedTuple):
    """A named stretch of PIT values, or of winds (kt)."""

    label: str
    start: float
    end: float

    @property
    def share(self) -> float:
        """Of PIT values, how many a calibrated forecast has in it."""
        return round(self.end - self.start, 6)


TAILS = {
    "over_95": Span("Over the 95% quantile", 0.95, 1),
    "over_99": Span("Over the 99% quantile", 0.99, 1),
    "over_999": Span("Over the 99.9% quantile", 0.999, 1),
    "under_5": Span("Under the 5% quantile", 0, 0.05),
}
HIGH_TAILS = ("over_95", "over_99", "over_999")
STRENGTHS = {
    "weak": Span("below hurricane", 0, 64),
    "cat12": Span("category 1–2", 64, 96),
    "cat3": Span("category 3", 96, 113),
    "cat45": Span("category 4–5", 113, np.inf),
}
# Beside those: a hurricane whose official track first meets land within some hours after the lead.
ASHORE, ASHORE_WITHIN = "ashore", 24
HAD = ("guidance and SHIPS", "guidance", "SHIPS", "advisories")
# Each way of taking inputs from all the cases: its label, and the kinds that go.
MASKS = {
    "no-guidance": ("No guidance", ("guidance",)),
    "no-ships": ("No SHIPS", ("ships",)),
    "no-track": ("No forecast track", ("track",)),
    "advisories": ("Advisories alone", ("guidance", "ships")),
}

HOW_TO_READ = (
    "CRPS scores the whole distribution, and RMSE its mean; lower is better. Signed percentages "
    "are changes from the base model. Intervals are 95% ones, from resampling whole storms."
)
CRYING_WOLF = (
    "Rapid intensification and weakening are groups picked by outcome, so they reward a forecast "
    "that cries wolf. The tail-weighted CRPS and the Brier scores count every case, and do not."
)
LIMITS = (
    "Errors exist only for storms that were still tropical or subtropical at the lead, so the odds "
    "of the wind then assume that the storm will be. Those of the peak until then do not.",
    "Past predictors come from reanalysis along the best track, and are a little better than "
    "a bulletin's. Skill in real time may be a little lower.",
)

_DIGITS = 6


@dataclass(frozen=True, eq=False)
class JsonReport:
    """A dataclass of plain values and data frames."""

    def to_json(self) -> str:
        """Strict JSON, with null for NaN and a line for each row of a frame."""
        parts = [f'"{field.name}": {_encode(getattr(self, field.name))}' for field in fields(self)]
        return "{\n" + ",\n".join(parts) + "\n}\n"

    @classmethod
    def from_json(cls, text: str) -> Self:
        """The inverse of `to_json`."""
        content = json.loads(text)
        return cls(
            **{field.name: _decode(content[field.name], field.type) for field in fields(cls)}
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Report(JsonReport):
    """Scores of a map and of other forecasts on the same cases. Winds are in knots.

    An *estimate* is six columns: `value`, its 95% interval from `low` to `high`, and `change`
    from the base model in percent, from `change_low` to `change_high`. Intervals come from
    resampling whole storms, and are NaN where the storms are too few.

    Attributes:
        version: The map's. Where later seasons fall to later maps, `notes` names those.
        recipe: The map's, and its key in `forecasts`.
        basin: A key of BASIN_CHOICES.
        warnings: Reasons why this is no fair test of the map.
        notes: What else a reader should know of the sample.
        quoted_by: In a stored report, the versions of later maps that have none of their own.
        forecasts: The label of each forecast, by key; the base model is first.
        samples: sample ("calibration" or "verification"), basin, group, cases, storms.
        scores: score (a key of SCORES), group, forecast, cases, storms, and an estimate.
        tails: tail (a key of TAILS), its expected share, forecast, and the count of outcomes in it,
            whose share is a value from low to high.
        events: event, label, happened (a count), forecast, an estimate of the Brier score, and its
            skill against always forecasting the sample's own frequency.
        by_season: season, forecast, cases, storms, and an estimate of the CRPS.
        by_inputs: how ("came" or "masked"), inputs (one of HAD, or a key of MASKS), and a *line*:
            cases, storms, the base's CRPS, an estimate of the map's, coverage_90 and over_99.
        by_basin: basin, seen (how many cases are of the map's calibration), and a line.
        bias: by ("all", "now" or "official": the wind that sorts the cases), strength (a key of
            STRENGTHS, or ASHORE), cases, storms, and the means of the map's correction, of the
            official forecast's error and of what is left of it, each with its low and high.
        pit: forecast, start and end of a bin, and the density of PIT values in it.
        reliability: forecast, and for a bin of RI odds: cases, chance, frequency, low, high.
        extremes: effect ("helped" or "hurt"), storm, name, time, official, mean, observed, and the
            change in CRPS (kt).
    """

    version: str
    recipe: str
    inputs: str
    lead: int
    outcome: Outcome
    calibration_seasons: tuple[int, int]
    basin: str
    seasons: tuple[int, int]
    cases: int
    storms: int
    simulated: bool
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    quoted_by: tuple[str, ...] = ()
    forecasts: dict[str, str]
    samples: pd.DataFrame
    scores: pd.DataFrame
    tails: pd.DataFrame
    events: pd.DataFrame
    by_season: pd.DataFrame
    by_inputs: pd.DataFrame
    by_basin: pd.DataFrame
    bias: pd.DataFrame
    pit: pd.DataFrame
    reliability: pd.DataFrame
    extremes: pd.DataFrame

    def score(self, score: str, forecast: str, group: str = "all") -> pd.Series:
        """One row of `scores`."""
        return _row(self.scores, score=score, forecast=forecast, group=group)

    def tail(self, tail: str) -> pd.Series:
        """The map's row of `tails`."""
        return _row(self.tails, tail=tail, forecast=self.recipe)

    def event(self, event: str) -> pd.Series:
        """The map's row of `events`."""
        return _row(self.events, event=event, forecast=self.recipe)

    def masked(self, mask: str) -> pd.Series:
        """The row of `by_inputs` for a key of MASKS."""
        return _row(self.by_inputs, how="masked", inputs=mask)

    def line(self) -> pd.Series:
        """The map's *line* over all the cases."""
        shares = {
            "base": self.score("crps", BASE)["value"],
            "coverage_90": self.score("coverage_90", self.recipe)["value"],
            "over_99": self.tail("over_99")["value"],
        }
        return pd.concat([self.score("crps", self.recipe), pd.Series(shares)])

    def overshot(self, *tails: str) -> bool:
        """Whether too many outcomes fell in any of these tails of the map, beyond noise."""
        return any(row["low"] > row["expected"] for row in map(self.tail, tails))

    def describe_seasons(self) -> str:
        """Such as "Atlantic 2016–2022"."""
        names = " and ".join(BASINS[basin] for basin in basins_of(self.basin))
        return f"{'simulated ' * self.simulated}{names} {span(self.seasons)}"

    def describe_sample(self) -> str:
        """Such as "Atlantic 2016–2022, 1,479 cases of 94 storms"."""
        storms = f"{self.storms} storm{'s' * (self.storms != 1)}"
        return f"{self.describe_seasons()}, {self.cases:,} cases of {storms}"

    def describe(self) -> str:
        """The map and the sample, in two sentences."""
        return (
            f"Correction {self.version} of the {self.outcome}: {self.recipe} recipe, {self.inputs} "
            f"inputs, calibrated on {span(self.calibration_seasons)}. "
            f"Scored on {self.describe_sample()}."
        )

    def judgement(self) -> str:
        """What the change in the map's CRPS allows us to say, in a few words."""
        if self.warnings:
            return "no fair test"
        tone = beyond_noise(self.score("crps", self.recipe))
        return f"a {tone} beyond noise" if tone else "within noise"

    def verdict(self) -> str:
        """One sentence on the map's CRPS."""
        row = self.score("crps", self.recipe)
        side = "under" if row["change"] < 0 else "over"
        when = f"For the {self.outcome} {self.outcome.words.when} {self.lead} h"
        said = f"{when} LADaR's CRPS is {abs(row['change']):.1f}% {side} the base model's"
        if np.isnan(row["change_low"]):
            bounds = "too few storms for an interval"
        else:
            bounds = f"95% interval {signed(row['change_low'])} to {signed(row['change_high'])}%"
        return f"{said} ({bounds}): {self.judgement()}."

    def same_base(self, other: Report) -> bool:
        """Whether both set maps of the same inputs and seasons against the same base and cases."""
        about = ("lead", "outcome", "inputs", "calibration_seasons", "basin", "seasons", "cases")
        is_alike = all(getattr(self, name) == getattr(other, name) for name in about)
        return is_alike and self._same_crps(other, BASE)

    def same_sample(self, other: Report) -> bool:
        """Whether both score the same map on the same cases."""
        is_alike = self.version == other.version and self.same_base(other)
        return is_alike and self._same_crps(other, self.recipe)

    def with_rivals_of(self, other: Report) -> Self:
        """With the scores of the forecasts that only another report of the `same_base` has."""
        added = {key: label for key, label in other.forecasts.items() if key not in self.forecasts}
        tables: dict[str, Any] = {}
        for name in ("scores", "tails", "events", "by_season"):
            ours, theirs = getattr(self, name), getattr(other, name)
            tables[name] = pd.concat(
                [ours, theirs[theirs["forecast"].isin(added)]], ignore_index=True
            )
        return replace(self, forecasts=self.forecasts | added, **tables)

    def _same_crps(self, other: Report, forecast: str) -> bool:
        ours, theirs = (report.score("crps", forecast)["value"] for report in (self, other))
        return bool(np.isclose(ours, theirs))


def basins_of(choice: str) -> tuple[str, ...]:
    """The basins that a key of BASIN_CHOICES stands for."""
    if choice not in BASIN_CHOICES:
        raise LadarError(f"The basin must be {', '.join(BASINS)} or {BOTH}, not {choice[:20]!r}.")
    return tuple(BASINS) if choice == BOTH else (choice,)


def beyond_noise(estimate: pd.Series) -> Literal["gain", "loss", ""]:
    """Whether a change in a score is a "gain" or a "loss" by its whole interval; else ""."""
    return "gain" if estimate["change_high"] < 0 else "loss" if estimate["change_low"] > 0 else ""


def signed(value: float, digits: int = 1) -> str:
    """A number with its sign, which is a real minus."""
    return f"{value:+z.{digits}f}".replace("-", "−")


def _row(table: pd.DataFrame, **keys: str) -> pd.Series:
    matches = np.all([table[name].to_numpy() == key for name, key in keys.items()], axis=0)
    return table.iloc[np.flatnonzero(matches)[0]]


def _encode(value: object) -> str:
    if not isinstance(value, pd.DataFrame):
        return json.dumps(value.name if isinstance(value, Outcome) else value)
    rows = value.to_json(orient="records", lines=True, double_precision=_DIGITS)
    return "[\n" + ",\n".join(rows.splitlines()) + "\n]"


def _decode(value: Any, kind: Any) -> Any:
    if kind is Outcome:
        return find_outcome(value)
    if kind is pd.DataFrame:
        rows = [{key: np.nan if v is None else v for key, v in row.items()} for row in value]
        return pd.DataFrame(rows)
    return tuple(value) if isinstance(value, list) else value
