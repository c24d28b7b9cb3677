"""One storm on the Today page, at its newest advisory."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import Frame, StormFrames
from ladar.desk.framing import storm_frames
from ladar.desk.panels.intensity import (
    fan_marks,
    land_marks,
    landfall_marks,
    landfall_winds,
    wind_axis,
)
from ladar.desk.panels.marks import Line, Picture, Plot, Points, Row, Rule, Scale, Table
from ladar.desk.today.news import News, to_the_minute
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.landfall.table import CAVEAT
from ladar.forecast.odds import category, rapid_intensification
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.fetch.listing import Listed, utc
from ladar.storms.leads import LEADS
from ladar.storms.times import spoken, stamp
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
    changes: str = ""  # since the last advisory
    caveat: str = ""  # what its odds of a landfall do not tell
    rapid: str = ""
    age: str = ""
    cautions: str = ""
    newer: tuple[str, dict[str, str]] | None = None  # words, and keys of the address to go to
    fan: Picture | None = None
    table: Table | None = None


def card(
    catalog: Catalog, news: News, unit: Unit, now: pd.Timestamp, listed: Listed | None, fault: str
) -> Card:
    """`fault` says what could not be fetched of the storm."""
    outcome = catalog.maps.outcomes[0]
    lead = min(catalog.maps.leads(outcome), key=lambda hours: abs(hours - 24))
    storm = storm_frames(catalog, View(storm=news.storm, lead=lead, outcome=outcome, unit=unit))
    index = storm.index(news.advisory if pd.notna(news.advisory) else news.latest)
    frame, last = storm.frames[index], storm.frames[-1]
    label = "" if news.is_real else storm.storm.caution
    wind = _current_wind(storm, index)
    note = frame.forecast.note if frame.forecast else ""
    rapid = (_rapid(frame, lead, unit), "" if last is frame else _rapid(last, lead, unit))
    return Card(
        storm=news.storm,
        name=news.name,
        time=frame.time,
        label=label or "From your files" * catalog.is_uploaded(news.storm),
        stale="Stale: over 7 h old" if now > news.stale_from else "",
        wind=wording.wind(wind, unit) if np.isfinite(wind) else "",
        strength=_strength(storm, index, wind),
        summary=frame.summary,
        changes=wording.what_changed(frame, lead, unit),
        caveat=_caveat(frame),
        rapid="\n".join(filter(None, rapid)),
        age=news.age(now),
        cautions=" ".join(filter(None, (fault, _since(listed, news, frame, unit), note))),
        newer=None if last is frame else _newer(last),
        fan=_fan(storm, frame, wind),
        table=_table(frame, unit),
    )


def bare_card(listed: Listed, unit: Unit, fault: str) -> Card:
    """The card of a storm of which there is only NHC's listing."""
    wind, strength = _as_listed(listed, unit) if listed.wind else ("", "")
    fault = fault or "NHC lists it, but its files are not here, or cannot be used."
    return Card(storm=listed.id, name=listed.name, wind=wind, strength=strength, cautions=fault)


def _caveat(frame: Frame) -> str:
    if (risks := frame.risks) is None:
        return "With no official track, there are no odds of a landfall." * bool(frame.official)
    return " ".join([*wording.limits(frame, risks), *[CAVEAT] * bool(risks.coasts)])


def _current_wind(storm: StormFrames, index: int) -> float:
    """The wind from which the Desk's sentences and chances count."""
    answer = storm.frames[index].forecast
    return answer.current if answer else storm.series["wind"].iloc[index]


def _strength(storm: StormFrames, index: int, wind: float) -> str:
    if not np.isfinite(wind):
        return ""
    row = storm.series.iloc[index]
    kind = row["stage"] or wording.category_name(int(category(round(wind / storm.unit.per_knot))))
    # The Desk has the working best track's wind beside it, where that has been revised.
    is_revised = wording.wind(row["wind"], storm.unit) != wording.wind(wind, storm.unit)
    return f"{kind}, {spoken(row['time'])}{', as issued' * is_revised}"


def _since(listed: Listed | None, news: News, frame: Frame, unit: Unit) -> str:
    """Near land NHC updates its list between forecast advisories, and the card is then behind."""
    if not (listed and listed.wind and utc(listed.updated) > news.issued):
        return ""
    if frame.forecast and unit.say(listed.wind) == wording.wind(frame.forecast.current, unit):
        return ""
    wind, when = _as_listed(listed, unit)
    return f"The wind has changed since this forecast: {wind} {when}."


def _as_listed(listed: Listed, unit: Unit) -> tuple[str, str]:
    return unit.say(listed.wind), f"on NHC's list, {to_the_minute(utc(listed.updated))}"


def _newer(frame: Frame) -> tuple[str, dict[str, str]]:
    """The way to a time that has data and no advisory: to its draft, if there can be one."""
    keys, start = {"time": stamp(frame.time)}, frame.starts.get("advisory")
    if start and (frame.outlook or frame.aids):
        words = f"Data for {spoken(frame.time)} are in: draft its forecast"
        return words, keys | {"draft": str(start), "tool": "draft"}
    return f"Newer data, with no advisory: {spoken(frame.time)}", keys


def _rapid(frame: Frame, lead: int, unit: Unit) -> str:
    event = rapid_intensification(lead)
    odds = next((each for each in frame.odds if event and each.key == event.key), None)
    if event is None or odds is None:
        return ""
    ours = "LADaR" if frame.forecast and frame.forecast.judged else "LADaR (cannot judge)"
    models = [(ours, odds.reshaped)] if np.isfinite(odds.reshaped) else []
    chances = (f"{name} {wording.percent(chance)}" for name, chance in (*models, *odds.guidance))
    what = f"RI, +{unit.say(event.level)} in {lead} h from {frame.time:%a %H} UTC"
    return f"{what}: {' · '.join(chances)}"


def _table(frame: Frame, unit: Unit) -> Table | None:
    """The peak by a few leads, or with maps that know no peak, the wind then."""
    outcome = PEAK if frame.peaks else WIND
    whole = wording.lead_table(frame, outcome, unit)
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
    what = f"{outcome.words.title} ({unit.label})"
    groups = (("", 2), (what, 2), ("Chance of at least", len(kept) - 4))
    return Table([whole.header[i] for i in kept], rows, groups, whole.footnote)


def _fan(storm: StormFrames, frame: Frame, wind: float) -> Picture:
    """Time is in hours from the frame's, at which every line passes through the card's `wind`."""
    unit, advisory = storm.unit, frame.official
    hours = ((storm.series["time"] - frame.time) / HOUR).to_numpy(float)
    past = np.where(hours == 0, wind, storm.series["wind"])[hours >= -PAST]
    hours = hours[hours >= -PAST]
    winds = [*past, *(each.q95 for each in frame.fan), *(advisory.winds if advisory else ())]
    scale, categories, side = wind_axis(winds + landfall_winds(frame.risks), unit)
    marks = [*categories, *land_marks(advisory, 0), Rule("x", 0, "window")]
    marks.append(Line(hours, past, "observed", 2.4))
    if advisory:
        marks += landfall_marks(0, frame.risks, unit)
        marks += fan_marks(0, wind, frame.fan, unit)
        marks.append(Line(advisory.hours, np.append(wind, advisory.winds[1:]), "ink", 1.4))
        marks.append(Points(advisory.hours[1:], advisory.winds[1:], "ink", 3.5, "diamond", "paper"))
    span = (-PAST, max(LEADS) + 6)
    days = pd.date_range((frame.time - PAST * HOUR).ceil("D"), frame.time + span[1] * HOUR)
    return Picture(
        Scale(span, ticks=tuple(((day - frame.time) / HOUR, f"{day:%a}") for day in days)),
        [Plot(scale, marks, side=side)],
    )
