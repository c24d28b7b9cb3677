"""The storms at hand and the maps that judge them: where every forecast is asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from ladar.cache import Memo, Recent
from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.storm_forecast import StormForecast, forecasts_of
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.arrays import Rows
from ladar.storms.cycles import cycles_of
from ladar.storms.loading import find_data, load_record
from ladar.storms.names import StormName, is_id, which_storm
from ladar.storms.record import Record

PAPERS_STORM = "AL202019"
RECENT = 16  # storms whose forecasts stay in memory
SIMULATED = "Simulated storm: not real data"


@dataclass(frozen=True)
class Storm:
    """`role` is "test", "calibration", "past" (neither of those), or the storm's source: "live",
    "simulated" or "exercise".
    """

    id: str
    name: str
    season: int
    role: str

    @property
    def title(self) -> str:
        return f"{self.name} {self.season}"

    @property
    def caution(self) -> str:
        """What a reader must know before trusting this storm's forecasts, if anything."""
        return {
            "calibration": "Calibration storm: LADaR was fitted on it",
            "live": "Live storm: outcomes are provisional",
            "simulated": SIMULATED,
            "exercise": "Exercise: not a real storm",
        }.get(self.role, "")


class Catalog:
    """A record, one visitor's uploads, and the maps.

    Attributes:
        record: The storms that every visitor shares. Questions that name no storm are about these.
        uploaded: One visitor's own storms, which take the place of any with the same ids.
        storms: The storms of both, as `Record.storms` with a column `uploaded`.
        memo: Keeps what is worked out from `record` and `maps`. A `private` one stays off the disk.
        recent: Keeps small things for a while. A key must hold `uploaded` if the value needs it.
        alerts: By storm, a warning that must go with all that is shown of it.
    """

    def __init__(self, record: Record, maps: MapSet, *, private: bool = False) -> None:
        self.record, self.maps = record, maps
        self.uploaded: Record | None = None
        self.storms = record.storms.assign(uploaded=False)
        self.memo = Memo((record.fingerprint, *maps.key), private=private)
        self.recent = Recent(4 * RECENT)
        self.alerts: Mapping[str, str] = {}
        # Keyed by the record itself, so a visitor finds only what was made from their own.
        self._storm = lru_cache(RECENT)(lambda whole, storm: _one_storm(whole.only(storm), maps))

    def __reduce__(self) -> tuple[Callable[..., Catalog], tuple[object, ...]]:
        return _revived, (self.record, self.maps, self.memo.private, self.uploaded)

    @classmethod
    def open(cls, data: Path | None = None, model: Path | None = None) -> Self:
        """The catalog of a data folder and a folder of maps; None for the usual ones."""
        maps = MapSet.open(model)
        return cls(load_record(find_data(data)), maps)

    def with_uploads(self, record: Record) -> Self:
        """A copy for one visitor. Nothing made from the uploads reaches the disk, or this one."""
        visitor = object.__new__(type(self))
        vars(visitor).update(vars(self))
        shared = self.record.storms.drop(record.storms.index, errors="ignore")
        visitor.uploaded = record
        visitor.storms = pd.concat(
            [shared.assign(uploaded=False), record.storms.assign(uploaded=True)]
        )
        return visitor

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about the files, the uploads first."""
        return (*(self.uploaded.notes if self.uploaded else ()), *self.record.notes)

    def is_uploaded(self, storm: str | None) -> bool:
        return self.uploaded is not None and storm in self.uploaded.storms.index

    def storm(self, storm: str | None, lead: int | None = None, outcome: Outcome = WIND) -> Storm:
        """The storm with this id, or this name and perhaps year. Without one, that to open on."""
        key = ("storm", self.uploaded, storm, lead, outcome)
        return self.recent.get(key, lambda: self._find(storm, lead, outcome))

    def _find(self, storm: str | None, lead: int | None, outcome: Outcome) -> Storm:
        storms = self.storms
        if storm is None:
            storm = self._opening_storm()
        elif named := StormName.read(storm):
            storm = named.choose(self._by_name(), "the data")
        storm = storm.strip().upper()
        if storm not in storms.index:
            raise LadarError(
                f"There is no storm {storm[:40]!r} in the data, whose ids run from "
                f"{storms['season'].idxmin()} to {storms['season'][::-1].idxmax()}."
            )
        row = storms.loc[storm]
        role = self._roles(storms.loc[[storm]], lead, outcome).iloc[0]
        return Storm(storm, str(row["name"]), int(row["season"]), role)

    def taken_for(self, storm: str | None) -> str:
        """A sentence on which storm a name stands for; none for an id, which leaves no doubt."""
        if storm is None or is_id(storm):
            return ""
        found = self.storm(storm)
        return which_storm(found.name, found.id)

    def search(self, name: StormName) -> list[str]:
        """The ids of the storms that somebody who has typed this much may mean, likeliest first."""
        return name.suggest(self._by_name())

    def roles(self, lead: int | None = None, outcome: Outcome = WIND) -> pd.Series:
        """Each storm's `Storm.role`, under the map that judges it."""
        return self._roles(self.storms, lead, outcome)

    def shared_roles(self, lead: int, outcome: Outcome) -> pd.Series:
        """The same for the storms of `record`, whatever a visitor has uploaded."""
        return self._roles(self.record.storms, lead, outcome)

    def record_of(self, storm: str) -> Record:
        """One storm's record, from the uploads if they have it."""
        return self._one(storm)[0]

    def forecast(self, storm: str) -> StormForecast:
        """The forecast of each of that record's cycles."""
        return self._one(storm)[1]

    def forecasts(self, rows: Rows | None = None) -> Iterator[StormForecast]:
        """Those of all the shared storms, or of some rows of their track."""
        cycles = cycles_of(self.record)
        chosen = cycles if rows is None else cycles[rows]
        return forecasts_of(chosen, self.maps, PastErrors(self.record))

    def _by_name(self) -> pd.DataFrame:
        tracks = [each.track[["storm", "wind"]] for each in (self.record, self.uploaded) if each]
        peaks = pd.concat(tracks).groupby("storm")["wind"].max()
        return self.storms.assign(peak=peaks, is_live=self.storms["source"] == "live")

    def _one(self, storm: str) -> tuple[Record, StormForecast]:
        return self._storm(self.uploaded if self.is_uploaded(storm) else self.record, storm)

    def _roles(self, storms: pd.DataFrame, lead: int | None, outcome: Outcome) -> pd.Series:
        roles = storms["source"].to_numpy(object, copy=True)
        seasons, is_archived = storms["season"].to_numpy(), np.isin(roles, ("archive", "past"))
        outcome = outcome if lead or outcome in self.maps.outcomes else self.maps.outcomes[0]
        lead = lead or self.maps.leads(outcome)[0]
        judge_of = {
            season: self.maps.map(lead, outcome, season) for season in set(seasons.tolist())
        }
        judges = np.array([judge_of[season] for season in seasons.tolist()])
        for storm_map in set(judges):
            fitted, is_later = storm_map.calibration_covers(storms), seasons > storm_map.seasons[1]
            role = np.select([fitted, is_later], ["calibration", "test"], "past")
            roles = np.where(is_archived & (judges == storm_map), role, roles)
        return pd.Series(roles, index=storms.index, dtype=str)

    def _opening_storm(self) -> str:
        """Today's, else the paper's, else the last season's strongest at landfall, or at all."""
        record = self.uploaded or self.record
        storms, track = record.storms, record.track
        live = track[track["storm"].isin(storms.index[storms["source"] == "live"])]
        if len(live):
            return live.loc[live["time"].idxmax(), "storm"]
        if PAPERS_STORM in storms.index:
            return PAPERS_STORM
        forecast = track[track["storm"].isin(record.forecasts["storm"].unique())]
        if forecast.empty:
            return storms.index[-1]
        landed = record.landfalls.query("is_landfall").groupby("storm")["wind"].max()
        ranked = forecast.join(storms["season"], on="storm").join(landed.rename("landed"), "storm")
        ranked = ranked.sort_values(["season", "landed", "wind"], na_position="first")
        return ranked["storm"].iloc[-1]


def _one_storm(record: Record, maps: MapSet) -> tuple[Record, StormForecast]:
    return record, StormForecast(cycles_of(record), maps, PastErrors(record))


def _revived(record: Record, maps: MapSet, private: bool, uploaded: Record | None) -> Catalog:
    catalog = Catalog(record, maps, private=private)
    return catalog.with_uploads(uploaded) if uploaded else catalog
