"""A record and its maps together: the one source of cases, frames and tables."""

from collections.abc import Callable, Mapping
from copy import copy
from pathlib import Path
from threading import RLock
from typing import Any, Self, TypeVar

import numpy as np
import pandas as pd

from ladar.cache import cached
from ladar.desk.frames import Storm, StormFrames
from ladar.desk.framing import add_what_ifs, build_frames
from ladar.desk.scenario import Scenario
from ladar.desk.series import storm_series
from ladar.desk.table import case_table
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.storms.cases import build_cases, explain_gaps
from ladar.storms.loading import find_data, load_record
from ladar.storms.models.storage import load_maps
from ladar.storms.models.storm_map import StormMap
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import Record, storm_rows
from ladar.storms.units import UNITS

T = TypeVar("T")

PAPERS_STORM = "AL202019"


class Catalog:
    """Answers are remembered, in memory and in the cache, under a key made of data and maps."""

    def __init__(
        self, record: Record, maps: Mapping[int, StormMap], *, private: bool = False
    ) -> None:
        self.record, self.maps, self.private = record, maps, private
        self.uploads: Catalog | None = None
        self.key = (record.fingerprint, *(maps[lead].version for lead in sorted(maps)))
        self._memory: dict[tuple[object, ...], Any] = {}
        self._lock = RLock()

    @classmethod
    def open(cls, data: Path | None = None, model: Path | None = None) -> Self:
        """The catalog of a data folder and a folder of maps; None for the usual ones."""
        maps = load_maps(model)
        return cls(load_record(find_data(data)), maps)

    def with_uploads(self, record: Record) -> Self:
        """A copy for one visitor, whose own storms take the place of any with the same ids.

        Nothing made from them reaches the cache, or this catalog.
        """
        visitor = copy(self)
        visitor.uploads = Catalog(record, self.maps, private=True)
        return visitor

    def holder(self, storm: str | None) -> "Catalog":
        """The catalog whose record has the storm. Without an id, the uploads come first."""
        uploads = self.uploads
        return (
            uploads if uploads and (storm is None or storm in uploads.record.storms.index) else self
        )

    def map(self, lead: int) -> StormMap:
        if lead not in self.maps:
            known = ", ".join(map(str, sorted(self.maps)))
            raise LadarError(f"There is no map for a lead of {lead} h, only for {known} h.")
        return self.maps[lead]

    def storm(self, storm: str | None, lead: int) -> Storm:
        """The storm with this id. Without one: today's, else the paper's, else the strongest."""
        if (holder := self.holder(storm)) is not self:
            return holder.storm(storm, lead)
        storms = self.record.storms
        storm = self._opening_storm(lead) if storm is None else storm.strip().upper()
        if storm not in storms.index:
            raise LadarError(
                f"There is no storm {storm[:40]!r} in the data, whose ids run from "
                f"{storms['season'].idxmin()} to {storms['season'][::-1].idxmax()}."
            )
        row = storms.loc[storm]
        return Storm(storm, str(row["name"]), int(row["season"]), self.roles(lead)[storm])

    def roles(self, lead: int) -> pd.Series:
        """Each storm's `Storm.role`."""
        storms, storm_map = self.record.storms, self.map(lead)
        fitted, last = storm_map.calibration_covers(storms), storm_map.seasons[1]
        roles = np.select(
            [storms["source"] != "archive", fitted, storms["season"] > last],
            [storms["source"], "calibration", "test"],
            "past",
        )
        return pd.Series(roles, index=storms.index)

    def cases(self, lead: int, storm: str | None = None) -> pd.DataFrame:
        """Every case at a lead, or one storm's, with the inputs that the lead's map takes."""
        if storm is not None and (holder := self.holder(storm)) is not self:
            return holder.cases(lead, storm)
        storm_map = self.map(lead)
        cases = self.remember(
            ("cases", lead),
            lambda: build_cases(
                self.record, lead=lead, inputs=storm_map.inputs, sigmas=storm_map.sigmas
            ),
        )
        return cases if storm is None else cases.iloc[storm_rows(cases, storm)]

    def diagnoses(self, lead: int) -> pd.DataFrame:
        """The `lds` and `reading` of every case, indexed as the cases are."""

        def diagnose() -> pd.DataFrame:
            cases = self.cases(lead)
            if cases.empty:
                return pd.DataFrame({"lds": np.empty(0), "reading": np.empty(0, str)})
            prediction = self.map(lead).predict(cases)
            return pd.DataFrame({"lds": prediction.lds, "reading": prediction.reading})

        return self.remember(("diagnoses", lead), diagnose)

    def frames(self, view: View) -> StormFrames:
        """All frames of the view's storm."""
        storm = self.storm(view.storm, view.lead)
        storm_map, holder = self.map(view.lead), self.holder(storm.id)
        record = holder.record

        def build() -> StormFrames:
            return build_frames(
                storm,
                view,
                series=storm_series(record, storm.id, view.unit),
                cases={lead: self.cases(lead, storm.id) for lead in self.maps},
                gaps=explain_gaps(record, storm.id, lead=view.lead, sigmas=storm_map.sigmas),
                guidance=record.guidance[record.guidance["storm"] == storm.id],
                maps=self.maps,
            )

        frames = holder.store(("frames", storm.id, view.lead, view.unit, view.threshold), build)
        if not view.scenario:
            return frames
        return add_what_ifs(frames, view, self.cases(view.lead, storm.id), storm_map)

    def table(
        self, lead: int, storm: str | None = None, scenario: Scenario | None = None
    ) -> pd.DataFrame:
        """The table of `ladar predict`, for one storm or for all."""
        storm = None if storm is None else self.storm(storm, lead).id
        cases = self.cases(lead, storm)
        if scenario:
            cases = scenario.apply(cases).assign(scored=False)
        table = case_table(self.map(lead), cases, self.holder(storm).record.storms)
        if scenario:
            mark = f"Hypothetical: {scenario.describe(UNITS['kt'])}. "
            table["note"] = (mark + table["note"]).str.strip()
        return table

    def usual_span(self, code: str, view: View) -> tuple[float, float]:
        """Where nearly all values of a predictor lie, outside the storm in view."""
        predictor, environment = PREDICTORS[code], self.record.environment
        values = environment["VMAX" if code == "WIND" else code].to_numpy()
        values = np.delete(values, storm_rows(environment, view.storm or ""))
        values = values[np.isfinite(values)]
        enough = len(values) > 100 and values.std() > 0
        low, high = np.quantile(values, [0.02, 0.98]) if enough else (predictor.low, predictor.high)
        return low * view.unit.factor(code), high * view.unit.factor(code)

    def store(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """`compute()`, through the disk cache."""
        return compute() if self.private else cached((*self.key, *key), compute)

    def remember(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """`compute()`, through the disk cache, and kept in memory. For a bounded set of keys."""
        if key not in self._memory:
            with self._lock:
                if key not in self._memory:
                    self._memory[key] = self.store(key, compute)
        return self._memory[key]

    def _opening_storm(self, lead: int) -> str:
        storms, track, cases = self.record.storms, self.record.track, self.cases(lead)
        live = track[track["storm"].map(storms["source"]) == "live"]
        if len(live):
            return live.loc[live["time"].idxmax(), "storm"]
        if PAPERS_STORM in storms.index:
            return PAPERS_STORM
        if cases.empty:
            return storms.index[-1]
        return cases.sort_values(["season", "best_wind"], na_position="first")["storm"].iloc[-1]
