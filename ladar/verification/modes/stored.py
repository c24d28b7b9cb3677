"""The modes that are stored beside a folder of maps, and the mode of each case."""

import gzip
import json
import zlib
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from ladar.errors import FileError
from ladar.files import replacing
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.verification.modes.limits import Limit
from ladar.verification.modes.mode import Mode, ModeSet, Period, Visit
from ladar.verification.modes.quantities import CaseColumns
from ladar.verification.region import RegionScores

FILE = "modes.json.gz"
FORMAT = 1

_DAMAGE = (ValueError, KeyError, TypeError, AttributeError, EOFError, gzip.BadGzipFile, zlib.error)


def case_modes(maps: MapSet, cases: CaseColumns) -> list[Mode | None]:
    """The mode of each of a table of cases of the wind, or None where it is in none."""
    found = np.full(len(cases["lead"]), None)
    for lead in np.unique(cases["lead"]):
        for mode in modes_of(maps).at(lead):
            found[mode.holds(cases)] = mode
    return found.tolist()


@lru_cache(4)
def modes_of(maps: MapSet) -> ModeSet:
    """Those in the maps' own folder, else those that ship."""
    return read_modes(modes_path(maps.folder if has_own_modes(maps) else None))


def has_own_modes(maps: MapSet) -> bool:
    return maps.folder is not None and modes_path(maps.folder).is_file()


def modes_path(folder: Path | None) -> Path:
    """Where the modes of a folder of maps go; None for those that ship."""
    return (folder or shipped("data") / "maps") / FILE


def save_modes(modes: ModeSet, folder: Path | None) -> Path:
    """Store them whole, or not at all."""
    text = json.dumps({"format": FORMAT, **_plain(asdict(modes))}, allow_nan=False)
    with replacing(modes_path(folder)) as scratch:
        scratch.write_bytes(gzip.compress(text.encode(), mtime=0))
    modes_of.cache_clear()
    return modes_path(folder)


def read_modes(path: Path) -> ModeSet:
    """The inverse of `save_modes`."""
    try:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        if stored["format"] <= FORMAT:
            return ModeSet(
                modes=tuple(map(_mode, stored["modes"])),
                found_on=tuple(stored["found_on"]),
                tested_on=tuple(stored["tested_on"]),
                simulated=stored["simulated"],
                versions={int(lead): each for lead, each in stored["versions"].items()},
                usual={int(lead): _arrays(each) for lead, each in stored["usual"].items()},
            )
    except _DAMAGE as error:
        advice = "is damaged; delete it, or find the modes again (docs/reference/modes.md)."
        raise FileError(str(path), None, advice) from error
    except OSError as error:
        raise FileError(str(path), None, f"cannot be read: {error.strerror}.") from error
    raise FileError(str(path), None, "was saved by a newer release; upgrade LADaR.")


def _plain(value: Any) -> Any:
    """As JSON holds it: lists for arrays, null for NaN, and no more digits than mean anything."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, tuple | list | np.ndarray):
        return list(map(_plain, value))
    if isinstance(value, float):
        return None if np.isnan(value) else round(float(value), 6)
    return value


def _mode(stored: dict[str, Any]) -> Mode:
    parts: dict[str, Any] = {
        "limits": tuple(Limit(**each) for each in stored["limits"]),
        "then": _period(stored["then"]),
        "since": stored["since"] and _period(stored["since"]),
        "composite": _arrays(stored["composite"]),
        "visits": tuple(Visit(**each) for each in stored["visits"]),
    }
    return Mode(**stored | parts)


def _period(stored: dict[str, Any]) -> Period:
    scores = stored["scores"] | _arrays(stored["scores"])
    parts: dict[str, Any] = _arrays(stored) | {"scores": RegionScores(**scores)}
    return Period(**stored | parts)


def _arrays(stored: dict[str, Any]) -> dict[str, Any]:
    return {key: np.array(each, float) for key, each in stored.items() if isinstance(each, list)}
