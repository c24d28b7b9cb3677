"""What if: changes to a case's inputs, to see how the map would answer."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.draft import STRONGEST, WEAKEST
from ladar.forecast.odds import WIND_STEP
from ladar.forecast.storm_maps.storm_map import Prediction, StormMap
from ladar.maps.arrays import Floats
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.record import FORECAST_LEADS
from ladar.storms.units import Unit

_AID_ROLES = ("aid_statistical", "aid_regional", "aid_global", "aid_consensus")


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
    "humidity": Lever("Humidity", "%", 25, 1, ("RHMD", "RHLO", "RHHI")),
    "sea": Lever("Sea temperature", "°C", 3, 0.1, ("RSST",)),
    "wind": Lever("Current wind", "kt", 30, 5, ("WIND", "VMAX"), lags=(0,)),
    "guidance": Lever("Model guidance", "kt", 30, 1),
}


@dataclass(frozen=True)
class Scenario:
    """Pairs of a key of `LEVERS` and the amount added to it. False when nothing is changed."""

    changes: tuple[tuple[str, float], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.changes)

    def apply(self, cases: pd.DataFrame, outcome: str = "wind") -> pd.DataFrame:
        """A copy of one lead's `cases` with the changes made, within each plausible range.

        An input that a case lacks stays missing. No changed case is scored.
        """
        changed = cases.assign(scored=False)
        for key, amount in self.changes:
            if key == "guidance":
                _move_guidance(changed, amount)
            for code in LEVERS[key].codes:
                predictor = PREDICTORS[code]
                low = WEAKEST if key == "wind" else predictor.low
                for name in (column(code, lag) for lag in LEVERS[key].lags):
                    changed[name] = np.clip(changed[name].to_numpy() + amount, low, predictor.high)
            if key == "wind" and outcome == "peak":
                _recentre_peak(changed, cases[column("WIND", 0)].to_numpy())
        return changed

    def describe(self, unit: Unit) -> str:
        """The changes in words: "shear +10 kt, humidity −5%"."""
        phrases = []
        for key, amount in self.changes:
            lever = LEVERS[key]
            factor, label = (unit.per_knot, unit.label) if lever.unit == "kt" else (1, lever.unit)
            size = wording.measure(amount * factor, label, signed=True)
            phrases.append(f"{lever.label.lower()} {size}")
        return ", ".join(phrases)

    def describe_made(
        self, before: Mapping[str, float], after: Mapping[str, float], unit: Unit
    ) -> str:
        """What became of them in one case, from its `lever_settings` without them and with them."""
        phrases, unused = [], []
        for key, asked in self.changes:
            label, made = LEVERS[key].label.lower(), after[key] - before[key]
            said = Scenario(((key, made),)).describe(unit)
            if np.isnan(made):
                unused.append(label)
            elif np.isclose(made, asked):
                phrases.append(said)
            else:
                phrases.append(f"{said if made else f'{label} unchanged'} (at its limit)")
        words = ", ".join(phrases) or "nothing is changed"
        return f"{words} (not an input here: {', '.join(unused)})" if unused else words


def lever_settings(
    storm_map: StormMap, cases: pd.DataFrame, prediction: Prediction
) -> dict[str, Floats]:
    """What each lever stands at in each case, in its own unit; NaN where it would do nothing."""
    settings = {key: np.full(len(cases), np.nan) for key in LEVERS}
    for key, lever in LEVERS.items():
        if used := [code for code in lever.codes if code in storm_map.predictors]:
            settings[key] = cases[column(used[0], 0)].to_numpy(float)
    if (is_guided := np.char.find(prediction.had, "guidance") >= 0).any():
        settings["guidance"] = np.where(is_guided, cases[list(_AID_ROLES)].mean(axis=1), np.nan)
    return settings


def _move_guidance(cases: pd.DataFrame, amount: float) -> None:
    # Aids that end higher are higher on the way too, so their 12 h winds take a share.
    shares = dict.fromkeys(_AID_ROLES, 1.0)
    shares |= {f"{role}_12": 12 / cases["lead"].to_numpy() for role in _AID_ROLES}
    for name, share in shares.items():
        cases[name] = np.clip(cases[name].to_numpy() + amount * share, WEAKEST, STRONGEST)


def _recentre_peak(cases: pd.DataFrame, wind_before: Floats) -> None:
    """Follow the current wind with the peak's base, which is centred no lower than its 6 h wind."""
    before, after = (
        (wind + cases["advised_12"].to_numpy()) / 2 // WIND_STEP * WIND_STEP
        for wind in (wind_before, cases[column("WIND", 0)].to_numpy())
    )
    highest = np.full(len(cases), np.nan)
    for lead in FORECAST_LEADS:
        if (name := f"official_{lead}") in cases:
            centre = cases[name].to_numpy()
            highest = np.fmax(highest, cases.get(f"advised_{lead}", np.nan))
            cases[name] = cases["official"] = np.fmax(
                np.where(centre > before, centre, highest), after
            )
