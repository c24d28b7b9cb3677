"""The wind (kt) of a sampled track at the hour that it reaches land.

An official forecast falls as soon as its own line is ashore, but a track that is still at sea has
not weakened. So the official wind is *held* up to each track's own coast.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
lazy from scipy.special import ndtr

from ladar.forecast.landfall.arrivals import AT_SEA, Tracks
from ladar.geography.regions import NONE
from ladar.maps.arrays import Floats
from ladar.storms.arrays import HOURS, Flags, Rows

WINDS = np.arange(0, 252.5, 2.5)
"""Those at which chances are tabulated. They include the edges of all categories."""

SCORES = np.linspace(-4, 4.5, 35)
"""The normal scores at which an error curve is tabulated."""

TREND_KEPT, TREND_HOURS = 0.5, 12  # a storm at sea goes on changing at half the rate, for a while
STRONGEST_HELD = 160.0  # kt; no rise is carried past the strongest landfall in these basins
FIRST_SHARE = 0.5  # of the error at 12 h that there is already at hour 0
# Kaplan and DeMaria's (1995) decay over land: its rate an hour, and the wind that it tends to.
DECAY, BACKGROUND = 0.095, 26.7

# The chance an hour that a storm which is forecast at `WEAK` dissipates. It falls by a factor of e
# for each so many knots more, and a forecast is less sure of that the further it looks. The four
# figures follow how the best tracks of 2000-15 ended.
DYING, WEAK, SAFER, SAFER_AN_HOUR = 0.015, 25.0, 5.0, 0.27

_MEDIAN = int(np.searchsorted(SCORES, 0))
_APART = 1e4  # kt; sets curves end to end, so that one interpolation serves them all


@dataclass(frozen=True, eq=False)
class HeldWinds:
    """One cycle's winds at every hour of its official track.

    Attributes:
        official: As forecast.
        fresh: For a track that has not yet been ashore.
        crossed: For one that has. It takes up the official wind wherever that is at sea again.
        since: The hour of the official wind that `crossed` goes on from.
        official_ashore: The official track's hours ashore since then.
        is_felt: Whether land bears on the official wind at each of `HOURS`.
    """

    official: Floats
    fresh: Floats
    crossed: Floats
    since: Rows
    official_ashore: Rows
    is_felt: Flags

    @classmethod
    def of(cls, winds: Floats, trend: float, is_ashore: Flags) -> Self:
        """From the winds at `HOURS`, their change in the last 12 h, and the hours on land."""
        hours, spent = np.arange(len(is_ashore)), np.append(0, is_ashore.cumsum())
        known = np.flatnonzero(~np.isnan(winds) & (np.array(HOURS) < len(hours)))
        points, winds = np.array(HOURS)[known], winds[known]
        official = np.interp(hours, points, winds)
        trends = np.append(np.nan_to_num(trend), np.diff(winds) / np.diff(points) * TREND_HOURS)
        is_felt = np.diff(spent[points + 1], prepend=0) > 0

        def held(is_sound: Flags) -> tuple[Floats, Rows]:
            values, since, last = official.copy(), np.zeros(len(hours), np.intp), 0
            for point in range(1, len(points)):
                span = slice(points[point - 1] + 1, points[point] + 1)
                last = point - 1 if is_sound[point - 1] else last
                since[span] = points[last]
                if is_felt[point] and is_sound[last]:
                    onward = ((hours[span] - points[last]) / TREND_HOURS).clip(max=1)
                    change = min(TREND_KEPT * trends[last], max(STRONGEST_HELD - winds[last], 0))
                    kept = winds[last] + change * onward
                    values[span] = np.maximum(official[span], kept)
                elif not is_sound[point - 1]:
                    ends = values[points[point - 1]], winds[point]
                    values[span] = np.interp(hours[span], points[point - 1 : point + 1], ends)
            return values, since

        (fresh, _), (crossed, since) = held(~is_felt), held(~is_ashore[points])
        felt = np.append(is_felt, False)[points.searchsorted(HOURS)]
        return cls(official, fresh, crossed, since, spent[hours] - spent[since], felt)

    def lasts(self, has_crossed: Flags) -> Floats:
        """The chance that each track's storm still exists at each hour, (tracks, hours)."""
        scale = SAFER + SAFER_AN_HOUR * np.arange(len(self.official))
        at_sea, inland = (
            DYING * np.exp(-(winds - WEAK).clip(min=0) / scale)
            for winds in (self.fresh, self.official)
        )
        return np.exp(-np.where(has_crossed, inland, at_sea).cumsum(axis=1))

    def at(self, tracks: Tracks, track: Rows, hour: Rows) -> tuple[Floats, Floats]:
        """Some tracks' winds, each at its hour, and the share of the held wind that that is."""
        spent = tracks.hours_ashore[:, AT_SEA:]
        has_crossed = spent[track, hour] > 0
        held = np.where(has_crossed, self.crossed[hour], self.fresh[hour])
        # An inland place is passed some time after the coast.
        at_sea = np.where(tracks.coast[track] == NONE, np.arange(spent.shape[1]), 0)
        landed = np.maximum.accumulate(at_sea, axis=1)[np.arange(len(track)), hour]
        ashore = spent[track, hour] - spent[track, np.minimum(self.since[hour], landed)]
        decayed = BACKGROUND + (held - BACKGROUND) * np.exp(-DECAY * ashore)
        # The forecaster has already allowed for as long a time ashore as the official track's.
        allowed = np.where(ashore <= self.official_ashore[hour] + AT_SEA, self.official[hour], 0)
        winds = np.minimum(np.maximum(decayed, allowed), held)
        return winds, winds / held


def errors_at(curves: Floats, hours: NDArray[np.integer]) -> Floats:
    """A cycle's error quantiles at any hours, from those at `HOURS`, (leads, `SCORES`).

    Leads that have none are NaN. The median is never under 0: a correction that expects a weaker
    storm has learnt it partly from those that land had already weakened.
    """
    known = np.flatnonzero(~np.isnan(curves[:, 0]))
    leads, curves = np.array(HOURS, float)[known], curves[known]
    place = np.interp(hours, leads, np.arange(len(leads)))
    below, share = place.astype(int), (place % 1)[:, None]
    errors = (1 - share) * curves[below] + share * curves[(below + 1).clip(max=len(leads) - 1)]
    # Outside the leads that have a curve, errors grow as a random walk's do.
    growth = np.sqrt((hours / hours.clip(leads[0], leads[-1])).clip(min=FIRST_SHARE**2))
    errors *= growth[:, None]
    return errors - errors[:, _MEDIAN, None].clip(max=0)


def chances_over(quantiles: Floats) -> Floats:
    """The chance of passing each of `WINDS`, for each row of quantiles at `SCORES`."""
    rows = _APART * np.arange(len(quantiles))[:, None]
    # Past its ends a curve falls away within a few steps.
    knots = np.hstack([quantiles[:, :1] - 1e3, quantiles, quantiles[:, -1:] + 1e3]) + rows
    scores = np.tile([-1e2, *SCORES, 1e2], len(quantiles))
    return ndtr(-np.interp(WINDS + rows, knots.ravel(), scores))
