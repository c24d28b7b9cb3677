"""The maps at hand, and which of them judges a storm."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Self

import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.base_model import choose_sigmas
from ladar.forecast.cases import build_cases
from ladar.forecast.storm_maps.storage import read_maps
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.resources import shipped
from ladar.storms.record import Record


class MapSet:
    """Maps by outcome and lead. Where there are several sets, a storm's season chooses.

    A storm is judged by the newest set whose calibration ends before its season, and any earlier
    storm by the first set.
    """

    def __init__(self, maps: Iterable[StormMap]) -> None:
        self._maps: dict[tuple[str, int], list[StormMap]] = {}
        ordered = sorted(maps, key=lambda m: (m.outcome != "wind", m.lead, m.seasons[1]))
        for each in ordered:
            editions = self._maps.setdefault((each.outcome, each.lead), [])
            if editions and editions[-1].seasons[1] == each.seasons[1]:
                raise LadarError(
                    f"Two maps of the {each.outcome} at {each.lead} h end in {each.seasons[1]}, "
                    "so no season can choose between them; name the folder of one."
                )
            editions.append(_with_earlier(each, ordered))
        self.key = tuple(each.version for each in self)
        self.outcomes = tuple(dict.fromkeys(outcome for outcome, _ in self._maps))

    @classmethod
    def open(cls, folder: Path | None = None) -> Self:
        """The maps of a folder, or of its subfolders, one a set; None for those that ship."""
        return cls(read_maps(folder or shipped("data") / "maps"))

    def __iter__(self) -> Iterator[StormMap]:
        return (each for editions in self._maps.values() for each in editions)

    def leads(self, outcome: str = "wind") -> tuple[int, ...]:
        """The leads (h) that have a map of this outcome."""
        return tuple(lead for kind, lead in self._maps if kind == outcome)

    def map(self, lead: int, outcome: str = "wind", season: int | None = None) -> StormMap:
        """The map that judges a season's storms. Without a season, that of the first set."""
        first, *later = self._editions(lead, outcome)
        return [first, *(m for m in later if season is not None and m.seasons[1] < season)][-1]

    def split(
        self, cases: pd.DataFrame, outcome: str = "wind"
    ) -> Iterator[tuple[StormMap, pd.DataFrame]]:
        """Each map that judges some of the cases, with those cases."""
        keys = list(zip(cases["lead"].tolist(), cases["season"].tolist(), strict=True))
        judges = {key: self.map(key[0], outcome, key[1]) for key in sorted(set(keys))}
        for storm_map in dict.fromkeys(judges.values()):
            yield storm_map, cases[[judges[key] is storm_map for key in keys]]

    def cases(self, record: Record, lead: int, outcome: str = "wind") -> pd.DataFrame:
        """A record's cases, each with the inputs and the stored sigma of the map that judges it."""
        seasons = record.storms["season"].unique().tolist() or [None]
        judges = dict.fromkeys(self.map(lead, outcome, season) for season in seasons)
        parts = []
        for storm_map in judges:
            cases = cases_for(storm_map, record)
            own = [season for season in seasons if self.map(lead, outcome, season) is storm_map]
            parts.append(cases[cases["season"].isin(own)] if len(judges) > 1 else cases)
        if len(parts) == 1:
            return parts[0]
        return pd.concat(parts).sort_values(["storm", "time"], ignore_index=True)

    def _editions(self, lead: int, outcome: str) -> list[StormMap]:
        if outcome not in self.outcomes:
            raise LadarError(
                f"There is no map of the outcome {outcome[:20]!r}, only of the "
                f"{' and the '.join(self.outcomes)}; `ladar fit --outcome` takes wind or peak."
            )
        if (outcome, lead) not in self._maps:
            known = ", ".join(map(str, self.leads(outcome)))
            raise LadarError(f"There is no map for a lead of {lead} h, only for {known} h.")
        return self._maps[outcome, lead]


def cases_for(storm_map: StormMap, record: Record) -> pd.DataFrame:
    """A record's cases as one map takes them, whatever their season."""
    outcome, inputs, sigmas = storm_map.outcome, storm_map.inputs, storm_map.sigmas
    cases = build_cases(record, lead=storm_map.lead, inputs=inputs, sigmas=sigmas, outcome=outcome)
    if not storm_map.earlier:
        return cases
    owners = record.storms.index.get_indexer(cases["storm"])
    earlier = {
        f"sigma_{each.lead}": choose_sigmas(record, each.lead, each.sigmas, outcome)[0][owners]
        for each in storm_map.earlier
    }
    return pd.concat([cases, pd.DataFrame(earlier)], axis=1)


def _with_earlier(storm_map: StormMap, maps: list[StormMap]) -> StormMap:
    def precedes(other: StormMap) -> bool:
        same_set = (other.seasons[1], other.inputs) == (storm_map.seasons[1], storm_map.inputs)
        return same_set and other.outcome == "peak" and other.lead < storm_map.lead

    if storm_map.outcome != "peak":
        return storm_map
    return replace(storm_map, earlier=tuple(filter(precedes, maps)))
