"""The maps at hand, and which of them judges a storm."""

import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Self

from ladar.errors import LadarError
from ladar.forecast.base_model import NEIGHBOURS
from ladar.forecast.landfall.track_errors import TrackErrors
from ladar.forecast.outcomes import OUTCOMES, WIND, Outcome
from ladar.forecast.storm_maps.storage import read_maps
from ladar.forecast.storm_maps.storm_map import InterpolatedMap, StormMap
from ladar.resources import shipped
from ladar.storms.leads import ADDED_LEAD


class MapSet:
    """Maps by outcome and lead, and NHC's track errors.

    Where there are several editions, a storm's season chooses.

    A storm is judged by the newest edition whose calibration ends before its season, and any
    earlier storm by the first. The added lead has a map wherever both of its neighbours do.
    """

    def __init__(
        self,
        maps: Iterable[StormMap],
        tracks: TrackErrors | None = None,
        folder: Path | None = None,
    ) -> None:
        self.tracks = tracks or TrackErrors.open()
        self.folder = folder  # that a user named, where more may be stored beside the maps
        fitted = [each for each in maps if each.lead != ADDED_LEAD]
        self._maps: dict[tuple[Outcome, int], list[StormMap]] = {}
        for each in sorted([*fitted, *_interpolated(fitted)], key=_place):
            editions = self._maps.setdefault((each.outcome, each.lead), [])
            if editions and editions[-1].seasons[1] == each.seasons[1]:
                raise LadarError(
                    f"Two maps of the {each.outcome} at {each.lead} h end in {each.seasons[1]}, "
                    "so no season can choose between them; name the folder of one."
                )
            editions.append(each)
        self.key = (*(each.version for each in self), zlib.crc32(self.tracks.to_json().encode()))
        self.outcomes = tuple(dict.fromkeys(outcome for outcome, _ in self._maps))

    @classmethod
    def open(cls, folder: Path | None = None) -> Self:
        """The maps of a folder, or of its subfolders, one an edition; None for those that ship."""
        return cls(read_maps(folder or shipped("data") / "maps"), TrackErrors.open(folder), folder)

    def __iter__(self) -> Iterator[StormMap]:
        return (each for editions in self._maps.values() for each in editions)

    def leads(self, outcome: Outcome = WIND) -> tuple[int, ...]:
        """The leads (h) that have a map of this outcome."""
        return tuple(lead for kind, lead in self._maps if kind == outcome)

    def map(self, lead: int, outcome: Outcome = WIND, season: int | None = None) -> StormMap:
        """The map that judges a season's storms. Without a season, the first edition."""
        if outcome not in self.outcomes:
            raise LadarError(
                f"There is no map of the outcome {outcome.name!r}, only of the "
                f"{' and the '.join(map(str, self.outcomes))}; `ladar fit --outcome` makes one."
            )
        if (outcome, lead) not in self._maps:
            known = ", ".join(map(str, self.leads(outcome)))
            raise LadarError(f"There is no map for a lead of {lead} h, only for {known} h.")
        first, *later = self._maps[outcome, lead]
        return [first, *(m for m in later if season is not None and m.seasons[1] < season)][-1]

    def judges(self, season: int | None) -> tuple[StormMap, ...]:
        """All the maps that judge a season's storms."""
        return tuple(self.map(lead, outcome, season) for outcome, lead in self._maps)


def _place(storm_map: StormMap) -> tuple[int, int, int]:
    return OUTCOMES.index(storm_map.outcome), storm_map.lead, storm_map.seasons[1]


def _interpolated(maps: list[StormMap]) -> Iterator[StormMap]:
    def edition(each: StormMap) -> tuple[Outcome, str, int]:
        return each.outcome, each.inputs, each.seasons[1]

    before, after = ({edition(m): m for m in maps if m.lead == lead} for lead in NEIGHBOURS)
    return (InterpolatedMap.between(before[key], after[key]) for key in before if key in after)
