"""A record and its maps together: the one source of cases, frames and tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from threading import RLock
from typing import Any, Self, TypeVar

import numpy as np
import pandas as pd

from ladar.cache import cached
from ladar.desk import wording
from ladar.desk.answers import diagnose
from ladar.desk.casebook import Casebook, marked
from ladar.desk.draft import Draft
from ladar.desk.frames import Storm, StormFrames
from ladar.desk.framing import add_draft, add_what_ifs, build_frames
from ladar.desk.table import known_at, prediction_table
from ladar.desk.today.outage import Outage
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.storms.loading import find_data, load_record
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import Record, storm_rows
from ladar.storms.units import UNITS

T = TypeVar("T")

PAPERS_STORM = "AL202019"
RECENT = 16  # storms whose cases stay in memory


class Catalog:
    """Answers are remembered, in memory and in the cache, under a key made of data and maps.

    Attributes:
        record: The storms that every visitor shares. Questions that name no storm are about these.
        uploaded: One visitor's own storms, which take the place of any with the same ids.
        storms: The storms of both, as `Record.storms` with a column `uploaded`.
        outage: What to tell with a live storm while the checks for its advisories keep failing.
    """

    def __init__(self, record: Record, maps: MapSet, *, private: bool = False) -> None:
        self.record, self.maps, self.private = record, maps, private
        self.uploaded: Record | None = None
        self.outage = Outage()
        self.storms = record.storms.assign(uploaded=False)
        self.key = (record.fingerprint, *maps.key)
        self._memory: dict[tuple[object, ...], Any] = {}
        self._lock = RLock()
        # Keyed by the record itself, so a visitor finds only what was made from their own.
        self._book = lru_cache(RECENT)(lambda record, storm: Casebook(record.only(storm), maps))

    def __reduce__(self) -> tuple[Callable[..., "Catalog"], tuple[object, ...]]:
        return _revived, (self.record, self.maps, self.private, self.uploaded)

    @classmethod
    def open(cls, data: Path | None = None, model: Path | None = None) -> Self:
        """The catalog of a data folder and a folder of maps; None for the usual ones."""
        maps = MapSet.open(model)
        return cls(load_record(find_data(data)), maps)

    def with_uploads(self, record: Record) -> Self:
        """A copy for one visitor. Nothing made from the uploads reaches the cache, or this one."""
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
        return self.maps.map(lead, outcome, self.storms.at[storm, "season"] if storm else None)

    def cases(self, lead: int, storm: str | None = None, outcome: str = "wind") -> pd.DataFrame:
        """Every case at a lead, or one storm's, with the inputs that its map takes."""
        if storm is not None:
            return self.casebook(storm).cases(lead, outcome)
        key = ("cases", lead, outcome)
        return self.remember(key, lambda: self.maps.cases(self.record, lead, outcome))

    def casebook(self, storm: str) -> Casebook:
        """One storm's record and cases, from the uploads if they have it."""
        return self._book(self.uploaded if self.is_uploaded(storm) else self.record, storm)

    def diagnoses(self, lead: int, outcome: str = "wind") -> pd.DataFrame:
        """Each case's `lds`, `reading` and `shift` (median less official, kt), indexed alike."""
        key = ("diagnoses", lead, outcome)
        return self.remember(
            key, lambda: diagnose(self.maps, self.cases(lead, None, outcome), outcome)
        )

    def frames(self, view: View) -> StormFrames:
        """All frames of the view's storm, with its draft and its what-if."""
        storm = self.storm(view.storm, view.lead, view.outcome)
        book = self.casebook(storm.id)
        key = ("frames", view.lead, view.outcome, view.unit, view.threshold)
        frames = book.framed(
            key, lambda: self.store(key, lambda: build_frames(storm, view, book), storm=storm.id)
        )
        if drafted := book.drafted_in(view):
            frames = add_draft(frames, view, drafted)
        if view.scenario:
            frames = add_what_ifs(frames, view, book, drafted)
        outage = self.outage.warning(storm.id) if storm.role == "live" else ""
        return replace(frames, outage=outage) if outage else frames

    def view_cases(self, view: View) -> pd.DataFrame:
        """The cases of the view's storm, lead and outcome, with its draft in place."""
        book = self.casebook(self.storm(view.storm).id)
        return book.amended(book.drafted_in(view), view.lead, view.outcome)

    def table(
        self,
        leads: int | Sequence[int],
        storm: str | None = None,
        *,
        outcome: str = "wind",
        quantiles: Mapping[str, float] | None = None,
        time: pd.Timestamp | None = None,
        draft: Draft | None = None,
    ) -> pd.DataFrame:
        """The table of `ladar predict`, for one storm or for all. It is never empty."""
        leads = [leads] if isinstance(leads, int) else leads
        if storm is not None:
            book = self.casebook(storm := self.storm(storm).id)
            drafted = book.drafted(draft, time) if draft else None
            cases = [book.amended(drafted, lead, outcome) for lead in leads]
        elif draft is None:
            cases = [self.maps.cases(self.record, lead, outcome) for lead in leads]
        else:
            raise LadarError("A draft is of one storm: name it, as in --storm AL142018.")
        if time is not None:
            cases = [each[each["time"] == time] for each in cases]
        if not any(map(len, cases)):
            raise LadarError(wording.no_case(storm, leads, time, draft))
        return self._table(cases, outcome, quantiles or {})

    def view_table(self, view: View) -> pd.DataFrame:
        """The CSV of a view: its storm at every lead, with its draft and its what-if."""
        storm, outcome = self.frames(view), view.outcome
        book = self.casebook(storm.storm.id)
        drafted = book.drafted_in(view)
        cases = [book.amended(drafted, lead, outcome) for lead in self.maps.leads(outcome)]
        if not any(map(len, cases)):
            raise LadarError(wording.no_case(storm.storm.id, self.maps.leads(outcome)))
        if view.scenario:
            mark = f"Hypothetical: {view.scenario.describe(UNITS['kt'])}."
            cases = [marked(view.scenario.apply(each, outcome), mark) for each in cases]
        if storm.outage:
            cases = [marked(each, storm.outage) for each in cases]
        table = self._table(cases, outcome, {})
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

    def _table(
        self, cases: list[pd.DataFrame], outcome: str, quantiles: Mapping[str, float]
    ) -> pd.DataFrame:
        storms = self.storms.assign(role=self.roles(outcome=outcome))
        return prediction_table(self.maps, cases, outcome, storms, quantiles)

    def _roles(self, storms: pd.DataFrame, lead: int | None, outcome: str) -> pd.Series:
        roles = storms["source"].to_numpy(object, copy=True)
        seasons, is_archived = storms["season"].to_numpy(), np.isin(roles, ("archive", "past"))
        lead = lead or self.maps.leads(outcome)[0]
        judges = np.array([self.maps.map(lead, outcome, season) for season in seasons.tolist()])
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


def _revived(record: Record, maps: MapSet, private: bool, uploaded: Record | None) -> Catalog:
    catalog = Catalog(record, maps, private=private)
    return catalog.with_uploads(uploaded) if uploaded else catalog
