"""A report's frames as tables of text."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ladar.forecast.groups import GROUPS
from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS
from ladar.verification.cells import (
    Cell,
    Table,
    across,
    changed,
    counts,
    interval,
    knots,
    thousandths,
)
from ladar.verification.report import (
    BASE,
    HIGH_TAILS,
    MASKS,
    SCORES,
    STRENGTHS,
    TAILS,
    Report,
    signed,
)

_LINE = ("Cases", "Storms", "Base CRPS (kt)", "Map CRPS (kt)", "In 90% range", "Over 99% quantile")


def score_table(report: Report, score: str) -> Table:
    """The paper's table: one score by group, for every forecast."""
    scores = report.scores[report.scores["score"] == score]
    rows = tuple(
        (Cell(GROUPS[str(key)].label), *counts(part.iloc[0]), *across(part, knots))
        for key, part in scores.groupby("group", sort=False)
    )
    header = ("Group", "Cases", "Storms", *report.forecasts.values())
    return Table(f"{SCORES[score]} (kt)", header, rows)


def tail_table(report: Report) -> Table:
    """The scores of the tails that count every case."""
    overall = report.scores[report.scores["group"] == "all"]
    rows = [
        (Cell(SCORES[key] + unit), *across(overall[overall["score"] == key], thousandths))
        for key, unit in (
            ("log", " of the 5 kt step"),
            ("crps_upper", " (kt)"),
            ("crps_lower", " (kt)"),
        )
    ]
    for label, part in report.events.groupby("label", sort=False):
        name = Cell(f"Brier score, {label}", interval=f"{part['happened'].iloc[0]:,} events")
        rows.append((name, *across(part, lambda value: f"{value:.4f}")))
    rapid = report.events[report.events["event"] == "ri"]
    skilled = Cell(f"Brier skill, {rapid['label'].iloc[0]}", interval="against its own frequency")
    skills = [Cell("n/a" if np.isnan(skill) else signed(skill, 3)) for skill in rapid["skill"]]
    rows.append((skilled, *skills))
    return Table("Tails and events", ("Score", *report.forecasts.values()), tuple(rows))


def coverage_table(report: Report) -> Table:
    """How many outcomes the central ranges hold, before and after, in groups known at the time."""
    columns = [
        (key, who) for key in ("coverage_90", "coverage_50") for who in (BASE, report.recipe)
    ]

    def cell(row: pd.Series) -> Cell:
        ends = interval(row["low"], row["high"], lambda share: f"{100 * share:.0f}", "%")
        return Cell(f"{row['value']:.1%}", interval=ends)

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
        (Cell(str(season)), *counts(part.iloc[0]), *across(part, knots))
        for season, part in report.by_season.groupby("season")
    )
    header = ("Season", "Cases", "Storms", *report.forecasts.values())
    return Table("CRPS (kt) by season", header, rows)


def lead_table(reports: Iterable[Report]) -> Table:
    """Each lead's map in a line."""
    rows = []
    for report in reports:
        own = report.by_basin[report.by_basin["basin"] == report.basin].iloc[0]
        verdict = Cell(report.judgement().removeprefix("a ").capitalize())
        if report.overshot(*HIGH_TAILS):
            verdict = Cell(verdict.text, "high tail too thin", tone="loss")
        rows.append((Cell(f"{report.lead} h"), *_line(own), verdict))
    return Table("Every lead", ("Lead", *_LINE, "Verdict"), tuple(rows))


def count_table(report: Report) -> Table:
    """How many outcomes fell in each tail. Too many, beyond noise, is marked as a fault."""

    def cell(row: pd.Series) -> Cell:
        ends = interval(row["low"], row["high"], lambda share: f"{100 * share:.2f}", "%")
        tone = "loss" if row["low"] > row["expected"] else ""
        return Cell(f"{row['count']:.1f}", f"({row['value']:.2%})", ends, tone)

    rows = tuple(
        (
            Cell(tail.label),
            Cell(f"{tail.share * report.cases:.1f}", f"({tail.share:.2%})"),
            *(cell(row) for _, row in report.tails[report.tails["tail"] == key].iterrows()),
        )
        for key, tail in TAILS.items()
    )
    return Table("Outcomes in the tails", ("Tail", "Due", *report.forecasts.values()), rows)


def inputs_table(report: Report, how: str) -> Table:
    """Skill by the inputs that the cases "came" with, or with some "masked" on all of them."""
    # The peak takes no guidance, so these rows would only repeat others.
    idle = ("no-guidance", "no-ships") if report.outcome == "peak" else ()
    rows = tuple(
        (Cell(MASKS[key][0] if how == "masked" else key[0].upper() + key[1:]), *_line(row))
        for _, row in report.by_inputs[report.by_inputs["how"] == how].iterrows()
        if (key := row["inputs"]) not in idle
    )
    title = "With inputs taken from all cases" if how == "masked" else "By what the cases came with"
    return Table(title, ("Inputs", *_LINE), rows)


def basin_table(report: Report) -> Table:
    """Skill in each basin that the data have in the report's seasons."""
    rows = tuple(
        (Cell(BASINS[row["basin"]], interval="in the calibration" * bool(row["seen"])), *_line(row))
        for _, row in report.by_basin.iterrows()
    )
    return Table("By basin", ("Basin", *_LINE), rows)


def bias_table(report: Report) -> Table:
    """The mean correction beside the mean error that it should match, by intensity."""

    def name(row: pd.Series) -> str:
        if row["by"] == "all":
            return "All"
        return f"{'Now' if row['by'] == 'now' else 'Forecast'} {STRENGTHS[row['strength']].label}"

    def mean(row: pd.Series, key: str) -> Cell:
        ends = interval(row[f"{key}_low"], row[f"{key}_high"], signed)
        is_fault = key == "left" and row["left_low"] * row["left_high"] > 0
        return Cell(signed(row[key]), interval=ends, tone="loss" * bool(is_fault))

    rows = tuple(
        (
            Cell(name(row)),
            *counts(row),
            mean(row, "error"),
            Cell(signed(row["correction"])),
            mean(row, "left"),
        )
        for _, row in report.bias.iterrows()
    )
    header = ("Wind", "Cases", "Storms", "Observed − official", "Map − official", "Observed − map")
    return Table("Mean error and mean correction (kt)", header, rows)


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


def _line(row: pd.Series) -> tuple[Cell, ...]:
    shares = (Cell(f"{row[name]:.1%}") for name in ("coverage_90", "over_99"))
    return (*counts(row), Cell(knots(row["base"])), changed(row, knots), *shares)
