"""The one table of predictors that readers, axes, maps and the docs share."""

from dataclasses import dataclass

import numpy as np
lazy import pandas as pd

from ladar.maps.arrays import Floats

LAGS = (12, 6, 0)
"""Hours before the forecast time at which a case holds each predictor, oldest first."""


@dataclass(frozen=True)
class Predictor:
    """A quantity that describes a storm or its surroundings at one time.

    Attributes:
        code: The label of its line in SHIPS's developmental data.
        label: Its name in plain words.
        unit: The unit of its values everywhere after the reader.
        scale: What the developmental data multiply it by.
        low: The least value that is physically plausible, in `unit`.
        high: The greatest value that is physically plausible, in `unit`.
        row: Its row in an operational SHIPS bulletin, if that has one.
        hindsight: Whether it comes from the best track, so that no as-issued map may use it.
        stand_ins: Lines of the developmental data to fall back on, in order, where it is missing.
    """

    code: str
    label: str
    unit: str
    scale: float
    low: float
    high: float
    row: str = ""
    hindsight: bool = False
    stand_ins: tuple[str, ...] = ()

    @property
    def in_bulletin(self) -> bool:
        """Whether an operational SHIPS bulletin supplies it."""
        return bool(self.row)


PREDICTORS: dict[str, Predictor] = {
    predictor.code: predictor
    for predictor in (
        Predictor("WIND", "Current wind", "kt", 1, 5, 200, "V (KT) NO LAND"),
        Predictor("VMAX", "Best-track wind", "kt", 1, 5, 200, hindsight=True),
        Predictor("MSLP", "Central pressure", "hPa", 1, 850, 1040, hindsight=True),
        Predictor("U200", "200 hPa zonal wind", "kt", 10, -100, 150),
        Predictor("SHDC", "Deep-layer shear", "kt", 10, 0, 130, "SHEAR (KT)"),
        Predictor("SHRD", "Outer deep-layer shear", "kt", 10, 0, 130),
        Predictor("SHRG", "Generalised shear", "kt", 10, 0, 150),
        Predictor("RHLO", "Low-level humidity", "%", 1, 1, 100),
        Predictor("RHMD", "Mid-level humidity", "%", 1, 1, 100, "700-500 MB RH"),
        Predictor("RHHI", "Upper-level humidity", "%", 1, 1, 100),
        # A bulletin's POT. INT. is SHIPS's empirical formula, and not this.
        Predictor("VMPI", "Potential intensity", "kt", 1, 0, 250),
        Predictor(
            "RSST", "Sea temperature", "°C", 10, 4, 36, "SST (C)", stand_ins=("DSST", "NSST")
        ),
        Predictor("T200", "200 hPa temperature", "°C", 10, -75, -35, "200 MB T (C)"),
        Predictor("Z850", "850 hPa vorticity", "10⁻⁷ s⁻¹", 1, -400, 600, "850 MB ENV VOR"),
        Predictor("D200", "200 hPa divergence", "10⁻⁷ s⁻¹", 1, -300, 400, "200 MB DIV"),
        Predictor("DTL", "Distance to land", "km", 1, -2500, 4500, "LAND (KM)"),
        Predictor("LAT", "Latitude", "°N", 10, 0, 85, "LAT (DEG N)"),
        # The files count westwards. West of 180 this goes on below -180, so that it has no jump.
        Predictor("LON", "Longitude", "°E", -10, -260, 70, "LONG(DEG W)"),
    )
}

ENVIRONMENT = tuple(code for code in PREDICTORS if code != "WIND")
"""The predictors that a SHIPS record holds. `WIND` depends on a map's choice of inputs."""


def column(code: str, lag: int) -> str:
    """Name the column of cases that holds a predictor `lag` hours before the forecast time."""
    return f"{code}_{lag}"


def unbroken_longitude(east: Floats) -> Floats:
    """Count longitudes as `LON` does: on below -180 to the west of the date line."""
    return np.where(east > PREDICTORS["LON"].high, east - 360, east)


def track_predictors(track: pd.DataFrame) -> pd.DataFrame:
    """Give the predictors that rows of a track hold: all that is known of a storm without SHIPS."""
    east = unbroken_longitude(track["lon"].to_numpy())
    return pd.DataFrame(
        {"VMAX": track["wind"], "MSLP": track["pressure"], "LAT": track["lat"], "LON": east}
    )
