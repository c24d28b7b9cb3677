"""From a view to a file, by extension. matplotlib is imported only when something is drawn."""

import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass

from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import Scene, Stage, set_stage
from ladar.desk.view import View
from ladar.desk.wording import Brief, describe_scenario
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.table import choose_forecasts, known_at, tabulate, to_csv
from ladar.storms.times import stamp
from ladar.storms.units import UNITS
lazy from ladar.briefing.replay import gif, mp4
lazy from ladar.briefing.still import still

Progress = Callable[[float, str], None]  # the fraction done, and what is being done

STILLS = ("png", "svg", "pdf")
REPLAYS = ("gif", "mp4")
FORMATS = (*STILLS, *REPLAYS, "csv", "txt")


@dataclass(frozen=True)
class Export:
    """`name` is safe on any system: "Sebastien_AL202019_2019112112_24h.png"."""

    name: str
    content: bytes


def layouts() -> dict[str, str]:
    """What can be drawn, by name, with its title."""
    panels = {name: panel.heading for name, panel in PANELS.items()}
    return {"slide": "Slide, in plain words", "sheet": "Briefing sheet", **panels}


def formats() -> tuple[str, ...]:
    """The extensions that can be exported on this machine."""
    return tuple(name for name in FORMATS if name != "mp4" or shutil.which("ffmpeg"))


def check_choice(extension: str, layout: str) -> str:
    """Refuse what cannot be exported. Returns the extension in lower case, without its dot."""
    extension = extension.lower().removeprefix(".")
    if extension not in FORMATS:
        given = f"as {extension[:20]!r}" if extension else "to a name without an extension"
        raise LadarError(f"Cannot export {given}: use {', '.join(FORMATS)}.")
    if extension not in formats():
        raise LadarError("An MP4 needs ffmpeg, which was not found: install it, or export a GIF.")
    if layout not in layouts():
        raise LadarError(f"There is no panel {layout[:20]!r}: use {', '.join(PANELS)}.")
    if layout != "sheet" and extension == "csv":
        raise LadarError("A CSV holds the whole storm's numbers, so it takes no panel or slide.")
    if layout != "slide" and extension == "txt":
        raise LadarError("A text file holds the slide's bullets, so it needs --slide.")
    return extension


def export(
    catalog: Catalog,
    view: View,
    extension: str,
    *,
    layout: str = "sheet",
    every_lead: bool = False,
    progress: Progress = lambda fraction, message: None,
) -> Export:
    """Draw a view in one of `layouts`, or write its numbers. To cancel, raise from `progress`.

    A CSV holds the view's lead, unless it is to hold `every_lead`.
    """
    extension = check_choice(extension, layout)
    stage = set_stage(catalog, view)
    every_lead = every_lead and extension == "csv"
    if extension == "csv":
        content = _csv(catalog, stage, every_lead=every_lead)
    elif extension == "txt":
        content = f"{slide_text(stage.scene())}\n".encode()
    elif extension in STILLS:
        content = still(stage.scene(), layout, extension)
    else:
        content = (gif if extension == "gif" else mp4)(stage, layout, progress)
    progress(1.0, "Done")
    return Export(f"{file_stem(stage, layout, every_lead=every_lead)}.{extension}", content)


def slide_text(scene: Scene) -> str:
    """The slide's bullets, with its badges and cautions, to paste into a message."""
    return Brief(scene.storm, scene.index, scene.hypothesis).text


def file_stem(stage: Stage, layout: str, *, every_lead: bool = False) -> str:
    """A file's name without its extension, which says all that is not real about it."""
    frames, storm = stage.storm, stage.storm.storm
    parts = (
        storm.name[:30],
        storm.id,
        stamp(frames.frames[stage.index].time),
        "" if every_lead else f"{frames.lead}h",
        "" if frames.outcome == View().outcome else frames.outcome.name,
        "" if layout == "sheet" else layout,
        storm.role if storm.role in ("simulated", "exercise") else "",
        "draft" if stage.view.draft else "",
        "hypothetical" if frames.hypothesis else "",
    )
    plain = (re.sub(r"[^A-Za-z0-9]+", "-", part).strip("-") for part in parts)
    return "_".join(filter(None, plain))


def _csv(catalog: Catalog, stage: Stage, *, every_lead: bool) -> bytes:
    """The view's storm, with its draft and its what-if."""
    view, storm = stage.view, stage.storm
    now, marks = storm.frames[stage.index].time, [storm.outage]
    forecasts, observed = choose_forecasts(
        catalog, view.storm, time=now, draft=view.draft, only=False
    )
    if view.scenario:
        changes = describe_scenario(view.scenario, UNITS["kt"])
        marks.append(f"Hypothetical: {changes}. An input that a case lacks stays missing.")
        forecasts = [each.of(view.scenario.apply(each.cycles, view.lead)) for each in forecasts]
    leads = catalog.maps.leads(view.outcome) if every_lead else [view.lead]
    table = tabulate(catalog, forecasts, observed, leads, view.outcome, {}, " ".join(marks).strip())
    if table is not None and view.hide_outcome:
        table = known_at(table, now)
    if table is None or table.empty:
        lead = "" if every_lead else f" at {storm.lead} h"
        raise LadarError(f"{storm.storm.title} has no case{lead} to put in a CSV.")
    return to_csv(table).encode()
