"""Maps on disk: for each outcome and lead, a JSON description beside a safetensors file of arrays.

The description names the arrays' file, whose name holds the map's version. A new map's arrays
are written first and its description last, so a folder never holds half of each of two maps.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError
from safetensors import numpy as safetensors

from ladar.errors import FileError, LadarError
from ladar.files import replacing
from ladar.forecast.fitting.recipes import ESTIMATORS, Rarity
from ladar.forecast.storm_maps.features import FEATURES
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.noise import Noise
from ladar.maps.support import Support

FORMAT = 2
# What a description of format 1 leaves unsaid. Its arrays name no family, and are Kumaraswamy's.
_FORMAT_1 = {"outcome": "wind", "keep": 1.0}

_DESCRIPTION = re.compile(r"(lead|peak)-\d+\.json")
_VERSION = re.compile(r"[0-9a-f]{12}")
_DAMAGED = "the map is damaged ({}); fit it again, or copy it afresh."


def read_maps(folder: Path) -> list[StormMap]:
    """The maps in a folder. If it has none of its own, those in its subfolders, a set in each."""
    try:
        paths = _descriptions(folder) or [
            path
            for inner in sorted(folder.iterdir())
            if inner.is_dir()
            for path in _descriptions(inner)
        ]
    except OSError as error:
        raise LadarError(f"Cannot read the folder of maps {folder}: {error.strerror}.") from error
    if not paths:
        raise LadarError(f"There is no map in {folder}; `ladar fit --out` makes one.")
    return [_load(path) for path in paths]


def save_map(storm_map: StormMap, folder: Path) -> Path:
    """Store a map, in place of any for its outcome and lead. Gives its description's path."""
    description, arrays = _describe(storm_map), _pack(storm_map)
    description["version"] = _digest(description, arrays)
    path = folder / _file_name(storm_map)
    arrays_path = _arrays_path(path, description["version"])
    with replacing(arrays_path) as scratch:
        scratch.write_bytes(arrays)
    with replacing(path) as scratch:
        scratch.write_text(json.dumps(description, indent=1) + "\n", encoding="utf-8")
    for earlier in set(folder.glob(f"{path.stem}.*.safetensors")) - {arrays_path}:
        with suppress(OSError):
            earlier.unlink()
    return path


def with_version(storm_map: StormMap) -> StormMap:
    """The map with the version that it will have on disk."""
    return replace(storm_map, version=_digest(_describe(storm_map), _pack(storm_map)))


def _descriptions(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if _DESCRIPTION.fullmatch(path.name))


def _describe(storm_map: StormMap) -> dict[str, Any]:
    support = storm_map.support
    ranges = zip(storm_map.names, support.low, support.centre, support.high, strict=True)
    return {
        "format": FORMAT,
        "recipe": storm_map.recipe,
        "estimator": next(k for k, v in ESTIMATORS.items() if type(storm_map.estimator) is v),
        "family": _family(storm_map.estimator),
        "rarity": storm_map.rarity and asdict(storm_map.rarity),
        "inputs": storm_map.inputs,
        "outcome": storm_map.outcome,
        "lead": storm_map.lead,
        "keep": storm_map.keep,
        "seed": storm_map.seed,
        "seasons": storm_map.seasons,
        "basins": storm_map.basins,
        "cases": storm_map.case_count,
        "storms": storm_map.storm_count,
        "simulated": storm_map.simulated,
        "sigmas": dict(storm_map.sigmas),
        "predictors": storm_map.predictors,
        "left_out": storm_map.left_out,
        "steps": storm_map.steps,
        "features": [
            {"name": name, "low": low, "median": median, "high": high}
            for name, low, median, high in ranges
        ],
    }


def _pack(storm_map: StormMap) -> bytes:
    arrays = {f"estimator.{name}": a for name, a in storm_map.estimator.get_state().items()}
    arrays |= {f"noise.{name}": array for name, array in asdict(storm_map.noise).items()}
    arrays |= {f"typical.{name}": np.array(means) for name, means in storm_map.typical.items()}
    arrays["support.whitening"] = storm_map.support.whitening
    return safetensors.save({name: np.ascontiguousarray(array) for name, array in arrays.items()})


def _digest(description: Mapping[str, Any], arrays: bytes) -> str:
    """Of the description's meaning and not its bytes, which a change of line ends would alter."""
    content = {key: value for key, value in description.items() if key != "version"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode() + arrays).hexdigest()[:12]


def _file_name(storm_map: StormMap) -> str:
    return f"{'lead' if storm_map.outcome == 'wind' else storm_map.outcome}-{storm_map.lead}.json"


def _family(estimator: StorableEstimator) -> str | None:
    """The name of its curves' family; None if they are nonparametric."""
    return type(estimator.family).__name__ if hasattr(estimator, "family") else None


def _arrays_path(path: Path, version: str) -> Path:
    return path.with_name(f"{path.stem}.{version}.safetensors")


def _load(path: Path) -> StormMap:
    description = _read_description(path)
    arrays_path = _arrays_path(path, description["version"])
    try:
        arrays = arrays_path.read_bytes()
    except OSError as error:
        cause = f"cannot read its weights, {arrays_path.name}: {error.strerror}."
        raise FileError(str(path), None, cause) from error
    if _digest(description, arrays) != description["version"]:
        cause = f"it or {arrays_path.name} has changed since the fit"
        raise FileError(str(path), None, _DAMAGED.format(cause))
    try:
        storm_map = _assemble(description, safetensors.load(arrays))
    except (KeyError, TypeError, ValueError, SafetensorError) as error:
        cause = f"the map needs something that this release lacks ({error}); upgrade LADaR."
        raise FileError(str(path), None, cause) from error
    if path.name != _file_name(storm_map):
        cause = f"it holds a map of the {storm_map.outcome} for a lead of {storm_map.lead} h."
        raise FileError(str(path), None, cause)
    return storm_map


def _read_description(path: Path) -> dict[str, Any]:
    try:
        description = json.loads(path.read_bytes())
    except OSError as error:
        raise FileError(str(path), None, f"cannot be read: {error.strerror}.") from error
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise FileError(str(path), line, _DAMAGED.format("it is not valid JSON")) from error
    stored_format = description.get("format") if isinstance(description, dict) else None
    if not isinstance(stored_format, int) or stored_format < 1:
        raise FileError(str(path), None, _DAMAGED.format("it names no format"))
    if stored_format > FORMAT:
        cause = f"the map has format {stored_format}, newer than this release's {FORMAT}"
        raise FileError(str(path), None, f"{cause}; upgrade LADaR.")
    if not _VERSION.fullmatch(str(description.get("version"))):
        raise FileError(str(path), None, _DAMAGED.format("it names no version"))
    return description


def _assemble(description: Mapping[str, Any], arrays: Mapping[str, np.ndarray]) -> StormMap:
    estimator = ESTIMATORS[description["estimator"]]()
    if description["format"] == 1:
        description = {**_FORMAT_1, **description}
    elif description["family"] != _family(estimator):
        raise ValueError(f"the family {description['family']}")
    features = description["features"]
    names = tuple(feature["name"] for feature in features)
    if unknown := [name for name in names if name not in FEATURES]:
        raise KeyError(unknown[0])
    low, median, high = np.array([[f["low"], f["median"], f["high"]] for f in features]).T

    def under(prefix: str) -> dict[str, np.ndarray]:
        chosen = sorted(name for name in arrays if name.startswith(prefix))
        return {name.removeprefix(prefix): arrays[name] for name in chosen}

    return StormMap(
        recipe=description["recipe"],
        rarity=description["rarity"] and Rarity(**description["rarity"]),
        inputs=description["inputs"],
        outcome=description["outcome"],
        lead=description["lead"],
        keep=description["keep"],
        seed=description["seed"],
        seasons=tuple(description["seasons"]),
        basins=tuple(description["basins"]),
        case_count=description["cases"],
        storm_count=description["storms"],
        simulated=description["simulated"],
        sigmas=description["sigmas"],
        names=names,
        steps=description["steps"],
        left_out=tuple(description["left_out"]),
        typical={name: means.tolist() for name, means in under("typical.").items()},
        estimator=estimator.set_state(under("estimator.")),
        support=Support(low, high, median, arrays["support.whitening"]),
        noise=Noise(**under("noise.")),
        version=description["version"],
    )
