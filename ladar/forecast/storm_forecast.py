"""The forecast of some cycles: every outcome at every lead, and landfall, from the cycles alone.

It is computed once. Sentences, plots, tables, slides, CSV and scores all read it, and so cannot
disagree.
"""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import Cases
from ladar.forecast.envelope import ReshapedNormal, as_few
from ladar.forecast.landfall.odds import Landfall
from ladar.forecast.landfall.sampling import Landfalls
from ladar.forecast.landfall.winds import SCORES, WINDS
from ladar.forecast.odds import CATEGORY_CUTS, HURRICANE, Event, pit_interval
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.features import Columns, column_reader
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import Correction, StormMap
from ladar.geography.towns import Place
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, Rows
from ladar.storms.cycles import Cycles
from ladar.storms.record import WIND_STEP

RANGE_LEVELS = np.array([[0.05, 0.25, 0.5, 0.75, 0.95]])
"""The quantiles that every table and plot gives."""

ONE_IN_TEN = (0.1, 0.9)
"""The quantiles that a slide gives. The upper one is the reasonable worst case."""

NEAR_LANDFALL = 48, 24  # h from the forecast's time, and after its lead


class StormForecast:
    """Of cycles that the same maps judge, such as one storm's. Each part is made when asked for."""

    def __init__(self, cycles: Cycles, maps: MapSet, past: PastErrors) -> None:
        self.cycles, self.maps, self.past = cycles, maps, past
        self._season = int(cycles.season[0]) if len(cycles) else None
        self._leads: dict[tuple[int, Outcome], LeadForecast] = {}

    def __iter__(self) -> Iterator[LeadForecast]:
        maps = self.maps
        return (self.at(lead, outcome) for outcome in maps.outcomes for lead in maps.leads(outcome))

    def at(self, lead: int, outcome: Outcome = WIND) -> LeadForecast:
        """The forecast of one outcome at one lead."""
        if (lead, outcome) not in self._leads:
            storm_map = self.maps.map(lead, outcome, self._season)
            cases = Cases(self.cycles, self.past, lead, outcome, storm_map.inputs, storm_map.sigmas)
            covered = [
                self.at(hours, other)
                for other in self.maps.outcomes
                for hours in self.maps.leads(other)
                if outcome.is_highest and (hours < lead or (hours == lead and not other.is_highest))
            ]
            self._leads[lead, outcome] = LeadForecast(
                storm_map, cases, tuple(covered), self.landfalls if outcome.is_highest else None
            )
        return self._leads[lead, outcome]

    @cached_property
    def landfalls(self) -> Landfalls:
        """Each cycle's odds of reaching land."""
        return Landfalls(self.cycles, self.maps.tracks, self._error_curves)

    def passing(self, row: int, place: Place, lead: int) -> Landfall:
        """The odds that a cycle with a track passes a place by a lead.

        The peak cannot be raised for a place that it does not know of, so here the peak rules.
        """
        odds = self.landfalls[row]
        assert odds is not None
        landfall = odds.passing(place, lead)
        for outcome in self.maps.outcomes:
            if landfall.chance and outcome.is_highest and lead in self.maps.leads(outcome):
                peak = self.at(lead, outcome)
                if (found := np.flatnonzero(peak.rows == row)).size:
                    landfall = landfall.under(peak.prediction.forecast[found].sf(WINDS[None])[0])
        return landfall

    def of(self, cycles: Cycles) -> StormForecast:
        """The forecast of other cycles of the same seasons, such as changed ones."""
        return StormForecast(cycles, self.maps, self.past)

    def _error_curves(self, cycles: Cycles, leads: Container[int]) -> Floats:
        forecast = self if cycles is self.cycles else self.of(cycles)
        errors = np.full((len(cycles), len(HOURS), len(SCORES)), np.nan)
        for lead in self.maps.leads(WIND):
            # A wind that only the error file has would tell that the storm survived.
            rows = np.flatnonzero(~np.isnan(cycles.bridged[:, HOURS.index(lead)]))
            if len(rows) and lead in leads and (curves := forecast.at(lead).own_curves):
                own = curves.wind(SCORES[None]) - curves.centre
                errors[rows, HOURS.index(lead)] = own[rows]
        return errors


@dataclass(frozen=True, eq=False)
class LeadForecast:
    """One outcome at one lead. Its arrays have a row for each of `rows`, and winds are in knots.

    Attributes:
        covered: The forecasts that it is never under.
        landfalls: The landfalls that it is never under either, if any.
        part_of: The forecast that it is a part of, and which of that one's `rows` it has.
    """

    map: StormMap
    cases: Cases
    covered: tuple[LeadForecast, ...]
    landfalls: Landfalls | None
    part_of: tuple[LeadForecast, Rows] | None = None

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def rows(self) -> Rows:
        """The places among the cycles of those that get an answer."""
        return self.part_of[1] if self.part_of else self.cases.given

    def only(self, rows: Rows) -> LeadForecast:
        """The same at some of the cycles. The peak then samples no other cycle's landfall."""
        is_wanted = np.zeros(len(self.cases.cycles), bool)
        is_wanted[rows] = True
        kept = self.rows[is_wanted[self.rows]]
        return self if len(kept) == len(self) else replace(self, part_of=(self, kept))

    @cached_property
    def prediction(self) -> Prediction:
        """The reshaped forecast, with its diagnosis."""
        covered = [curves for each in self.covered if len(self) and (curves := each.own_curves)]
        floors = [floor[self.rows] for floor in as_few(covered)]
        correction = self._correction[self.cases.possible.searchsorted(self.rows)]
        landfalls = self.landfalls
        coast = partial(landfalls.floor, self.rows, self.map.lead) if landfalls else None
        base = self.read("official"), self.read("sigma")
        return Prediction(self.map, correction, *base, floors, coast)

    @cached_property
    def read(self) -> Columns:
        """The columns of its cases."""
        return self._reader(self.rows)

    @property
    def current(self) -> Floats:
        """The current wind that the map was given, from which a change is counted."""
        return self.read("WIND_0")

    @cached_property
    def notes(self) -> NDArray[np.object_]:
        """The map's note and then the case's."""
        pairs = zip(self.prediction.correction.note, self.cases.notes(self.rows), strict=True)
        return np.array([" ".join(filter(None, pair)) for pair in pairs], dtype=object)

    @cached_property
    def times(self) -> pd.DatetimeIndex:
        """When each was made."""
        return pd.DatetimeIndex(self.cases.cycles.time[self.rows])

    @property
    def quantiles(self) -> Floats:
        """Those at `RANGE_LEVELS`, as (cases, levels)."""
        return self._quantiles[:, : RANGE_LEVELS.size]

    @property
    def one_in_ten(self) -> Floats:
        """Those at `ONE_IN_TEN`, as (cases, 2)."""
        return self._quantiles[:, RANGE_LEVELS.size :]

    @property
    def base_quantiles(self) -> Floats:
        """Those of the base model at `RANGE_LEVELS`."""
        return self.prediction.base.ppf(RANGE_LEVELS)

    @property
    def extremes(self) -> Floats:
        """The two winds that hold the middle 99% of the reshaped forecast, as (cases, 2)."""
        return self.prediction.forecast.ppf(np.array([[0.005, 0.995]]))

    @cached_property
    def categories(self) -> Floats:
        """The chance of at least each of `CATEGORIES`, as (cases, categories)."""
        return self.prediction.forecast.sf(CATEGORY_CUTS)

    @cached_property
    def strengthens(self) -> Floats:
        """The chance of a wind at least one step over the current one."""
        return Event("up", "", WIND_STEP, is_change=True).chance(
            self.prediction.forecast, self.current
        )

    @property
    def either_way(self) -> tuple[Floats, Floats]:
        """The chances of a wind at least one step under the official one, and over it."""
        weaker, not_stronger = pit_interval(self.prediction.forecast, self.prediction.official)
        return weaker, 1 - not_stronger

    def chances(self, event: Event) -> Floats:
        """Under the base model and the reshaped forecast, as (2, cases)."""
        both = (self.prediction.base, self.prediction.forecast)
        return np.array([event.chance(each, self.current) for each in both])

    def densities(self, errors: Floats) -> Floats:
        """Of the same two (per knot), at distances from the official wind: (2, cases, errors)."""
        winds = self.prediction.official[:, None] + errors
        return np.array([self.prediction.base.pdf(winds), self.prediction.forecast.pdf(winds)])

    @property
    def nears_landfall(self) -> Flags:
        """Whether it is a hurricane, or is forecast to be one, that is soon due ashore."""
        soon = max(NEAR_LANDFALL[0], self.map.lead + NEAR_LANDFALL[1])
        route, winds = (
            self.cases.cycles.route,
            self.cases.cycles.official[:, : HOURS.index(self.map.lead) + 1],
        )
        strongest = np.fmax(self.current, np.fmax.reduce(winds[self.rows], axis=1))
        return (strongest >= HURRICANE.level) & route.is_ashore[self.rows, : soon + 1].any(axis=1)

    @cached_property
    def own_curves(self) -> ReshapedNormal | None:
        """Its own curves at every cycle. A lead that a forecast skips holds the peak up too, so
        that a draft which only fills it in changes nothing.
        """
        possible, columns = self.cases.possible, self.cases.columns
        if not len(possible):
            return None
        rows = np.arange(len(self.cases.cycles))
        places = possible.searchsorted(rows).clip(max=len(possible) - 1)
        centre = np.where(possible[places] == rows, columns["official"], np.nan)
        sigma = columns["sigma"][possible[places]]
        return ReshapedNormal(self._correction.curves[places], centre[:, None], sigma[:, None])

    @cached_property
    def _quantiles(self) -> Floats:
        return self.prediction.forecast.ppf(np.append(RANGE_LEVELS, ONE_IN_TEN)[None])

    @cached_property
    def _correction(self) -> Correction:
        """At each cycle that has a base model."""
        if self.part_of:
            return self.part_of[0]._correction
        rows = self.cases.possible
        return self.map.correct(self._reader(rows), self.cases.cycles.basin[rows])

    def _reader(self, rows: Rows) -> Columns:
        cycles = self.cases.cycles
        labels = {"lead": np.full(len(cycles), self.map.lead, float), "season": 1.0 * cycles.season}
        return column_reader(self.cases.columns | labels, rows)


def forecasts_of(cycles: Cycles, maps: MapSet, past: PastErrors) -> Iterator[StormForecast]:
    """The forecasts of any cycles, one for each group of seasons that the same maps judge."""
    groups: dict[tuple[StormMap, ...], list[int]] = {}
    for season in np.unique(cycles.season).tolist():
        groups.setdefault(maps.judges(season), []).append(season)
    for seasons in groups.values():
        own = cycles if len(groups) == 1 else cycles[np.isin(cycles.season, seasons)]
        yield StormForecast(own, maps, past)
