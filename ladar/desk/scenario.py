"""What if: changes to a case's inputs, to see how the map would answer."""

from dataclasses import dataclass

import pandas as pd

from ladar.desk.draft import WEAKEST
from ladar.maps.arrays import Floats
from ladar.storms.models.storm_map import StormMap
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.units import Unit


@dataclass(frozen=True)
class Lever:
    """Something that the user may change, by up to `reach` either way."""

    label: str
    unit: str
    reach: float
    step: float
    codes: tuple[str, ...] = ()
    lags: tuple[int, ...] = LAGS


LEVERS = {
    "shear": Lever("Shear", "kt", 20, 1, ("SHDC", "SHRD", "SHRG")),
    "humidity": Lever("Humidity", "%", 25, 1, ("RHLO", "RHMD", "RHHI")),
    "sea": Lever("Sea temperature", "°C", 3, 0.1, ("RSST",)),
    "wind": Lever("Current wind", "kt", 30, 5, ("WIND", "VMAX"), lags=(0,)),
}


@dataclass(frozen=True)
class Scenario:
    """Pairs of a key of `LEVERS` and the amount added to it. False when nothing is changed."""

    changes: tuple[tuple[str, float], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.changes)

    def apply(self, cases: pd.DataFrame) -> pd.DataFrame:
        """A copy of one lead's `cases` with the changes made, within each plausible range."""
        changed = cases.copy()
        for key, amount in self.changes:
            for code in LEVERS[key].codes:
                predictor = PREDICTORS[code]
                low = WEAKEST if key == "wind" else predictor.low
                names = [column(code, lag) for lag in LEVERS[key].lags]
                changed[names] = (changed[names] + amount).clip(low, predictor.high)
        return changed

    def describe(self, unit: Unit) -> str:
        """The changes in words: "shear +10 kt, humidity −5 %"."""
        phrases = []
        for key, amount in self.changes:
            lever = LEVERS[key]
            size = f"{abs(amount):g} {lever.unit}"
            phrases.append(f"{lever.label.lower()} {'+' if amount > 0 else '−'}{size}")
        return ", ".join(phrases)


def lever_settings(cases: pd.DataFrame, storm_map: StormMap) -> dict[str, Floats]:
    """What each lever stands at in each case, in its own unit."""
    return {key: cases[column(lever.codes[0], 0)].to_numpy(float) for key, lever in LEVERS.items()}
