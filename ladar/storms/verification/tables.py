"""A report as tables of text, which the terminal and the page both show."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.storms.groups import GROUPS
from ladar.storms.identity import BASINS
from ladar.storms.models.storm_map import span
from ladar.storms.verification.report import BASE, SCORES, Report, beyond_noise, signed


@dataclass(frozen=True)
class Cell:
    """A figure, its change from the base model, and the 95% interval of the last of the two.

    `tone` is "gain" or "loss" where the change is beyond noise.
    """

    text: str
    change: str = ""
    interval: str = ""
    tone: str = ""


@dataclass(frozen=True)
class Table:
    """Rows of cells. The first of each row names it."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


def score_table(report: Report, score: str) -> Table:
    """The paper's table: one score by group, for every forecast."""
    scores = report.scores[report.scores["score"] == score]
    rows = tuple(
        (Cell(GROUPS[str(key)].label), *_counts(part.iloc[0]), *_across(part, _knots))
        for key, part in scores.groupby("group", sort=False)
    )
    header = ("Group", "Cases", "Storms", *report.forecasts.values())
    return Table(f"{SCORES[score]} (kt)", header, rows)


def tail_table(report: Report) -> Table:
    """The scores of the tails that count every case."""
    overall = report.scores[report.scores["group"] == "all"]
    rows = [
        (Cell(f"{SCORES[key]} (kt)"), *_across(overall[overall["score"] == key], _thousandths))
        for key in ("crps_upper", "crps_lower")
    ]
    for label, part in report.events.groupby("label", sort=False):
        name = Cell(f"Brier score, {label}", interval=f"{part['happened'].iloc[0]:,} events")
        rows.append((name, *_across(part, lambda value: f"{value:.4f}")))
    rapid = report.events[report.events["event"] == "ri"]
    skills = [Cell("n/a" if np.isnan(skill) else signed(skill, 3)) for skill in rapid["skill"]]
    rows.append((Cell("Brier skill, RI", interval="against its own frequency"), *skills))
    return Table("Tails and events", ("Score", *report.forecasts.values()), tuple(rows))


def coverage_table(report: Report) -> Table:
    """How many outcomes the central ranges hold, before and after, in groups known at the time."""
    columns = [
        (key, who) for key in ("coverage_90", "coverage_50") for who in (BASE, report.recipe)
    ]

    def cell(row: pd.Series) -> Cell:
        interval = _interval(row["low"], row["high"], lambda share: f"{100 * share:.0f}", "%")
        return Cell(f"{row['value']:.1%}", interval=interval)

    rows = tuple(
        (Cell(GROUPS[group].label), *(cell(report.score(*column, group)) for column in columns))
        for group in ("all", "ts", "cat12", "cat35")
        if (report.scores["group"] == group).any()
    )
    names = (f"{SCORES[key]}, {'base' if who == BASE else 'map'}" for key, who in columns)
    return Table("Coverage", ("Group", *names), rows)


def sample_table(report: Report) -> Table:
    """The paper's table of sample sizes, as far as the record holds the calibration."""
    seasons = {"calibration": report.calibration_seasons, "verification": report.seasons}
    samples = report.samples[["sample", "basin"]].drop_duplicates().to_numpy()
    header = [f"{name.title()}: {BASINS[basin]} {span(seasons[name])}" for name, basin in samples]
    rows = tuple(
        (
            Cell(GROUPS[str(key)].label),
            *(Cell(f"{n:,} ({m})") for n, m in zip(part["cases"], part["storms"], strict=True)),
        )
        for key, part in report.samples.groupby("group", sort=False)
    )
    return Table("Cases (storms)", ("Group", *header), rows)


def season_table(report: Report) -> Table:
    """The CRPS in each season."""
    rows = tuple(
        (Cell(str(season)), *_counts(part.iloc[0]), *_across(part, _knots))
        for season, part in report.by_season.groupby("season")
    )
    header = ("Season", "Cases", "Storms", *report.forecasts.values())
    return Table("CRPS (kt) by season", header, rows)


def lead_table(reports: Iterable[Report]) -> Table:
    """The overall CRPS and coverage of each lead's map."""
    rows = []
    for report in reports:
        base, ours = (report.score("crps", key) for key in (BASE, report.recipe))
        coverage = report.score("coverage_90", report.recipe)["value"]
        rows.append(
            (
                Cell(f"{report.lead} h"),
                *_counts(ours),
                Cell(_knots(base["value"])),
                _changed(ours, _knots),
                Cell(f"{coverage:.1%}"),
                Cell(report.judgement().removeprefix("a ").capitalize()),
            )
        )
    header = (
        "Lead",
        "Cases",
        "Storms",
        "Base CRPS (kt)",
        "Map CRPS (kt)",
        "In 90% range",
        "Verdict",
    )
    return Table("Every lead", header, tuple(rows))


def extremes_table(report: Report, effect: str) -> Table:
    """The storm times that the map "helped" or "hurt" most, in the order of `extreme_cases`."""
    rows = tuple(
        (
            Cell(f"{case['name']}, {case['time']:%d %b %Y %H} UTC", interval=case["storm"]),
            *(Cell(f"{max(case[name], 0):.0f}") for name in ("official", "mean", "observed")),
            Cell(signed(case["change"])),
        )
        for _, case in extreme_cases(report, effect).iterrows()
    )
    header = ("Storm time", "Official", "Reshaped", "Observed", "CRPS change")
    return Table(f"{effect.title()} most (kt)", header, rows)


def extreme_cases(report: Report, effect: str) -> pd.DataFrame:
    """The rows of `report.extremes` with this effect, with their times parsed."""
    cases = report.extremes[report.extremes["effect"] == effect]
    return cases.assign(time=pd.to_datetime(cases["time"]))


def _knots(value: float) -> str:
    return f"{value:.2f}"


def _thousandths(value: float) -> str:
    return f"{value:.3f}"


def _counts(row: pd.Series) -> tuple[Cell, Cell]:
    return Cell(f"{row['cases']:,.0f}"), Cell(f"{row['storms']:.0f}")


def _across(estimates: pd.DataFrame, write: Callable[[float], str]) -> list[Cell]:
    """A cell for each forecast: the base model's with its own interval, the rest with changes."""
    return [
        Cell(write(row["value"]), interval=_interval(row["low"], row["high"], write))
        if row["forecast"] == BASE
        else _changed(row, write)
        for _, row in estimates.iterrows()
    ]


def _changed(row: pd.Series, write: Callable[[float], str]) -> Cell:
    if np.isnan(row["change"]):
        return Cell(write(row["value"]))
    interval = _interval(row["change_low"], row["change_high"], signed, "%")
    return Cell(write(row["value"]), f"{signed(row['change'])}%", interval, beyond_noise(row))


def _interval(low: float, high: float, write: Callable[[float], str], unit: str = "") -> str:
    return "too few storms" if np.isnan(low) else f"{write(low)} to {write(high)}{unit}"
