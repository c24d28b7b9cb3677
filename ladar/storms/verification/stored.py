"""The verification that ships beside the maps, and what it says of each map's gain."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from ladar.resources import shipped
from ladar.storms.models.storm_map import StormMap
from ladar.storms.verification.report import Report, beyond_noise

PROVENANCE = (
    "It was measured on a record rebuilt from public extracts of NHC's and CIRA's archives, so its "
    "figures are close to those from the full archives, and not the same."
)


@dataclass(frozen=True)
class Gain:
    """Whether a map's CRPS differs from the base model's beyond noise, on storms that it never saw.

    `quoted` is true where that was measured on the earlier set of maps, and not on this one.
    """

    verdict: Literal["gain", "noise", "loss", "unmeasured"]
    quoted: bool = False


def gain(storm_map: StormMap, basin: str, had: str = "guidance and SHIPS") -> Gain:
    """What is known of a map's gain in a basin, for an answer whose `Prediction.had` is `had`."""
    report = stored_report(storm_map)
    if report is None or report.basin != basin:
        return Gain("unmeasured")
    return Gain(beyond_noise(report.score("crps", report.recipe)) or "noise")  # type: ignore[arg-type]


def stored_report(storm_map: StormMap) -> Report | None:
    """The stored verification of this very map, if it is one that ships."""
    report = _read(storm_map.lead)
    return report if report and report.version == storm_map.version else None


@cache
def _read(lead: int) -> Report | None:
    path = shipped("data") / "maps" / f"verification-{lead}.json"
    return Report.from_json(path.read_text(encoding="utf-8")) if path.is_file() else None
