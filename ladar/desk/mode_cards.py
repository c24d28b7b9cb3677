"""The modes of a lead as the Modes page shows them: a card of words and pictures for each."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ladar.desk import wording
from ladar.desk.panels.marks import Band, Line, Mark, Picture, Plot, Rule, Scale
from ladar.desk.panels.scales import fitted
from ladar.desk.tools.region_report import MODE, findings, pit_picture
from ladar.desk.view import AXIS_TIMES, USUAL_AXES, Axis, View
from ladar.desk.wording.figures import MISSING
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_maps.storm_map import span
from ladar.maps.arrays import Floats
from ladar.storms.leads import ADDED_IN, ADDED_LEAD
from ladar.storms.predictors import PREDICTORS
from ladar.storms.units import Unit
from ladar.verification.modes.mode import COMPOSITE_HOURS, LEVELS, Mode, ModeSet, Period, Visit
from ladar.verification.modes.stored import has_own_modes, modes_of
from ladar.verification.region import Interval
from ladar.verification.stored import PROVENANCE

Changes = dict[str, str]  # of the address

_HOURS = Scale(
    (COMPOSITE_HOURS[0], COMPOSITE_HOURS[-1]),
    "Hours from the forecast",
    tuple((h, wording.measure(h, "", signed=True)) for h in COMPOSITE_HOURS[::2]),
)
_FAULTS = {
    "bias": "bias",
    "spread": "fault in the spread",
    "lower_tail": "excess of far weaker outcomes",
    "upper_tail": "excess of far stronger outcomes",
}


@dataclass(frozen=True)
class ModeCard:
    """`figures` are rows of a label and a cell for each period, which `periods` name.

    `link` lights the mode's cases in the scatter. A storm's is empty if the data lack the storm.
    """

    mode: Mode
    rule: str
    verdict: str
    periods: tuple[str, str]
    figures: tuple[tuple[str, str, str], ...]
    pit_title: str
    pit: Picture
    findings: tuple[str, ...]
    composite: Picture
    storms: tuple[tuple[str, str, Changes], ...]  # a title, its figures and its link
    link: Changes


@dataclass(frozen=True)
class ModesPage:
    title: str
    summary: str
    cautions: tuple[str, ...]
    cards: tuple[ModeCard, ...]
    source: str


def modes_page(catalog: Catalog, view: View) -> ModesPage:
    """That of the view's lead, in its unit."""
    modes, lead = modes_of(catalog.maps), view.lead
    has_map = lead in catalog.maps.leads(WIND)
    is_other = has_map and modes.versions.get(lead) not in (None, catalog.maps.map(lead).version)
    cautions = {
        "These modes are of simulated storms, and say nothing of real ones.": modes.simulated,
        "These modes are of real storms. The scatter has only simulated ones, until the record is "
        "loaded.": catalog.record.simulated and not modes.simulated,
        "LADaR's figures here are those of the maps that the modes were found with, which are not "
        "the ones in use.": is_other,
    }
    return ModesPage(
        title=f"Where the {lead} h wind forecast fails",
        summary=_summary(modes, lead),
        cautions=tuple(caution for caution, holds in cautions.items() if holds),
        cards=tuple(_card(mode, modes, catalog, view) for mode in modes.at(lead)),
        source="" if has_own_modes(catalog.maps) else PROVENANCE,
    )


def _summary(modes: ModeSet, lead: int) -> str:
    found, then, since = modes.at(lead), span(modes.found_on), span(modes.tested_on)
    if lead not in modes.versions:
        cause = f"NHC made no {lead} h forecast before {ADDED_IN}, so " * (lead == ADDED_LEAD)
        leads = ", ".join(map(str, modes.versions))
        return f"{cause}{then} gave no modes to find at {lead} h. Choose a lead of {leads} h."
    if not found:
        return f"No short rule picks out a fault of the {lead} h forecast in {then}."
    standings = [mode.standing for mode in found]
    tally = ", ".join(
        f"{standings.count(each)} {each}"
        for each in ("held", "faded", "unconfirmed")
        if each in standings
    )
    return f"{wording.count(len(found), 'mode')} found in {then}, and tested on {since}: {tally}."


def _card(mode: Mode, modes: ModeSet, catalog: Catalog, view: View) -> ModeCard:
    unit, then, since = view.unit, span(modes.found_on), span(modes.tested_on)
    shown = mode.since or mode.then
    concealed = view.hide_outcome and view.storm
    return ModeCard(
        mode=mode,
        rule=f"{mode.describe(unit)}.",
        verdict=_verdict(mode, then, since),
        periods=(f"Found, {then}", f"Since, {since}"),
        figures=tuple(
            (label, say(mode.then), say(mode.since) if mode.since else MISSING)
            for label, say in _figures(unit).items()
        ),
        pit_title=f"PIT-CDF, {since if mode.since else then}",
        pit=pit_picture(shown.scores, LEVELS),
        findings=findings(shown.scores, WIND, unit)[:1],
        composite=Picture(
            _HOURS,
            [_composite(c, q, modes.usual[mode.lead][c], unit) for c, q in mode.composite.items()],
        ),
        storms=tuple(_storm(v, catalog, unit) for v in mode.visits if v.storm != concealed),
        link=_link(mode),
    )


def _verdict(mode: Mode, then: str, since: str) -> str:
    fault, unsure = _FAULTS[mode.fault], "too unsure to confirm, given how many rules were tried"
    if mode.has_shrunk:
        rest = "though still there" if mode.confirmed else f"and {unsure}"
        fate = f"It has faded: in {since} the {fault} is smaller, {rest}."
    elif mode.confirmed:
        fate = f"The {fault} held in {since}."
    else:
        fate = f"It is unconfirmed: in {since} the {fault} is {unsure}."
    reading = wording.reading_words(mode.then.reading)
    return f"The official forecast's bell curve in {then}: {reading}. {fate}"


def _figures(unit: Unit) -> dict[str, Callable[[Period], str]]:
    def with_interval(interval: Interval, say: Callable[[float], str], label: str) -> str:
        value, low, high = interval
        ends = f"({say(low)} to {say(high)})".replace(" ", "\N{NO-BREAK SPACE}")
        return f"{say(value)} {label}" + f" {ends}" * bool(np.isfinite(low))

    def error(knots: float) -> str:
        return f"{knots * unit.per_knot:+.1f}".replace("-", "−")

    return {
        "Cases, storms": lambda p: f"{p.cases:,}, {p.storms}",
        "The bell curve": lambda p: wording.reading_words(p.reading),
        "Observed minus official": lambda p: with_interval(p.scores.error, error, unit.label),
        "Mean size of the miss": lambda p: f"{p.miss * unit.per_knot:.1f} {unit.label}",
        "Spread of the misses": lambda p: with_interval(p.spread, "{:.2f}".format, "σ"),
        "Outcomes under, over its 95% range": lambda p: "{:.0%}, {:.0%}".format(*p.tails),
        "Its 90% range held": lambda p: f"{p.scores.base_held:.0%}",
        "LADaR's 90% range held": lambda p: f"{p.scores.held:.0%}",
    }


def _composite(code: str, quartiles: Floats, usual: Floats, unit: Unit) -> Plot:
    """The median and the middle half of a mode's cases, beside the median of all cases."""
    (low, middle, high), usual = quartiles * unit.factor(code), usual * unit.factor(code)
    hours, known, predictor = np.array(COMPOSITE_HOURS, float), ~np.isnan(low), PREDICTORS[code]
    marks: list[Mark] = [
        Rule("x", 0, "rule"),
        *([Band(hours[known], low[known], high[known], "observed")] if known.any() else []),
        Line(hours, usual, "muted", 1.2, "dashed"),
        Line(hours, middle, "observed", 2),
    ]
    scale = Scale(fitted([low, high, usual], (predictor.low, predictor.high)))
    label = "Best-track wind" if code == "WIND" else predictor.label
    return Plot(scale, marks, caption=f"{label} ({unit.of(code)})")


def _storm(visit: Visit, catalog: Catalog, unit: Unit) -> tuple[str, str, Changes]:
    error = wording.change(visit.error * unit.per_knot, unit)
    link = {"storm": visit.storm, "time": visit.time, "outcome": WIND.name}
    is_at_hand = visit.storm in catalog.storms.index
    return visit.title, f"{wording.count(visit.cases, 'case')}, {error}", link if is_at_hand else {}


def _link(mode: Mode) -> Changes:
    """The rule's first two quantities as axes, with the wind to make up a pair."""
    own = [limit.quantity for limit in mode.limits]
    y, x, *_ = dict.fromkeys([*own, *reversed(USUAL_AXES)])
    times = {(each.lag, each.is_change): key for key, each in AXIS_TIMES.items()}

    def keys(name: str, axis: Axis) -> Changes:
        return {name: axis.code, f"{name}lag": times[axis.lag, axis.is_change]}

    return {
        "lead": str(mode.lead),
        "outcome": WIND.name,
        **keys("x", x),
        **keys("y", y),
        **dict.fromkeys(("basins", "category", "change"), "all"),
        "region": f"{MODE}{mode.letter}",
        "layout": "diagnose",
        "tool": "compare",
    }
