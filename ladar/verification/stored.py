"""The verification that ships beside the maps, and what it says of each map's gain."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap, span
from ladar.resources import shipped
from ladar.verification.report import HIGH_TAILS, Report, beyond_noise

PROVENANCE = (
    "It was measured on a record rebuilt from public extracts of NHC's and CIRA's archives, so its "
    "figures are close to those from the full archives, and not the same."
)

# The key of `report.MASKS` that leaves a case with just what an answer had.
_MASK_FOR = {"SHIPS": "no-guidance", "guidance": "no-ships", "advisories": "advisories"}


@dataclass(frozen=True)
class Gain:
    """Whether a map's CRPS differs from the base model's beyond noise, on storms that it never saw.

    `quoted` is true where that was measured on the earlier set of maps, and not on this one.
    """

    verdict: Literal["gain", "noise", "loss", "unmeasured"]
    quoted: bool = False


def gain(storm_map: StormMap, basin: str, had: str = "guidance and SHIPS") -> Gain:
    """What is known of a map's gain in a basin, for an answer whose `Prediction.had` is `had`."""
    return _gain(storm_map.lead, storm_map.outcome, storm_map.version, basin, str(had))


def understates(storm_map: StormMap) -> bool:
    """Whether, when tested, storms passed the map's high quantiles too often, beyond noise."""
    return _understates(storm_map.lead, storm_map.outcome, storm_map.version)


def stored_report(storm_map: StormMap) -> Report | None:
    """The stored verification of a map that ships: its own, or the one that it quotes."""
    return _vouching(storm_map.lead, storm_map.outcome, storm_map.version)


def quotations(maps: MapSet, report: Report) -> tuple[str, ...]:
    """For each later set of maps that `report` does not test, a sentence that says so."""
    return tuple(
        f"Storms after {later.seasons[1]} are judged by maps calibrated on {span(later.seasons)}, "
        "which have no test seasons here. They quote these figures of the maps calibrated on "
        f"{span(report.calibration_seasons)}."
        for later in maps
        if (later.lead, later.outcome) == (report.lead, report.outcome)
        and later.version != report.version
        and later.seasons[1] >= report.seasons[1]
        and stored_report(later)
    )


def stored_path(lead: int, outcome: str) -> Path:
    """Where the verification of the shipped maps of a lead and outcome is kept."""
    kind = "" if outcome == "wind" else f"{outcome}-"
    return shipped("data") / "maps" / f"verification-{kind}{lead}.json"


@cache
def _gain(lead: int, outcome: str, version: str, basin: str, had: str) -> Gain:
    report = _vouching(lead, outcome, version)
    if report is None or report.basin != basin:
        return Gain("unmeasured")
    row = report.masked(_MASK_FOR[had]) if had in _MASK_FOR else report.score("crps", report.recipe)
    return Gain(beyond_noise(row) or "noise", quoted=version != report.version)


@cache
def _understates(lead: int, outcome: str, version: str) -> bool:
    report = _vouching(lead, outcome, version)
    return report is not None and report.overshot(*HIGH_TAILS)


def _vouching(lead: int, outcome: str, version: str) -> Report | None:
    report = _read(lead, outcome)
    return report if report and version in (report.version, *report.quoted_by) else None


@cache
def _read(lead: int, outcome: str) -> Report | None:
    path = stored_path(lead, outcome)
    return Report.from_json(path.read_text(encoding="utf-8")) if path.is_file() else None
