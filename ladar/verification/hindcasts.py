"""A record's forecasts, made once for every lead and outcome that is scored on them."""

import numpy as np
import pandas as pd

from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.forecast.outcomes import Outcome
from ladar.forecast.storm_forecast import StormForecast, forecasts_of
from ladar.forecast.storm_maps.kinds import cycles_without
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.cycles import cycles_of
from ladar.storms.observed import Observed
from ladar.storms.record import Record

Seasons = tuple[int, int]  # the first and the last


class Hindcasts:
    """They are the forecasts that people would have seen. Cases go by their rows in the track."""

    def __init__(self, record: Record, maps: MapSet) -> None:
        self.record, self.maps = record, maps
        self._observed, self._past = Observed(record), PastErrors(record)
        self._cycles = cycles_of(record)[self._observed.wind >= WEAKEST_SCORED_WIND]
        self._whole = list(forecasts_of(self._cycles, maps, self._past))
        self._parts: dict[tuple[str, Seasons, tuple[str, ...]], list[StormForecast]] = {}

    def cases(self, lead: int, outcome: Outcome) -> pd.DataFrame:
        """The `scored` cases, and in a basin's seasons that have none, the `verified` ones."""
        tables = [each.at(lead, outcome).cases.table(self._observed) for each in self._whole]
        if not tables:
            return pd.DataFrame({"basin": [], "season": []})
        cases = pd.concat(tables)
        has_scored = cases.groupby(["basin", "season"])["scored"].transform("any")
        return cases[cases["scored"] | (cases["verified"] & ~has_scored)]

    def forecasts(
        self, basin: str, seasons: Seasons, masked: tuple[str, ...] = ()
    ) -> list[StormForecast]:
        """Those of some seasons of a basin, with the `masked` kinds of input taken away."""
        key = (basin, seasons, masked)
        if key not in self._parts:
            is_within = np.isin(self._cycles.season, range(seasons[0], seasons[1] + 1))
            cycles = cycles_without(
                self._cycles[is_within & (self._cycles.basin == basin)], *masked
            )
            self._parts[key] = list(forecasts_of(cycles, self.maps, self._past))
        return self._parts[key]
