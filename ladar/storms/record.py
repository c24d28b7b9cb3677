"""Everything that a set of files says about its storms, as tidy frames."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, fields, replace

import pandas as pd

from ladar.errors import LadarError

WIND_STEP = 5.0
"""The best track and the official forecast are written in steps of this many knots."""

TROPICAL = ("TD", "TS", "HU", "SD", "SS")
"""The stages in which NHC verifies a forecast."""

NOT_TROPICAL = ("post-tropical", "a disturbance")
"""The fates of a forecast point that has a wind, and that NHC would not verify if it came true."""


@dataclass(frozen=True, eq=False)
class Record:
    """Storms with their tracks, environments, guidance and official forecasts.

    Times are naive UTC, winds are in knots, leads in hours, and lon is in degrees east, from -180
    to 180. Each frame is sorted by storm and time, and mentions only storms of `storms`. All but
    `landfalls` mention only the synoptic times of `track`. A record is all real or all simulated.

    Attributes:
        storms: Indexed by ATCF id: name, basin ("AL" or "EP"), season, and source ("archive",
            "live", "past" if it is over and has no final best track, "exercise" or "simulated").
        track: storm, time, lat, lon, wind, pressure (hPa), stage ("TS", "EX", ...; empty if
            unknown), provisional, and is_outcome, which is false where the row is a real-time
            estimate and not part of a final or working best track.
        landfalls: The best track's landfalls and its rows between synoptic times: storm, time,
            lat, lon, wind, and is_landfall.
        environment: storm, time, a column for each of `predictors.ENVIRONMENT`, and note, which is
            empty unless the row is borrowed from the bulletin before.
        outlook: A bulletin's forecast of its predictors: storm, time, lead, and a column for each.
        issued: storm, time, and the wind, lat and lon that the forecaster had for that time.
        advisories: The points of advisories and decks: storm, time, lead, wind (NaN once it has
            dissipated), lat, lon, fate ("tropical", "post-tropical", "a disturbance" or
            "dissipated"), mark ("inland", "over water" or empty), issued_at, and whether it is
            special. Lead 0 has the advisory's current wind.
        forecasts: The official forecasts: the error file's where it has one (`published`), else
            those of `advisories`. storm, time, lead, official, error (observed minus official; NaN
            if unverified), track_error (km, from the error file), published, advised (whether it
            is also the forecast in `advisories`), and from there lat, lon, fate and mark.
        aids: storm, time, model (a category, of `aids.AIDS`), lead and wind.
        guidance: storm, time, model, and its probability (0 to 1) that the wind rises by gain (kt)
            within hours.
        notes: What the user should know about the files: rows skipped, files passed over.
        fingerprint: Changes when any of the frames does.
        whole: The record that this is one storm of, or that an upload adds to. Sigma comes from
            there.
    """

    storms: pd.DataFrame
    track: pd.DataFrame
    landfalls: pd.DataFrame
    environment: pd.DataFrame
    outlook: pd.DataFrame
    issued: pd.DataFrame
    advisories: pd.DataFrame
    forecasts: pd.DataFrame
    aids: pd.DataFrame
    guidance: pd.DataFrame
    notes: tuple[str, ...]
    fingerprint: str
    whole: Record | None = None

    @property
    def simulated(self) -> bool:
        """Whether the storms come from the simulator, so that they say nothing about skill."""
        return bool((self.storms["source"] == "simulated").any())

    def only(self, storm: str) -> Record:
        """Give a view of one storm, whose cases are those that it has in the whole record."""
        if storm not in self.storms.index:
            raise LadarError(f"There is no storm {storm} in these data.")
        if self.whole is not None and len(self.storms) == 1:
            return self
        frames = {
            field.name: frame.iloc[storm_rows(frame, storm)]
            for field in fields(self)[1:]
            if isinstance(frame := getattr(self, field.name), pd.DataFrame)
        }
        at = self.storms.index.get_loc(storm)
        return replace(
            self,
            storms=self.storms.iloc[at : at + 1],
            fingerprint=f"{self.fingerprint}-{storm}",
            whole=self.whole if self.whole and storm in self.whole.storms.index else self,
            **frames,
        )


def storm_rows(table: pd.DataFrame, storm: str) -> slice:
    """Find a storm's rows in a frame that is sorted by storm, without comparing them all."""
    ids = table["storm"].array
    return slice(bisect_left(ids, storm), bisect_right(ids, storm))
