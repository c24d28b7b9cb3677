"""Pictures as the page receives them. `assets/modules/painter/unpack.mjs` is the other end.

Each list, dictionary, dataclass and array becomes an entry of `things`, once however often it
occurs, so what a storm's frames share is sent once. An entry is its kind and then its values, in
which [n] stands for entry n. Arrays lie end to end in `numbers`, as 32-bit floats.
"""

from base64 import b64encode
from collections.abc import Container, Iterable
from hashlib import blake2s
from math import isfinite
from typing import Any

import numpy as np
import pandas as pd

from ladar.desk.panels.marks import Ground

_PLAIN = frozenset({str, int, bool, type(None)})
# The first kinds, which have no fields.
_BUILT_IN = ("nan", "list", "numbers", "coded")
_NAN, _LIST, _NUMBERS, _CODED = range(len(_BUILT_IN))


def pack(value: object, held: Container[str] = ()) -> dict[str, Any]:
    """`value` as JSON can carry it. A ground that the page has `held` goes without its marks."""
    packer = _Packer(held)
    (root,) = packer.refer([value])
    numbers = np.concatenate([np.empty(0), *packer.arrays], dtype="<f4")
    return {
        "kinds": list(packer.kinds),
        "things": packer.things,
        "numbers": b64encode(numbers.tobytes()).decode(),
        "root": root,
    }


class _Packer:
    def __init__(self, held: Container[str]) -> None:
        self.held = held
        self.kinds: dict[tuple[str, ...], int] = {(name,): i for i, name in enumerate(_BUILT_IN)}
        self.things: list[list[Any]] = [[_NAN]]
        self.arrays: list[np.ndarray] = []
        self._count = 0
        self._seen: dict[int, list[int]] = {}  # references, by the value's id
        self._kept: list[object] = []  # so that no id is used again
        self._grounds: dict[Ground, list[int]] = {}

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
        elif kind is Ground and value in self._grounds:
            return self._grounds[value]
        else:
            fields = (
                value if kind is dict else self._ground(value) if kind is Ground else vars(value)
            )
            number = self.kinds.setdefault((kind.__name__, *fields), len(self.kinds))
            entry = [number, *self.refer(fields.values())]
        reference = self._seen[id(value)] = [len(self.things)]
        self.things.append(entry)
        self._kept.append(value)
        if kind is Ground:
            self._grounds[value] = reference
        return reference

    def _ground(self, ground: Ground) -> dict[str, Any]:
        key = blake2s(repr(ground.key).encode(), digest_size=12).hexdigest()
        return {"key": key, "marks": None if key in self.held else list(ground.draw())}
