"""What if: changes to a case's inputs, to see how the map would answer."""

from dataclasses import dataclass

import pandas as pd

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
    "official": Lever("Official forecast", "kt", 30, 5),
}
WEAKEST = 10.0  # kt; no change takes a wind below the weakest in the best track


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
            if key == "official":
                _move_forecast(changed, amount)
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
            size = unit.say(abs(amount)) if lever.unit == "kt" else f"{abs(amount):g} {lever.unit}"
            phrases.append(f"{lever.label.lower()} {'+' if amount > 0 else '−'}{size}")
        return ", ".join(phrases)


def _move_forecast(cases: pd.DataFrame, amount: float) -> None:
    # A forecaster who raises the 24 h wind raises the 12 h wind too, so earlier leads take a share.
    cases["official"] = (cases["official"] + amount).clip(lower=WEAKEST)
    for name in cases.filter(regex=r"^official_\d+$"):
        share = int(name.removeprefix("official_")) / cases["lead"]
        cases[name] = (cases[name] + amount * share).clip(lower=WEAKEST)
