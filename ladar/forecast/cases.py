"""Cases: the cycles that have a forecast of one outcome at one lead, as a map takes them."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import LadarError
from ladar.forecast.base_model import PastErrors, Stored
from ladar.forecast.outcomes import WIND, Outcome
from ladar.geography.land import distance_to_land
from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLES
from ladar.storms.arrays import HOURS, Flags, Rows
from ladar.storms.cycles import AGES, Cycles, cycles_of
from ladar.storms.leads import ADDED_IN, ADDED_LEAD, LEADS
from ladar.storms.observed import Observed
from ladar.storms.predictors import LAGS, column, unbroken_longitude
from ladar.storms.record import Record

INPUTS = ("as-issued", "best-track")

WEAKEST_SCORED_WIND = 35
"""Depressions are neither scored nor calibrated on (kt)."""

# An advisory comes 3 h after the analysis, and seldom departs from it by this much (kt).
_SUDDEN_CHANGE = 15


@dataclass(frozen=True, eq=False)
class Cases:
    """Each array has a row for each of `cycles`. Winds are in knots.

    Attributes:
        inputs: Where `WIND_*` comes from: what the forecaster had, or the best track.
        stored: Each basin's sigma, for storms that come without enough earlier seasons.
    """

    cycles: Cycles
    past: PastErrors
    lead: int
    outcome: Outcome
    inputs: str
    stored: Stored

    def __post_init__(self) -> None:
        if self.inputs not in INPUTS:
            raise LadarError(f"Inputs must be {' or '.join(INPUTS)}, not {self.inputs!r}.")
        if self.lead not in LEADS:
            leads = ", ".join(map(str, LEADS))
            raise LadarError(
                f"There is no official forecast for {self.lead} h; the leads are {leads}."
            )

    @cached_property
    def possible(self) -> Rows:
        """The cycles that have a base model."""
        return np.flatnonzero(~np.isnan(self._centres[:, self._at] + self.sigmas[0]))

    @cached_property
    def given(self) -> Rows:
        """Those of them that get an answer."""
        return self.possible[self.outcome.is_given(self.cycles, self.lead)[self.possible]]

    @cached_property
    def sigmas(self) -> tuple[Floats, NDArray[np.object_]]:
        """The base model's sigma, and in words where it comes from."""
        return self.past.sigmas(self.cycles, self.lead, self.outcome, self.stored)

    @cached_property
    def columns(self) -> dict[str, Floats]:
        """All that a map may see, by the names of docs/reference/data.md."""
        cycles, lead, centres = self.cycles, self.lead, self._centres
        columns = {"official": centres[:, self._at], "sigma": self.sigmas[0], **cycles.predictors}
        if self.inputs == "best-track":
            names = (column("WIND", lag) for lag in LAGS)
            columns |= zip(names, cycles.best_track_winds.T, strict=True)

        def earlier(winds: Floats, age: int, ahead: int) -> Floats:
            if ahead not in HOURS:
                return np.full(len(cycles), np.nan)
            return winds[:, AGES.index(age), HOURS.index(ahead)]

        pending, aids = self.outcome.earlier_winds(cycles), cycles.aids
        if not self.outcome.takes_guidance:
            aids = np.broadcast_to(np.nan, aids.shape)
        return {
            **columns,
            **{f"official_{h}": centres[:, HOURS.index(h)] for h in LEADS if h <= lead},
            "previous_official": earlier(pending, 12, lead + 12),
            "official_6h_ago": earlier(pending, 6, lead),
            "expired_forecast_12": earlier(cycles.earlier_verified, 12, 12),
            "expired_forecast_24": earlier(cycles.earlier_verified, 24, 24),
            **{
                f"aid_{role}{suffix}": aids[:, HOURS.index(hours), number]
                for suffix, hours in (("", lead), ("_12", 12))
                for number, role in enumerate(ROLES)
            },
            **cycles.once(_track_columns),
        }

    def notes(self, rows: Rows) -> NDArray[np.object_]:
        """What stood in for anything missing, and what else a reader should know."""
        cycles = self.cycles
        change = np.abs(cycles.winds[:, 0] - cycles.analysed_wind)
        is_as_issued = self.inputs == "as-issued"
        sentences = {
            "This is an exercise, not a real storm.": cycles.is_exercise,
            "This is a special advisory, with its own current wind; any SHIPS values and guidance "
            "are from before it.": cycles.is_special,
            f"The advisory's current wind is {_SUDDEN_CHANGE} kt or more from that at synoptic "
            "time, which the map uses; a special advisory may have followed the other inputs.": (
                (change >= _SUDDEN_CHANGE) & ~cycles.is_special
            ),
            "SHIPS records are missing in the last 12 h, so the nearest one stands in.": (
                cycles.has_ships & ~cycles.ships_records[:, :-1].all(axis=1)
            ),
            "A wind as issued is missing, so the best track stands in.": (
                cycles.lacks_issued & is_as_issued
            ),
            "A best-track wind is missing, so the wind as issued stands in.": (
                cycles.lacks_best_track & (not is_as_issued)
            ),
            **self.outcome.notes(cycles, self.lead),
        }
        notes = cycles.ships_note[rows]
        for sentence, applies in sentences.items():
            chosen = applies[rows]
            notes[chosen] = [f"{note} {sentence}".lstrip() for note in notes[chosen]]
        return notes

    def gaps(self) -> NDArray[np.str_]:
        """Why each cycle has no answer, or "" where it has one."""
        cycles, lead, is_given = self.cycles, self.lead, np.zeros(len(self.cycles), bool)
        is_given[self.given] = True
        has_centre = ~np.isnan(self._centres[:, self._at]) & self.outcome.is_given(cycles, lead)
        needed = self.outcome.words.needs.format(lead=lead)
        reasons: dict[str, Flags] = {
            "": is_given,
            "The base model needs errors from earlier seasons, and the files have too few.": (
                has_centre
            ),
            f"The draft has no wind at {lead} h.": cycles.is_draft,
            f"NHC made no {lead} h forecast before {ADDED_IN}.": (
                (cycles.season < ADDED_IN) & (lead == ADDED_LEAD)
            ),
            **self.outcome.gaps(cycles, lead),
        }
        lacking = f"The files have no {needed} for this time."
        return np.select(list(reasons.values()), list(reasons), default=lacking)

    def verification(self, observed: Observed, rows: Rows) -> dict[str, NDArray]:
        """What came of some of the cycles, and the samples that they are in."""
        cycles, at = self.cycles, self.cycles.row[rows]
        value, wind = self.outcome.observe(observed, self.lead)[at], observed.wind[at]
        counts = self.outcome.verifies(cycles, observed, self.lead)
        counts = counts & ~cycles.is_draft & ~cycles.is_hypothetical
        provisional = observed.is_provisional[at]
        verified = counts[rows] & ~np.isnan(value) & (wind >= WEAKEST_SCORED_WIND) & ~provisional
        return {
            "provisional": provisional,
            "verified": verified,
            "scored": verified & cycles.ships_records[rows].all(axis=1),
            "observed": value,
            "best_wind": wind,
            "change_next": observed.change(24)[at],
            "change_past": observed.change(-24)[at],
        }

    def table(self, observed: Observed, rows: Rows | None = None) -> pd.DataFrame:
        """The "Columns of a case" of docs/reference/data.md, indexed by their rows in the track.

        They are those of `rows`, or else all that are `given`.
        """
        cycles, rows = self.cycles, self.given if rows is None else rows
        labels = {
            "storm": pd.array(cycles.storm[rows], dtype="str"),
            "time": cycles.time[rows],
            "lead": np.full(len(rows), self.lead),
            "basin": pd.array(cycles.basin[rows], dtype="str"),
            "season": cycles.season[rows],
            "sigma_from": pd.array(self.sigmas[1][rows], dtype="str"),
            "has_ships": cycles.has_ships[rows],
            "window": cycles.ships_records[rows].sum(axis=1),
            "note": pd.array(self.notes(rows), dtype="str"),
            **self.verification(observed, rows),
        }
        numbers = np.array([values[rows] for values in self.columns.values()]).T
        table = pd.DataFrame(numbers, columns=_index(*self.columns), copy=False)
        cases = pd.concat([pd.DataFrame(labels, copy=False), table], axis=1)
        return cases.set_axis(cycles.row[rows])

    @property
    def _at(self) -> int:
        return HOURS.index(self.lead)

    @property
    def _centres(self) -> Floats:
        return self.cycles.once(self.outcome.centres)


def build_cases(
    record: Record,
    *,
    lead: int,
    inputs: str = "as-issued",
    sigmas: Stored | None = None,
    outcome: Outcome = WIND,
    withheld: bool = False,
) -> pd.DataFrame:
    """Build a row for each case of a record, sorted by storm and time. See `Cases`.

    With `withheld`, those that get no answer are there too. A fit needs them: to leave them out
    would be to choose cases by what came of them.
    """
    cases = Cases(cycles_of(record), PastErrors(record), lead, outcome, inputs, sigmas or {})
    table = cases.table(Observed(record), cases.possible if withheld else None)
    return table.reset_index(drop=True)


@cache
def _index(*names: str) -> pd.Index:
    return pd.Index(names)


def _track_columns(cycles: Cycles) -> dict[str, Floats]:
    """The advisory's winds and positions at every lead, and how its track meets land."""
    route, ashore = cycles.route, cycles.route.is_ashore
    columns = {
        "coast_0": distance_to_land(cycles.lat[:, 0], cycles.lon[:, 0]),
        "landfall": np.where(ashore.any(axis=1), ashore.argmax(axis=1), np.nan),
    }
    for at, lead in enumerate(LEADS, 1):
        lat, lon = cycles.lat[:, at], cycles.lon[:, at]
        if lead == ADDED_LEAD:
            lat, lon = route.lat[:, lead], route.lon[:, lead]
        columns |= {
            f"advised_{lead}": cycles.bridged[:, at],
            f"lat_{lead}": lat,
            f"lon_{lead}": unbroken_longitude(lon),
            f"coast_{lead}": route.coast[:, lead],
            f"nearest_{lead}": route.nearest[:, lead],
        }
    return columns
