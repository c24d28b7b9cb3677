"""The track so far and the official forecast's, coloured by category, with the coasts at risk."""

import math
from functools import partial

import numpy as np

from ladar import palette
from ladar.desk import wording
from ladar.desk.frames import Advisory, Frame, Risk
from ladar.desk.panels import timing
from ladar.desk.panels.geography import SHADES, Chart, chart
from ladar.desk.panels.marks import (
    Key,
    Label,
    Line,
    Mark,
    Picture,
    Plot,
    Points,
    Scale,
)
from ladar.desk.panels.panel import LAYOUTS, Panel
from ladar.desk.panels.storm_marks import landfall_points, now_marks
from ladar.desk.panels.tints import category_roles
from ladar.desk.products import CATEGORIES
from ladar.desk.scene import Scene, steady
from ladar.forecast.odds import category
from ladar.geography.places import position_name
from ladar.geography.regions import REACH, regions
from ladar.maps.arrays import Floats
from ladar.storms.predictors import LAGS
from ladar.storms.units import Unit

# Degrees from its first position that a storm may travel: south and north, west and east.
USUAL_TRAVEL = ((-9, 34), (-44, 19))
FRAMED = 72  # hours of each forecast that the view holds, if it stays at sea
INLAND = 12  # hours that it holds after a landfall
FRAMED_CHANCE = 0.1  # of a coast that a hurricane may reach, from which the view holds that too
HURRICANE = CATEGORIES["1"]
HIDDEN_SNAP = 5  # degrees
BULK = 0.9  # of the tracks that reach a coast, by which its shore is shaded
SPOT = 0.25  # degrees; arrivals this near each other shade the same shore
LEGEND = (
    *(Key(*each, "circle") for each in zip(CATEGORIES, palette.CATEGORY_ROLES, strict=True)),
    Key("other", "non-tropical", "circle"),
    Key("official", "ink", "dashed"),
    Key("landfall", "ink", "down"),
    Key("cone", "cone", "band", 0.3),
    *(
        Key(f"{'chance within 5 days ' * (role == SHADES[0][1])}{least:.0%}+", role)
        for least, role, _ in SHADES
    ),
)


def draw(scene: Scene) -> Picture:
    index, frame = scene.index, scene.frame
    x, y = _path(scene)
    past, window = slice(index + 1), slice(max(index - len(LAGS) + 1, 0), index + 1)
    across, up = _scales(scene, timing.page(scene))
    whole, points, landfalls = _life(scene)
    marks = [
        *_cone(scene),
        *chart_of(scene).names,
        *_shores(scene),  # over the names, whose halos would hide a short stretch
        *_place(scene),
        whole,
        Line(x[past], y[past], "observed", 2.2),
        Line(x[window], y[window], "window", 9, opacity=0.45),
        points,
        *_forecast(scene),
        landfalls,
        *now_marks(x[index], y[index], category_roles(scene)[index], 4.5),
    ]
    lacks_track = frame.official is not None and not frame.official.has_track
    return Picture(
        across,
        [Plot(up, marks, chart_of(scene).ground)],
        legend=LEGEND,
        true_shape=True,
        remark=_places(scene)[index] + " · no forecast track" * lacks_track,
    )


def _forecast(scene: Scene) -> list[Mark]:
    advisory, unit = scene.frame.official, scene.storm.unit
    if advisory is None or not advisory.has_track:
        return []
    x, y, hours, winds = _projected(scene, advisory)
    roles = [palette.CATEGORY_ROLES[each] for each in category(np.rint(winds / unit.per_knot))]
    source, ink = ("Draft", "what-if") if scene.frame.draft else ("Official", "ink")
    tips = [
        f"{source}, {lead:.0f} h: {wording.wind(wind, unit)}"
        for lead, wind in zip(hours.tolist(), winds.tolist(), strict=True)
    ]
    marks: list[Mark] = [
        Line(x, y, ink, 1.8, "dashed"),
        Points(x[1:], y[1:], roles[1:], 5.5, "diamond", ink, 1.2, tips=(tips[1:],)),
    ]
    return marks + _days(x, y, hours)


def _cone(scene: Scene) -> list[Mark]:
    advisory, risks = scene.frame.official, scene.frame.risks
    if advisory is None or risks is None:
        return []
    held = advisory.hours <= risks.until
    radii = risks.cone[advisory.hours[held].astype(int)]
    return chart_of(scene).cone(advisory.lat[held], advisory.lon[held], radii)


def _shores(scene: Scene) -> list[Mark]:
    """Those that tracks reach, the likeliest on top."""
    coasts = scene.frame.risks.coasts if scene.frame.risks else ()
    return [
        mark
        for risk in coasts[::-1]
        if risk.chance >= SHADES[0][0]
        for mark in chart_of(scene).shore(regions()[risk.region], risk.chance, near=_bulk(risk))
    ]


def _bulk(risk: Risk) -> tuple[Floats, Floats]:
    """Where most tracks arrive. A few strays would shade a whole coast with the chance of all."""
    lat, lon = risk.points
    away = np.hypot(lat - lat.mean(), lon - lon.mean())
    kept = away.argsort()[: math.ceil(BULK * len(away))]
    spots = np.unique(np.rint(lat[kept] / SPOT) + 1j * np.rint(lon[kept] / SPOT)) * SPOT
    return spots.real, spots.imag


@steady
def _place(scene: Scene) -> list[Mark]:
    """The view's place, in the circle within which it is passed."""
    if (place := scene.view.place) is None:
        return []
    under = chart_of(scene)
    x, y = under.project([place.lat], [place.lon])
    rim = under.cone([place.lat], [place.lon], [REACH])[-1]
    assert isinstance(rim, Line)
    return [
        Line(rim.x, rim.y, "pinned", 1.3, "dashed"),
        Points(x, y, "pinned", 4.2, "square", "paper"),
        Label(x[0], y[0], place.name, "pinned-ink", dx=8, bold=True, give=14),
    ]


def _days(x: Floats, y: Floats, hours: Floats) -> list[Mark]:
    """The hours of each day's point: above a track that runs east or west, else to its right."""
    marks: list[Mark] = []
    for i in np.flatnonzero(hours[1:] % 24 == 0) + 1:
        label = partial(Label, x[i], y[i], f"{hours[i]:.0f} h", "muted", size=10)
        is_level = abs(x[i] - x[i - 1]) > 1.5 * abs(y[i] - y[i - 1])
        marks.append(label(align="center", dy=-13) if is_level else label(dx=9))
    return marks


def _projected(scene: Scene, advisory: Advisory) -> tuple[Floats, Floats, Floats, Floats]:
    """The x, y, hours and winds of those of an advisory's points that have a position."""
    placed = np.isfinite(advisory.lat)
    x, y = chart_of(scene).project(advisory.lat[placed], advisory.lon[placed])
    return x, y, advisory.hours[placed], advisory.winds[placed]


@steady
def chart_of(scene: Scene) -> Chart:
    lat, lon = timing.column(scene, "lat"), timing.column(scene, "lon")
    placed = np.flatnonzero(np.isfinite(lat))
    if scene.view.hide_outcome and len(placed):
        # One chart serves the whole replay, where one that followed the track would change often.
        south_north, west_east = np.add([[lat[placed[0]]], [lon[placed[0]]]], USUAL_TRAVEL)
        return chart(south_north, west_east, is_track=False)
    # A live storm's coast at risk lies along its latest forecast, and not along its past.
    latest = scene.storm.frames[-1].official
    if latest and latest.has_track:
        lat, lon = np.append(lat, latest.lat), np.append(lon, latest.lon)
    return chart(lat, lon)


@steady
def _path(scene: Scene) -> tuple[Floats, Floats]:
    return chart_of(scene).project(timing.column(scene, "lat"), timing.column(scene, "lon"))


@steady
def _places(scene: Scene) -> list[str]:
    return list(
        map(
            position_name,
            *(timing.column(scene, name).tolist() for name in ("lat", "lon")),
            strict=True,
        )
    )


@steady
def _life(scene: Scene) -> tuple[Mark, Mark, Mark]:
    (x, y), landfalls = _path(scene), scene.storm.landfalls
    tips, links = (timing.statuses(scene), _places(scene)), (timing.links(scene),)
    return (
        Line(x, y, "observed", 1),
        Points(x, y, category_roles(scene), 3, edge="muted", width=0.7, tips=tips, links=links),
        landfall_points(scene, *chart_of(scene).project(landfalls["lat"], landfalls["lon"])),
    )


@steady
def _scales(scene: Scene, page: range) -> tuple[Scale, Scale]:
    """Axes that hold a page's frames, the 12 h before, their forecasts and the nearest coast."""
    first, last = page.start, page.stop
    points = [np.array(_path(scene))[:, max(first - len(LAGS) + 1, 0) : last]]
    for frame in scene.storm.frames[first:last]:
        if (advisory := frame.official) and advisory.has_track:
            x, y, hours, _ = _projected(scene, advisory)
            reach = max(_reach(advisory, scene.storm.unit), scene.storm.lead)
            framed = np.minimum(hours, reach)
            points.append(np.array([np.interp(framed, hours, each) for each in (x, y)]))
        points += [
            np.array(chart_of(scene).project(*each))[:, None] for each in _in_view(scene, frame)
        ]
    under = chart_of(scene)
    across, up = under.spans(*np.hstack(points), snap=HIDDEN_SNAP * scene.view.hide_outcome)
    return Scale(across, ticks=under.meridians), Scale(up, ticks=under.parallels)


def _in_view(scene: Scene, frame: Frame) -> list[tuple[float, float]]:
    """Where a hurricane may well arrive, and the view's place if that may be passed."""
    if (risks := frame.risks) is None:
        return []
    least, place = HURRICANE * scene.storm.unit.per_knot, scene.view.place
    spots = [
        risk.middle
        for risk in risks.coasts
        if risk.is_inhabited and risk.chance >= FRAMED_CHANCE and risk.winds[1] >= least
    ]
    if place and risks.place and risks.place.chance:
        spots.append((place.lat, place.lon))
    return spots


def _reach(advisory: Advisory, unit: Unit) -> float:
    """The hours to frame: until the track goes inland, and on to any later hurricane landfall."""
    inland = (start for start, end in advisory.over_land if end - start >= INLAND)
    strong = (
        start
        for start in advisory.landfalls
        if np.interp(start, advisory.hours, advisory.winds) >= HURRICANE * unit.per_knot
    )
    return max([next(inland, FRAMED - INLAND), *strong]) + INLAND


def _describe(scene: Scene) -> str:
    frame, position = scene.frame, _places(scene)[scene.index]
    where = f"Position: {position or 'unknown'}."
    if frame.risks is None:
        return f"{where} There is no official track."
    chance = f"{wording.percent(frame.risks.chance)} within {frame.risks.until} h"
    return f"{where} {frame.warning or f'The chance of a landfall is {chance}.'}"


PANEL = Panel(
    "track", "Track", draw, describe=_describe, layouts=tuple(LAYOUTS), row="forecast", share=1.6
)
