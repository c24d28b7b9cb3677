"""Where a map can be trusted: among inputs like those that it was calibrated on."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, compress
from typing import Self

import numpy as np

from ladar.maps.arrays import Floats, blocks

# Each pair is where trust starts to fall, and where it is gone.
BEYOND_RANGE = (0.02, 0.2)  # how far an input lies outside its range, as a share of that range
BEYOND_FARTHEST = (1.0, 1.5)  # a case's distance, as a multiple of the farthest case's
MISSING = (0.25, 0.5)  # the share of the inputs that are missing

# Added to the inputs' correlations, so that those which are tied to each other can be inverted.
_RIDGE = 0.05
_MOST_NAMED = 3


@dataclass(frozen=True)
class FeatureLabel:
    """How a note speaks of an input. `sources` name the measurements that it is made from."""

    name: str
    unit: str = ""
    sources: tuple[str, ...] = ()

    def say(self, value: float) -> str:
        return f"{_figure(value)} {self.unit}".strip()


@dataclass(frozen=True, eq=False)
class Support:
    """The range of each input in calibration, and their joint spread. It holds no cases.

    Methods take an (n, inputs) table, in which anything that is not finite counts as missing.
    """

    low: Floats
    high: Floats
    centre: Floats  # the medians, which also stand in for missing values
    whitening: Floats  # (inputs, inputs); the farthest case of the calibration has length 1

    @classmethod
    def of(cls, table: Floats) -> Self:
        """The support of a calibration sample, in which every input has some value."""
        known = np.where(np.isfinite(table), table, np.nan)
        low, centre, high = np.nanquantile(known, [0, 0.5, 1], axis=0)
        offsets = np.nan_to_num(known - centre)
        scale = np.where(high > low, np.sqrt(np.mean(offsets**2, axis=0)), 1)
        moments = (offsets / scale).T @ (offsets / scale) / len(table)
        values, vectors = np.linalg.eigh(moments)
        # The symmetric root keeps each whitened coordinate closest to its own input.
        whitening = (vectors / np.sqrt(values + _RIDGE)) @ vectors.T / scale[:, None]
        farthest = np.linalg.norm(offsets @ whitening, axis=1).max()
        return cls(low, high, centre, whitening / (farthest or 1))

    def fill(self, table: Floats) -> Floats:
        """The table with medians for what is missing, and the rest held within its range."""
        filled = table.clip(self.low, self.high)
        np.copyto(filled, self.centre, where=~np.isfinite(table))
        return filled

    def trust(self, table: Floats) -> Floats:
        """The share of each case's correction to keep, from 1 down to 0."""
        return np.concatenate([self._trust(table[rows]) for rows in blocks(*table.shape)])

    def explain(self, table: Floats, labels: Sequence[FeatureLabel]) -> list[str]:
        """For each case, sentences on the inputs that are outside, odd or missing; else ""."""
        excess, missing = self._excess(table), ~np.isfinite(table)
        whitened = self._whiten(self.fill(table))
        outside = excess > BEYOND_RANGE[0]
        odd = (np.linalg.norm(whitened, axis=1) > BEYOND_FARTHEST[0]) & ~outside.any(axis=1)
        notes = [""] * len(table)
        for row in np.flatnonzero(outside.any(axis=1) | odd | missing.any(axis=1)):
            worst = np.argsort(-excess[row])[: min(outside[row].sum(), _MOST_NAMED - 1)]
            sentences = [self._outside(labels[i], table[row, i], i) for i in worst]
            if odd[row]:
                names = [labels[i].name for i in np.argsort(-np.abs(whitened[row]))[:_MOST_NAMED]]
                sentences.append(f"No calibration case had such a mix of {_listed(names)}.")
            if missing[row].any():
                sentences.append(_missing(missing[row], labels))
            notes[row] = " ".join(sentences)
        return notes

    def _trust(self, table: Floats) -> Floats:
        filled = self.fill(table)
        whitened = self._whiten(filled)
        trust = _fade(np.sqrt(np.einsum("ij,ij->i", whitened, whitened)), BEYOND_FARTHEST)
        # Few cases have anything outside or missing, and only those need the rest.
        if (altered := (filled != table).any(axis=1)).any():
            trust[altered] *= _fade(self._excess(table[altered]).max(axis=1), BEYOND_RANGE)
            trust[altered] *= _fade(np.mean(~np.isfinite(table[altered]), axis=1), MISSING)
        return trust

    def _excess(self, table: Floats) -> Floats:
        """How far outside its range each input lies, as a share of the range."""
        known = np.where(np.isfinite(table), table, self.centre)
        width = np.where(self.high > self.low, self.high - self.low, 1)
        return np.abs(known - known.clip(self.low, self.high)).clip(max=1e9 * width) / width

    def _whiten(self, filled: Floats) -> Floats:
        return (filled - self.centre) @ self.whitening

    def _outside(self, label: FeatureLabel, value: float, index: int) -> str:
        span = f"{_figure(self.low[index])} to {label.say(self.high[index])}"
        return f"The {label.name} is {label.say(value)}, outside the calibrated range of {span}."


def _figure(value: float) -> str:
    """Three significant digits, with no exponent for mere thousands."""
    return f"{float(f'{value:.3g}'):g}"


def _fade(amount: Floats, limits: tuple[float, float]) -> Floats:
    return np.interp(amount, limits, (1.0, 0.0))


def _missing(missing: np.ndarray, labels: Sequence[FeatureLabel]) -> str:
    """Name a source only if nothing made from it is there; other inputs go by their own names."""
    present = {source for label in compress(labels, ~missing) for source in label.sources}
    causes = (
        [source for source in label.sources if source not in present] or [label.name]
        for label in compress(labels, missing)
    )
    names = list(dict.fromkeys(chain.from_iterable(causes)))
    if missing.mean() > MISSING[0]:
        return f"Too many inputs are missing: {_listed(names)}."
    return f"Typical values stand in for the missing {_listed(names)}."


def _listed(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
