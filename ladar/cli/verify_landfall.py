"""`ladar verify --outcome landfall`"""

import sys
from pathlib import Path

from ladar.cli.options import report
lazy from ladar.forecast.landfall.table import check_leads
lazy from ladar.forecast.storm_maps.map_set import MapSet
lazy from ladar.storms.loading import find_data, load_record
lazy from ladar.verification.landfall import verifying
lazy from ladar.verification.landfall.stored import STORED, stored_landfall
lazy from ladar.verification.landfall.tables import landfall_text


def verify_landfall(
    data: Path | None,
    model: Path | None,
    basin: str,
    seasons: tuple[int, int] | None,
    lead: int,
    json: bool,
) -> None:
    """Score the odds of landfall. The lead chooses only the text's table of reliability."""
    check_leads([lead])
    maps, record = MapSet.open(model), load_record(find_data(data))
    stored = stored_landfall(maps, basin) if data is None and record.simulated else None
    if stored and seasons in (None, stored.seasons):
        result = stored
        report(STORED)
    else:
        result = verifying.verify_landfall(record, maps, basin, seasons=seasons)
        report(*record.notes, *(f"Warning: {warning}" for warning in result.warnings))
    sys.stdout.write(result.to_json() if json else landfall_text(result, lead))
