"""`ladar export`"""

from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import Data, Lead, Model, progress, report
from ladar.errors import LadarError


def export(
    storm: Annotated[str, typer.Option(metavar="ID", help="The storm's ATCF id.")],
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="A sheet (.png, .svg, .pdf), a replay (.gif, .mp4) or the numbers (.csv).",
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
    panel: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="One panel: scatter, track, intensity, predictors, pit, pdf, odds."
        ),
    ] = None,
    units: Annotated[
        str, typer.Option(metavar="UNIT", help="kt, mph or kmh. A CSV is always in knots.")
    ] = "kt",
    hide_outcome: Annotated[
        bool, typer.Option("--hide-outcome", help="Show nothing from after the frame's time.")
    ] = False,
) -> None:
    """Export a storm's briefing sheet, replay or numbers."""
    from ladar import briefing
    from ladar.briefing.exporting import check_choice
    from ladar.desk.catalog import Catalog
    from ladar.desk.scene import axes_for, brief
    from ladar.desk.view import View
    from ladar.storms.times import parse_stamp
    from ladar.storms.units import UNITS

    # Mistakes that need no data are refused before the record is read.
    check_choice(out.suffix, panel)
    unit = UNITS.get(units.lower().replace("/", ""))
    if unit is None:
        raise LadarError(f"{units[:20]!r} is not a unit: use {', '.join(UNITS)}.")
    moment = None if time is None else parse_stamp(time)
    catalog = Catalog.open(data, model)
    view = View(storm=storm, time=moment, lead=lead, unit=unit, hide_outcome=hide_outcome)
    shown = brief(catalog, axes_for(catalog.frames(view), view))
    report(*catalog.record.notes)
    with progress("Exporting") as update:
        briefing.export(shown, out, panel=panel, progress=update)
    report(f"Wrote {out}.")
