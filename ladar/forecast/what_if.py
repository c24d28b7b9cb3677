"""What if: changes to what a cycle knew, to see how the maps would answer."""

from dataclasses import dataclass, replace

import numpy as np

from ladar.forecast.draft import STRONGEST, WEAKEST
from ladar.forecast.storm_forecast import LeadForecast
from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLES
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import Cycles
from ladar.storms.predictors import LAGS, PREDICTORS, column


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

    def apply(self, cycles: Cycles, lead: int) -> Cycles:
        """The cycles with the changes made, within each plausible range. What is missing stays so.

        Guidance moves by the whole amount from `lead` on, and by a share of it on the way there.
        """
        predictors, amounts = dict(cycles.predictors), dict(self.changes)
        for key, amount in self.changes:
            for code in LEVERS[key].codes:
                low = WEAKEST if key == "wind" else PREDICTORS[code].low
                for name in (column(code, lag) for lag in LEVERS[key].lags):
                    predictors[name] = (predictors[name] + amount).clip(low, PREDICTORS[code].high)
        changed = replace(cycles, predictors=predictors, is_hypothetical=np.ones(len(cycles), bool))
        if amount := amounts.get("guidance", 0):
            shares = (np.array(HOURS) / lead).clip(max=1)[:, None]
            changed = replace(changed, aids=_moved(cycles.aids, amount * shares))
        if amount := amounts.get("wind", 0):
            winds, best = cycles.winds.copy(), cycles.best_track_winds.copy()
            winds[:, 0], best[:, -1] = _moved(winds[:, 0], amount), _moved(best[:, -1], amount)
            analysed = _moved(cycles.analysed_wind, amount)
            changed = replace(changed, winds=winds, best_track_winds=best, analysed_wind=analysed)
        return changed


def lever_settings(forecast: LeadForecast) -> dict[str, Floats]:
    """What each lever stands at in each case, in its own unit; NaN where it would do nothing."""
    settings = {key: np.full(len(forecast), np.nan) for key in LEVERS}
    for key, lever in LEVERS.items():
        if used := [code for code in lever.codes if code in forecast.map.predictors]:
            settings[key] = forecast.read(column(used[0], 0))
    aids = np.ma.masked_invalid([forecast.read(f"aid_{role}") for role in ROLES])
    is_guided = np.char.find(forecast.prediction.had, "guidance") >= 0
    settings["guidance"] = np.where(is_guided, aids.mean(axis=0).filled(np.nan), np.nan)
    return settings


def _moved(winds: Floats, amount: float | Floats) -> Floats:
    return (winds + amount).clip(WEAKEST, STRONGEST)
