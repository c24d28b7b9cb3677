"""One storm on the Today page, at its newest advisory."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.catalog import Catalog
from ladar.desk.frames import Frame, StormFrames
from ladar.desk.panels.intensity import fan_marks
from ladar.desk.panels.marks import (
    EDGE,
    Label,
    Line,
    Mark,
    Picture,
    Plot,
    Points,
    Row,
    Rule,
    Scale,
    Table,
)
from ladar.desk.panels.scales import grown
from ladar.desk.series import CATEGORIES
from ladar.desk.today.news import News
from ladar.desk.view import View
from ladar.storms.odds import category, rapid_intensification
from ladar.storms.record import LEADS
from ladar.storms.times import spoken
from ladar.storms.units import Unit

HOUR = pd.Timedelta(hours=1)
PAST = 36  # hours of the track before the fan
ROWS = (24, 48, 72)  # the leads of the table, which also gets the last
COLUMNS = ("Lead", "By (UTC)", "At (UTC)", "Median", "90% range", "TS", "Cat 1", "Cat 3", "Cat 5")


@dataclass(frozen=True, kw_only=True)
class Card:
    """Each text may be empty. A storm without files has no `time`, which is its advisory's."""

    storm: str
    name: str
    time: pd.Timestamp | None = None
    label: str = ""  # what the storm is, unless it is a real one of the server's
    stale: str = ""
    wind: str = ""
    strength: str = ""  # its category, and when
    summary: str = ""
    rapid: str = ""
    age: str = ""
    cautions: str = ""
    newer: tuple[str, pd.Timestamp] | None = None  # invites to a time that has no advisory yet
    fan: Picture | None = None
    table: Table | None = None


def card(catalog: Catalog, news: News, unit: Unit, now: pd.Timestamp, fault: str = "") -> Card:
    """`fault` says what could not be fetched of the storm."""
    outcome = catalog.shelf.outcomes[0]
    lead = min(catalog.shelf.leads(outcome), key=lambda hours: abs(hours - 24))
    storm = catalog.frames(View(storm=news.storm, lead=lead, outcome=outcome, unit=unit))
    index = storm.index(news.advisory if pd.notna(news.advisory) else news.latest)
    frame, last = storm.frames[index], storm.frames[-1]
    label = "" if news.is_real else storm.storm.caution
    wind, strength = _strength(storm, news)
    newer = (f"Newer data, with no advisory here: draft {spoken(last.time)}", last.time)
    return Card(
        storm=news.storm,
        name=news.name,
        time=frame.time,
        label=label or "From your files" * catalog.is_uploaded(news.storm),
        stale="Stale: over 7 h old" if now > news.stale_from else "",
        wind=wind,
        strength=strength,
        summary=frame.summary,
        rapid=_rapid(frame, lead, unit),
        age=news.age(now),
        cautions=" ".join(filter(None, (fault, frame.forecast and frame.forecast.note))),
        newer=None if last is frame else newer,
        fan=_fan(storm, frame),
        table=_table(frame, unit),
    )


def _strength(storm: StormFrames, news: News) -> tuple[str, str]:
    """The newest wind: the advisory's, unless a later time has an estimate."""
    row = storm.series.dropna(subset="wind").iloc[-1]
    wind, time = row["wind"], row["time"]
    official = storm.frames[storm.index(time)].official
    if official and np.isfinite(official.winds[0]):
        wind, time = official.winds[0], news.issued
    kind = row["stage"] or wording.category_name(int(category(round(wind / storm.unit.per_knot))))
    return wording.wind(wind, storm.unit), f"{kind}, {spoken(time)}"


def _rapid(frame: Frame, lead: int, unit: Unit) -> str:
    event = rapid_intensification(lead)
    odds = next((each for each in frame.odds if event and each.key == event.key), None)
    if event is None or odds is None:
        return ""
    ours = "LADaR" if frame.forecast and frame.forecast.judged else "LADaR (cannot judge)"
    models = [(ours, odds.reshaped)] if np.isfinite(odds.reshaped) else []
    chances = (f"{name} {wording.percent(chance)}" for name, chance in (*models, *odds.guidance))
    return f"Rapid intensification (+{unit.say(event.level)} in {lead} h): {' · '.join(chances)}"


def _table(frame: Frame, unit: Unit) -> Table | None:
    """The peak by a few leads, or with maps that know no peak, the wind then."""
    whole = wording.lead_table(frame, "peak" if frame.peaks else "wind", unit)
    if not whole.rows:
        return None
    kept = [i for i, head in enumerate(whole.header) if head in COLUMNS]
    words = len(whole.header) - len(whole.ranges[0].chances)
    rows = [
        Row(
            [cells[i] for i in kept],
            key=str(winds.lead),
            role="ink" if winds.judged else "muted",
            weights=[winds.chances[i - words] if i >= words else 0 for i in kept],
        )
        for cells, winds in zip(whole.rows, whole.ranges, strict=True)
        if winds.lead in ROWS or winds is whole.ranges[-1]
    ]
    what = f"{'Peak until then' if frame.peaks else 'Wind then'} ({unit.label})"
    groups = (("", 2), (what, 2), ("Chance of at least", len(kept) - 4))
    return Table([whole.header[i] for i in kept], rows, groups, whole.footnote)


def _fan(storm: StormFrames, frame: Frame) -> Picture:
    """Time is in hours from the frame's."""
    unit, advisory = storm.unit, frame.official
    hours = ((storm.series["time"] - frame.time) / HOUR).to_numpy(float)
    hours, past = hours[hours >= -PAST], storm.series["wind"].to_numpy(float)[hours >= -PAST]
    winds = [*past, *(each.q95 for each in frame.fan), *(advisory.winds if advisory else ())]
    top = grown(np.nanmax(winds, initial=0) / unit.per_knot + 6, 80, 20) * unit.per_knot
    floors = [knots * unit.per_knot for knots in CATEGORIES.values()]
    marks: list[Mark] = [Rule("y", floor, "rule", dash="dotted") for floor in floors[1:]]
    marks += [Rule("x", 0, "window"), Line(hours, past, "observed", 2.4)]
    if advisory:
        for start, end in advisory.over_land:
            marks.append(Rule("x", start, "over-land", opacity=0.2, to=end))
            marks.append(Label((start + end) / 2, -EDGE, "land", "over-land", "center"))
        marks += fan_marks(0, advisory.winds[0], frame.fan, unit)
        marks.append(Line(advisory.hours, advisory.winds, "ink", 1.4))
        marks.append(Points(advisory.hours[1:], advisory.winds[1:], "ink", 3.5, "diamond", "paper"))
    bands = zip(CATEGORIES, floors, np.minimum([*floors[1:], top], top), strict=True)
    side = tuple(((floor + ceiling) / 2, name) for name, floor, ceiling in bands if floor < top)
    span = (-PAST, max(LEADS) + 6)
    days = pd.date_range((frame.time - PAST * HOUR).ceil("D"), frame.time + span[1] * HOUR)
    return Picture(
        Scale(span, ticks=tuple(((day - frame.time) / HOUR, f"{day:%a}") for day in days)),
        [Plot(Scale((0, top), f"Wind ({unit.label})", grid=False), marks, side=side)],
    )
