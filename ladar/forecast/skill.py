"""What the shipped maps' verification found, as far as each answer must own up to it.

`python -m ladar.verification` writes the file: by a map's version and then by basin, its `Skill`
for each kind of input that an answer may have had.
"""

import json
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal

from ladar.forecast.storm_forecast import LeadForecast
from ladar.resources import shipped


@dataclass(frozen=True)
class Skill:
    """Of one map, on storms that it never saw.

    Attributes:
        gain: Whether its CRPS differs from the base model's beyond noise.
        understates: Whether storms passed its high quantiles too often, beyond noise.
        quoted: Whether that was measured on an earlier edition of the map, and not on this one.
    """

    gain: Literal["gain", "noise", "loss", "unmeasured"] = "unmeasured"
    understates: bool = False
    quoted: bool = False


def skills(forecast: LeadForecast) -> list[Skill]:
    """What is known of the map's skill on cases like each."""
    basins = forecast.cases.cycles.basin[forecast.rows].tolist()
    kinds = zip(basins, forecast.prediction.had.tolist(), strict=True)
    return [skill(forecast.map.version, basin, had) for basin, had in kinds]


@cache
def skill(version: str, basin: str, had: str = "guidance and SHIPS") -> Skill:
    """For an answer whose `Prediction.had` is `had`."""
    if (found := _stored().get(version, {}).get(basin)) is None:
        return Skill()
    return replace(Skill(**found), gain=found["gain"][had])


def skill_path() -> Path:
    return shipped("data") / "maps" / "skill.json"


@cache
def _stored() -> dict[str, Any]:
    path = skill_path()
    return json.loads(path.read_bytes()) if path.is_file() else {}
