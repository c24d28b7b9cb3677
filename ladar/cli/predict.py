"""`ladar predict`"""

import sys
from typing import Annotated

import typer

from ladar.cli.options import Data, Lead, Model, report
from ladar.errors import LadarError


def predict(
    data: Data = None,
    model: Model = None,
    storm: Annotated[str | None, typer.Option(metavar="ID", help="One storm's ATCF id.")] = None,
    lead: Lead = 24,
) -> None:
    """Write the reshaped forecast of every case as CSV, in knots."""
    from ladar.desk.catalog import Catalog
    from ladar.desk.table import to_csv

    catalog = Catalog.open(data, model)
    table = catalog.table(lead, storm)
    if table.empty:
        raise LadarError(
            f"{storm or 'The record'} has no case at {lead} h: a case needs SHIPS predictors and "
            "an official forecast for the same time, and an earlier season's errors."
        )
    report(*catalog.record.notes)
    sys.stdout.write(to_csv(table))
