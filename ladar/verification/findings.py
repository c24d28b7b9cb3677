"""What reports allow us to say in plain words: what can be trusted, at which leads, and what not.

A range or a tail *holds* where its interval has the promised share in it, or errs on the safe
side, and is narrow enough to mean something. A wide interval proves nothing either way.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import pandas as pd

from ladar.forecast.storm_maps.storm_map import span
from ladar.storms.identity import BASINS
from ladar.verification.report import ASHORE, HIGH_TAILS, STRENGTHS, Report, beyond_noise

LEAST_HELD = 0.83  # a 90% range holds only if the interval of its coverage starts above this
MOST_PASSED = 0.035  # a 99% quantile holds only if the interval of its misses ends below this
LEAST_BIAS = 2.5  # kt; half a step of the best track

_UNFAIR = "These cases are no fair test, so nothing can be concluded from them."
# The official forecasts whose mean error matters most.
_WATCHED = {
    **{key: STRENGTHS[key].label for key in ("cat3", "cat45")},
    ASHORE: "a hurricane that is due ashore within a day after the lead",
}

Finding = tuple[bool | None, str]  # whether it can be trusted (None if unproven), and the sentence


@dataclass(frozen=True)
class Findings:
    """Sentences. `answer` is the whole of it in one or two. Proven faults lead `doubted`."""

    answer: str
    trusted: tuple[str, ...] = ()
    doubted: tuple[str, ...] = ()


def findings(reports: Sequence[Report]) -> Findings:
    """Of one outcome and basin, with a report for each lead, in order."""
    if any(report.warnings for report in reports):
        return Findings(_UNFAIR)
    leads = _Leads(reports)
    topics = (_ranges, _major_ranges, _high_tail, _rapid_odds, _inputs, _latest, _biases, _basins)
    found = [finding for topic in topics for finding in topic(leads)]
    return Findings(
        " ".join([*_gains(leads), *_understated(leads)]),
        tuple(text for is_trusted, text in found if is_trusted),
        tuple(text for kind in (False, None) for is_trusted, text in found if is_trusted is kind),
    )


class _Leads:
    """Some of the reports, which as text are their leads: "12–48 h", or "12 and 48–96 h"."""

    def __init__(self, reports: Sequence[Report], among: Sequence[Report] = ()) -> None:
        self.reports, self._among = list(reports), list(among or reports)

    def __bool__(self) -> bool:
        return bool(self.reports)

    def __str__(self) -> str:
        parts = []
        for is_ours, run in groupby(self._among, self.reports.__contains__):
            hours = [str(report.lead) for report in run if is_ours]
            parts += [f"{hours[0]}–{hours[-1]}"] if len(hours) > 2 else hours
        *rest, last = parts
        return f"{', '.join(rest)} and {last} h" if rest else f"{last} h"

    def where(self, holds: Callable[[Report], object]) -> _Leads:
        return _Leads([report for report in self.reports if holds(report)], self._among)

    def but(self, *others: _Leads) -> _Leads:
        return self.where(lambda report: all(report not in each.reports for each in others))

    def spread(self, figure: Callable[[Report], float], digits: int = 0) -> str:
        """The least and the greatest of a figure: "4–9", or "4"."""
        values = [figure(report) for report in self.reports]
        return "–".join(dict.fromkeys(f"{end(values):.{digits}f}" for end in (min, max)))


def _crps(report: Report) -> pd.Series:
    return report.score("crps", report.recipe)


def _gains(leads: _Leads) -> Iterator[str]:
    of = f"the {leads.reports[0].outcome}"
    usual = "the official forecast with its usual error"
    better = leads.where(lambda report: beyond_noise(_crps(report)) == "gain")
    worse = leads.where(lambda report: beyond_noise(_crps(report)) == "loss")
    if better:
        saved = better.spread(lambda report: -_crps(report)["change"])
        yield f"At {better} LADaR's odds for {of} beat {usual}, by {saved}% in CRPS."
    if worse:
        lost = worse.spread(lambda report: _crps(report)["change"])
        yield f"At {worse} LADaR's odds for {of} are worse than {usual}, by {lost}%."
    if rest := leads.but(better, worse):
        if better or worse:
            yield f"At {rest} no gain has been shown: the difference is within noise."
        else:
            yield f"At {rest} LADaR's odds for {of} have not been shown to beat {usual}."


def _understated(leads: _Leads) -> Iterator[str]:
    """The one fault that a reader of the answer alone must know of."""
    if low := leads.where(lambda report: report.overshot(*HIGH_TAILS)):
        yield f"At {low} it understates the chance of a much stronger storm."


def _ranges(leads: _Leads) -> Iterator[Finding]:
    def held(report: Report) -> pd.Series:
        return report.score("coverage_90", report.recipe)

    def share(some: _Leads) -> str:
        return f"it held {some.spread(lambda report: 100 * held(report)['value'])}% of outcomes"

    narrow = leads.where(lambda report: held(report)["high"] < 0.9)
    low = leads.where(lambda report: report.overshot("over_95"))
    sound = leads.but(narrow, low).where(lambda report: held(report)["low"] > LEAST_HELD)
    if sound:
        yield True, f"The 90% range at {sound}: {share(sound)}."
    if narrow:
        yield False, f"The 90% range at {narrow} is too narrow: {share(narrow)}."
    if low:
        over = low.spread(lambda report: 100 * report.tail("over_95")["value"])
        yield False, f"The 90% range at {low} ends too low: {over}% of outcomes passed it, not 5%."
    if unsure := leads.but(narrow, low, sound):
        yield None, f"The 90% range at {unsure} is unproven: {share(unsure)}, on too few storms."


def _major_ranges(leads: _Leads) -> Iterator[Finding]:
    """A range that holds overall may fail for the few storms that matter most."""

    def held(report: Report) -> pd.Series:
        return report.score("coverage_90", report.recipe, "cat35")

    present = leads.where(lambda report: (report.scores["group"] == "cat35").any())
    if narrow := present.where(lambda report: held(report)["high"] < 0.9):
        share = narrow.spread(lambda report: 100 * held(report)["value"])
        yield False, f"For major hurricanes, the 90% range at {narrow} held only {share}%."


def _high_tail(leads: _Leads) -> Iterator[Finding]:
    def passed(some: _Leads) -> str:
        first = some.spread(lambda report: 100 * report.tail("over_99")["value"], 1)
        second = some.spread(lambda report: 100 * report.tail("over_999")["value"], 1)
        return f"winds given 1% came in {first}% of cases, and those given 0.1% in {second}%"

    small = leads.where(lambda report: report.overshot("over_99", "over_999"))
    sound = leads.but(small).where(lambda report: report.tail("over_99")["high"] < MOST_PASSED)
    odds = "Small odds of a much stronger storm"
    if sound:
        yield True, f"{odds} at {sound}: {passed(sound)}."
    if small:
        yield False, f"{odds} at {small} are too small: {passed(small)}."
    if unsure := leads.but(small, sound):
        yield None, f"{odds} at {unsure} are unproven: {passed(unsure)}, on too few storms."


def _rapid_odds(leads: _Leads) -> Iterator[Finding]:
    defined = leads.where(lambda report: report.event("ri")["label"].startswith("RI"))
    better = defined.where(lambda report: beyond_noise(report.event("ri")) == "gain")
    worse = defined.where(lambda report: beyond_noise(report.event("ri")) == "loss")
    odds = "The odds of rapid intensification"
    if better:
        yield True, f"{odds} at {better}: they beat those of the official forecast's usual error."
    if worse:
        yield False, f"{odds} at {worse} are worse than those of the usual error."
    if rest := defined.but(better, worse):
        yield None, f"{odds} at {rest} have not been shown to beat those of the usual error."


def _inputs(leads: _Leads) -> Iterator[Finding]:
    better = leads.where(lambda report: beyond_noise(_crps(report)) == "gain")
    kept = better.where(lambda report: beyond_noise(report.masked("advisories")) == "gain")
    if kept:
        saved = kept.spread(lambda report: -report.masked("advisories")["change"])
        yield True, f"Answers from advisories alone at {kept}: they still gain {saved}%."
    if lost := better.but(kept):
        yield None, f"With advisories alone, no gain has been shown at {lost}."


def _latest(leads: _Leads) -> Iterator[Finding]:
    """Forecasts improve, so a gain over several seasons may be gone by the last of them."""

    def change(report: Report) -> float:
        seasons = report.by_season[report.by_season["forecast"] == report.recipe]
        return float(seasons["change"].iloc[-1])

    better = leads.where(lambda report: beyond_noise(_crps(report)) == "gain")
    if gone := better.where(lambda report: change(report) > 0):
        season = f"In {gone.reports[0].seasons[1]}, the latest season scored,"
        lost = f"LADaR lost {gone.spread(change)}% at {gone}"
        yield False, f"{season} {lost}. That may be one season's chance, or a gain that is fading."


def _biases(leads: _Leads) -> Iterator[Finding]:
    """Only where it matters most. Testing every row would find false ones."""
    for key, kind in _WATCHED.items():
        rows = {
            report: row
            for report in leads.reports
            for _, row in report.bias.iterrows()
            if (row["by"], row["strength"]) == ("official", key) and abs(row["left"]) >= LEAST_BIAS
        }
        for side, off in (
            ("weak", {report: row["left"] for report, row in rows.items() if row["left_low"] > 0}),
            ("strong", {each: -row["left"] for each, row in rows.items() if row["left_high"] < 0}),
        ):
            if biased := leads.where(off.get):
                where = f"Where the official forecast is {kind}"
                size = biased.spread(off.__getitem__)
                yield False, f"{where}, LADaR's mean at {biased} ran {size} kt too {side}."


def _basins(leads: _Leads) -> Iterator[Finding]:
    for basin, name in BASINS.items():
        if basin == leads.reports[0].basin:
            continue
        rows = {
            report: row
            for report in leads.reports
            for _, row in report.by_basin.iterrows()
            if row["basin"] == basin and not row["seen"]
        }
        gains = {report: beyond_noise(row) == "gain" for report, row in rows.items()}
        if not rows:
            seasons = span(leads.reports[0].seasons)
            yield (
                None,
                f"The data hold no test case of the {name} in {seasons}.",
            )
        if better := leads.where(gains.get):
            yield True, f"The {name} at {better}: LADaR gains there beyond noise."
        if rest := leads.where(rows.__contains__).but(better):
            yield None, f"In the {name}, no gain has been shown at {rest}."
