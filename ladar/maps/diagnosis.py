"""A map's verdict on each case, allowing for the noise of its fit and for unfamiliar inputs."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar.maps.arrays import Floats, Index, evaluate, take
from ladar.maps.curves import PitCurves
from ladar.maps.estimators.calibration import Calibration, flatten
from ladar.maps.estimators.columns import Columns
from ladar.maps.noise import Estimator, Noise, NoiseBand, Refits
from ladar.maps.progress import Progress
from ladar.maps.readings import UNKNOWN
from ladar.maps.support import FeatureLabel, Support


class Diagnosis:
    """What an estimator's `diagnose` gives. Index or slice it to select cases.

    Attributes:
        curves: The PIT-CDFs, faded towards the diagonal as far as trust is lacking.
        trust: (n,), from 1 where the inputs are like those of the fit, down to 0.
        note: (n,) sentences on inputs that are unfamiliar or missing; else "".

    Example:
        >>> diagnosis = fitted.diagnose([[0.9], [50]])
        >>> diagnosis.reading.tolist(), diagnosis.trust
        (['too weak', 'unknown'], array([1., 0.]))
    """

    def __init__(self, band: NoiseBand, trust: Floats, note: np.ndarray) -> None:
        self.curves: PitCurves = band.curves
        self.trust, self.note, self._band = trust, note, band

    def __len__(self) -> int:
        return len(self.trust)

    def __getitem__(self, index: Index) -> Self:
        band = replace(self._band, curves=self.curves[index], factor=take(self._band.factor, index))
        return type(self)(band, take(self.trust, index), take(self.note, index))

    @cached_property
    def reading(self) -> NDArray[np.str_]:
        """The base forecast's fault in words, (n,).

        It is "no fault found" where the band holds the diagonal, and "unknown" where trust is
        under 1.
        """
        return np.where(self.trust < 1, UNKNOWN, self._band.reading())

    def band(self, alpha: ArrayLike) -> tuple[Floats, Floats]:
        """The lower and the upper edge of each curve's 95% band, shaped as `curves.cdf(alpha)`.

        It holds at all levels at once. As trust falls to 0 it opens to the whole square, so that
        ignorance never looks like a good fit.
        """

        def edge(side: int) -> Floats:
            return evaluate(self, alpha, "alpha", lambda part, at: part._edge(at, side))

        return edge(0), edge(1)

    def _edge(self, alpha: Floats, side: int) -> Floats:
        trust = self.trust[:, None]
        return trust * self._band.edges(alpha)[side] + (1 - trust) * side

    def __repr__(self) -> str:
        return f"<Diagnosis for {len(self)} cases>"


@dataclass(frozen=True, eq=False)
class Doubts:
    """How noisy a fit is, and which inputs it knows. It holds no cases."""

    noise: Noise
    support: Support
    gaps: NDArray[np.bool_]  # the inputs that the fit has learnt to do without

    @classmethod
    def measure(
        cls, estimator: Estimator, sample: Calibration, columns: Columns, progress: Progress
    ) -> Self:
        """From the sample that `estimator` was fitted on."""
        noise = Refits.of(estimator, sample, progress=progress).noise(sample)
        table = _inputs(sample.features, columns)[0]
        missing = np.isnan(table)
        support = Support.of(np.where(missing.all(axis=0), 0, table))
        return cls(noise, support, np.asarray(missing.any(axis=0)))

    def diagnose(self, curves: PitCurves, features: Floats, columns: Columns) -> Diagnosis:
        """Judge the curves that the estimator gave for `features`."""
        table, strange = _inputs(features, columns)
        table = np.where(np.isnan(table) & self.gaps, self.support.centre, table)
        names = _names(columns, features.shape[1], table.shape[1])
        notes = self.support.explain(table, [FeatureLabel(name) for name in names])
        for row, column in np.argwhere(strange):
            notes[row] += f" The {names[column]} is a category that the fit had too few cases of."
        trust = self.support.trust(table) * ~strange.any(axis=1)
        band = self.noise.band(curves.shrink(trust), features)
        return Diagnosis(band, trust, np.array([note.strip() for note in notes], dtype=object))

    def get_state(self) -> dict[str, np.ndarray]:
        """As named arrays."""
        state = {f"noise.{name}": array for name, array in asdict(self.noise).items()}
        state |= {f"support.{name}": array for name, array in asdict(self.support).items()}
        return state | {"gaps": self.gaps}

    @classmethod
    def from_state(cls, state: Mapping[str, np.ndarray]) -> Self:
        """The inverse of `get_state`."""
        noise, support = (
            {name.removeprefix(part): state[name] for name in state if name.startswith(part)}
            for part in ("noise.", "support.")
        )
        return cls(Noise(**noise), Support(**support), state["gaps"])


def _inputs(features: Floats, columns: Columns) -> tuple[Floats, NDArray[np.bool_]]:
    """A table of X's own columns, with 0 for any category; and which categories were not learnt."""
    table = flatten(features[..., columns.starts(features.shape[2])])
    categorical = np.isin(np.arange(table.shape[1]), list(columns.levels))
    return np.where(categorical, 0 * table, table), categorical & (table == 1)


def _names(columns: Columns, steps: int, inputs: int) -> list[str]:
    names = columns.names or [f"feature {position}" for position in range(inputs // steps)]
    if steps == 1:
        return names
    return [f"{name} at step {step}" for step in range(steps) for name in names]
