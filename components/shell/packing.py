"""Pictures as the page receives them. `assets/modules/painter/unpack.mjs` is the other end.

Each list, dictionary, dataclass and array becomes an entry of `things`, once however often it
occurs, so what a storm's frames share is sent once. An entry is its kind and then its values, in
which [n] stands for entry n. Arrays lie end to end in `numbers`, as 32-bit floats. The
marks of each ground are packed by themselves, in `grounds`, since the page keeps those.
"""

import json
from base64 import b64encode
from collections.abc import Container, Iterable
from dataclasses import dataclass
from functools import partial
from hashlib import blake2s
from math import isfinite
from typing import Any, Self

import numpy as np
import pandas as pd

from ladar.cache import Recent
from ladar.desk.panels.marks import Ground

_PLAIN = frozenset({str, int, bool, type(None)})
# The first kinds, which have no fields.
_BUILT_IN = ("nan", "list", "numbers", "coded")
_NAN, _LIST, _NUMBERS, _CODED = range(len(_BUILT_IN))

_dumps = partial(json.dumps, separators=(",", ":"), check_circular=False)
_recent_grounds = Recent(24)


class Json(str):
    """An answer that is already written as JSON."""


@dataclass(frozen=True)
class Written:
    """A packed value as JSON, which can be kept and sent again. Its grounds stand apart, by key."""

    body: str
    grounds: dict[str, str]

    @classmethod
    def of(cls, value: object) -> Self:
        packer = _Packer()
        body = _dumps(packer.pack(value))
        return cls(body, {key: _written_ground(key, each) for key, each in packer.grounds.items()})

    def without(self, held: Container[str]) -> Json:
        """What `pack` gives, but for the grounds that the page has `held`."""
        sent = (f'"{key}":{marks}' for key, marks in self.grounds.items() if key not in held)
        return Json(f'{self.body[:-1]},"grounds":{{{",".join(sent)}}}}}')


def pack(value: object) -> dict[str, Any]:
    """`value` as JSON can carry it."""
    packer = _Packer()
    packed = packer.pack(value)
    return packed | {"grounds": {key: pack(each.draw()) for key, each in packer.grounds.items()}}


def _written_ground(key: str, ground: Ground) -> str:
    return _recent_grounds.get(key, lambda: _dumps(pack(ground.draw())))


class _Packer:
    def __init__(self) -> None:
        self.kinds: dict[tuple[str, ...], int] = {(name,): i for i, name in enumerate(_BUILT_IN)}
        self.things: list[list[Any]] = [[_NAN]]
        self.arrays: list[np.ndarray] = []
        self._count = 0
        self._seen: dict[int, list[int]] = {}  # references, by the value's id
        self._kept: list[object] = []  # so that no id is used again
        self.grounds: dict[str, Ground] = {}
        self._keys: dict[Ground, str] = {}

    def pack(self, value: object) -> dict[str, Any]:
        (root,) = self.refer([value])
        numbers = np.concatenate([np.empty(0), *self.arrays], dtype="<f4")
        return {
            "kinds": list(self.kinds),
            "things": self.things,
            "numbers": b64encode(numbers.tobytes()).decode(),
            "root": root,
        }

    def refer(self, values: Iterable[Any]) -> list[Any]:
        """Plain values as they are, and a reference for each of the others."""
        # A storm has some hundred thousand values, so the usual ones cost no call.
        seen = self._seen
        return [
            each
            if (kind := type(each)) in _PLAIN or (kind is float and isfinite(each))
            else seen.get(id(each)) or self._add(each)
            for each in values
        ]

    def _add(self, value: Any) -> Any:
        kind = type(value)
        if kind is tuple or kind is list:
            entry = [_LIST, *self.refer(value)]
        elif kind is np.ndarray:
            self.arrays.append(value)
            self._count += len(value)
            entry = [_NUMBERS, self._count - len(value), self._count]
        elif kind is float:
            return [_NAN]
        elif isinstance(value, np.generic):
            return self.refer([value.item()])[0]
        elif kind is pd.Categorical:
            entry = [_CODED, *self.refer([value.categories.tolist(), value.codes])]
        else:
            fields = (
                value if kind is dict else self._ground(value) if kind is Ground else vars(value)
            )
            number = self.kinds.setdefault((kind.__name__, *fields), len(self.kinds))
            entry = [number, *self.refer(fields.values())]
        reference = self._seen[id(value)] = [len(self.things)]
        self.things.append(entry)
        self._kept.append(value)
        return reference

    def _ground(self, ground: Ground) -> dict[str, Any]:
        if ground not in self._keys:
            key = self._keys[ground] = blake2s(
                repr(ground.key).encode(), digest_size=12
            ).hexdigest()
            self.grounds[key] = ground
        return {"key": self._keys[ground]}
