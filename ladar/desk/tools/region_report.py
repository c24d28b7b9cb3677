"""A region of the scatter, checked against its outcomes: in words, and as marks."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import ALPHAS
from ladar.desk.framing import drafted_forecast
from ladar.desk.panels import pit
from ladar.desk.panels.cloud import Cloud, select_cloud
from ladar.desk.panels.marks import EDGE, Band, Label, Line, Mark, Picture, Plot, Points, Rule
from ladar.desk.panels.tints import case_roles
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.outcomes import WIND, Outcome
from ladar.maps.arrays import Floats
from ladar.storms.observed import Observed
from ladar.storms.units import Unit
from ladar.verification.modes.stored import modes_of
from ladar.verification.region import RegionScores, examine, inside, nearest

MODE = "mode-"  # in the address's `region`, before a mode's letter
SIDES: tuple[Literal["x", "y"], ...] = ("x", "y")


@dataclass(frozen=True)
class RegionReport:
    """`count` says which cases, `marks` show them on the scatter, and `findings` judge them."""

    count: str
    marks: tuple[Mark, ...] = ()
    findings: tuple[str, ...] = ()
    picture: Picture | None = None
    note: str = ""


def report_lasso(catalog: Catalog, view: View, corners: Floats) -> RegionReport:
    """On the cases inside `corners`, which are rows of x and y as the scatter shows them."""
    points = select_cloud(catalog, view).cases
    chosen = points.loc[inside(points, corners)]
    cases = diagnosed_cases(catalog, view.lead, view.outcome).loc[chosen.index]
    x, y = np.vstack([corners, corners[:1]]).T
    outline = (Line(x, y, "", opacity=0.07, fill="ink"), Line(x, y, "ink", dash="dashed"))
    count = f"{_counted(cases)}; {cases['scored'].sum():,} scored."
    return _report(catalog, view, chosen, count, outline)


def report_nearest(catalog: Catalog, view: View) -> RegionReport:
    """On the scatter's cases that are most like the one in view, or its draft or what-if."""
    storm = catalog.storm(view.storm).id
    forecast = catalog.forecast(storm)
    forecast = drafted_forecast(forecast, view) or forecast
    if view.scenario:
        forecast = forecast.of(view.scenario.apply(forecast.cycles, view.lead))
    one = forecast.at(view.lead, view.outcome)
    own = one.cases.table(Observed(catalog.record_of(storm)))
    if (case := own[own["time"] == view.time]).empty:
        return RegionReport("This time has no case.")
    cloud = select_cloud(catalog, view)
    others = diagnosed_cases(catalog, view.lead, view.outcome).loc[cloud.cases.index]
    chosen = cloud.cases.loc[nearest(one.map, case, others)]
    if chosen.empty:
        return RegionReport("The scatter has no scored case of another storm.")
    subject = "what-if" if view.scenario else "draft" if view.draft else "one"
    count = f"The {_counted(chosen)} most like this {subject}, in all that LADaR knows of it."
    return _report(catalog, view, chosen, count, _picked_out(chosen, cloud, view))


def report_mode(catalog: Catalog, view: View, letter: str) -> RegionReport:
    """On the scatter's cases that are in a mode of the view's lead."""
    mode = next((m for m in modes_of(catalog.maps).at(view.lead) if m.letter == letter), None)
    if mode is None or view.lead not in catalog.maps.leads(WIND):
        raise LadarError(f"There is no mode {letter[:40]!r} at {view.lead} h.")
    cloud, winds = select_cloud(catalog, view), diagnosed_cases(catalog, view.lead)
    members = winds[mode.holds(winds) & winds.index.isin(cloud.cases.index)]
    chosen = cloud.cases[cloud.cases.index.isin(members.index)]
    edges = [
        Rule(side, end * view.unit.factor(axis.predictor), "ink", dash="dashed")
        for side, axis in zip(SIDES, (view.x, view.y), strict=True)
        for limit in mode.limits
        for end in limit.span
        if limit.column == axis.column and np.isfinite(end)
    ]
    name = Label(-EDGE, EDGE, f"Mode {mode.letter}", bold=True)
    count = (
        f"Mode {mode.title}. {mode.describe(view.unit)}. "
        f"The scatter has {_counted(members)}; {members['scored'].sum():,} scored."
    )
    return _report(catalog, view, chosen, count, (*_picked_out(chosen, cloud, view), *edges, name))


def findings(outcomes: RegionScores, outcome: Outcome, unit: Unit) -> tuple[str, ...]:
    """What happened, whether the map foresaw it, and how often each range held."""
    (error, low, high), (surprise, *ends) = outcomes.error, outcomes.surprise
    words = outcome.words.less, outcome.words.more

    def gap(knots: float) -> str:
        """Such as "8 kt weaker", or "" if it rounds to nothing."""
        size = wording.measure(abs(knots) * unit.per_knot, unit.label)
        return f"{size} {words[int(knots > 0)]}" if round(knots * unit.per_knot) else ""

    subject = f"their {outcome}s were" if outcome.is_highest else "they came in"
    happened = f"On average {subject} {gap(error) + ' than' if gap(error) else 'as'} forecast"
    expected = f"LADaR expected {gap(error - surprise) or 'no bias'}"
    if np.isfinite(low):
        limits = (wording.change(end * unit.per_knot, unit) for end in (low, high))
        happened += " (95% interval {} to {})".format(*limits)
        agrees = ends[0] <= 0 <= ends[1]
        # Whole numbers could round an end to 0, and so hide which side of it the interval lies.
        off, least, most = (
            f"{knots * unit.per_knot:+.1f}".replace("-", "−") for knots in (surprise, *ends)
        )
        expected += (
            f", which {'agrees within' if agrees else 'is off by more than'} noise (observed less "
            f"expected: {off} {unit.label}, 95% interval {least} to {most})"
        )
    held = (
        f"LADaR's 90% range held {outcomes.held:.0%} of the outcomes, "
        f"and the base model's {outcomes.base_held:.0%}."
    )
    return f"{happened}. {expected}.", held


def _report(
    catalog: Catalog, view: View, chosen: pd.DataFrame, count: str, marks: tuple[Mark, ...]
) -> RegionReport:
    cases = diagnosed_cases(catalog, view.lead, view.outcome).loc[chosen.index]
    if not (scored := cases["scored"]).any():
        return RegionReport(count, marks)
    outcomes = examine(catalog, cases[scored], view.outcome, ALPHAS)
    fitted = (chosen["role"] == "calibration")[scored].sum()
    notes = {
        "Simulated data says nothing about LADaR's skill.": catalog.record.simulated,
        "The band is the outcomes' 95% interval, from resampling whole storms. Where LADaR's "
        "curve stays inside it, they agree.": outcomes.band is not None,
        "These are real cases, so the what-if does not change them.": bool(view.scenario),
        "Too few storms to tell a bend from noise.": outcomes.band is None,
        f"LADaR was fitted on {fitted:,} of them, which flatters it.": fitted,
    }
    note = " ".join(note for note, holds in notes.items() if holds)
    said = findings(outcomes, view.outcome, view.unit)
    return RegionReport(count, marks, said, pit_picture(outcomes), note)


def _picked_out(chosen: pd.DataFrame, cloud: Cloud, view: View) -> tuple[Mark, ...]:
    """A veil over the whole cloud, and the chosen cases again in their own colours."""
    (left, right), (x, y) = cloud.x_span, chosen[["x", "y"]].to_numpy(float).T
    return (
        Rule("x", left, "paper", opacity=0.75, to=right),
        Points(x, y, pd.Categorical(case_roles(view, chosen)), 2.8, edge="ink", width=0.4),
    )


def _counted(cases: pd.DataFrame) -> str:
    storms = cases["storm"].nunique()
    return f"{wording.count(len(cases), 'case')} from {wording.count(storms, 'storm')}"


def pit_picture(outcomes: RegionScores, levels: Floats = ALPHAS) -> Picture:
    """The outcomes' PIT-CDF against the mean of those that were forecast, both at `levels`."""
    band = outcomes.band
    marks: list[Mark] = [
        *([] if band is None else [Band(levels, band[0], band[1], "observed")]),
        pit.DIAGONAL,
        Line(levels, outcomes.empirical, "observed", 2.5),
        Line(levels, outcomes.expected, "reshaped", 2.5),
        Label(-EDGE, EDGE, "outcomes", "observed", bold=True),
        Label(-EDGE, EDGE, "LADaR's mean", "reshaped-ink", bold=True, give=20),
    ]
    return Picture(pit.ALPHA, [Plot(pit.CURVE, marks)])
