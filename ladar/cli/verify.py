"""`ladar verify`"""

import re
import sys
from typing import Annotated

import typer

from ladar.cli.options import Data, Lead, Model, progress, report
from ladar.errors import LadarError

TEST_SEASONS = "2016-2022"


def verify(
    data: Data = None,
    model: Model = None,
    basin: Annotated[str, typer.Option(metavar="AL|EP", help="Basin to score on.")] = "AL",
    seasons: Annotated[
        str, typer.Option(metavar="FIRST-LAST", help="Seasons to score on, or one season.")
    ] = TEST_SEASONS,
    lead: Lead = 24,
    compare: Annotated[
        bool, typer.Option("--compare", help="Also fit and score the other recipes and the rivals.")
    ] = False,
    json: Annotated[bool, typer.Option("--json", help="Write JSON in place of tables.")] = False,
) -> None:
    """Score a map against the base model, with 95% intervals."""
    from ladar.desk.catalog import Catalog
    from ladar.storms.verification import verifying
    from ladar.storms.verification.stored import PROVENANCE, stored_report
    from ladar.storms.verification.text import to_text

    basin, years = basin.upper(), _parse_seasons(seasons)
    catalog = Catalog.open(data, model)
    storm_map, record = catalog.map(lead), catalog.record
    result = stored_report(storm_map) if data is None and record.simulated else None
    if result and (result.basin, result.seasons) == (basin, years):
        report(f"With no real record, this is the shipped map's stored verification. {PROVENANCE}")
    else:
        with progress("Fitting") as update:
            result = verifying.verify(
                record, storm_map, basin=basin, seasons=years, compare=compare, progress=update
            )
        report(*record.notes, *(f"Warning: {warning}" for warning in result.warnings))
    sys.stdout.write(result.to_json() if json else to_text(result))


def _parse_seasons(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{4})(?:[-–]([0-9]{4}))?", text.strip())
    if not match or match[1] > (match[2] or match[1]):
        raise LadarError(f"--seasons must be such as {TEST_SEASONS} or 2019, not {text[:40]!r}.")
    return int(match[1]), int(match[2] or match[1])
