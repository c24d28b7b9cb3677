"""`ladar review`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import Basin, Data, Json, Lead, Model, read_basin, report
lazy from ladar.briefing.review import check_format, export_review
lazy from ladar.files import replacing
lazy from ladar.forecast.catalog import Catalog
lazy from ladar.verification.review.reviewing import check_chance, review_season
lazy from ladar.verification.review.tables import review_text


def review(
    season: Annotated[int, typer.Argument(metavar="SEASON", help="The year, such as 2019.")],
    data: Data = None,
    model: Model = None,
    basin: Basin = "AL",
    lead: Lead = 24,
    ri_chance: Annotated[
        float,
        typer.Option(
            metavar="PERCENT", help="The chance from which rapid intensification counts as called."
        ),
    ] = 30,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save a .pdf or a .csv, in place of the tables."),
    ] = None,
    json: Json = False,
) -> None:
    """Review a season's forecasts, storm by storm."""
    # Mistakes that need no data are refused before the record is read.
    basin = read_basin(basin)
    check_chance(ri_chance)
    if out:
        check_format(out.suffix)
    catalog = Catalog.open(data, model)
    report(*catalog.notes)
    result = review_season(catalog, season, basin=basin, lead=lead, chance=ri_chance)
    if json or out:
        report(*(f"Warning: {warning}" for warning in result.warnings))
    if out:
        with replacing(out) as scratch:
            scratch.write_bytes(export_review(result, out.suffix).content)
        report(f"Wrote {out}.")
    if json or not out:
        sys.stdout.write(result.to_json() if json else review_text(result))
