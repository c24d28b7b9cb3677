"""The one table of predictors that readers, axes, maps and the docs share."""

from dataclasses import dataclass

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
        in_bulletin: Whether an operational SHIPS bulletin supplies it.
        hindsight: Whether it comes from the best track, so that no as-issued map may use it.
    """

    code: str
    label: str
    unit: str
    scale: float
    low: float
    high: float
    in_bulletin: bool
    hindsight: bool = False


PREDICTORS: dict[str, Predictor] = {
    predictor.code: predictor
    for predictor in (
        Predictor("WIND", "Current wind", "kt", 1, 5, 200, True),
        Predictor("VMAX", "Best-track wind", "kt", 1, 5, 200, False, hindsight=True),
        Predictor("MSLP", "Central pressure", "hPa", 1, 850, 1040, False, hindsight=True),
        Predictor("U200", "200 hPa zonal wind", "kt", 10, -100, 150, False),
        Predictor("SHDC", "Deep-layer shear", "kt", 10, 0, 130, True),
        Predictor("SHRD", "Outer deep-layer shear", "kt", 10, 0, 130, False),
        Predictor("SHRG", "Generalised shear", "kt", 10, 0, 150, False),
        Predictor("RHLO", "Low-level humidity", "%", 1, 1, 100, False),
        Predictor("RHMD", "Mid-level humidity", "%", 1, 1, 100, True),
        Predictor("RHHI", "Upper-level humidity", "%", 1, 1, 100, False),
        Predictor("VMPI", "Potential intensity", "kt", 1, 0, 250, False),
        Predictor("RSST", "Sea temperature", "°C", 10, 4, 36, True),
        Predictor("T200", "200 hPa temperature", "°C", 10, -75, -35, True),
        Predictor("Z850", "850 hPa vorticity", "10⁻⁷ s⁻¹", 1, -400, 600, True),
        Predictor("D200", "200 hPa divergence", "10⁻⁷ s⁻¹", 1, -300, 400, True),
        Predictor("DTL", "Distance to land", "km", 1, -2500, 4500, True),
        Predictor("LAT", "Latitude", "°N", 10, 0, 85, True),
        # The files count westwards. West of 180 this goes on below -180, so that it has no jump.
        Predictor("LON", "Longitude", "°E", -10, -260, 70, True),
    )
}

ENVIRONMENT = tuple(code for code in PREDICTORS if code != "WIND")
"""The predictors that a SHIPS record holds. `WIND` depends on a map's choice of inputs."""


def column(code: str, lag: int) -> str:
    """Name the column of cases that holds a predictor `lag` hours before the forecast time."""
    return f"{code}_{lag}"
