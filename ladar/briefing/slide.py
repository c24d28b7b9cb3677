"""The Desk's pictures of the forecast, pared down for people who are no forecasters."""

import re
from dataclasses import replace

from ladar.desk import wording
from ladar.desk.panels import landfall, timing
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Label, Line, Mark, Picture, Rule, Scale, Table
from ladar.desk.scene import Scene
from ladar.forecast.outcomes import PEAK

HAZARDS = (
    "Wind, surge and rain reach far from the track. For warnings, follow the National Hurricane "
    "Center and local officials."
)
BEFORE, LEAST_AHEAD, BEYOND = 30, 72, 7  # hours: before now, after it, and after the last lead

# A legend's, an axis's or a heading's word in plain ones, or "" to leave it out.
_PLAIN = {
    "best track": "observed",
    "provisional": "observed (provisional)",
    "last official": "",
    "50%": "5 chances in 10",
    "90%": "9 chances in 10",
    "TD": "depression",
    "TS": "storm",
    **{f"{category}": f"Cat {category}" for category in range(1, 6)},
    **{f"C{category}": f"Cat {category}" for category in range(1, 6)},
}


def plainly(text: str) -> str:
    """A sentence of the Desk's. Beside a track, "the map" would be taken for the chart."""
    text = re.sub(r"90% range (?=\d)", "9 chances in 10 of ", text)
    return re.sub(r"\b[Tt]he map\b", "LADaR", text).replace(" no case", " no forecast")


def fan(scene: Scene, *, close: bool) -> Picture:
    """With the range in figures at each lead. A `close` one spans this forecast's days alone."""
    picture = _plain(PANELS["intensity"].draw(_one_forecast(scene)))
    (plot,), now, storm = picture.plots, timing.now(scene), scene.storm
    ranges = scene.frame.ranges(storm.outcome)
    figures = [
        Label(now + each.lead, wind, wording.number(wind, storm.unit), "ink", "center", dy=dy)
        for each in ranges
        if each.lead != storm.lead
        for wind, dy in ((each.q95, -8), (each.q05, 9))
    ]
    assert picture.x is not None
    span = picture.x.span
    if close:
        span = (now - BEFORE, now + max([LEAST_AHEAD, *(each.lead for each in ranges)]) + BEYOND)
    plots = [replace(plot, marks=[*plot.marks, *figures])]
    return replace(picture, x=_weekdays(scene, timing.dated(scene, span)), plots=plots)


def track(scene: Scene, *, close: bool) -> Picture:
    """A `close` one frames this forecast, and not those of the frames around it too."""
    if close:
        frames = tuple(
            frame if index == scene.index else replace(frame, official=None, risks=None)
            for index, frame in enumerate(scene.storm.frames)
        )
        scene = replace(scene, storm=replace(scene.storm, frames=frames), memory={})
    return _plain(PANELS["track"].draw(scene))


def table(scene: Scene) -> Picture:
    """It goes under the fan, with no title line. Its times cannot be taken for dates.

    Where a coast is likely, or a place is asked about, the table is of those: the winds at each
    lead would pass over the coast, and the fan has their figures.
    """
    risks = scene.frame.risks
    if risks and (risks.likely or risks.place):
        return _coasts(scene)
    picture = PANELS["leads"].draw(scene)
    if (shown := picture.table) is None:
        return picture
    ranges = scene.frame.ranges(scene.storm.outcome)
    rows = [
        replace(row, cells=[row.cells[0], f"{each.valid:%a %H:%M}", *row.cells[2:]])
        for row, each in zip(shown.rows, ranges, strict=True)
    ]
    *groups, (_, odds) = shown.groups
    head = [_PLAIN.get(text, text) for text in shown.head]
    shown = Table(head, rows, [*groups, ("Chance (%) of at least", odds)], shown.note)
    if not scene.storm.outcome.is_highest and scene.frame.peaks:
        shown = _with_peaks(shown, scene)
    limits = wording.limits(scene.frame, risks) if risks else []
    note = " ".join([*limits, plainly(shown.note)]).strip()
    return replace(picture, table=replace(shown, note=note), remark="")


def _coasts(scene: Scene) -> Picture:
    picture = landfall.draw(scene, caveat=False)
    assert picture.table is not None
    head = [_PLAIN.get(text, text) for text in picture.table.head]
    return replace(picture, table=replace(picture.table, head=head), remark="")


def _with_peaks(shown: Table, scene: Scene) -> Table:
    """The winds at each lead alone would hide a peak between two of them, as before a landfall."""
    unit = scene.storm.unit
    peaks = wording.lead_table(scene.frame, PEAK, unit)
    cells = {
        # The signs that follow a lead go with its range.
        str(each.lead): row[peaks.header.index("90% range")] + row[0].partition(" h")[2]
        for row, each in zip(peaks.rows, peaks.ranges, strict=True)
    }
    rows = [replace(row, cells=[*row.cells, cells.get(row.key, "")]) for row in shown.rows]
    notes = dict.fromkeys(filter(None, f"{shown.note}; {peaks.footnote}".split("; ")))
    groups = [*shown.groups, (f"Peak ({unit.label})", 1)]
    return Table([*shown.head, "until then"], rows, groups, "; ".join(notes))


def _one_forecast(scene: Scene) -> Scene:
    """Without model guidance, or an earlier advisory."""
    frames = list(scene.storm.frames)
    frames[scene.index] = replace(scene.frame, aids=(), previous=None)
    return replace(scene, storm=replace(scene.storm, frames=tuple(frames)))


def _plain(picture: Picture) -> Picture:
    keys = (replace(key, text=_PLAIN.get(key.text, key.text)) for key in picture.legend)
    plots = [
        replace(
            plot,
            marks=[mark for mark in plot.marks if not _is_window(mark)],
            side=tuple((at, _PLAIN.get(text, text)) for at, text in plot.side),
        )
        for plot in picture.plots
    ]
    return replace(picture, legend=[key for key in keys if key.text], plots=plots)


def _is_window(mark: Mark) -> bool:
    """Whether it shades the hours whose predictors the map saw."""
    is_shading = isinstance(mark, Line) or (isinstance(mark, Rule) and mark.to is not None)
    return is_shading and mark.role == "window"


def _weekdays(scene: Scene, scale: Scale) -> Scale:
    """The sentences and the table name days of the week."""
    days = ((at, scene.storm.frames[0].time + at * timing.HOUR) for at, _ in scale.ticks or ())
    return replace(scale, ticks=tuple((at, f"{day:%a} {day.day} {day:%b}") for at, day in days))
