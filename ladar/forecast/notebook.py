"""Storms as data frames, for a notebook or a script, from the catalog that the commands use."""

import sys
from collections.abc import Iterable, Mapping
from datetime import datetime
from os import PathLike
from pathlib import Path

import pandas as pd

from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import list_storms
from ladar.forecast.draft import Draft
from ladar.forecast.landfall.table import landfall_table
from ladar.forecast.outcomes import find_outcome
from ladar.forecast.storm_forecast import LeadForecast
from ladar.forecast.table import choose_forecasts, forecast_table, quantile_columns, read_leads
from ladar.geography.places import find_place
from ladar.storms.observed import Observed
from ladar.storms.record import storm_rows
from ladar.storms.times import parse_stamp

Folder = str | PathLike[str] | None
Leads = int | str | Iterable[int]


def open_storms(data: Folder = None, model: Folder = None) -> Storms:
    """Open a folder of storm files with the maps that judge them, as the commands do.

    Args:
        data: Folder of NHC's and CIRA's files. Default: `LADAR_DATA`, else the downloaded
            archive, else the simulated season.
        model: Folder of fitted maps. Default: those that ship.

    Returns:
        An object whose `storms`, `track`, `cases`, `predict` and `landfall` give data frames.
        Winds are in knots, and times are naive UTC.

    Raises:
        LadarError: If a folder is missing, or holds no storm or no map.

    Example:
        >>> storms = open_storms()
        >>> strongest = storms.storms()["peak"].idxmax()
        >>> sorted(storms.predict(storm=strongest, lead=[24, 48])["lead"].unique().tolist())
        [24, 48]
    """
    folders = (None if folder is None else Path(folder).expanduser() for folder in (data, model))
    return Storms(Catalog.open(*folders))


class Storms:
    """What `open_storms` returns. Each data frame that it gives is yours to change.

    A method that is given a storm's name says on standard error which storm it took.

    Attributes:
        notes: What to know about the files: rows skipped, files passed over.
    """

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self.notes = catalog.notes

    def __repr__(self) -> str:
        record = self._catalog.record
        first, last = record.storms["season"].agg(["min", "max"])
        kind = "simulated storms" if record.simulated else "storms"
        return f"<{len(record.storms):,} {kind} of {first}–{last}>"

    def storms(self, *, lead: int = 24, outcome: str = "wind") -> pd.DataFrame:
        """List the storms.

        Args:
            lead: Hours ahead. With `outcome`, it chooses the map that `role` and `lds` refer to.
            outcome: "wind" or "peak".

        Returns:
            A row a storm, indexed by ATCF id: name, basin, season, role, peak (kt), lds (its
            highest), and ri and rw: its largest gain and loss in 24 h (kt), if that was rapid.

        Raises:
            LadarError: If there is no such map.

        Example:
            >>> len(open_storms().storms().nlargest(3, "peak"))
            3
        """
        return list_storms(self._catalog, lead, find_outcome(outcome))

    def track(self, storm: str) -> pd.DataFrame:
        """Give a storm's best track.

        Args:
            storm: An ATCF id, or a name and perhaps a year: "AL142018" or "Michael 2018".

        Returns:
            A row a synoptic time: time, lat, lon (degrees east), wind (kt), pressure (hPa), stage
            ("TS", "EX", ...) and provisional.

        Raises:
            LadarError: If there is no such storm.

        Example:
            >>> storms = open_storms()
            >>> storms.track(storms.storms().index[0])["time"].is_monotonic_increasing
            True
        """
        track = self._catalog.record.track
        rows = track.iloc[storm_rows(track, self._catalog.storm(self._said(storm)).id)]
        shown = ["time", "lat", "lon", "wind", "pressure", "stage", "provisional"]
        return rows[shown].reset_index(drop=True)

    def cases(
        self, storm: str | None = None, *, lead: Leads = 24, outcome: str = "wind"
    ) -> pd.DataFrame:
        """Give the cases: each official forecast with its inputs and its outcome.

        Args:
            storm: An ATCF id, or a name and year. Default: every storm.
            lead: Hours ahead, or several.
            outcome: "wind" at the lead, or "peak" until then.

        Returns:
            The rows of `predict`, in its order, with the columns that docs/reference/data.md lists.

        Raises:
            LadarError: If there is no such storm, or no such map.

        Example:
            >>> scored = open_storms().cases(lead=48).query("scored")
            >>> errors = scored["observed"] - scored["official"]
        """
        forecasts, observed = choose_forecasts(self._catalog, self._said(storm))
        tables = [
            _cases(forecast.at(hours, find_outcome(outcome)), observed)
            for forecast in forecasts
            for hours in read_leads(lead)
        ]
        return pd.concat(tables).sort_values(["storm", "time", "lead"], ignore_index=True)

    def predict(
        self,
        storm: str | None = None,
        *,
        lead: Leads = 24,
        outcome: str = "wind",
        quantiles: float | str | Iterable[float | str] = (),
        time: str | datetime | None = None,
        draft: str | Mapping[int, float] | None = None,
    ) -> pd.DataFrame:
        """Give the reshaped forecast of each case: the table that `ladar predict` writes.

        Args:
            storm: An ATCF id, or a name and year. Default: every storm.
            lead: Hours ahead, or several.
            outcome: "wind" at the lead, or "peak" until then.
            quantiles: Up to 2,000 levels between 0 and 1. Each adds a column, such as `q_0.99`.
            time: Only the forecasts made at this time (UTC), a datetime or "YYYYMMDDHH".
            draft: Your own winds (kt) by lead, as {12: 55, 24: 60} or "12:55,24:60", in place of
                the official forecast at `time`, else at the storm's latest time.

        Returns:
            A row a case and lead, by storm, time and lead, as in docs/reference/predict.md.

        Raises:
            LadarError: If an argument cannot be read, there is no such storm or map, a draft
                has no storm, or no case is left.

        Example:
            >>> table = open_storms().predict(outcome="wind", quantiles=[0.99])
            >>> bool((table["q_0.99"] > table["q95"]).all())
            True
        """
        return forecast_table(
            self._catalog,
            read_leads(lead),
            self._said(storm),
            outcome=find_outcome(outcome),
            quantiles=quantile_columns(quantiles),
            time=None if time is None else _time(time),
            draft=None if draft is None else _draft(draft),
        )

    def landfall(
        self,
        storm: str | None = None,
        *,
        lead: Leads = 120,
        place: str | tuple[float, float] | None = None,
        quantiles: float | str | Iterable[float | str] = (),
        time: str | datetime | None = None,
        draft: str | Mapping[int, float] | None = None,
    ) -> pd.DataFrame:
        """Give where, when and how strong storms may reach land: the table of `ladar landfall`.

        The winds are the storm's highest as it arrives, and not those at any one place. NHC's
        warnings and wind speed probabilities are what to act on.

        Args:
            storm: An ATCF id, or a name and year. Default: every storm.
            lead: The chances are of arriving within this many hours. It may be several.
            place: A town, "LAT,LON" or (degrees north, degrees east). The rows are then for
                passing within 100 km of it, in place of the coasts.
            quantiles, time, draft: As in `predict`.

        Returns:
            A row for each time, lead and coast at risk. docs/reference/landfall.md has the columns.

        Raises:
            LadarError: If an argument cannot be read, the place is unknown or ambiguous, there is
                no such storm, a draft has no storm, or no official forecast is left.

        Example:
            >>> table = open_storms().landfall("AL602099", lead=72)
            >>> likeliest = table.query("coast != 'any'").nlargest(3, "p_landfall")
        """
        if place is not None and not isinstance(place, str):
            place = ",".join(map(str, place))
        return landfall_table(
            self._catalog,
            read_leads(lead),
            self._said(storm),
            quantiles=quantile_columns(quantiles),
            time=None if time is None else _time(time),
            draft=None if draft is None else _draft(draft),
            place=None if place is None else find_place(place),
        )

    def _said(self, storm: str | None) -> str | None:
        """Pass a storm on, having said which one its name is taken for."""
        if taken := self._catalog.taken_for(storm):
            print(taken, file=sys.stderr)
        return storm


def _cases(one: LeadForecast, observed: Observed) -> pd.DataFrame:
    """With the σ of each shorter lead of the same outcome that it is never under."""
    shorter = (each for each in one.covered if each.map.outcome == one.map.outcome)
    sigmas = {f"sigma_{each.map.lead}": each.cases.sigmas[0][one.rows] for each in shorter}
    cases = one.cases.table(observed)
    return cases.join(pd.DataFrame(sigmas, index=cases.index))


def _time(time: str | datetime) -> pd.Timestamp:
    moment = pd.Timestamp(time) if isinstance(time, datetime) else parse_stamp(str(time))
    return moment.tz_convert(None) if moment.tzinfo else moment


def _draft(draft: str | Mapping[int, float]) -> Draft:
    return Draft.parse(draft) if isinstance(draft, str) else Draft.of(draft.items())
