"""The landfall odds of many cycles, each from its official track and its own error curves."""

from collections.abc import Callable, Container
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from ladar.forecast.landfall.arrivals import AT_SEA, Tracks, ashore_before
from ladar.forecast.landfall.odds import LandfallFloor, LandfallOdds
from ladar.forecast.landfall.track_errors import MEMBERS, TrackErrors, size_for
from ladar.forecast.landfall.winds import WINDS, HeldWinds
from ladar.geography.land import KM_A_DEGREE
from ladar.geography.regions import NONE, coast_at, open_sea
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, Rows
from ladar.storms.cycles import Cycles
from ladar.storms.leads import ADDED_LEAD, LEADS

ErrorCurves = Callable[[Cycles, Container[int]], Floats]
"""The wind's error quantiles at some leads, as (cycles, `HOURS`, `winds.SCORES`); else NaN."""

# A track ends once its storm's chance of lasting falls under this. The golden ratio spreads these
# evenly, and the official track, which comes last, never ends early.
_FRAILTY = np.append(np.arange(1, MEMBERS + 1) * (5**0.5 - 1) / 2 % 1, 0)[:, None]
_NO_CHANCE = np.zeros((len(LEADS), len(WINDS)))
_KEPT = 160  # cycles whose odds stay in memory: any one storm's


class Landfalls:
    """Index it by a cycle's place for its odds, or None where it has no official track."""

    def __init__(self, cycles: Cycles, tracks: TrackErrors, curves: ErrorCurves) -> None:
        self._cycles, self._tracks, self._curves = cycles, tracks, curves
        self._odds = lru_cache(_KEPT)(self._sample)
        self._highest: dict[int, Floats] = {}

    def __getitem__(self, row: int) -> LandfallOdds | None:
        return self._odds(int(row))

    def cone(self, row: int) -> Floats | None:
        """The cone's radius (km) at every hour."""
        return self._tracks.cone(str(self._cycles.basin[row]), int(self._cycles.season[row]))

    def floor(self, rows: Rows, lead: int) -> LandfallFloor:
        """What the peak of these cycles by a lead must not be under."""
        chances = np.zeros((len(rows), len(WINDS)))
        for place, row in enumerate(rows.tolist()):
            if row not in self._highest:
                odds = self[row] if self._may_arrive(row) else None
                self._highest[row] = odds.highest if odds else _NO_CHANCE
            chances[place] = self._highest[row][LEADS.index(lead)]
        return LandfallFloor.of(chances)

    def _sample(self, row: int) -> LandfallOdds | None:
        cycles, held = self._cycles, self._held[row]
        if held is None or np.isnan(self._errors[row]).all():
            return None
        lat, lon = (
            each[row, : len(held.official)] for each in (cycles.route.lat, cycles.route.lon)
        )
        east, north = self._misses(row, len(lat)) / KM_A_DEGREE
        lat = np.vstack([(lat + north).clip(-85, 85), lat])
        lon = np.vstack([lon + east / np.cos(np.radians(lat[-1])), lon])
        before = (cycles.predictors[f"{code}_6"][row] for code in ("LAT", "LON"))
        ends = np.column_stack([list(before), (lat[-1, 0], lon[-1, 0])])
        tracks = Tracks.of(lat, lon, ashore_before(*ends), self._is_near(row, lat.shape[1]))
        is_gone = held.lasts(tracks.hours_ashore[:, AT_SEA:] > 0) < _FRAILTY
        later_winds = cycles.winds[row, np.array(HOURS) >= len(held.official)]
        ends_with_draft = bool(cycles.is_draft[row] and np.isnan(later_winds).all())
        return LandfallOdds(tracks.ended(is_gone), held, self._errors[row], ends_with_draft)

    def _misses(self, row: int, hours: int) -> Floats:
        cycles = self._cycles
        usual = self._tracks.sampled(str(cycles.basin[row]), int(cycles.season[row]))
        return usual[..., :hours] * size_for(cycles.predictors["WIND_0"][row])

    def _is_near(self, row: int, hours: int) -> Flags:
        """Whether each track may then be near land. Those that cannot are spared the search."""
        east, north = np.abs(self._misses(row, hours))
        return np.vstack([east + north, np.zeros(hours)]) >= self._open_sea[row, :hours]

    def _may_arrive(self, row: int) -> bool:
        held = self._held[row]
        return held is not None and bool(self._is_near(row, len(held.official)).any())

    @cached_property
    def _open_sea(self) -> Floats:
        return open_sea(self._cycles.route.lat, self._cycles.route.lon)

    @cached_property
    def _held(self) -> list[HeldWinds | None]:
        cycles, route = self._cycles, self._cycles.route
        winds, at = (
            np.column_stack([cycles.current_wind, cycles.winds[:, 1:]]),
            HOURS.index(ADDED_LEAD),
        )
        # A draft fills in a lead that the official forecast skips. That is no wind to hold.
        is_filled_in = np.isclose(2 * winds[:, at], winds[:, at - 1] + winds[:, at + 1])
        winds[is_filled_in & np.isnan(cycles.lat[:, at]), at] = np.nan
        trends = cycles.predictors["WIND_0"] - cycles.predictors["WIND_12"]
        # A track ends with its last point that has both a position and a wind.
        ends = np.where(np.isnan(winds + route.lat[:, HOURS]), 0, HOURS).max(axis=1)
        usable = (ends > 0) & ~np.isnan(winds[:, 0] + route.lat[:, 0])
        usable &= np.isin(cycles.basin, list(self._tracks.radii))
        ashore = coast_at(route.lat, route.lon) != NONE
        return [
            HeldWinds.of(winds[row], trends[row], ashore[row, : end + 1]) if usable[row] else None
            for row, end in enumerate(ends.tolist())
        ]

    @cached_property
    def _errors(self) -> Floats:
        """Each cycle's own curves, but where land bears on a lead, those of one still at sea."""
        cycles, errors = self._cycles, self._curves(self._cycles, LEADS)
        felt = {row: held for row, held in enumerate(self._held) if held and held.is_felt.any()}
        if not felt:
            return errors
        rows, is_felt = np.array(list(felt)), np.array([held.is_felt for held in felt.values()])
        fresh = [np.interp(HOURS, np.arange(len(h.fresh)), h.fresh) for h in felt.values()]
        own, is_later = cycles[rows], np.array(HOURS) > 0
        at_sea = replace(
            own,
            winds=np.where(is_later & ~np.isnan(own.bridged), fresh, own.winds),
            # The aids weaken over land too, and the track would tell the map of it.
            aids=np.where(np.logical_or.accumulate(is_felt, axis=1)[..., None], np.nan, own.aids),
            lat=np.where(is_later, np.nan, own.lat),
        )
        leads = np.array(HOURS)[is_felt.any(axis=0)].tolist()
        errors[rows] = np.where(is_felt[..., None], self._curves(at_sea, leads), errors[rows])
        return errors
