"""The verification that ships beside the maps, and what each answer must own up to of it."""

import gzip
import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ladar.files import replacing
from ladar.forecast.outcomes import Outcome
from ladar.forecast.skill import skill_path
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap, span
from ladar.resources import shipped
from ladar.storms.identity import BASINS
from ladar.verification.report import HAD, HIGH_TAILS, JsonReport, Report, beyond_noise

PROVENANCE = (
    "It was measured on a record rebuilt from public extracts of NHC's and CIRA's archives, so its "
    "figures are close to those from the full archives, and not the same."
)

# The key of `report.MASKS` that leaves a case with just what an answer had.
_MASK_FOR = {"SHIPS": "no-guidance", "guidance": "no-ships", "advisories": "advisories"}


def stored_report(storm_map: StormMap, basin: str) -> Report | None:
    """The stored verification of a map that ships: its own, or the one that it quotes."""
    report = read_report(storm_map.lead, storm_map.outcome, basin)
    return report if report and storm_map.version in (report.version, *report.quoted_by) else None


def quotations(maps: MapSet, report: Report) -> tuple[str, ...]:
    """For each later set of maps that `report` does not test, a sentence that says so."""
    return tuple(
        f"Storms after {later.seasons[1]} are judged by a later fit, on {span(later.seasons)}, "
        "which has no test seasons here. They quote these figures of the fit on "
        f"{span(report.calibration_seasons)}."
        for later in maps
        if (later.lead, later.outcome) == (report.lead, report.outcome)
        and later.version != report.version
        and later.seasons[1] >= report.seasons[1]
        and stored_report(later, report.basin)
    )


@cache
def read_report(lead: int, outcome: Outcome, basin: str) -> Report | None:
    """What is stored, whichever maps it is of."""
    path = _path(lead, outcome, basin)
    return Report.from_json(gzip.decompress(path.read_bytes()).decode()) if path.is_file() else None


def store(reports: Sequence[Report]) -> None:
    """Write the reports of all the shipped maps, and the file that `forecast.skill` reads."""
    for report in reports:
        write_report(report, _path(report.lead, report.outcome, report.basin))
    read_report.cache_clear()
    maps = (f'"{version}": {json.dumps(own)}' for version, own in skill_table(reports).items())
    with replacing(skill_path()) as scratch:
        scratch.write_text("{\n" + ",\n".join(maps) + "\n}\n", encoding="utf-8")


def write_report(report: JsonReport, path: Path) -> None:
    """Compressed, and with the same bytes whenever it is made."""
    path.parent.mkdir(exist_ok=True)
    with replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(report.to_json().encode(), mtime=0))


def skill_table(reports: Sequence[Report]) -> dict[str, dict[str, object]]:
    """The fields of a `Skill`, by version and basin, with a gain for each kind of input."""
    table: dict[str, dict[str, object]] = {}
    for report in reports:
        for version in (report.version, *report.quoted_by) if report.basin in BASINS else ():
            table.setdefault(version, {})[report.basin] = {
                "gain": {had: _gain(report, had) for had in HAD},
                "understates": report.overshot(*HIGH_TAILS),
                "quoted": version != report.version,
            }
    return table


def _gain(report: Report, had: str) -> str:
    row = report.masked(_MASK_FOR[had]) if had in _MASK_FOR else report.score("crps", report.recipe)
    return beyond_noise(row) or "noise"


def _path(lead: int, outcome: Outcome, basin: str) -> Path:
    return shipped("data") / "maps" / "verification" / f"{outcome}-{lead}-{basin}.json.gz"
