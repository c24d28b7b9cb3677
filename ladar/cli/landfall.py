"""`ladar landfall`"""

import sys
from typing import Annotated

import typer

from ladar.cli.options import Data, DraftWinds, Model, Quantiles, StormId, Time, read_leads, report
lazy from ladar.forecast.catalog import Catalog
lazy from ladar.forecast.draft import Draft
lazy from ladar.forecast.landfall.table import CAVEAT, NO_TRACK, check_leads, landfall_table
lazy from ladar.forecast.table import csv_chunks, quantile_columns
lazy from ladar.geography.places import find_place, position_name
lazy from ladar.storms.times import parse_stamp


def landfall(
    data: Data = None,
    model: Model = None,
    storm: StormId = None,
    lead: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HOURS", help="Chances by this lead, or several: 48,120. Default: 120."
        ),
    ] = None,
    place: Annotated[
        str | None,
        typer.Option(
            metavar="TOWN|LAT,LON",
            help='Passing within 100 km of "Tampa" or 27.9,-82.5, in place of the coasts.',
        ),
    ] = None,
    quantiles: Quantiles = None,
    time: Time = None,
    draft: DraftWinds = None,
) -> None:
    """Write where, when and how strong each storm may reach land as CSV, in knots."""
    # Mistakes that need no data are refused before the record is read.
    leads, levels = read_leads(lead or 120), quantile_columns(quantiles or ())
    check_leads(leads)
    moment = None if time is None else parse_stamp(time)
    winds = None if draft is None else Draft.parse(draft)
    where = None if place is None else find_place(place)
    catalog = Catalog.open(data, model)
    report(catalog.taken_for(storm))
    table = landfall_table(
        catalog, leads, storm, quantiles=levels, time=moment, draft=winds, place=where
    )
    report(*catalog.notes)
    if where and where.within:
        report(f"The place is {where.full_name}, at {position_name(where.lat, where.lon)}.")
    report(NO_TRACK if table["p_landfall"].isna().all() else CAVEAT)
    sys.stdout.writelines(csv_chunks(table))
