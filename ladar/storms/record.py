"""Everything that a set of files says about its storms, as tidy frames."""

from dataclasses import dataclass

import pandas as pd

FORECAST_LEADS = (12, 24, 36, 48, 60, 72, 96, 120)
"""Hours ahead for which NHC issues an official forecast."""


@dataclass(frozen=True, eq=False)
class Record:
    """Storms with their tracks, environments and official forecasts.

    Times are synoptic, as naive UTC. Winds are in knots. Each frame is sorted by storm and time,
    and mentions only storms of `storms` and times of `track`. A record is all real or all
    simulated.

    Attributes:
        storms: Indexed by ATCF id: name, basin ("AL" or "EP"), season, and source ("archive",
            "live" or "simulated").
        track: storm, time, lat, lon (degrees east, -180 to 180), wind, pressure (hPa), stage
            ("TS", "EX", ...; empty if unknown), provisional, and is_outcome, which is false where
            the row is a real-time estimate and not part of a final or working best track.
        environment: storm, time, a column for each of `predictors.ENVIRONMENT`, and note, which is
            empty unless the row is borrowed from the bulletin before.
        issued: storm, time, and the wind that the forecaster took to be current.
        forecasts: storm, time, lead (h), official (NaN if the storm was forecast to dissipate),
            error (observed minus official; NaN if unverified) and note.
        guidance: storm, time, model, and its probability (0 to 1) that the wind rises by gain (kt)
            within hours.
        notes: What the user should know about the files: rows skipped, files passed over.
        fingerprint: Changes when any of the frames does.
    """

    storms: pd.DataFrame
    track: pd.DataFrame
    environment: pd.DataFrame
    issued: pd.DataFrame
    forecasts: pd.DataFrame
    guidance: pd.DataFrame
    notes: tuple[str, ...]
    fingerprint: str

    @property
    def simulated(self) -> bool:
        """Whether the storms come from the simulator, so that they say nothing about skill."""
        return bool((self.storms["source"] == "simulated").any())


def storm_rows(table: pd.DataFrame, storm: str) -> slice:
    """Find a storm's rows in a frame that is sorted by storm, without comparing them all."""
    return slice(*(table["storm"].searchsorted(storm, side) for side in ("left", "right")))
