"""A review as sentences and tables of text, which the terminal, the page and the PDF all show."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ladar.storms.times import stamp
from ladar.verification.report import BASE, beyond_noise, signed
from ladar.verification.review.report import CAUGHT, FALSE, LADAR, MISSED, OFFICIAL, Review
from ladar.verification.tables import ScoreCell, ScoreTable, counts, interval
from ladar.verification.text import lay_out

_FORECASTS = {LADAR: "LADaR", BASE: "Base model", OFFICIAL: "Official forecast"}
_RESULTS = {CAUGHT: "Caught", MISSED: "Missed", FALSE: "Falsely called"}
_NONE = ScoreCell("–")


@dataclass(frozen=True)
class Exhibit:
    """A table, which may have no rows, and what to say under it. `links` open its rows' cases."""

    table: ScoreTable
    note: str
    links: tuple[str, ...] = ()


class Exhibits(NamedTuple):
    """In the order in which they are read."""

    storms: Exhibit
    aids: Exhibit
    misses: Exhibit
    rapid_counts: Exhibit
    rapid_events: Exhibit
    landfalls: Exhibit


def exhibits(review: Review) -> Exhibits:
    makers = (_storms, _aids, _misses, _rapid_counts, _rapid_events, _landfalls)
    return Exhibits(*(make(review) for make in makers))


def summary(review: Review) -> Iterator[str]:
    """The season in three sentences."""
    total, rapid = review.total.iloc[0], review.rapid_counts.iloc[0]
    lean = f"{abs(total['bias']):.1f} kt {'stronger' if total['bias'] > 0 else 'weaker'}"
    yield (
        f"In {_count(total['cases'], 'case')} of {_count(total['storms'], 'storm')}, the official "
        f"forecast missed by {total['error']:.1f} kt on average, and storms came in {lean} than it."
    )
    tone = beyond_noise(total)
    noise = f"a {tone} beyond noise" if tone else "within noise"
    noise = "on too few storms to judge" if np.isnan(total["change_low"]) else noise
    noise = noise if review.is_fair else "in no fair test"
    side = "under" if total["change"] < 0 else "over"
    yield (
        f"LADaR's CRPS was {abs(total['change']):.1f}% {side} the base model's, {noise}, and its "
        f"90% range held {total['coverage_90']:.0%} of outcomes."
    )
    caught, missed, false = (rapid[f"events_{result}"] for result in _RESULTS)
    came = f"caught {caught} of {_count(caught + missed, 'event')}"
    yield (
        f"{review.rapid_label}: at a chance of {review.rapid_chance:g}%, LADaR "
        f"{came if caught + missed else 'had no event to catch'}, and made "
        f"{_count(false, 'false call')}."
    )


def review_text(review: Review) -> str:
    """All of it, for the terminal."""
    parts: list[str | ScoreTable] = [f"Season review: {review.title}"]
    parts += [*(f"Warning: {warning}" for warning in review.warnings), *summary(review)]
    for each in exhibits(review):
        parts += [each.table, each.note] if each.table.rows else [each.note]
    return lay_out(parts)


def _storms(review: Review) -> Exhibit:
    def line(name: str, row: pd.Series, landfalls: str) -> tuple[ScoreCell, ...]:
        crps = map(_tenths, row[["base_crps", "crps"]])
        figures = (_tenths(row["error"]), signed(row["bias"]), *crps, f"{row['coverage_90']:.0%}")
        shown = [ScoreCell(figure) if row["cases"] else _NONE for figure in figures]
        return ScoreCell(name), ScoreCell(f"{row['cases']:,.0f}"), *shown, ScoreCell(landfalls)

    rows = [
        line(
            row["name"] + " (provisional)" * row["provisional"],
            row,
            _strongest(review.landfalls[review.landfalls["storm"] == row["storm"]]),
        )
        for _, row in review.storms.iterrows()
    ]
    total = review.total.iloc[0]
    rows.append(line("Season", total, _whole(total["landfalls"])))
    scores = ("Official error", "Official bias", "Base CRPS", "LADaR CRPS", "In 90% range")
    return Exhibit(
        ScoreTable("Storm by storm (kt)", ("Storm", "Cases", *scores, "Landfalls"), tuple(rows)),
        "A case is a forecast made at 35 kt or more, of a storm that was tropical or subtropical "
        "then and at the lead. Error is the mean miss. Bias is observed minus forecast: above "
        "zero, storms came in stronger. CRPS is the typical miss of a forecast that gives odds. "
        "The base model is the official forecast with its usual error. Of several landfalls, the "
        "strongest is named.",
        (*(f"?storm={storm}&time={_wind_at(review)}" for storm in review.storms["storm"]), ""),
    )


def _strongest(landfalls: pd.DataFrame) -> str:
    if landfalls.empty:
        return _NONE.text
    first = landfalls.sort_values("wind", ascending=False, kind="stable").iloc[0]
    more = f", and {len(landfalls) - 1} more" if len(landfalls) > 1 else ""
    return f"{first['coast']} {_whole(first['wind'])} kt{more}"


def _aids(review: Review) -> Exhibit:
    rows = tuple(
        (
            ScoreCell(row["aid"]),
            counts(row)[0],
            ScoreCell(_tenths(row["error"])),
            ScoreCell(_tenths(row["aid_error"])),
            ScoreCell(signed(row["aid_bias"])),
            _NONE if np.isnan(row["change"]) else _change(row),
        )
        for _, row in review.aids.iterrows()
    )
    header = ("Aid", "Cases", "Official error", "Aid's error", "Aid's bias", "Against official")
    note = (
        "Each row compares the two on the same cases: those that have the aid. A minus means that "
        "the aid did better. One that the data hold for few cases says little of the season. "
        "Intervals are 95% ones, from resampling whole storms."
    )
    return Exhibit(
        ScoreTable("The official forecast against each aid (kt)", header, rows),
        note if rows else "The data hold no aid for these cases; the a-decks have them.",
    )


def _change(row: pd.Series) -> ScoreCell:
    ends = interval(row["change_low"], row["change_high"], partial(signed, digits=0), "%")
    return ScoreCell(f"{signed(row['change'], 0)}%", interval=ends, tone=beyond_noise(row))


def _misses(review: Review) -> Exhibit:
    rows = tuple(
        (
            _case(row),
            *(ScoreCell(_whole(row[name])) for name in ("official", "observed")),
            ScoreCell(signed(row["observed"] - row["official"], 0)),
            *(ScoreCell(_chance(row[name])) for name in ("chance", "base_chance")),
            ScoreCell(row["mode"]) if row["mode"] else _NONE,
        )
        for _, row in review.misses.iterrows()
    )
    header = ("Forecast of", "Official", "Observed", "Miss", "LADaR's chance", "Base's chance")
    note = (
        "The chance is that of a miss at least as large, on the same side. These cases were picked "
        "for their misses, so small chances are to be expected. A mode is a kind of situation in "
        "which the official forecast has gone wrong before."
    )
    return Exhibit(
        ScoreTable("The official forecast's worst misses (kt)", (*header, "Mode"), rows),
        note if rows else "The official forecast missed in no case.",
        _links(review, review.misses),
    )


def _rapid_counts(review: Review) -> Exhibit:
    rows = tuple(
        (
            ScoreCell(_FORECASTS[row["forecast"]]),
            *(ScoreCell(str(row[f"events_{key}"]), f"({row[f'cases_{key}']})") for key in _RESULTS),
        )
        for _, row in review.rapid_counts.iterrows()
    )
    chance = f"{review.rapid_chance:g}%"
    title = f"{review.rapid_label}, called from {chance}"
    return Exhibit(
        ScoreTable(title, ("Events (cases)", *_RESULTS.values()), rows),
        "An event is a run of one storm's cases, 6 h apart, that were each followed by that gain "
        f"over the wind known at the time. It is caught if any of them was given {chance} or more. "
        "A false call is a run of such calls, none of which came true. The official forecast calls "
        "it by forecasting the gain. Brackets count single cases.",
    )


def _rapid_events(review: Review) -> Exhibit:
    rows = tuple(
        (
            _case(row),
            ScoreCell(str(row["cases"])),
            ScoreCell(signed(row["gain"], 0)),
            ScoreCell(_chance_down(row["chance"])),
            ScoreCell(_RESULTS[row["result"]]),
        )
        for _, row in review.rapid_events.iterrows()
    )
    header = ("First forecast", "Cases", "Most gained (kt)", "Highest chance", "Result")
    note = "Chances are LADaR's, rounded down." if rows else "There was no event, and no call."
    table = ScoreTable("Each event and false call", header, rows)
    return Exhibit(table, note, _links(review, review.rapid_events))


def _landfalls(review: Review) -> Exhibit:
    rows = tuple(
        (_case(row), ScoreCell(row["coast"]), ScoreCell(_whole(row["wind"])))
        for _, row in review.landfalls.iterrows()
    )
    note = (
        "Landfalls are those that HURDAT2 marks. On a working best track they are estimated, from "
        "where it crosses a coast, and small islands are left out."
    )
    table = ScoreTable("Every landfall", ("Landfall", "Coast", "Wind (kt)"), rows)
    return Exhibit(table, note if rows else f"No landfall was found. {note}")


def _links(review: Review, cases: pd.DataFrame) -> tuple[str, ...]:
    return tuple(
        f"?storm={storm}&time={stamp(pd.Timestamp(time))}{_wind_at(review)}"
        for storm, time in zip(cases["storm"], cases["time"], strict=True)
    )


def _wind_at(review: Review) -> str:
    return f"&lead={review.lead}&outcome=wind"


def _case(row: pd.Series) -> ScoreCell:
    return ScoreCell(f"{row['name']}, {pd.Timestamp(row['time']):%d %b %H} UTC")


def _count(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'s' * int(number != 1)}"


def _chance(share: float) -> str:
    return "<0.1%" if share < 0.001 else f"{share:.1%}" if share < 0.0995 else f"{share:.0%}"


def _chance_down(share: float) -> str:
    """Rounded up, a chance that fell short of a call would seem to have reached it."""
    return "<1%" if share < 0.01 else f"{int(100 * share)}%"


def _tenths(value: float) -> str:
    return f"{value:.1f}"


def _whole(value: float) -> str:
    return _NONE.text if np.isnan(value) else f"{value:.0f}"
