"""The landfall report that ships beside the maps, and when it stands in for a record's own."""

import gzip
from contextlib import suppress
from pathlib import Path

from ladar.forecast.catalog import Catalog
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.verification.landfall.report import LandfallReport
from ladar.verification.landfall.verifying import landfall_version, verify_landfall
from ladar.verification.overview import ENOUGH_STORMS
from ladar.verification.stored import PROVENANCE, write_report
from ladar.verification.verifying import NothingToScoreError

STORED = (
    "The data have too few real storms to score, so this is the stored verification of what ships "
    f"with LADaR. {PROVENANCE}"
)


def stored_landfall(maps: MapSet, basin: str) -> LandfallReport | None:
    """None unless the maps and their track errors are those that it is of."""
    if not _path().is_file():
        return None
    report = LandfallReport.from_json(gzip.decompress(_path().read_bytes()).decode())
    return report.of(basin) if report.version == landfall_version(maps) else None


def store_landfall(report: LandfallReport) -> None:
    """Write the shipped maps' report on both basins."""
    write_report(report, _path())


def landfall_overview(catalog: Catalog, basin: str) -> tuple[LandfallReport, bool]:
    """The report on the catalog's record, unless the stored one says more; and whether it does."""

    def measure() -> LandfallReport:
        return verify_landfall(catalog.record, catalog.maps, basin)

    key, stored = ("landfall verification", basin), stored_landfall(catalog.maps, basin)
    if stored is None:
        return catalog.memo.remember(key, measure), False
    if not catalog.record.simulated:
        with suppress(NothingToScoreError):
            own = catalog.memo.remember(key, measure)
            if not own.warnings and own.rows(own.brier)["storms"].iloc[0] >= ENOUGH_STORMS:
                return own, False
    return stored, True


def _path() -> Path:
    return shipped("data") / "maps" / "verification" / "landfall.json.gz"
