"""Maps on disk: a file for each outcome and lead, in the library's own kind of file.

Formats 1 and 2 were a JSON description beside a file of arrays. They are read, and never written.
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
from ladar.forecast.outcomes import WIND, find_outcome
from ladar.forecast.storm_maps.features import FEATURES
from ladar.forecast.storm_maps.storm_map import Fitted, StormMap
from ladar.forecast.storm_maps.stretch import Stretch
from ladar.maps.estimators import storage
from ladar.maps.estimators.pupil import Pupil
from ladar.maps.noise import Noise
from ladar.maps.support import Support
lazy from ladar.maps import MonotoneNetworkMap, NetworkMap
lazy from ladar.maps.estimators.committee import CommitteeMap

FORMAT = 3

# What a stored map calls each class of estimator.
_ESTIMATORS = {
    "Pupil": "diagnostic",
    "DiagnosticMap": "diagnostic",
    "CommitteeMap": "committee",
    "NetworkMap": "network",
    "MonotoneNetworkMap": "monotone-network",
}
# What a description of an earlier format leaves unsaid.
_UNSAID = {"outcome": WIND.name, "keep": 1.0, "stretch": {"first": 0, "factors": []}}

_MAP = re.compile(r"([a-z]+-\d+\.ladar)|((lead|peak)-\d+\.json)")
_VERSION = re.compile(r"[0-9a-f]{12}")
_DAMAGED = "the map is damaged ({}); fit it again, or copy it afresh."

Arrays = Mapping[str, np.ndarray]


def read_maps(folder: Path) -> list[StormMap]:
    """The maps in a folder. If it has none of its own, those in its subfolders."""
    try:
        paths = _map_files(folder) or [
            path
            for inner in sorted(folder.iterdir())
            if inner.is_dir()
            for path in _map_files(inner)
        ]
    except OSError as error:
        raise LadarError(f"Cannot read the folder of maps {folder}: {error.strerror}.") from error
    if not paths:
        raise LadarError(f"There is no map in {folder}; `ladar fit --out` makes one.")
    return [_load(path) for path in paths]


def save_map(storm_map: StormMap, folder: Path) -> Path:
    """Store a map, whole or not at all, in place of any for its outcome and lead."""
    path = folder / f"{_stem(storm_map)}.ladar"
    description = _describe(storm_map) | {"version": with_version(storm_map).version}
    storage.write(path, {"storm_map": description}, _arrays(storm_map))
    for earlier in [path.with_suffix(".json"), *folder.glob(f"{path.stem}.*.safetensors")]:
        with suppress(OSError):
            earlier.unlink()
    return path


def with_version(storm_map: StormMap) -> StormMap:
    """The map with the version that it will have on disk."""
    arrays = {name: np.ascontiguousarray(array) for name, array in _arrays(storm_map).items()}
    return replace(storm_map, version=_digest(_describe(storm_map), safetensors.save(arrays)))


def _map_files(folder: Path) -> list[Path]:
    # A fit that is killed may leave a map of an earlier format beside the one that replaced it.
    found = {path.stem: path for path in sorted(folder.iterdir()) if _MAP.fullmatch(path.name)}
    return list(found.values())


def _stem(storm_map: StormMap) -> str:
    return f"{'lead' if storm_map.outcome == WIND else storm_map.outcome}-{storm_map.lead}"


def _describe(storm_map: StormMap) -> dict[str, Any]:
    support, stretch = storm_map.support, storm_map.stretch
    ranges = zip(storm_map.names, support.low, support.centre, support.high, strict=True)
    return {
        "format": FORMAT,
        "recipe": storm_map.recipe,
        "estimator": _ESTIMATORS[type(storm_map.estimator).__name__],
        "rarity": storm_map.rarity,
        "inputs": storm_map.inputs,
        "outcome": storm_map.outcome.name,
        "lead": storm_map.lead,
        "keep": storm_map.keep,
        "stretch": {"first": stretch.first, "factors": stretch.factors.tolist()},
        "seed": storm_map.seed,
        "seasons": storm_map.seasons,
        "basins": storm_map.basins,
        "cases": storm_map.case_count,
        "storms": storm_map.storm_count,
        "simulated": storm_map.simulated,
        "sigmas": dict(storm_map.sigmas),
        "left_out": storm_map.left_out,
        "steps": storm_map.steps,
        "features": [
            {"name": name, "low": low, "median": median, "high": high}
            for name, low, median, high in ranges
        ],
    }


def _arrays(storm_map: StormMap) -> Arrays:
    arrays = {f"estimator.{name}": a for name, a in storm_map.estimator.get_state().items()}
    arrays |= {f"noise.{name}": array for name, array in asdict(storm_map.noise).items()}
    arrays |= {f"typical.{name}": np.array(means) for name, means in storm_map.typical.items()}
    return arrays | {"support.whitening": storm_map.support.whitening}


def _digest(description: Mapping[str, Any], arrays: bytes) -> str:
    """Of the description's meaning and not its bytes, which a change of line ends would alter."""
    content = {key: value for key, value in description.items() if key != "version"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode() + arrays).hexdigest()[:12]


def _load(path: Path) -> StormMap:
    try:
        description, arrays = _read_pair(path) if path.suffix == ".json" else _read(path)
        storm_map = _assemble(_UNSAID | description, arrays)
    except FileError:
        raise
    except (KeyError, TypeError, ValueError, SafetensorError) as error:
        cause = f"the map needs something that this release lacks ({error}); upgrade LADaR."
        raise FileError(str(path), None, cause) from error
    if path.stem != _stem(storm_map):
        cause = f"it holds a map of the {storm_map.outcome} for a lead of {storm_map.lead} h."
        raise FileError(str(path), None, cause)
    return storm_map


def _read(path: Path) -> tuple[dict[str, Any], Arrays]:
    description, arrays = storage.read(path)
    if "storm_map" not in description:
        raise FileError(str(path), None, "it holds an estimator of the library, and no storm map.")
    return _checked(path, description["storm_map"]), arrays


def _read_pair(path: Path) -> tuple[dict[str, Any], Arrays]:
    try:
        description = _checked(path, json.loads(path.read_bytes()))
    except OSError as error:
        raise FileError(str(path), None, f"cannot be read: {error.strerror}.") from error
    except (json.JSONDecodeError, UnicodeError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise FileError(str(path), line, _DAMAGED.format("it is not valid JSON")) from error
    weights = path.with_name(f"{path.stem}.{description['version']}.safetensors")
    try:
        arrays = weights.read_bytes()
    except OSError as error:
        cause = f"cannot read its weights, {weights.name}: {error.strerror}."
        raise FileError(str(path), None, cause) from error
    if _digest(description, arrays) != description["version"]:
        cause = f"it or {weights.name} has changed since the fit"
        raise FileError(str(path), None, _DAMAGED.format(cause))
    return description, safetensors.load(arrays)


def _checked(path: Path, description: Any) -> dict[str, Any]:
    stored_format = description.get("format") if isinstance(description, dict) else None
    if not isinstance(stored_format, int) or stored_format < 1:
        raise FileError(str(path), None, _DAMAGED.format("it names no format"))
    if stored_format > FORMAT:
        cause = f"the map has format {stored_format}, newer than this release's {FORMAT}"
        raise FileError(str(path), None, f"{cause}; upgrade LADaR.")
    if not _VERSION.fullmatch(str(description.get("version"))):
        raise FileError(str(path), None, _DAMAGED.format("it names no version"))
    return description


def _assemble(description: Mapping[str, Any], arrays: Arrays) -> StormMap:
    features, stretch = description["features"], description["stretch"]
    names = tuple(feature["name"] for feature in features)
    if unknown := [name for name in names if name not in FEATURES]:
        raise KeyError(unknown[0])
    low, median, high = np.array([[f["low"], f["median"], f["high"]] for f in features]).T

    def under(prefix: str) -> dict[str, np.ndarray]:
        chosen = sorted(name for name in arrays if name.startswith(prefix))
        return {name.removeprefix(prefix): arrays[name] for name in chosen}

    return StormMap(
        recipe=description["recipe"],
        rarity=description["rarity"],
        inputs=description["inputs"],
        outcome=find_outcome(description["outcome"]),
        lead=description["lead"],
        keep=description["keep"],
        stretch=Stretch(stretch["first"], np.reshape(stretch["factors"], (-1, 2))),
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
        estimator=_estimator(description["estimator"], under("estimator.")),
        support=Support(low, high, median, arrays["support.whitening"]),
        noise=Noise(**under("noise.")),
        version=description["version"],
    )


def _estimator(name: str, state: Arrays) -> Fitted:
    if name == _ESTIMATORS["Pupil"]:
        return Pupil.from_state(state)
    # These bring scikit-learn, which is slow to import, and which no shipped map needs.
    kinds = (CommitteeMap, NetworkMap, MonotoneNetworkMap)
    return {_ESTIMATORS[kind.__name__]: kind for kind in kinds}[name]().set_state(state)
