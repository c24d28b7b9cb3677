"""`ladar predict`"""

import sys
from typing import Annotated

import typer

from ladar.cli.options import (
    Data,
    DraftWinds,
    Model,
    OutcomeName,
    Quantiles,
    StormId,
    Time,
    read_leads,
    report,
)
lazy from ladar.forecast.catalog import Catalog
lazy from ladar.forecast.draft import Draft
lazy from ladar.forecast.outcomes import find_outcome
lazy from ladar.forecast.table import csv_chunks, forecast_table, quantile_columns
lazy from ladar.storms.times import parse_stamp


def predict(
    data: Data = None,
    model: Model = None,
    storm: StormId = None,
    lead: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HOURS", help="Forecast lead, or several: 24,48 or --lead again. Default: 24."
        ),
    ] = None,
    outcome: OutcomeName = "wind",
    quantiles: Quantiles = None,
    time: Time = None,
    draft: DraftWinds = None,
) -> None:
    """Write the reshaped forecast of every case as CSV, in knots."""
    # Mistakes that need no data are refused before the record is read.
    leads = read_leads(lead or 24)
    kind, levels = find_outcome(outcome), quantile_columns(quantiles or ())
    moment = None if time is None else parse_stamp(time)
    winds = None if draft is None else Draft.parse(draft)
    catalog = Catalog.open(data, model)
    report(catalog.taken_for(storm))
    table = forecast_table(
        catalog, leads, storm, outcome=kind, quantiles=levels, time=moment, draft=winds
    )
    report(*catalog.notes)
    if winds and leads[-1] > winds.last:
        report(winds.ending)
    sys.stdout.writelines(csv_chunks(table))
