"""A record and its maps together: the one source of cases, frames and tables."""

from collections.abc import Callable
from copy import copy
from pathlib import Path
from threading import RLock
from typing import Any, Self, TypeVar

import numpy as np
import pandas as pd

from ladar.cache import cached
from ladar.desk.frames import Storm, StormFrames
from ladar.desk.framing import add_what_ifs, build_frames
from ladar.desk.table import case_table, known_at
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.storms.loading import find_data, load_record
from ladar.storms.models.shelf import Shelf
from ladar.storms.models.storm_map import StormMap
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import Record, storm_rows
from ladar.storms.units import UNITS

T = TypeVar("T")

PAPERS_STORM = "AL202019"


class Catalog:
    """Answers are remembered, in memory and in the cache, under a key made of data and maps.

    Attributes:
        record: The storms that every visitor shares. Questions that name no storm are about these.
        uploaded: One visitor's own storms, which take the place of any with the same ids.
        storms: The storms of both, as `Record.storms` with a column `uploaded`.
    """

    def __init__(self, record: Record, shelf: Shelf, *, private: bool = False) -> None:
        shelf = shelf if isinstance(shelf, Shelf) else Shelf(shelf.values())  # SHIM
        self.record, self.shelf, self.private = record, shelf, private
        self.uploaded: Record | None = None
        self.storms = record.storms.assign(uploaded=False)
        self.key = (record.fingerprint, *shelf.key)
        self._memory: dict[tuple[object, ...], Any] = {}
        self._lock = RLock()

    @classmethod
    def open(cls, data: Path | None = None, model: Path | None = None) -> Self:
        """The catalog of a data folder and a folder of maps; None for the usual ones."""
        shelf = Shelf.open(model)
        return cls(load_record(find_data(data)), shelf)

    def with_uploads(self, record: Record) -> Self:
        """A copy for one visitor. Nothing made from the uploads reaches the cache, or this one."""
        visitor = copy(self)
        shared = self.record.storms.drop(record.storms.index, errors="ignore")
        visitor.uploaded = record
        visitor.storms = pd.concat(
            [shared.assign(uploaded=False), record.storms.assign(uploaded=True)]
        )
        return visitor

    # SHIM
    @property
    def maps(self) -> dict[int, StormMap]:
        return {lead: self.shelf.map(lead) for lead in self.shelf.leads()}

    @property
    def uploads(self) -> "Catalog | None":
        return self.uploaded and Catalog(self.uploaded, self.shelf, private=True)

    def holder(self, storm: str | None) -> "Catalog":
        return self.uploads if self.is_uploaded(storm) else self

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about the files, the uploads first."""
        return (*(self.uploaded.notes if self.uploaded else ()), *self.record.notes)

    def is_uploaded(self, storm: str | None) -> bool:
        return self.uploaded is not None and storm in self.uploaded.storms.index

    def storm(self, storm: str | None, lead: int | None = None, outcome: str = "wind") -> Storm:
        """The storm with this id. Without one: today's, else the paper's, else the strongest."""
        storms = self.storms
        storm = self._opening_storm() if storm is None else storm.strip().upper()
        if storm not in storms.index:
            raise LadarError(
                f"There is no storm {storm[:40]!r} in the data, whose ids run from "
                f"{storms['season'].idxmin()} to {storms['season'][::-1].idxmax()}."
            )
        row = storms.loc[storm]
        role = self._roles(storms.loc[[storm]], lead, outcome).iloc[0]
        return Storm(storm, str(row["name"]), int(row["season"]), role)

    def roles(self, lead: int | None = None, outcome: str = "wind") -> pd.Series:
        """Each storm's `Storm.role`, under the map that judges it."""
        return self._roles(self.storms, lead, outcome)

    def map(self, lead: int, outcome: str = "wind", storm: str | None = None) -> StormMap:
        """The map that judges a storm. Without one, that of the first set."""
        return self.shelf.map(lead, outcome, storm and self.storms.at[storm, "season"])

    def cases(self, lead: int, storm: str | None = None, outcome: str = "wind") -> pd.DataFrame:
        """Every case at a lead, or one storm's, with the inputs that its map takes."""
        if self.uploaded and self.is_uploaded(storm):
            cases = self.shelf.cases(self.uploaded, lead, outcome)
        else:
            key = ("cases", lead, outcome)
            cases = self.remember(key, lambda: self.shelf.cases(self.record, lead, outcome))
        return cases if storm is None else cases.iloc[storm_rows(cases, storm)]

    def diagnoses(self, lead: int, outcome: str = "wind") -> pd.DataFrame:
        """Each case's `lds`, `reading` and `shift` (median less official, kt), indexed alike."""
        key = ("diagnoses", lead, outcome)
        return self.remember(
            key, lambda: diagnose(self.shelf, self.cases(lead, None, outcome), outcome)
        )

    def frames(self, view: View) -> StormFrames:
        """All frames of the view's storm, with its draft and its what-if."""
        storm = self.storm(view.storm, view.lead, view.outcome)
        record = self.uploaded if self.uploaded and self.is_uploaded(storm.id) else self.record

        def cases() -> dict[tuple[str, int], pd.DataFrame]:
            keys = [(kind, lead) for kind in self.shelf.outcomes for lead in self.shelf.leads(kind)]
            return {(kind, lead): self.cases(lead, storm.id, kind) for kind, lead in keys}

        key = ("frames", view.lead, view.outcome, view.unit, view.threshold)
        frames = self.store(
            key, lambda: build_frames(storm, view, record, cases(), self.shelf), storm=storm.id
        )
        return add_what_ifs(frames, view, cases(), self.shelf) if view.scenario else frames

    def table(self, lead: int, storm: str | None = None, scenario: Any = None) -> pd.DataFrame:
        """The table of `ladar predict`, for one storm or for all."""
        storm = None if storm is None else self.storm(storm, lead).id
        cases = self.cases(lead, storm)
        if scenario:
            cases = scenario.apply(cases).assign(scored=False)
        table = case_table(self.map(lead), cases, self.storms)
        if scenario:
            mark = f"Hypothetical: {scenario.describe(UNITS['kt'])}. "
            table["note"] = (mark + table["note"]).str.strip()
        return table

    def view_table(self, view: View) -> pd.DataFrame:
        """The CSV of a view: its storm at every lead, with its draft and its what-if."""
        storm = self.frames(view)
        tables = [self.table(h, storm.storm.id, view.scenario) for h in self.shelf.leads()]
        table = pd.concat(tables).sort_values(["time", "lead"], ignore_index=True)
        now = storm.frames[storm.index(view.time)].time
        return known_at(table, now) if view.hide_outcome else table

    def usual_span(self, code: str, view: View) -> tuple[float, float]:
        """Where nearly all values of a predictor lie, outside the storm in view."""
        predictor, environment = PREDICTORS[code], self.record.environment
        values = environment["VMAX" if code == "WIND" else code].to_numpy()
        values = np.delete(values, storm_rows(environment, view.storm or ""))
        values = values[np.isfinite(values)]
        enough = len(values) > 100 and values.std() > 0
        low, high = np.quantile(values, [0.02, 0.98]) if enough else (predictor.low, predictor.high)
        return low * view.unit.factor(code), high * view.unit.factor(code)

    def store(
        self, key: tuple[object, ...], compute: Callable[[], T], *, storm: str | None = None
    ) -> T:
        """`compute()`, through the disk cache. Name the `storm` that the value is about, if any."""
        if self.private or self.is_uploaded(storm):
            return compute()
        return cached((*self.key, storm, *key), compute)

    def remember(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """`compute()`, through the disk cache, and kept in memory. For a bounded set of keys."""
        if key not in self._memory:
            with self._lock:
                if key not in self._memory:
                    self._memory[key] = self.store(key, compute)
        return self._memory[key]

    def _roles(self, storms: pd.DataFrame, lead: int | None, outcome: str) -> pd.Series:
        roles = storms["source"].to_numpy(object, copy=True)
        seasons, is_archived = storms["season"].to_numpy(), roles == "archive"
        lead = lead or self.shelf.leads(outcome)[0]
        judges = np.array([self.shelf.map(lead, outcome, season) for season in seasons.tolist()])
        for storm_map in set(judges):
            fitted, is_later = storm_map.calibration_covers(storms), seasons > storm_map.seasons[1]
            role = np.select([fitted, is_later], ["calibration", "test"], "past")
            roles = np.where(is_archived & (judges == storm_map), role, roles)
        return pd.Series(roles, index=storms.index, dtype=str)

    def _opening_storm(self) -> str:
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
        ranked = forecast.join(storms["season"], on="storm")
        return ranked.sort_values(["season", "wind"], na_position="first")["storm"].iloc[-1]


def diagnose(shelf: Shelf, cases: pd.DataFrame, outcome: str) -> pd.DataFrame:
    """The table that `Catalog.diagnoses` describes, for any cases of one lead."""
    parts = [pd.DataFrame({"lds": np.empty(0), "reading": np.empty(0, str), "shift": np.empty(0)})]
    for storm_map, own in shelf.split(cases, outcome):
        prediction = storm_map.predict(own)
        shift = prediction.forecast.ppf(0.5) - own["official"]
        parts.append(
            pd.DataFrame({"lds": prediction.lds, "reading": prediction.reading, "shift": shift})
        )
    return pd.concat(parts).reindex(cases.index)
