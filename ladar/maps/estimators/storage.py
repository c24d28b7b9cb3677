"""A fitted estimator as one safetensors file: named arrays, and JSON. Opening it runs no code."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError
from safetensors import numpy as safetensors

from ladar.errors import FileError
from ladar.files import replacing
from ladar.maps.estimators.weights import Tail
from ladar.maps.families import Family

FORMAT = 1


def write(path: Path, description: Mapping[str, Any], arrays: Mapping[str, np.ndarray]) -> None:
    """Store the arrays with their description, whole or not at all."""
    text = json.dumps({"format": FORMAT, **description}, default=_as_json)
    content = {name: np.ascontiguousarray(array) for name, array in arrays.items()}
    content["description"] = np.frombuffer(text.encode(), dtype=np.uint8)
    content["digest"] = _digest(content)
    with replacing(path) as scratch:
        scratch.write_bytes(safetensors.save(content))


def read(path: Path) -> tuple[dict[str, Any], dict[str, np.ndarray]]:
    """The description and the arrays that `write` stored."""
    try:
        arrays = safetensors.load(path.read_bytes())
        digest = arrays.pop("digest")
        if not np.array_equal(digest, _digest(arrays)):
            raise KeyError("digest")
    except OSError as error:
        raise FileError(str(path), None, f"cannot be read: {error.strerror}.") from error
    except (SafetensorError, KeyError) as error:
        raise FileError(str(path), None, "is not a saved map, or is damaged.") from error
    description = json.loads(arrays.pop("description").tobytes())
    if description["format"] > FORMAT:
        raise FileError(str(path), None, "was saved by a newer release; upgrade LADaR.")
    return description, arrays


def _digest(arrays: Mapping[str, np.ndarray]) -> np.ndarray:
    digest = hashlib.sha256()
    for name, array in sorted(arrays.items()):
        digest.update(f"{name} {array.dtype} {array.shape}".encode() + array.tobytes())
    return np.frombuffer(digest.digest(), dtype=np.uint8)


def _as_json(parameter: Family | Tail | np.generic) -> Any:
    if isinstance(parameter, Family):
        return type(parameter).__name__
    if isinstance(parameter, Tail):
        return asdict(parameter)
    # A generator that served as the seed is spent, and is not kept.
    return parameter.item() if isinstance(parameter, np.generic) else None
