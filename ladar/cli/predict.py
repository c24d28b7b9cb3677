"""`ladar predict`"""

import sys
from typing import Annotated

import typer

from ladar.cli.options import Data, Lead, Model, report


def predict(
    data: Data = None,
    model: Model = None,
    storm: Annotated[str | None, typer.Option(metavar="ID", help="One storm's ATCF id.")] = None,
    lead: Lead = 24,
) -> None:
    """Write the reshaped forecast of every case as CSV, in knots."""
    from ladar.storms.catalog import Catalog
    from ladar.storms.table import to_csv

    catalog = Catalog.open(data, model)
    table = catalog.table(lead, storm)
    report(*catalog.record.notes)
    sys.stdout.write(to_csv(table))
