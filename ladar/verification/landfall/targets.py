"""What the odds of landfall are held to, on the test seasons of both basins together."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.storms.identity import BASINS
from ladar.storms.leads import LEADS
from ladar.verification.landfall.report import ANY_COAST, COASTS, KINDS, LandfallReport
from ladar.verification.report import basins_of

MOST_OVER_95, MOST_OVER_99 = 7, 2  # percent of winds


@dataclass(frozen=True)
class Target:
    """A measure in its `unit`, the ends of its 95% interval, and the values that meet `aim`."""

    label: str
    aim: str
    unit: str
    figures: tuple[float, float, float]
    allowed: tuple[float, float]

    @property
    def is_met(self) -> bool:
        return self.allowed[0] <= self.figures[0] <= self.allowed[1]


def targets(report: LandfallReport) -> Iterator[Target]:
    """Those that the report has the cases to measure."""
    for lead, saved in ((48, 22), (120, 20)):
        rows = report.rows(report.brier, lead=lead)[["change", "change_high", "change_low"]]
        label = f"Brier score of a landfall by {lead} h, saved on the official line's yes or no"
        for figures in -rows.dropna(subset="change").to_numpy():
            yield Target(label, f"At least {saved}%", "%", tuple(figures), (saved, 100))

    def arrivals(measure: str, basin: str = report.basin) -> pd.DataFrame:
        keys = {"basin": basin, "lead": LEADS[-1], "kind": ANY_COAST, "measure": measure}
        return report.rows(report.arrivals, **keys)

    yield from _of(arrivals("in_window"), "Landfalls inside the 90% window", "85–95%", (85, 95))
    for basin in basins_of(report.basin):
        label = f"Observed wind minus the median, {BASINS[basin]}"
        yield from _of(arrivals("bias", basin), label, "Within 4 kt", (-4, 4), " kt")
    for level, most in ((95, MOST_OVER_95), (99, MOST_OVER_99)):
        label = f"Winds over the {level}% quantile"
        yield from _of(arrivals(f"over_{level}"), label, f"At most {most}%", (0, most))
    cone = report.rows(report.cone, lead=0)
    yield from _of(cone, "Positions inside the cone", "About two thirds: 60–75%", (60, 75))

    bins = report.rows(report.reliability, lead=LEADS[-1], kind=COASTS).dropna()
    if len(bins):
        label = f"Ranges of single coasts' odds that are off beyond noise, of {len(bins)}"
        yield Target(label, "None", "", (is_off(bins).sum(), np.nan, np.nan), (0, 0))


def is_off(bins: pd.DataFrame) -> pd.Series:
    """Whether each bin's mean chance lies outside the interval of how often it came true."""
    return (bins["chance"] < bins["low"]) | (bins["chance"] > bins["high"])


def verdict(report: LandfallReport) -> str:
    """One sentence on the targets."""
    if report.warnings:
        return "This is no fair test of the odds of landfall."
    measured = list(targets(report))
    if not measured:
        return "These storms are too few to hold the odds of landfall to any target."
    met = sum(each.is_met for each in measured)
    count = "all" if met == len(measured) else f"{met} of the"
    return f"The odds of landfall meet {count} {len(measured)} targets below."


def doubts(report: LandfallReport) -> Iterator[str]:
    """Sentences on faults by the last lead, whether or not a target covers them."""
    bins = report.rows(report.reliability, lead=LEADS[-1])
    for _, row in bins[is_off(bins)].iterrows():
        yield (
            f"{KINDS[row['kind']]}: odds of {100 * row['start']:.0f}–{row['end']:.0%} by "
            f"{LEADS[-1]} h are too {'low' if row['chance'] < row['low'] else 'high'}, beyond "
            f"noise. They averaged {row['chance']:.1%}, and came true in {row['frequency']:.1%}."
        )
    for _, row in report.rows(report.arrivals, lead=LEADS[-1], measure="over_95").iterrows():
        if 100 * row["value"] > MOST_OVER_95:
            noise = "beyond" if row["low"] > 0.05 else "within"
            yield (
                f"{KINDS[row['kind']]}: {row['value']:.1%} of winds passed the 95% quantile, "
                f"where 5% should. That is {noise} noise."
            )


def _of(
    rows: pd.DataFrame, label: str, aim: str, allowed: tuple[float, float], unit: str = "%"
) -> Iterator[Target]:
    for _, row in rows.iterrows():
        value, low, high = row[["value", "low", "high"]] * (100 if unit == "%" else 1)
        yield Target(label, aim, unit, (value, low, high), allowed)
