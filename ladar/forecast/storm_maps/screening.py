"""How a map takes in cases: what its estimator sees, how far to trust it, and what to say of it."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from ladar.forecast.storm_maps.features import FEATURES, Columns, features_of
from ladar.forecast.storm_maps.kinds import FROM_SHIPS, had_words
from ladar.maps.arrays import Floats
from ladar.maps.support import BEYOND_RANGE, Support
from ladar.storms.predictors import LAGS, column

# The kinds whose unfamiliar values fade a correction. Guidance or a forecast track beyond all
# that was seen is held at the edge instead: the base model would ignore its warning altogether.
_FADING = ("", "ships")


class Screening:
    """For a map that needs all of its inputs. Their medians stand in for a few."""

    def __init__(self, read: Columns, names: Sequence[str], support: Support) -> None:
        self._read, self._names, self._support = read, tuple(names), support

    @cached_property
    def table(self) -> Floats:
        """The features, with NaN for those that are missing."""
        return features_of(self._read, self._names)

    def seen(self) -> Floats:
        """The features as the estimator gets them."""
        return self._support.fill(self.table)

    def trust(self) -> Floats:
        """The share of each correction to keep."""
        return self._support.trust(self.table)

    def notes(self) -> list[str]:
        """Sentences on the inputs that are outside, odd or missing; else ""."""
        return self._support.explain(self.table, [FEATURES[name].label for name in self._names])

    def had(self) -> NDArray[np.str_]:
        """The kinds of input that each answer rests on, in words."""
        return had_words(self._has("guidance"), self._has("ships"))

    def _has(self, kind: str) -> NDArray[np.bool_]:
        return np.asarray(np.isfinite(self.table[:, _of_kind(self._names, kind)]).any(axis=1))


class AdaptableScreening(Screening):
    """For a map that has learnt to do without SHIPS, the forecast track, or any role of guidance.

    Each kind is judged apart, and only where the case has it. SHIPS counts as there if half of
    its predictors are, and typical values then stand in for the others.
    """

    def __init__(
        self,
        read: Columns,
        names: Sequence[str],
        support: Support,
        typical: Mapping[str, Sequence[float]],
    ) -> None:
        super().__init__(read, names, support)
        self._typical = typical
        self._codes = _ships_codes(self._names)
        known = [np.isfinite(self._read(column(code, 0))) for code in self._codes]
        self._known = np.reshape(known, (len(known), len(read("lead")))).T
        self._ships = self._known.any(axis=1) & (2 * self._known.sum(axis=1) >= len(known))

    @cached_property
    def table(self) -> Floats:
        mended = {
            column(code, lag): self._mend(column(code, lag))
            for code, complete in zip(self._codes, self._known[self._ships].all(0), strict=True)
            for lag in LAGS
            if not complete
        }
        read = (lambda name: mended.get(name, self._read(name))) if mended else self._read
        table = features_of(read, self._names)
        table[np.flatnonzero(~self._ships)[:, None], _of_kind(self._names, "ships")] = np.nan
        # The map has no use for what never varied, so a new value of it is no cause for doubt.
        # The revision at 48 h is such: it needs a 60 h forecast, and those began in 2019.
        fixed = (self._support.low == self._support.high) & np.isfinite(table)
        return np.where(fixed, self._support.low, table)

    def seen(self) -> Floats:
        seen = super().seen()
        seen[~self._counts] = np.nan
        return seen

    def trust(self) -> Floats:
        trust = np.ones(len(self.table))
        for rows, columns, support in self._blocks():
            trust[rows] *= support.trust(self.table[rows[:, None], columns])
        return trust

    def notes(self) -> list[str]:
        notes: list[list[str]] = [[] for _ in self.table]
        labels = [FEATURES[name].label for name in self._names]
        for rows, columns, support in self._blocks():
            said = support.explain(self.table[rows[:, None], columns], [labels[i] for i in columns])
            for row, sentences in zip(rows, said, strict=True):
                notes[row].append(sentences)
        for row in np.flatnonzero(self._known.any(axis=1) & ~self._known.all(axis=1)):
            notes[row].append(self._lacking(int(row)))
        low, high = self._support.low, self._support.high
        beyond = np.abs(self.table - self.table.clip(low, high)) > BEYOND_RANGE[0] * (high - low)
        for kind in ("guidance", "track"):
            columns = _of_kind(self._names, kind)
            for row in np.flatnonzero(beyond[:, columns].any(axis=1)):
                first = labels[columns[beyond[row, columns].argmax()]]
                what = "guidance" if kind == "guidance" else first.name
                notes[row].append(
                    f"The {what} goes beyond any in calibration, so the map holds it at that limit."
                )
        return [" ".join(filter(None, sentences)) for sentences in notes]

    @cached_property
    def _counts(self) -> NDArray[np.bool_]:
        """Which features the estimator must have a number for."""
        counts = np.isfinite(self.table)
        counts[:, _of_kind(self._names, "")] = True
        counts[:, _of_kind(self._names, "ships")] = self._ships[:, None]
        return counts

    def _blocks(self) -> list[tuple[np.ndarray, np.ndarray, Support]]:
        """For each kind that can fade: the rows that have it, its columns, and their support."""
        return [
            (np.flatnonzero(self._counts[:, columns[0]]), columns, support)
            for columns, support in _fading_parts(self._support, self._names)
        ]

    def _mend(self, name: str) -> Floats:
        values = self._read(name)
        return np.where(np.isnan(values), np.median(self._typical[name]), values)

    def _lacking(self, row: int) -> str:
        codes = [code for code, has in zip(self._codes, self._known[row], strict=True) if not has]
        *others, last = (FEATURES[column(code, 0)].label.name for code in codes)
        names = f"{', '.join(others)} and {last}" if others else last
        if self._ships[row]:
            return f"Typical values stand in for the missing {names}."
        return f"The map does without SHIPS, which lacks the {names}."


def support_by_kind(table: Floats, names: Sequence[str]) -> Support:
    """The support of a sample, in which a mix can be odd only within one kind of input."""
    low, centre, high = np.nanquantile(table, [0, 0.5, 1], axis=0)
    whitening = np.zeros((len(names), len(names)))
    for kind in dict.fromkeys(FEATURES[name].kind for name in names):
        columns = _of_kind(tuple(names), kind)
        whitening[np.ix_(columns, columns)] = Support.of(table[:, columns]).whitening
    return Support(low, high, centre, whitening)


@lru_cache(maxsize=64)  # two editions' maps
def _fading_parts(whole: Support, names: tuple[str, ...]) -> list[tuple[np.ndarray, Support]]:
    """For each kind that can fade: its columns, and their support."""
    parts = []
    for kind in _FADING:
        if len(columns := _of_kind(names, kind)):
            low, high, centre = (each[columns] for each in (whole.low, whole.high, whole.centre))
            whitening = whole.whitening[np.ix_(columns, columns)]
            parts.append((columns, Support(low, high, centre, whitening)))
    return parts


@cache
def _ships_codes(names: tuple[str, ...]) -> list[str]:
    used = dict.fromkeys(code for name in names for code in FEATURES[name].codes)
    return [code for code in used if code in FROM_SHIPS]


@cache
def _of_kind(names: tuple[str, ...], kind: str) -> NDArray[np.intp]:
    return np.flatnonzero([FEATURES[name].kind == kind for name in names])
