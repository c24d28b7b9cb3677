"""The verification that ships beside the maps, and what it says of each map's gain."""

from functools import cache
from pathlib import Path

from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap, span
from ladar.resources import shipped
from ladar.verification.report import Report

PROVENANCE = (
    "It was measured on a record rebuilt from public extracts of NHC's and CIRA's archives, so its "
    "figures are close to those from the full archives, and not the same."
)


def stored_report(storm_map: StormMap) -> Report | None:
    """The stored verification of a map that ships: its own, or the one that it quotes."""
    return _vouching(storm_map.lead, storm_map.outcome.name, storm_map.version)


def quotations(maps: MapSet, report: Report) -> tuple[str, ...]:
    """For each later set of maps that `report` does not test, a sentence that says so."""
    return tuple(
        f"Storms after {later.seasons[1]} are judged by maps calibrated on {span(later.seasons)}, "
        "which have no test seasons here. They quote these figures of the maps calibrated on "
        f"{span(report.calibration_seasons)}."
        for later in maps
        if (later.lead, later.outcome.name) == (report.lead, report.outcome)
        and later.version != report.version
        and later.seasons[1] >= report.seasons[1]
        and stored_report(later)
    )


def stored_path(lead: int, outcome: str) -> Path:
    """Where the verification of the shipped maps of a lead and outcome is kept."""
    kind = "" if outcome == "wind" else f"{outcome}-"
    return shipped("data") / "maps" / f"verification-{kind}{lead}.json"


def _vouching(lead: int, outcome: str, version: str) -> Report | None:
    report = _read(lead, outcome)
    return report if report and version in (report.version, *report.quoted_by) else None


@cache
def _read(lead: int, outcome: str) -> Report | None:
    path = stored_path(lead, outcome)
    return Report.from_json(path.read_text(encoding="utf-8")) if path.is_file() else None
