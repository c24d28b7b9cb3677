"""A toy hurricane: steered round a ridge, fed by warm sea, worn down by shear and land.

The constants were set by eye, so that the predictors and forecast errors span about the ranges of
real ones. Everything is in natural units, at steps of 6 h.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np

from ladar.maps.arrays import Floats
from ladar.storms.identity import BASINS, SIMULATED_PREFIX
from ladar.storms.leads import LEADS
from ladar.storms.simulation.coast import distance_to_land
from ladar.storms.simulation.forecasts import Forecasts, make_forecasts
from ladar.storms.simulation.noise import LONGEST_LIFE, STEP_HOURS, STEPS, drift, in_fives

# Trees, which no basin's list has as names.
_NAMES = (
    "ALDER BIRCH CEDAR DATE ELM FIR GINKGO HEMLOCK IROKO JARRAH KAPOK LARCH MAPLE NUTMEG OAK "
    "PINE QUINCE REDBUD SPRUCE TEAK UPAS VITEX WALNUT YEW"
)


@dataclass(frozen=True, eq=False)
class SimulatedStorm:
    """A storm's whole life. The arrays run on past it, and only `len(stages)` steps happened.

    Attributes:
        id: Its ATCF id.
        name: In capitals.
        start: The time of step 0.
        stages: HURDAT2's stage at each step of its life.
        series: The predictors that the simulator knows, by code; `VMAX` is the best track.
        issued: The wind that the forecaster took to be current.
        forecasts: The official forecast and the aids, as made at each step.
    """

    id: str
    name: str
    start: datetime
    stages: list[str]
    series: dict[str, Floats]
    issued: Floats
    forecasts: Forecasts

    @cached_property
    def official(self) -> dict[int, Floats]:
        """For each lead, the official wind issued at each step."""
        return {lead: self.forecasts.wind[:, lead // STEP_HOURS] for lead in LEADS}

    def time(self, step: int) -> datetime:
        """Give the time of a step."""
        return self.start + timedelta(hours=STEP_HOURS * step)

    def is_tropical(self, step: int) -> bool:
        """Tell whether the storm is a tropical cyclone at a step."""
        return 0 <= step < len(self.stages) and self.stages[step] in ("TD", "TS", "HU")

    @property
    def tropical_steps(self) -> list[int]:
        """The steps that have an advisory and a SHIPS record."""
        return [step for step in range(len(self.stages)) if self.is_tropical(step)]

    def leads(self, step: int) -> list[int]:
        """List the leads of an official forecast, which ends where the storm dissipates."""
        return [lead for lead in LEADS if step + lead // STEP_HOURS < len(self.stages)]

    def forecast_place(self, step: int, lead: int) -> tuple[float, float]:
        """Give the latitude and longitude (°E) of an official forecast."""
        at = step, lead // STEP_HOURS
        return self.forecasts.lat[at], self.forecasts.lon[at]

    def forecast_stage(self, step: int, lead: int) -> str:
        """Give the stage of an official forecast."""
        end = step + lead // STEP_HOURS
        if end == step or not self.is_tropical(end):
            return self.stages[end]
        return _tropical_stage(self.official[lead][step])


def simulate_storm(basin: str, number: int, season: int, *, day: int, seed: int) -> SimulatedStorm:
    """Make the storm that forms on a day of the year. The same arguments give the same storm."""
    basin_index = list(BASINS).index(basin)
    rng = np.random.default_rng([seed, basin_index, number, season])
    lat, lon = _track(rng, basin)
    series = _environment(rng, basin, lat, lon, day)
    wind = _wind(rng, series)
    best = in_fives(wind)
    series |= {"VMAX": best, "MSLP": np.round(1014 - 0.052 * wind**1.5 + drift(rng, 2, 0.9))}
    issued = in_fives(wind - 0.5 + drift(rng, 2.6, 0.5))
    names = _NAMES.split()
    return SimulatedStorm(
        id=f"{basin}{number}{season}",
        name=SIMULATED_PREFIX + names[(number - 3 + 12 * basin_index) % len(names)],
        start=datetime(season, 1, 1) + timedelta(days=day, hours=6 * int(rng.integers(4))),
        stages=_stages(series),
        series=series,
        issued=issued,
        forecasts=make_forecasts(rng, series, wind, issued),
    )


def _track(rng: np.random.Generator, basin: str) -> tuple[Floats, Floats]:
    """Run west in the trades, turn north at the ridge's end, and leave in the westerlies."""
    if basin == "EP":
        lat, lon, turn = rng.uniform(11.5, 14.5), rng.uniform(-114, -98), rng.uniform(-165, -112)
    elif rng.random() < 0.6:
        lat, lon, turn = rng.uniform(11.5, 15.5), rng.uniform(-52, -27), rng.uniform(-92, -52)
    else:
        lat, lon, turn = rng.uniform(14, 18), rng.uniform(-81, -62), rng.uniform(-100, -76)
    trades = rng.uniform(0.8, 1.3) if basin == "AL" else rng.uniform(0.65, 1.0)  # degrees a step
    points = []
    for east, north in zip(drift(rng, 0.16, 0.9), drift(rng, 0.11, 0.9), strict=True):
        points.append((lat, lon))
        turning = (1 if basin == "AL" else 0.45) / (
            1 + np.exp(np.clip((lon - turn - 6) / 4, -20, 20))
        )
        westerlies = 1 / (1 + np.exp((31 - lat) / 3))
        lon += east - trades * (1 - 0.6 * turning) * (1 - westerlies) + 2 * westerlies**1.5
        lat = min(lat + north + 0.2 + 0.45 * turning * (1 - westerlies) + 0.8 * westerlies, 62)
        lat, lon = max(lat, 9), float(np.clip(lon, -178, -8))
    lats, lons = np.round(points, 1).T
    return lats, lons


def _environment(
    rng: np.random.Generator, basin: str, lat: Floats, lon: Floats, day: int
) -> dict[str, Floats]:
    if basin == "AL":
        sea = 27.3 + 2.3 * np.clip((-lon - 30) / 50, 0, 1) - 0.027 * np.maximum(lat - 25, 0) ** 2
    else:
        sea = 29.3 - 0.045 * np.maximum(-lon - 108, 0) - 0.5 * np.maximum(lat - 15.5, 0)
    sea = np.clip(sea - ((day - 250) / 95) ** 2 + drift(rng, 0.45, 0.93), 12, 31)
    jet = np.clip(lat - 22, 0, 25)
    upset = drift(rng, 0.5, 0.9)
    shear = np.clip((9.5 + 0.9 * jet) * np.exp(upset / (1 + jet / 25)), 1, 60)
    humid = 64 - 0.8 * (lat - 15) + 1.2 * (sea - 28) - 3 * upset + drift(rng, 7, 0.95)
    humid = np.clip(humid, 25, 86)
    series = {
        "U200": -6 + 1.3 * jet + 0.35 * (shear - 10) + drift(rng, 7, 0.93),
        "SHDC": shear,
        "SHRD": np.maximum(shear + 2 + drift(rng, 2.5, 0.8), 1),
        "SHRG": np.maximum(shear * 1.1 + 7 + drift(rng, 2.5, 0.8), 3),
        "RHLO": 70.5 + 0.52 * (humid - 60) + drift(rng, 3.5, 0.9),
        "RHMD": humid,
        "RHHI": np.clip(52.5 + 0.9 * (humid - 60) + drift(rng, 4.5, 0.9), 14, 90),
        "VMPI": np.clip(128 + 16 * (sea - 28) + drift(rng, 8, 0.8), 20, 178),
        "RSST": sea,
        "T200": -52.9 + 0.25 * np.maximum(sea - 28, -10) + drift(rng, 1, 0.94),
        "Z850": 28 + drift(rng, 40, 0.96),
        "D200": 37 + 1.4 * (humid - 60) + drift(rng, 28, 0.82),
        "DTL": np.clip(distance_to_land(lat, lon), -900, 2500),
    }
    tenths = ("U200", "SHDC", "SHRD", "SHRG", "RSST", "T200")
    rounded = {code: values.round(1 if code in tenths else 0) for code, values in series.items()}
    return rounded | {"LAT": lat, "LON": lon}


def _wind(rng: np.random.Generator, series: dict[str, Floats]) -> Floats:
    """Grow logistically towards the potential intensity, with bursts that no predictor shows."""
    growth = 0.073 - 0.0062 * (np.minimum(series["SHDC"], 26) - 8) + 0.0011 * (series["RHMD"] - 60)
    # Over cool sea a storm withers, unless it is far enough north to draw on fronts.
    growth -= 0.035 * np.clip(26.3 - series["RSST"], 0, 4) * (series["LAT"] < 31)
    growth += drift(rng, 0.062, 0.72)
    wind = [rng.uniform(24, 30)]
    for rate, potential, land in zip(growth, series["VMPI"], series["DTL"], strict=True):
        now = wind[-1]
        if land < 0:
            wind.append(15 + (now - 15) * 0.68)
        else:
            change = rate - 0.12 * min(now / max(potential, 40), 1.25) ** 2.5
            wind.append(max(now * (1 + min(change, 0.22)), 25 if len(wind) < 6 else 15))
    return np.array(wind[:STEPS])


def _stages(series: dict[str, Floats]) -> list[str]:
    stages: list[str] = []
    for step in range(LONGEST_LIFE):
        wind, lat, sea = (series[code][step] for code in ("VMAX", "LAT", "RSST"))
        if lat > 33 and sea < 22.5:
            return stages + ["EX"] * 4
        if step >= 6 and wind <= (25 if "TS" in stages else 20):
            return [*stages, "TD", "LO", "LO"]
        stages.append(_tropical_stage(wind))
    return [*stages, "EX"]


def _tropical_stage(wind: float) -> str:
    return "TD" if wind < 35 else "TS" if wind < 65 else "HU"
