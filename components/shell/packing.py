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
    root = packer.refer(value)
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
        # Each value is kept beside its reference, so that its id is not used again.
        self._seen: dict[object, tuple[list[int], object]] = {}

    def refer(self, value: Any) -> Any:
        if isinstance(value, float):
            return round(float(value), 5) if isfinite(value) else [_NAN]
        if isinstance(value, np.generic):
            return self.refer(value.item())
        if isinstance(value, str | int | None):
            return value
        identity = value if isinstance(value, Ground) else id(value)
        if identity not in self._seen:
            self.things.append(self._entry(value))
            self._seen[identity] = [len(self.things) - 1], value
        return self._seen[identity][0]

    def _entry(self, value: Any) -> list[Any]:
        if isinstance(value, list | tuple):
            return self._listed(_LIST, value)
        if isinstance(value, np.ndarray):
            self.arrays.append(value)
            self._count += len(value)
            return [_NUMBERS, self._count - len(value), self._count]
        if isinstance(value, pd.Categorical):
            return self._listed(_CODED, [value.categories.tolist(), value.codes])
        name = type(value).__name__
        if isinstance(value, Ground):
            key = blake2s(repr(value.key).encode(), digest_size=12).hexdigest()
            value = {"key": key, "marks": None if key in self.held else list(value.draw())}
        fields = value if isinstance(value, dict) else vars(value)
        kind = self.kinds.setdefault((name, *fields), len(self.kinds))
        return self._listed(kind, fields.values())

    def _listed(self, kind: int, values: Iterable[Any]) -> list[Any]:
        return [kind, *[each if type(each) in _PLAIN else self.refer(each) for each in values]]
