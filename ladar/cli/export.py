"""`ladar export`"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import (
    STORM_HELP,
    Data,
    DraftWinds,
    Lead,
    Model,
    OutcomeName,
    progress,
    report,
)
from ladar.errors import LadarError
lazy from ladar.briefing import exporting
lazy from ladar.desk.view import View
lazy from ladar.files import replacing
lazy from ladar.forecast.catalog import Catalog
lazy from ladar.forecast.draft import Draft
lazy from ladar.forecast.outcomes import find_outcome
lazy from ladar.geography.places import find_place
lazy from ladar.storms.times import parse_stamp
lazy from ladar.storms.units import UNITS


def export(
    storm: Annotated[str, typer.Option(metavar="ID|NAME", help=STORM_HELP)],
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="A picture (.png, .svg, .pdf), a replay (.gif, .mp4), the numbers (.csv), or "
            "with --slide its bullets (.txt).",
        ),
    ],
    time: Annotated[
        str | None,
        typer.Option(
            metavar="YYYYMMDDHH",
            help="The frame, in UTC. Default: a live storm's latest case, else the first full one.",
        ),
    ] = None,
    data: Data = None,
    model: Model = None,
    lead: Lead = 24,
    outcome: OutcomeName = "wind",
    draft: DraftWinds = None,
    slide: Annotated[
        bool, typer.Option("--slide", help="A slide in plain words, in place of the full sheet.")
    ] = False,
    panel: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="One panel of the Desk, such as intensity or track."),
    ] = None,
    units: Annotated[
        str, typer.Option(metavar="UNIT", help="kt, mph or kmh. A CSV is always in knots.")
    ] = "kt",
    place: Annotated[
        str | None,
        typer.Option(
            metavar="TOWN|LAT,LON", help='Also the odds of passing "Tampa" or 27.9,-82.5.'
        ),
    ] = None,
    hide_outcome: Annotated[
        bool,
        typer.Option(
            "--hide-outcome",
            help="Show nothing from after a frame's time. A replay stops at --time, or else runs "
            "to the storm's end.",
        ),
    ] = False,
) -> None:
    """Export a storm's slide, briefing sheet, replay or numbers."""
    # Mistakes that need no data are refused before the record is read.
    if slide and panel is not None:
        raise LadarError("Give --slide or --panel, and not both.")
    layout = "slide" if slide else "sheet" if panel is None else panel
    exporting.check_choice(out.suffix, layout)
    unit = UNITS.get(units.lower().replace("/", ""))
    if unit is None:
        raise LadarError(f"{units[:20]!r} is not a unit: use {', '.join(UNITS)}.")
    view = View(
        time=None if time is None else parse_stamp(time),
        lead=lead,
        outcome=find_outcome(outcome),
        unit=unit,
        hide_outcome=hide_outcome,
        draft=None if draft is None else Draft.parse(draft),
        place=None if place is None else find_place(place),
    )
    catalog = Catalog.open(data, model)
    report(catalog.taken_for(storm))
    view = replace(view, storm=catalog.storm(storm).id)
    with progress("Exporting") as update:
        made = exporting.export(catalog, view, out.suffix, layout=layout, progress=update)
    with replacing(out) as scratch:
        scratch.write_bytes(made.content)
    report(*catalog.notes, f"Wrote {out}.")
