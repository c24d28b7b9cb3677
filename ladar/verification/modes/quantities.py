"""What a mode's rule, or an axis of the scatter, may measure of a case. All are known at t."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.forecast.storm_forecast import LeadForecast
from ladar.maps.arrays import Floats
from ladar.storms.predictors import LAGS, PREDICTORS, column
from ladar.storms.units import Unit

type CaseColumns = pd.DataFrame | Mapping[str, np.ndarray]
"""A table of cases, or what `known_columns` gives."""

CHANGE_HOURS = max(LAGS)
FORECAST_CHANGE, GUIDANCE_GAP = "official_change", "guidance_gap"
OF_FORECAST = {FORECAST_CHANGE: "Forecast change", GUIDANCE_GAP: "Guidance minus official"}
"""The quantities that are no predictor's, with their labels. They are winds."""

# The global model resolves too little of a storm's core to count as intensity guidance.
_GUIDANCE = ("aid_statistical", "aid_regional", "aid_consensus")


@dataclass(frozen=True)
class Quantity:
    """A predictor at t − `lag` hours, or its change over the last 12; or one `OF_FORECAST`."""

    code: str
    lag: int = 0
    is_change: bool = False

    @property
    def column(self) -> str:
        if self.code in OF_FORECAST:
            return self.code
        return (
            f"{self.code}_change_{CHANGE_HOURS}" if self.is_change else column(self.code, self.lag)
        )

    @property
    def predictor(self) -> str:
        """The code of the predictor whose unit it has."""
        return "WIND" if self.code in OF_FORECAST else self.code

    @property
    def is_difference(self) -> bool:
        return self.is_change or self.code in OF_FORECAST

    @property
    def when(self) -> str:
        if self.is_change:
            return f"{CHANGE_HOURS} h change"
        return f"t−{self.lag} h" if self.lag else "t"

    @property
    def label(self) -> str:
        if self.code in OF_FORECAST:
            return OF_FORECAST[self.code]
        return f"{PREDICTORS[self.code].label}{',' if self.is_change else ' at'} {self.when}"

    def title(self, unit: Unit) -> str:
        return f"{self.label} ({unit.of(self.predictor)})"

    def values(self, cases: CaseColumns, unit: Unit | None = None) -> Floats:
        """Its value in each of a table of cases, in `unit` or else in knots; NaN if unknown."""

        def read(name: str) -> Floats:
            return np.asarray(cases[name], float)

        if self.code == FORECAST_CHANGE:
            values = read("official") - read("WIND_0")
        elif self.code == GUIDANCE_GAP:
            aids = np.ma.masked_invalid([read(name) for name in _GUIDANCE])
            guidance = aids.mean(axis=0).filled(np.nan)
            values = (guidance - read("official")).round()  # Each aid is in whole knots.
        elif self.is_change:
            # Where SHIPS records are missing the nearest stands in, and would read as no change.
            is_filled = (read("has_ships") > 0) & (read("window") < len(LAGS))
            change = read(column(self.code, 0)) - read(column(self.code, CHANGE_HOURS))
            values = np.where(is_filled, np.nan, change.round(6))
        else:
            values = read(self.column)
        return values * unit.factor(self.predictor) if unit else values


def known_columns(one: LeadForecast) -> dict[str, np.ndarray]:
    """What quantities and modes read of a forecast's cases, without the cost of a whole table."""
    cycles, rows = one.cases.cycles, one.rows
    return {name: values[rows] for name, values in one.cases.columns.items()} | {
        "lead": np.full(len(rows), one.cases.lead),
        "has_ships": cycles.has_ships[rows],
        "window": cycles.ships_records[rows].sum(axis=1),
    }


QUANTITIES = {
    each.column: each
    for each in (
        *(Quantity(code, lag) for code in PREDICTORS for lag in LAGS),
        *(Quantity(code, is_change=True) for code in PREDICTORS),
        *map(Quantity, OF_FORECAST),
    )
}
