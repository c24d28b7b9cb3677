"""Wind over time: the best track, the official forecast and the one before, aids, and the fan."""

import numpy as np

from ladar.desk import wording
from ladar.desk.frames import LIKELY, Advisory, Frame, Range, Risk, Risks
from ladar.desk.panels import descriptions, timing
from ladar.desk.panels.marks import (
    EDGE,
    Band,
    Key,
    Label,
    Line,
    Mark,
    Picture,
    Plot,
    Points,
    Rule,
    Scale,
    Ticks,
)
from ladar.desk.panels.panel import LAYOUTS, Panel, Switch
from ladar.desk.panels.scales import grown
from ladar.desk.panels.storm_marks import NOW_KEY, landfall_points, now_marks
from ladar.desk.panels.tints import category_roles
from ladar.desk.products import CATEGORIES
from ladar.desk.scene import Scene, steady
from ladar.forecast.landfall.arrivals import PLACE
from ladar.maps.arrays import Floats
from ladar.storms.units import Unit

OUTER, INNER = 0.16, 0.24  # the opacity of the 90% range, and of the 50% range on top of it
LEAST_TOP, HIDDEN_TOP, TOP_STEP = 80, 120, 10  # kt
HEADROOM = 14  # kt, for the words along the top
DRAFT = Label(EDGE, EDGE, "DRAFT", "what-if-ink", "right", dx=-6, dy=10, bold=True, size=14)


def draw(scene: Scene) -> Picture:
    frame, storm, now = scene.frame, scene.storm, timing.now(scene)
    scale, categories, side = _winds(scene, timing.page(scene))
    days, ranges = timing.time_scale(scene), frame.ranges(storm.outcome)
    ashore = landfall_marks(now, frame.risks, storm.unit) + _ashore_if(scene)
    marks = [
        *categories,
        *land_marks(frame.official, now),
        *timing.window_marks(scene),
        *_chosen_lead(scene),
        *[mark for mark in ashore if isinstance(mark, Label)],
        *fan_marks(now, _start(scene), ranges, storm.unit, unlabelled=storm.lead),
        *_aids(frame, now, days.span[1]),
        *_best_track(scene),
        *_official(scene),
        *[mark for mark in ashore if not isinstance(mark, Label)],
        *_landfall_labels(scene),
        *_what_if(scene),
        *now_marks(now, timing.column(scene, "wind")[scene.index], _role_now(scene)),
    ]
    observed = ""
    if np.isfinite(frame.observed):
        word = "Provisional" if frame.provisional else "Observed"
        when = f"{storm.outcome} " * storm.outcome.is_highest + storm.outcome.words.when
        observed = f"{word} {when} {storm.lead} h: {wording.wind(frame.observed, storm.unit)}"
    return Picture(
        days,
        [Plot(scale, marks, side=side)],
        legend=_legend(scene, frame.draft is not None),
        remark=observed,
    )


def fan_marks(
    now: float, current: float, ranges: tuple[Range, ...], unit: Unit, *, unlabelled: int = 0
) -> list[Mark]:
    """The 90% and 50% ranges and the median at each lead, from the `current` wind at `now`."""
    if not ranges:
        return []
    rows = [(now + r.lead, r.q05, r.q25, r.q50, r.q75, r.q95) for r in ranges]
    start = [(now, *[current] * 5)] if np.isfinite(current) else []
    x, q05, q25, q50, q75, q95 = np.array([*start, *rows]).T
    return [
        Band(x, q05, q95, "reshaped", OUTER),
        Band(x, q25, q75, "reshaped", INNER),
        Line(x, q50, "reshaped", 2.4),
        *(_median(now, each, unit) for each in ranges if each.lead != unlabelled),
    ]


def landfall_marks(now: float, risks: Risks | None, unit: Unit) -> list[Mark]:
    """For each coast that the headline names, and the place: its window, and the wind's range."""
    marks: list[Mark] = []
    drawn = _drawn(risks)
    # The gravest is labelled first, so that it is the one named where several crowd together.
    for risk in sorted(drawn, key=lambda each: -each.gravity):
        role = "pinned-ink" if risk.region == PLACE else "risk-high"
        (first, middle, last), (low, median, high) = (now + h for h in risk.hours), risk.winds
        first, last = min(first, middle - 1), max(last, middle + 1)
        box = (first, last, last, first, first), (low, low, high, high, low)
        name = risk.name.partition(",")[0]
        if risk.chance <= LIKELY:  # a place is drawn however unlikely
            name += f" ({wording.percent(risk.chance)})"
        text = f"{name} {wording.number(median, unit)}"
        # Beside their boxes, several names would cover each other's.
        label = Label(middle, low, text, role, "center", dy=9, bold=True, give=40)
        if len(drawn) == 1:
            label = Label(last, median, text, role, dx=4, bold=True, give=40)
        tips = (
            [f"{risk.name}: {wording.percent(risk.chance)}"],
            [f"If so, {wording.wind(median, unit)} (90% range {wording.span(low, high, unit)})"],
        )
        marks += [
            Line(*box, "", fill=role, opacity=0.1),
            Line(*box, role, 1),
            Line((first, last), (median, median), role, 2.2),
            Points((middle,), (median,), role, 3.5, edge="paper", tips=tips),
            label,
        ]
    return marks


def landfall_winds(risks: Risks | None) -> list[float]:
    """The tops of `landfall_marks`, which an axis must hold."""
    return [risk.winds[-1] for risk in _drawn(risks)]


def _drawn(risks: Risks | None) -> list[Risk]:
    if risks is None:
        return []
    return [*risks.named, *([risks.place] if risks.place and risks.place.chance else [])]


def _ashore_if(scene: Scene) -> list[Mark]:
    """The what-if's range and median in each of the real forecast's boxes."""
    frame, marks = scene.frame, list[Mark]()
    for real in _drawn(frame.risks):
        if (risk := frame.risks_if and frame.risks_if.of(real.region)) and risk.chance:
            x, (low, median, high) = timing.now(scene) + risk.hours[1], risk.winds
            marks.append(Line((x, x), (low, high), "what-if", 2))
            marks.append(Points((x,), (median,), "what-if", 4, edge="paper"))
    return marks


def _median(now: float, winds: Range, unit: Unit) -> Label:
    """On the side of the median that the official wind leaves free."""
    text, dy = wording.number(winds.q50, unit), -11 if winds.q50 > winds.official else 12
    return Label(now + winds.lead, winds.q50, text, "reshaped-ink", "center", dy=dy, bold=True)


def _start(scene: Scene) -> float:
    frame = scene.frame
    if frame.forecast:
        return frame.forecast.current
    return frame.official.winds[0] if frame.official else np.nan


def _source(scene: Scene) -> str:
    """What the centre of the base model is called."""
    centre = scene.storm.outcome.words.centre
    return centre.replace("official", "draft") if scene.frame.draft else centre


def _role_now(scene: Scene) -> str:
    return category_roles(scene)[scene.index]


def _chosen_lead(scene: Scene) -> list[Mark]:
    """The view's lead as a bar with its figures, whose labels come before any others."""
    answer, unit = scene.frame.forecast, scene.storm.unit
    drafted: list[Mark] = [DRAFT] if scene.frame.draft else []
    if answer is None:
        return drafted
    winds, x = answer.range, timing.now(scene) + answer.range.lead
    role = "reshaped" if answer.judged else "unknown"
    source, ink = _source(scene), "what-if-ink" if drafted else "ink"
    official = f"{source} {wording.number(winds.official, unit)}"
    median = f"median {wording.number(winds.q50, unit)}"
    return [
        *drafted,
        Line((x, x), (winds.q05, winds.q95), role, 2.5),
        Line((x, x), (winds.q25, winds.q75), role, 7),
        Label(x, EDGE, median, "reshaped-ink", dx=5, bold=True, size=12, give=30),
        Label(x, EDGE, official, ink, "right", dx=-5, bold=True, size=12, give=30),
        *(
            Label(x, end, wording.number(end, unit), "reshaped-ink", "center", dy=dy, give=9)
            for end, dy in ((winds.q95, -8), (winds.q05, 9))
        ),
    ]


def _what_if(scene: Scene) -> list[Mark]:
    if (answer := scene.frame.what_if) is None:
        return []
    winds, x = answer.range, timing.now(scene) + answer.range.lead
    role = "what-if" if answer.judged else "unknown"
    text = f"what if {wording.span(winds.q05, winds.q95, scene.storm.unit)}"
    return [
        Line((x, x), (winds.q05, winds.q95), role, 2),
        Points((x, x), (winds.q05, winds.q95), role, 3, "square"),
        Points((x,), (winds.q50,), role, 4, edge="paper"),
        Label(x, winds.q05, text, "what-if-ink", dx=14, dy=9, bold=True, give=30),
    ]


def _official(scene: Scene) -> list[Mark]:
    frame, unit, now = scene.frame, scene.storm.unit, timing.now(scene)
    marks: list[Mark] = []
    if last := frame.previous:
        x = last.hours + (last.time - scene.storm.frames[0].time) / timing.HOUR
        marks.append(Line(x, last.winds, "ink", 1.2, "dashed", 0.55))
    role = "what-if" if frame.draft else "ink"
    if advisory := frame.official:
        x = now + advisory.hours
        marks.append(Line(x, advisory.winds, role, 1.8))
        marks.append(Points(x[1:], advisory.winds[1:], role, 4.5, "diamond", "paper"))
    if ranges := frame.ranges(scene.storm.outcome):
        source = _source(scene).capitalize()
        x = np.array([now + each.lead for each in ranges])
        tips = (
            [f"{each.lead} h: {source} {wording.wind(each.official, unit)}" for each in ranges],
            [f"90% range {wording.span(each.q05, each.q95, unit)}" for each in ranges],
            _aids_at(frame, [each.lead for each in ranges], unit),
        )
        winds = np.array([each.official for each in ranges])
        links = ([f"lead={each.lead}" for each in ranges],)
        marks.append(Points(x, winds, "", 0, tips=tips, links=links))
    if handles := frame.draft or frame.starts.get("advisory"):
        leads, knots = np.array(handles.winds, dtype=float).T
        marks.append(Points(now + leads, knots * unit.per_knot, "", 0, gesture="draft"))
    return marks


def _aids(frame: Frame, now: float, right: float) -> list[Mark]:
    marks: list[Mark] = []
    for aid in frame.aids:
        x, role = now + aid.hours, aid.role or "unknown"
        marks.append(Line(x, aid.values, role, 1, "solid" if aid.role else "dotted", 0.75))
        # One that runs off the plot is named where it leaves.
        at = min(x[-1], right - 1)
        wind = float(np.interp(at, x, aid.values))
        marks.append(Label(at, wind, aid.name, role, dx=5, size=10, give=60))
    return marks


def _aids_at(frame: Frame, leads: list[int], unit: Unit) -> list[str]:
    """Each lead's aids in a line."""
    said: dict[float, list[str]] = {lead: [] for lead in leads}
    for aid in frame.aids:
        for lead, wind in zip(aid.hours.tolist(), aid.values.tolist(), strict=True):
            if lead in said:
                said[lead].append(f"{aid.name} {wording.number(wind, unit)}")
    return [" · ".join(each) for each in said.values()]


def land_marks(advisory: Advisory | None, now: float) -> list[Mark]:
    """A strip for each stretch, wide enough to see however brief it is. The longest is named."""
    if advisory is None or not advisory.over_land:
        return []
    longest = max(advisory.over_land, key=lambda span: span[1] - span[0])
    return [
        *(
            Rule("x", now + start, "over-land", opacity=0.15, to=now + max(end, start + 1.5))
            for start, end in advisory.over_land
        ),
        Label(now + sum(longest) / 2, -EDGE, "over land", "over-land", "center"),
    ]


def _best_track(scene: Scene) -> list[Mark]:
    """The past stands out from what was still to come."""
    x, wind, past = timing.hours(scene), timing.column(scene, "wind"), slice(scene.index + 1)
    whole, *points = _life(scene)
    return [whole, Line(x[past], wind[past], "observed", 2.6, whole.dash), *points]


@steady
def _life(scene: Scene) -> tuple[Line, *tuple[Mark, ...]]:
    x, wind = timing.hours(scene), timing.column(scene, "wind")
    provisional = timing.column(scene, "provisional").any()
    tips, links = (timing.statuses(scene),), (timing.links(scene),)
    roles = category_roles(scene)
    return (
        Line(x, wind, "observed", 1.1, "dotted" if provisional else "solid", 0.75),
        Points(x, wind, roles, 2.3, edge="muted", width=0.6, tips=tips, links=links, column=True),
        landfall_points(scene, *_landfalls(scene)),
    )


@steady
def _landfalls(scene: Scene) -> tuple[Floats, Floats]:
    landfalls = scene.storm.landfalls
    hours = (landfalls["time"] - scene.storm.frames[0].time) / timing.HOUR
    return hours.to_numpy(float), landfalls["wind"].to_numpy(float)


@steady
def _landfall_labels(scene: Scene) -> list[Mark]:
    """The strongest first, so that it is the one named where several crowd together."""
    unit, (hours, winds) = scene.storm.unit, _landfalls(scene)
    return [
        Label(x, wind, f"landfall {wording.number(wind, unit)}", "muted", dx=8, size=10)
        for wind, x in sorted(zip(winds.tolist(), hours.tolist(), strict=True), reverse=True)[:3]
    ]


@steady
def _winds(scene: Scene, page: range) -> tuple[Scale, list[Mark], Ticks]:
    """An axis for the whole best track, and for the forecasts of a page's frames."""
    storm = scene.storm
    winds = [*timing.column(scene, "wind"), *_landfalls(scene)[1]]
    for frame in storm.frames[page.start : page.stop]:
        winds += [each.q95 for each in frame.ranges(storm.outcome)]
        winds += [frame.what_if.range.q95] if frame.what_if else []
        winds += landfall_winds(frame.risks) + landfall_winds(frame.risks_if)
        winds += list(frame.official.winds) if frame.official else []
    return wind_axis(winds, storm.unit, HIDDEN_TOP if scene.view.hide_outcome else LEAST_TOP)


def wind_axis(
    winds: list[float], unit: Unit, least: int = LEAST_TOP
) -> tuple[Scale, list[Mark], Ticks]:
    """An axis that holds `winds`, the lines between categories, and their names."""
    top = (
        grown(np.nanmax(winds, initial=0) / unit.per_knot + HEADROOM, least, TOP_STEP)
        * unit.per_knot
    )
    floors = [knots * unit.per_knot for knots in CATEGORIES.values()]
    bands = zip(CATEGORIES, floors, np.minimum([*floors[1:], top], top), strict=True)
    return (
        Scale((0, top), f"Wind ({unit.label})", grid=False),
        [Rule("y", floor, "rule", dash="dotted", opacity=0.7) for floor in floors[1:]],
        tuple(((floor + ceiling) / 2, name) for name, floor, ceiling in bands if floor < top),
    )


@steady
def _legend(scene: Scene, drafted: bool) -> tuple[Key, ...]:
    provisional = timing.column(scene, "provisional").any()
    return (
        NOW_KEY,
        Key("provisional", "observed", "dotted") if provisional else Key("best track", "observed"),
        Key("draft", "what-if", "diamond") if drafted else Key("official", "ink", "diamond"),
        Key("last official", "ink", "dashed", 0.55),
        Key(scene.storm.outcome.words.median, "reshaped"),
        Key("50%", "reshaped", "band", OUTER + INNER * (1 - OUTER)),
        Key("90%", "reshaped", "band", OUTER),
        Key("at landfall", "risk-high", "band", 0.45),
    )


PANEL = Panel(
    "intensity",
    "Intensity",
    draw,
    describe=descriptions.intensity,
    layouts=tuple(LAYOUTS),
    row="forecast",
    share=2.1,
    controls=(
        Switch("Whole life", "life=1", "The storm's whole life, or the days around now (W)"),
    ),
)
