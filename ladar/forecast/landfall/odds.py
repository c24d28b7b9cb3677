"""One cycle's odds of reaching each coast, island group or place. Winds are in knots."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
lazy from scipy.special import ndtr, ndtri

from ladar.forecast.landfall.arrivals import ANY, NEVER, PLACE, Hours, Tracks
from ladar.forecast.landfall.winds import WINDS, HeldWinds, chances_over, errors_at
from ladar.forecast.odds import CATEGORY_CUTS
from ladar.geography.regions import COAST, regions
from ladar.geography.towns import Place
from ladar.maps.arrays import Floats, Index, take
from ladar.storms.arrays import Flags, Rows
from ladar.storms.leads import LEADS

LEAST_CHANCE = 0.01  # a coast with less is not listed
WINDOW_LEVELS = (0.05, 0.5, 0.95)

_SUREST = 1e-15  # keeps a normal score finite
_STEP = float(WINDS[1])
# A floor falls away within one step past its table, so that the peak's CDF has no jump.
_KNOTS, _LAST_SCORE = np.append(WINDS, WINDS[-1] + _STEP), 40.0


@dataclass(frozen=True, eq=False)
class Landfall:
    """Reaching one coast, island group or place by one lead.

    All but `chance` and `official_hour` are given that it does, and NaN if the chance is 0.

    Attributes:
        region: A region's number, `ANY` for the first landfall on any coast, or `PLACE`.
        name: The region's, "any", or the place's.
        official_hour: When the official track does, or NaN.
        hours: The quantiles of its time at `WINDOW_LEVELS`, in hours from the cycle's.
        lat, lon: Where the track that has the median time then is.
        over: The chance that the storm's highest sustained wind then passes each of `WINDS`.
        points: The latitude and longitude of each track that arrives, as it does: (2, tracks).
    """

    region: int
    name: str
    chance: float
    official_hour: float
    hours: tuple[float, ...]
    lat: float
    lon: float
    over: Floats
    points: Floats

    @property
    def is_landfall(self) -> bool:
        """If not, the centre only passes within 100 km."""
        return self.region == ANY or (self.region >= 0 and regions()[self.region].kind == COAST)

    @property
    def categories(self) -> Floats:
        """The chance of at least each of `odds.CATEGORIES`."""
        return np.interp(CATEGORY_CUTS[0], WINDS, self.over)

    def quantiles(self, levels: Sequence[float]) -> Floats:
        """Of the wind."""
        if not self.chance:
            return np.full(len(levels), np.nan)
        return np.interp(ndtri(levels), _rising_scores(self.over), WINDS)

    def cdf(self, winds: Floats) -> Floats:
        """The inverse of `quantiles`."""
        return ndtr(np.interp(winds, WINDS, _rising_scores(self.over)))

    def under(self, ceiling: Floats) -> Self:
        """The same, with no wind likelier at all than `ceiling` says at each of `WINDS`."""
        return replace(self, over=np.minimum(self.over, ceiling / (self.chance or 1)))


@dataclass(frozen=True, eq=False)
class LandfallOdds:
    """From one cycle's sampled tracks. The last of `tracks` is the official one, and not counted.

    Attributes:
        errors: The cycle's error quantiles, as `winds.errors_at` takes them.
        ends_with_draft: Whether they go as far as a draft's last wind, which then ends them.
    """

    tracks: Tracks
    winds: HeldWinds
    errors: Floats
    ends_with_draft: bool = False

    @property
    def last_hour(self) -> int:
        """Where the official track ends. Nothing is known of a landfall after it."""
        return self.tracks.lat.shape[1] - 1

    def by(self, lead: int) -> tuple[Landfall, ...]:
        """`ANY` first, and then each coast and island group at risk, the likeliest first."""
        found = [self._landfall(number, lead, *self._reached[number]) for number in self._reached]
        first, *rest = found
        at_risk = [each for each in rest if each.chance >= LEAST_CHANCE]
        return (first, *sorted(at_risk, key=lambda each: (-each.chance, each.hours[1], each.name)))

    def passing(self, place: Place, lead: int) -> Landfall:
        """That the centre comes within 100 km of a place."""
        hours = self.tracks.passing(place)
        landfall = self._landfall(PLACE, lead, hours, self._chances(hours[None])[0])
        return replace(landfall, name=place.full_name)

    def likelier(self, chance: float) -> list[int]:
        """The coasts and island groups with more than this chance, as far as the track goes."""
        reached = self._reached.items()
        return [n for n, (at, _) in reached if n != ANY and (at[-1, :-1] != NEVER).mean() > chance]

    def until(self, hour: int, target: int | Place) -> Landfall:
        """Reaching a region or passing a place by any hour, which need not be a lead."""
        if isinstance(target, Place):
            number, hours = PLACE, self.tracks.passing(target)
        else:
            nowhere = np.full_like(self._reached[ANY][0], NEVER)
            number, hours = target, self._reached[target][0] if target in self._reached else nowhere
        kept = np.full_like(hours, NEVER)
        kept[-1] = np.where(hours[-1] <= hour, hours[-1], NEVER)
        return self._landfall(number, LEADS[-1], kept, self._chances(kept[None])[0])

    @property
    def highest(self) -> Floats:
        """The greatest chance of any arrival with a wind over each of `WINDS`, by each lead.

        A longer lead may have a later and weaker closest approach, but the peak keeps the earlier.
        """
        return np.maximum.accumulate(np.max([each for _, each in self._reached.values()], axis=0))

    @cached_property
    def _reached(self) -> dict[int, tuple[Hours, Floats]]:
        arrivals = self.tracks.arrivals()
        hours = np.array(list(arrivals.values()))
        return dict(zip(arrivals, zip(hours, self._chances(hours), strict=True), strict=True))

    def _chances(self, hours: Hours) -> Floats:
        """Of arriving with a wind over each of `WINDS`, for each stack of (leads, tracks)."""
        members = hours[..., :-1]
        stack, lead, track = np.nonzero(members != NEVER)
        shape = (len(hours), len(LEADS), len(WINDS))
        if not len(track):
            return np.zeros(shape)
        # Most arrivals share their hour and their wind with others.
        stride = self.last_hour + 1
        arrivals, arrival = np.unique(
            track * stride + members[stack, lead, track], return_inverse=True
        )
        hour = arrivals % stride
        winds, shares = self.winds.at(self.tracks, arrivals // stride, hour)
        keys = hour + stride * (np.rint(100 * shares) + 101 * np.rint(10 * winds))
        _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
        errors = errors_at(self.errors, hour[first]) * shares[first, None]
        cells = (stack * len(LEADS) + lead) * len(first) + kind[arrival]
        counts = np.bincount(cells, minlength=shape[0] * shape[1] * len(first))
        over = counts.reshape(-1, len(first)) @ chances_over(winds[first, None] + errors)
        return over.reshape(shape) / members.shape[-1]

    def _landfall(self, region: int, lead: int, hours: Hours, chances: Floats) -> Landfall:
        *_, official = own = hours[LEADS.index(lead)]
        name = regions()[region].name if region >= 0 else "any"
        tracks = np.flatnonzero(own[:-1] != NEVER)
        chance, when = (
            len(tracks) / (len(own) - 1),
            np.nan if official == NEVER else float(official),
        )
        points = np.array(
            [each[tracks, own[tracks]] for each in (self.tracks.lat, self.tracks.lon)]
        )
        if not chance:
            unknown = np.full(len(WINDS), np.nan)
            return Landfall(region, name, 0.0, when, (np.nan,) * 3, np.nan, np.nan, unknown, points)
        tracks = tracks[own[tracks].argsort(kind="stable")]
        chosen = tracks[(np.array(WINDOW_LEVELS) * len(tracks)).astype(int)]
        middle = chosen[1], own[chosen[1]]
        lat, lon = (
            float(self.tracks.lat[middle]),
            (float(self.tracks.lon[middle]) + 180) % 360 - 180,
        )
        over = (chances[LEADS.index(lead)] / chance).clip(max=1)
        return Landfall(
            region,
            name,
            chance,
            when,
            (*own[chosen].astype(float).tolist(),),
            lat,
            lon,
            over,
            points,
        )


@dataclass(frozen=True, eq=False)
class LandfallFloor:
    """`LandfallOdds.highest` of some cycles at one lead, as a floor of their peak.

    Attributes:
        scores: The normal score of one less that chance, as (cases, `_KNOTS`).
    """

    scores: Floats

    @classmethod
    def of(cls, chances: Floats) -> Self:
        scores = _rising_scores(chances)
        return cls(np.hstack([scores, np.full((len(scores), 1), _LAST_SCORE)]))

    def __getitem__(self, index: Index) -> Self:
        return type(self)(take(self.scores, index))

    def score(self, winds: Floats) -> Floats:
        left, slope, cell = self._cells(winds)
        return np.where(self._holds(winds), left + slope * (winds - _KNOTS[cell]), np.inf)

    def wind(self, scores: Floats) -> Floats:
        scores = np.broadcast_to(scores, (len(self.scores), scores.shape[1]))
        passed = (self.scores[:, None] <= scores[..., None]).sum(axis=2)
        cell = (passed - 1).clip(0, len(_KNOTS) - 2)
        left, right = (np.take_along_axis(self.scores, at, 1) for at in (cell, cell + 1))
        winds = _KNOTS[cell] + _STEP * ((scores - left) / (right - left)).clip(0, 1)
        return np.where((passed > 0) & self._holds(winds), winds, -np.inf)

    def log_density(self, winds: Floats) -> Floats:
        left, slope, cell = self._cells(winds)
        score = left + slope * (winds.clip(0, _KNOTS[-1]) - _KNOTS[cell])
        return np.log(slope / np.sqrt(2 * np.pi)) - score**2 / 2

    def _holds(self, winds: Floats) -> Flags:
        """It holds nothing up where no track arrives, or beyond its table."""
        return (self.scores[:, :1] < -ndtri(2 * _SUREST)) & (winds <= _KNOTS[-1])

    def _cells(self, winds: Floats) -> tuple[Floats, Floats, Rows]:
        winds = np.broadcast_to(winds, (len(self.scores), winds.shape[1]))
        cell = (np.nan_to_num(winds) / _STEP).clip(0, len(_KNOTS) - 2).astype(int)
        left, right = (np.take_along_axis(self.scores, at, 1) for at in (cell, cell + 1))
        return left, (right - left) / _STEP, cell


def _rising_scores(over: Floats) -> Floats:
    """The normal scores of the CDF at `WINDS`, which must rise for it to have an inverse.

    They are tilted downward for that, so that a floor is never under the chances that it is of.
    """
    scores = -ndtri(over.clip(_SUREST, 1 - _SUREST))
    return np.maximum.accumulate(scores, axis=-1) - 1e-9 * np.arange(len(WINDS))[::-1]
