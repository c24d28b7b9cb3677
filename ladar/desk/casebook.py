"""One storm's record, with its cases at every lead."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from ladar.desk import wording
from ladar.desk.answers import ranges
from ladar.desk.draft import Draft
from ladar.desk.frames import Range, StormFrames
from ladar.desk.view import View
from ladar.forecast.draft import with_draft
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import Prediction, StormMap
from ladar.storms.record import Record
from ladar.storms.units import Unit


@dataclass(eq=False)
class Casebook:
    """`record` holds one storm. All else is made when first asked for, and must not be changed.

    With a `draft`, the record has it at `time`, and only that time's cases are given.
    """

    record: Record
    maps: MapSet
    draft: Draft | None = None
    time: pd.Timestamp | None = None
    _cases: dict[tuple[int, str], pd.DataFrame] = field(default_factory=dict)
    _predictions: dict[tuple[int, str], Prediction] = field(default_factory=dict)
    _ranges: dict[tuple[int, str, Unit], dict[pd.Timestamp, Range]] = field(default_factory=dict)
    _framed: tuple[Hashable, StormFrames] | None = None

    def map(self, lead: int, outcome: str) -> StormMap:
        """The map that judges this storm."""
        return self.maps.map(lead, outcome, self._season)

    @cached_property
    def _season(self) -> int:
        return int(self.record.storms["season"].iloc[0])

    def cases(self, lead: int, outcome: str) -> pd.DataFrame:
        if (lead, outcome) not in self._cases:
            cases = self.maps.cases(self.record, lead, outcome)
            if self.draft:
                first, end = (cases["time"].searchsorted(self.time, s) for s in ("left", "right"))
                cases = cases[first:end]
            self._cases[lead, outcome] = cases
        return self._cases[lead, outcome]

    def prediction(self, lead: int, outcome: str) -> Prediction:
        """What the map says of `cases`."""
        if (lead, outcome) not in self._predictions:
            storm_map, cases = self.map(lead, outcome), self.cases(lead, outcome)
            leads = [each.lead for each in storm_map.earlier]
            # A case of the peak is one at every shorter lead too, if that has a σ.
            is_shared = all(len(self.cases(hours, outcome)) == len(cases) for hours in leads)
            earlier = [self.prediction(hours, outcome) for hours in leads if is_shared]
            self._predictions[lead, outcome] = storm_map.predict(cases, earlier=earlier)
        return self._predictions[lead, outcome]

    def ranges(self, lead: int, outcome: str, unit: Unit) -> dict[pd.Timestamp, Range]:
        """Each case's range, by its time."""
        if (key := (lead, outcome, unit)) not in self._ranges:
            storm_map, cases = self.map(lead, outcome), self.cases(lead, outcome)
            found = []
            if len(cases):
                found = ranges(storm_map, cases, unit, self.prediction(lead, outcome))
            self._ranges[key] = dict(zip(cases["time"].tolist(), found, strict=True))
        return self._ranges[key]

    def framed(self, key: Hashable, build: Callable[[], StormFrames]) -> StormFrames:
        """`build()`, unless the last key was the same, as it is while a draft or a lever moves."""
        last = self._framed
        if last is None or last[0] != key:
            last = self._framed = key, build()
        return last[1]

    def drafted(self, draft: Draft, time: pd.Timestamp | None) -> "Casebook":
        """The book of a draft at a time, or without one at the storm's latest."""
        time = self.record.track["time"].iloc[-1] if time is None else time
        record = with_draft(self.record, self.record.storms.index[0], time, dict(draft.winds))
        return Casebook(record, self.maps, draft, time)

    def drafted_in(self, view: View) -> "Casebook | None":
        """The book of a view's draft, if it has one at a time of this storm."""
        is_known = view.time is None or (self.record.track["time"] == view.time).any()
        return self.drafted(view.draft, view.time) if view.draft and is_known else None

    def amended(self, drafted: "Casebook | None", lead: int, outcome: str) -> pd.DataFrame:
        """The storm's cases, with any `drafted` book's in place of those at its time."""
        real = self.cases(lead, outcome)
        if drafted is None:
            return real
        own = marked(drafted.cases(lead, outcome), wording.DRAFT)
        parts = [real[real["time"] != drafted.time], own]
        return pd.concat(parts).sort_values("time", ignore_index=True)


def marked(cases: pd.DataFrame, sentence: str) -> pd.DataFrame:
    """The cases with a `mark`, which opens their notes in a table."""
    return cases.assign(
        mark=sentence + " " + cases["mark"].fillna("") if "mark" in cases else sentence
    )
