"""A report's frames as tables of text, which the terminal and the page both show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.forecast.groups import GROUPS
from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS
from ladar.verification.report import (
    ASHORE,
    BASE,
    HIGH_TAILS,
    MASKS,
    SCORES,
    STRENGTHS,
    TAILS,
    Report,
    beyond_noise,
    signed,
)

Write = Callable[[float], str]


@dataclass(frozen=True)
class ScoreCell:
    """A figure, its change from the base model, and the 95% interval of the last of the two.

    `tone` is "gain" or "loss" where the change is beyond noise, and "loss" for a fault that is.
    """

    text: str
    change: str = ""
    interval: str = ""
    tone: str = ""


@dataclass(frozen=True)
class ScoreTable:
    """Rows of cells. The first of each row names it."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[ScoreCell, ...], ...]


def knots(value: float) -> str:
    return f"{value:.2f}"


def thousandths(value: float) -> str:
    return f"{value:.3f}"


def counts(row: pd.Series) -> tuple[ScoreCell, ScoreCell]:
    """Its cases and storms."""
    return ScoreCell(f"{row['cases']:,.0f}"), ScoreCell(f"{row['storms']:.0f}")


def across(estimates: pd.DataFrame, write: Write) -> list[ScoreCell]:
    """A cell for each forecast: the base model's with its own interval, the rest with changes."""
    return [
        ScoreCell(write(row["value"]), interval=interval(row["low"], row["high"], write))
        if row["forecast"] == BASE
        else changed(row, write)
        for _, row in estimates.iterrows()
    ]


def changed(row: pd.Series, write: Write) -> ScoreCell:
    """An estimate, with its change from the base model."""
    if np.isnan(row["change"]):
        return ScoreCell(write(row["value"]))
    ends = interval(row["change_low"], row["change_high"], signed, "%")
    return ScoreCell(write(row["value"]), f"{signed(row['change'])}%", ends, beyond_noise(row))


def interval(low: float, high: float, write: Write, unit: str = "") -> str:
    return "too few storms" if np.isnan(low) else f"{write(low)} to {write(high)}{unit}"


_LINE = (
    "Cases",
    "Storms",
    "Base CRPS (kt)",
    "LADaR CRPS (kt)",
    "In 90% range",
    "Over 99% quantile",
)


def score_table(report: Report, score: str) -> ScoreTable:
    """The paper's table: one score by group, for every forecast."""
    scores = report.scores[report.scores["score"] == score]
    rows = tuple(
        (ScoreCell(GROUPS[str(key)].label), *counts(part.iloc[0]), *across(part, knots))
        for key, part in scores.groupby("group", sort=False)
    )
    header = ("Group", "Cases", "Storms", *report.forecasts.values())
    return ScoreTable(f"{SCORES[score]} (kt)", header, rows)


def tail_table(report: Report) -> ScoreTable:
    """The scores of the tails that count every case."""
    overall = report.scores[report.scores["group"] == "all"]
    rows = [
        (ScoreCell(SCORES[key] + unit), *across(overall[overall["score"] == key], thousandths))
        for key, unit in (
            ("log", " of the 5 kt step"),
            ("crps_upper", " (kt)"),
            ("crps_lower", " (kt)"),
        )
    ]
    for label, part in report.events.groupby("label", sort=False):
        name = ScoreCell(f"Brier score, {label}", interval=f"{part['happened'].iloc[0]:,} events")
        rows.append((name, *across(part, lambda value: f"{value:.4f}")))
    rapid = report.events[report.events["event"] == "ri"]
    skilled = ScoreCell(
        f"Brier skill, {rapid['label'].iloc[0]}", interval="against its own frequency"
    )
    skills = [ScoreCell("n/a" if np.isnan(skill) else signed(skill, 3)) for skill in rapid["skill"]]
    rows.append((skilled, *skills))
    return ScoreTable("Tails and events", ("Score", *report.forecasts.values()), tuple(rows))


def coverage_table(report: Report) -> ScoreTable:
    """How many outcomes the central ranges hold, before and after, in groups known at the time."""
    columns = [
        (key, who) for key in ("coverage_90", "coverage_50") for who in (BASE, report.recipe)
    ]

    def cell(row: pd.Series) -> ScoreCell:
        ends = interval(row["low"], row["high"], lambda share: f"{100 * share:.0f}", "%")
        return ScoreCell(f"{row['value']:.1%}", interval=ends)

    rows = tuple(
        (
            ScoreCell(GROUPS[group].label),
            *(cell(report.score(*column, group)) for column in columns),
        )
        for group in ("all", "ts", "cat12", "cat35")
        if (report.scores["group"] == group).any()
    )
    names = (f"{SCORES[key]}, {'base' if who == BASE else 'LADaR'}" for key, who in columns)
    return ScoreTable("Coverage", ("Group", *names), rows)


def sample_table(report: Report) -> ScoreTable:
    """The paper's table of sample sizes, as far as the record holds the calibration."""
    seasons = {"calibration": report.calibration_seasons, "verification": report.seasons}
    samples = report.samples[["sample", "basin"]].drop_duplicates().to_numpy()
    header = [f"{name.title()}: {BASINS[basin]} {span(seasons[name])}" for name, basin in samples]
    rows = tuple(
        (
            ScoreCell(GROUPS[str(key)].label),
            *(
                ScoreCell(f"{n:,} ({m})")
                for n, m in zip(part["cases"], part["storms"], strict=True)
            ),
        )
        for key, part in report.samples.groupby("group", sort=False)
    )
    return ScoreTable("Cases (storms)", ("Group", *header), rows)


def season_table(report: Report) -> ScoreTable:
    """The CRPS in each season."""
    rows = tuple(
        (ScoreCell(str(season)), *counts(part.iloc[0]), *across(part, knots))
        for season, part in report.by_season.groupby("season")
    )
    header = ("Season", "Cases", "Storms", *report.forecasts.values())
    return ScoreTable("CRPS (kt) by season", header, rows)


def lead_table(reports: Sequence[Report]) -> ScoreTable:
    """Each lead's map in a line, with its seasons if they are not those of the first."""
    rows = []
    for report in reports:
        seasons = "" if report.seasons == reports[0].seasons else span(report.seasons)
        verdict = ScoreCell(report.judgement().removeprefix("a ").capitalize())
        if report.overshot(*HIGH_TAILS):
            verdict = ScoreCell(verdict.text, "high tail too thin", tone="loss")
        rows.append(
            (ScoreCell(f"{report.lead} h", interval=seasons), *_line(report.line()), verdict)
        )
    return ScoreTable("Every lead", ("Lead", *_LINE, "Verdict"), tuple(rows))


def count_table(report: Report) -> ScoreTable:
    """How many outcomes fell in each tail. Too many, beyond noise, is marked as a fault."""

    def cell(row: pd.Series) -> ScoreCell:
        ends = interval(row["low"], row["high"], lambda share: f"{100 * share:.2f}", "%")
        tone = "loss" if row["low"] > row["expected"] else ""
        return ScoreCell(f"{row['count']:.1f}", f"({row['value']:.2%})", ends, tone)

    rows = tuple(
        (
            ScoreCell(tail.label),
            ScoreCell(f"{tail.share * report.cases:.1f}", f"({tail.share:.2%})"),
            *(cell(row) for _, row in report.tails[report.tails["tail"] == key].iterrows()),
        )
        for key, tail in TAILS.items()
    )
    return ScoreTable("Outcomes in the tails", ("Tail", "Due", *report.forecasts.values()), rows)


def inputs_table(report: Report, how: str) -> ScoreTable:
    """Skill by the inputs that the cases "came" with, or with some "masked" on all of them."""
    # Without guidance of its own, an outcome's rows for these would only repeat others.
    idle = () if report.outcome.takes_guidance else ("no-guidance", "no-ships")
    rows = tuple(
        (ScoreCell(MASKS[key][0] if how == "masked" else key[0].upper() + key[1:]), *_line(row))
        for _, row in report.by_inputs[report.by_inputs["how"] == how].iterrows()
        if (key := row["inputs"]) not in idle
    )
    title = "With inputs taken from all cases" if how == "masked" else "By what the cases came with"
    return ScoreTable(title, ("Inputs", *_LINE), rows)


def basin_table(report: Report) -> ScoreTable:
    """Skill in each basin that the data have in the report's seasons."""
    rows = tuple(
        (
            ScoreCell(BASINS[row["basin"]], interval="in the calibration" * bool(row["seen"])),
            *_line(row),
        )
        for _, row in report.by_basin.iterrows()
    )
    return ScoreTable("By basin", ("Basin", *_LINE), rows)


def bias_table(report: Report) -> ScoreTable:
    """The mean correction beside the mean error that it should match, by kind of storm."""

    def name(row: pd.Series) -> str:
        if row["by"] == "all":
            return "All"
        when = "Now" if row["by"] == "now" else "Forecast"
        if row["strength"] == ASHORE:
            return f"{when} a hurricane, due ashore within a day after"
        return f"{when} {STRENGTHS[row['strength']].label}"

    def mean(row: pd.Series, key: str) -> ScoreCell:
        ends = interval(row[f"{key}_low"], row[f"{key}_high"], signed)
        is_fault = key == "left" and row["left_low"] * row["left_high"] > 0
        return ScoreCell(signed(row[key]), interval=ends, tone="loss" * bool(is_fault))

    rows = tuple(
        (
            ScoreCell(name(row)),
            *counts(row),
            mean(row, "error"),
            mean(row, "correction"),
            mean(row, "left"),
        )
        for _, row in report.bias.iterrows()
    )
    means = ("Observed − official", "LADaR − official", "Observed − LADaR")
    header = ("Wind", "Cases", "Storms", *means)
    return ScoreTable("Mean error and mean correction (kt)", header, rows)


def extremes_table(report: Report, effect: str) -> ScoreTable:
    """The storm times that the map "helped" or "hurt" most, in the order of `extreme_cases`."""
    rows = tuple(
        (
            ScoreCell(f"{case['name']}, {case['time']:%d %b %Y %H} UTC", interval=case["storm"]),
            *(ScoreCell(f"{max(case[name], 0):.0f}") for name in ("official", "mean", "observed")),
            ScoreCell(signed(case["change"])),
        )
        for _, case in extreme_cases(report, effect).iterrows()
    )
    header = ("Storm time", "Official", "LADaR", "Observed", "CRPS change")
    return ScoreTable(f"{effect.title()} most (kt)", header, rows)


def extreme_cases(report: Report, effect: str) -> pd.DataFrame:
    """The rows of `report.extremes` with this effect, with their times parsed."""
    cases = report.extremes[report.extremes["effect"] == effect]
    return cases.assign(time=pd.to_datetime(cases["time"]))


def _line(row: pd.Series) -> tuple[ScoreCell, ...]:
    shares = (ScoreCell(f"{row[name]:.1%}") for name in ("coverage_90", "over_99"))
    return (*counts(row), ScoreCell(knots(row["base"])), changed(row, knots), *shares)
