"""Cycles: what was known of a storm at each synoptic time. Winds are in knots.

A forecast is computed from cycles and nothing else. `Cycles` lists what may be known, so a new
field of the record stays hidden from every forecast until it is added here.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ladar.geography.land import along_tracks, distance_to_land, is_over_land
from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLE_OF, ROLES
from ladar.storms.arrays import HOURS, Flags, RecordArrays, Rows
from ladar.storms.leads import ADDED_LEAD
from ladar.storms.predictors import ENVIRONMENT, LAGS, column, unbroken_longitude
from ladar.storms.record import Record

AGES = (6, 12, 24)
"""The hours before a cycle at which the earlier forecasts that it holds were made."""

ADVISORY_DELAY = np.timedelta64(3, "h")
"""From a synoptic time to its regular advisory."""

_AIDS_AT_ONCE = 100_000  # rows, of an archive's millions


@dataclass(frozen=True, eq=False)
class Route:
    """Official tracks at every hour from 0 to the last lead, as (cycles, hours)."""

    lat: Floats
    lon: Floats
    coast: Floats  # km to a large land mass, negative inland
    nearest: Floats  # the least of those so far
    is_ashore: Flags  # on land of any size


@dataclass(frozen=True, eq=False, kw_only=True)
class Cycles:
    """A row for each cycle. Index it to select some. What is unknown is NaN.

    A cycle has one official forecast. Where the deck holds a special advisory and the error file
    the regular one, that is the regular one, and it has no track.

    Attributes:
        row: Its place in the record's track, by which what was observed later can be found.
        is_archived: Whether the error file has the storm.
        predictors: Each predictor at each of `LAGS`, by column, with the wind as issued.
        best_track_winds: The same window of winds from the best track, as (cycles, `LAGS`). They
            were revised after the season, so only maps that follow the paper take them.
        lacks_issued, lacks_best_track: Whether the other of those two windows stands in for a wind.
        analysed_wind: The wind as issued for the synoptic time, which an advisory may update.
        has_ships: Whether there is a SHIPS record for the time, its own or a borrowed one.
        ships_records: Which of `LAGS` have one of their own.
        ships_note: Says so, if it is borrowed.
        winds: The official forecast, as (cycles, `HOURS`), from the advisory's own current wind.
        lone_winds: Its winds past those, which only the error file has. That keeps a wind only if
            the storm survived to it, so each serves no outcome but the wind at its lead.
        lat, lon: The official track, likewise, from the position at the synoptic time.
        fate: At each lead "tropical", "post-tropical", "a disturbance", "dissipated" or "".
        is_inland: The forecaster's own mark at each lead.
        is_superseded: Whether the deck holds another forecast, which came later.
        is_draft, is_hypothetical: Whether a draft, or a what-if, has changed it.
        earlier_winds: The advisories or decks of `AGES` ago, as (cycles, `AGES`, `HOURS`).
        earlier_verified: The same, but the error file's winds wherever it has them.
        aids: The mean of each role's aids, as (cycles, `HOURS`, `ROLES`).
    """

    row: Rows
    storm: NDArray[np.object_]
    time: NDArray[np.datetime64]
    basin: NDArray[np.str_]
    season: NDArray[np.int64]
    is_archived: Flags
    is_exercise: Flags

    predictors: Mapping[str, Floats]
    best_track_winds: Floats
    lacks_issued: Flags
    lacks_best_track: Flags
    analysed_wind: Floats
    has_ships: Flags
    ships_records: Flags
    ships_note: NDArray[np.object_]

    issued_at: NDArray[np.datetime64]
    winds: Floats
    lone_winds: Floats
    lat: Floats
    lon: Floats
    fate: NDArray[np.object_]
    is_inland: Flags
    is_special: Flags
    is_superseded: Flags
    is_draft: Flags
    is_hypothetical: Flags
    earlier_winds: Floats
    earlier_verified: Floats
    aids: Floats

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, rows: Rows | Flags | slice) -> Self:
        arrays = (field.name for field in fields(self) if field.name != "predictors")
        return replace(
            self,
            predictors={name: values[rows] for name, values in self.predictors.items()},
            **{name: getattr(self, name)[rows] for name in arrays},
        )

    def once[T](self, compute: Callable[[Cycles], T]) -> T:
        """Give `compute(self)`, and remember it. Callers must not change it."""
        if compute not in self._memory:
            self._memory[compute] = compute(self)
        return self._memory[compute]

    @cached_property
    def _memory(self) -> dict[object, Any]:
        return {}

    @cached_property
    def official(self) -> Floats:
        """Every official wind, wherever it comes from."""
        return np.where(np.isnan(self.winds), self.lone_winds, self.winds)

    @cached_property
    def bridged(self) -> Floats:
        """`winds`, with the mean of its neighbours where a forecast skips the added lead."""
        winds, at = self.winds.copy(), HOURS.index(ADDED_LEAD)
        between = (winds[:, at - 1] + winds[:, at + 1]) / 2
        winds[:, at] = np.where(np.isnan(winds[:, at]), between, winds[:, at])
        return winds

    @cached_property
    def current_wind(self) -> Floats:
        """The advisory's own current wind, else that of the synoptic time."""
        return np.where(np.isnan(self.winds[:, 0]), self.predictors["WIND_0"], self.winds[:, 0])

    @cached_property
    def has_track(self) -> Flags:
        """Whether the official forecast has any position."""
        return np.asarray(~np.isnan(self.lat[:, 1:]).all(axis=1))

    @cached_property
    def route(self) -> Route:
        """The official track by the hour, and how it meets land."""
        lat = np.where(self.has_track[:, None], self.lat, np.nan)
        hourly = along_tracks(np.array(HOURS), lat, self.lon, np.arange(HOURS[-1] + 1.0))
        coast = distance_to_land(*hourly)
        return Route(*hourly, coast, np.minimum.accumulate(coast, axis=1), is_over_land(*hourly))


def cycles_of(record: Record) -> Cycles:
    """Give a cycle for each time of a record's track. Callers must not change its arrays."""
    return RecordArrays.of(record).once(_gather)


def _gather(arrays: RecordArrays) -> Cycles:
    storms, owner, times = (
        arrays.record.storms,
        arrays.owner,
        arrays.record.track["time"].to_numpy(),
    )
    in_deck, every = arrays.by_lead("advisories", "wind"), arrays.by_lead("forecasts", "official")
    published = arrays.by_lead("forecasts", "published", False)
    fate = arrays.by_lead("advisories", "fate", "")
    differs = published & ~arrays.by_lead("forecasts", "advised", False)
    is_superseded = differs.any(axis=1) & (fate[:, 1:] != "").any(axis=1)

    def of_deck(values: NDArray, missing: object = np.nan) -> NDArray:
        return np.where(is_superseded[:, None], missing, values)  # type: ignore[call-overload]

    # The error file fills a gap before the deck's last wind, as at 60 h in 2019.
    is_spanned = np.logical_or.accumulate(~np.isnan(in_deck[:, ::-1]), axis=1)[:, ::-1]
    from_file = np.where(published, every, np.nan)
    winds = np.where(np.isnan(in_deck) & is_spanned, from_file, in_deck)
    winds = np.where(is_superseded[:, None], from_file, winds)
    lat, lon = (of_deck(arrays.by_lead("advisories", name)) for name in ("lat", "lon"))
    lat[:, 0], lon[:, 0] = _position(arrays)
    is_special = arrays.by_lead("advisories", "special", False)[:, 0] & ~is_superseded
    issued_at = arrays.by_lead("advisories", "issued_at", np.datetime64("NaT", "ns"))[:, 0]

    note = arrays.column("environment", "note", "none")
    has_ships, ships_records = note != "none", _lagged(arrays, note == "", False)
    analysed = arrays.column("issued", "wind")
    issued, best = _lagged(arrays, analysed), _lagged(arrays, arrays.best_track_winds)
    # Before a storm's first SHIPS record, the other source is not needed: the window is filled.
    is_needed = ships_records | (np.array(LAGS) == 0)
    lacks_issued, lacks_best = (
        np.isnan(own) & ~np.isnan(other) & is_needed
        for own, other in ((issued, best), (best, issued))
    )
    windows = {"WIND": np.where(lacks_issued, best, issued)}
    for code in ENVIRONMENT:
        values = _lagged(arrays, arrays.column("environment", code))
        windows[code] = np.where(has_ships[:, None], values, np.nan)
    was_advised = ~np.isnan(issued) | ~np.isnan(_lagged(arrays, arrays.column("issued", "lat")))
    is_placed = is_needed | (was_advised & ~has_ships[:, None])
    for code, values in (("LAT", lat[:, 0]), ("LON", lon[:, 0])):
        windows[code] = np.where(is_placed, _lagged(arrays, values), windows[code])
    predictors = {
        column(code, lag): values
        for code, window in windows.items()
        for lag, values in zip(LAGS, _filled(window).T, strict=True)
    }
    is_updated = is_special & ~np.isnan(winds[:, 0])
    predictors["WIND_0"] = np.where(is_updated, winds[:, 0], predictors["WIND_0"])

    def earlier(values: Floats) -> Floats:
        return np.stack([arrays.shift(values, -age) for age in AGES], axis=1)

    return Cycles(
        row=np.arange(len(arrays)),
        storm=storms.index.to_numpy(object)[owner],
        time=times,
        basin=storms["basin"].to_numpy("U2")[owner],
        season=storms["season"].to_numpy()[owner],
        is_archived=(np.bincount(owner, published.any(axis=1), len(storms)) > 0)[owner],
        is_exercise=(storms["source"].to_numpy() == "exercise")[owner],
        predictors=predictors,
        best_track_winds=_filled(np.where(lacks_best, issued, best)),
        lacks_issued=np.asarray(lacks_issued.any(axis=1)),
        lacks_best_track=np.asarray(lacks_best.any(axis=1)),
        analysed_wind=analysed,
        has_ships=has_ships,
        ships_records=ships_records,
        ships_note=np.where(has_ships, note, ""),
        issued_at=np.where(np.isnat(issued_at) | is_superseded, times + ADVISORY_DELAY, issued_at),
        winds=winds,
        lone_winds=np.where(np.isnan(winds), from_file, np.nan),
        lat=lat,
        lon=lon,
        fate=of_deck(fate, ""),
        is_inland=of_deck(arrays.by_lead("advisories", "mark", "") == "inland", False),
        is_special=is_special,
        is_superseded=is_superseded,
        is_draft=np.zeros(len(arrays), bool),
        is_hypothetical=np.zeros(len(arrays), bool),
        earlier_winds=earlier(in_deck),
        earlier_verified=earlier(every),
        aids=_role_means(arrays),
    )


def _position(arrays: RecordArrays) -> tuple[Floats, Floats]:
    """The position at t: that of SHIPS, else the forecaster's, else the track's."""
    lat, lon = arrays.column("environment", "LAT"), arrays.column("environment", "LON")
    for frame in ("issued", "track"):
        unknown = np.isnan(lat + lon)
        lat = np.where(unknown, arrays.column(frame, "lat"), lat)
        lon = np.where(unknown, arrays.column(frame, "lon"), lon)
    return lat, unbroken_longitude(lon)


def _lagged(arrays: RecordArrays, values: NDArray, missing: object = np.nan) -> NDArray:
    return np.column_stack([arrays.shift(values, -lag, missing) for lag in LAGS])


def _filled(window: Floats) -> Floats:
    """Fill a window's gaps forward, and then backward."""
    steps = list(window.T)
    last = len(steps) - 1
    for gap, source in [(i + 1, i) for i in range(last)] + [(i - 1, i) for i in range(last, 0, -1)]:
        steps[gap] = np.where(np.isnan(steps[gap]), steps[source], steps[gap])
    return np.array(steps).T


def _role_means(arrays: RecordArrays) -> Floats:
    roles, shape = list(ROLES), (len(arrays), len(HOURS), len(ROLES))
    total, count = np.zeros((2, np.prod(shape)))
    for start in range(0, len(arrays.record.aids), _AIDS_AT_ONCE):
        aids = arrays.record.aids.iloc[start : start + _AIDS_AT_ONCE]
        codes, models = aids["model"].factorize()
        role = np.array([roles.index(ROLE_OF[m]) if m in ROLE_OF else -1 for m in models])[codes]
        rows, leads = arrays.find(aids), np.searchsorted(HOURS, aids["lead"].to_numpy())
        used = (role >= 0) & (rows >= 0)
        cells = np.ravel_multi_index((rows[used], leads[used], role[used]), shape)
        np.add.at(total, cells, aids["wind"].to_numpy()[used])
        np.add.at(count, cells, 1.0)
    return (total / np.where(count > 0, count, np.nan)).reshape(shape)
