"""A landfall report as tables of text, which the terminal and the page both show."""

import pandas as pd

from ladar.storms.leads import LEADS
from ladar.verification.landfall.report import ANY_COAST, FORESEEN, KINDS, LIMITS, LandfallReport
from ladar.verification.landfall.targets import Target, doubts, is_off, targets, verdict
from ladar.verification.report import signed
from ladar.verification.tables import ScoreCell, ScoreTable, changed, counts, interval, thousandths
from ladar.verification.text import lay_out

HOW_TO_READ = (
    "The targets are set for both basins together, and a figure meets one or not whatever its "
    "interval. Intervals are 95% ones, from resampling whole storms."
)
ARRIVALS = (
    f"These are the arrivals that came within {LEADS[-1]} h and had been given {FORESEEN:.0%} or "
    "more. A positive difference means that storms came in stronger than the median."
)

_MEASURES = {
    "in_window": "In the 90% window",
    "bias": "Wind minus median (kt)",
    "under_5": "Under 5% quantile",
    "over_95": "Over 95% quantile",
    "over_99": "Over 99% quantile",
}


def landfall_text(report: LandfallReport, lead: int) -> str:
    """Every table, with that of reliability for one lead."""
    return lay_out(
        [
            f"{verdict(report)} {report.describe()}",
            *(f"Warning: {warning}" for warning in report.warnings),
            *(f"Take care: {doubt}" for doubt in doubts(report)),
            f"{HOW_TO_READ} A * marks a missed target, or what is beyond noise.",
            target_table(report),
            brier_table(report),
            reliability_table(report, lead),
            *(f"{label}: {unlisted(report, kind, lead)}" for kind, label in KINDS.items()),
            ARRIVALS,
            arrival_table(report),
            cone_table(report),
            *LIMITS,
        ]
    )


def target_table(report: LandfallReport) -> ScoreTable:
    rows = tuple(
        (
            ScoreCell(each.label),
            _measured(each),
            ScoreCell(each.aim),
            ScoreCell("Met") if each.is_met else ScoreCell("Missed", tone="loss"),
        )
        for each in targets(report)
    )
    return ScoreTable("Against the targets", ("Measure", "Measured", "Target", "Result"), rows)


def brier_table(report: LandfallReport) -> ScoreTable:
    rows = tuple(
        (
            ScoreCell(f"{row['lead']} h"),
            *counts(row),
            ScoreCell(f"{row['happened']:,}"),
            ScoreCell(thousandths(row["official"])),
            changed(row, thousandths),
        )
        for _, row in report.rows(report.brier).iterrows()
    )
    header = ("By", "Cases", "Storms", "With a landfall", "Official line", "The odds")
    return ScoreTable("Brier score of a landfall by then (lower is better)", header, rows)


def reliability_table(report: LandfallReport, lead: int) -> ScoreTable:
    bins = report.rows(report.reliability, lead=lead)
    rows = tuple(
        (
            ScoreCell(f"{KINDS[row['kind']]}, {100 * row['start']:.0f}–{row['end']:.0%}"),
            *counts(row),
            ScoreCell(_percent(row["chance"])),
            _share(row, "frequency", "loss" if off else ""),
        )
        for (_, row), off in zip(bins.iterrows(), is_off(bins), strict=True)
    )
    header = ("Odds given", "Cases", "Storms", "Their mean", "How often it came")
    return ScoreTable(f"Reliability by {lead} h", header, rows)


def unlisted(report: LandfallReport, kind: str, lead: int) -> str:
    """A sentence on the arrivals that came with next to no chance."""
    rows = report.rows(report.unlisted, kind=kind, lead=lead)
    if rows.empty:
        return f"None came by {lead} h."
    happened, count = rows[["happened", "unlisted"]].iloc[0]
    fate = "" if kind == ANY_COAST else ", and so were not listed"
    return f"Of {happened:,} arrivals by {lead} h, {count:,} had been given under 1%{fate}."


def arrival_table(report: LandfallReport) -> ScoreTable:
    rows = []
    for kind, label in KINDS.items():
        if len(own := report.rows(report.arrivals, lead=LEADS[-1], kind=kind)):
            measures = (own[own["measure"] == key].iloc[0] for key in _MEASURES)
            cells = (_bias(row) if row["measure"] == "bias" else _share(row) for row in measures)
            rows.append((ScoreCell(label), *counts(own.iloc[0]), *cells))
    header = ("Arrival", "Cases", "Storms", *_MEASURES.values())
    return ScoreTable("Time and wind on arrival", header, tuple(rows))


def cone_table(report: LandfallReport) -> ScoreTable:
    rows = tuple(
        (ScoreCell(f"{row['lead']} h" if row["lead"] else "All leads"), *counts(row), _share(row))
        for _, row in report.rows(report.cone).iterrows()
    )
    header = ("Lead", "Positions", "Storms", "Inside the circle")
    return ScoreTable("Best-track positions inside the cone", header, rows)


def _percent(share: float) -> str:
    return f"{share:.1%}"


def _share(row: pd.Series, column: str = "value", tone: str = "") -> ScoreCell:
    ends = interval(row["low"], row["high"], _percent)
    return ScoreCell(_percent(row[column]), interval=ends, tone=tone)


def _bias(row: pd.Series) -> ScoreCell:
    return ScoreCell(signed(row["value"]), interval=interval(row["low"], row["high"], signed))


def _measured(target: Target) -> ScoreCell:
    def write(value: float) -> str:
        return signed(value).removeprefix("+" if target.unit == "%" else "") + target.unit

    value, low, high = target.figures
    if not target.unit:
        return ScoreCell(f"{value:.0f}")
    return ScoreCell(write(value), interval=interval(low, high, write))
