"""The verification that ships beside the maps: the output of `ladar verify --compare --json`."""

from functools import cache

from ladar.resources import shipped
from ladar.storms.models.storm_map import StormMap
from ladar.storms.verification.report import Report

PROVENANCE = (
    "It was measured on a record rebuilt from public extracts of NHC's and CIRA's archives, so its "
    "figures are close to those from the full archives, and not the same."
)


def stored_report(storm_map: StormMap) -> Report | None:
    """The stored verification of this very map, if it is one that ships."""
    report = _read(storm_map.lead)
    return report if report and report.version == storm_map.version else None


@cache
def _read(lead: int) -> Report | None:
    path = shipped("data") / "maps" / f"verification-{lead}.json"
    return Report.from_json(path.read_text(encoding="utf-8")) if path.is_file() else None
