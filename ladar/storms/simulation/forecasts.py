"""What the forecaster and the models make of a simulated storm.

The spreads are near those of real Atlantic a-decks: at 24 h a statistical aid lies about 7 kt from
the official wind and a dynamical one 10, and each knows a little of the official error.
"""

from dataclasses import dataclass

import numpy as np
lazy import scipy

from ladar.maps.arrays import Floats
from ladar.storms.leads import LEADS
from ladar.storms.simulation.coast import is_land
from ladar.storms.simulation.noise import STEP_HOURS, STEPS, drift, in_fives

HOURS = np.arange(0, LEADS[-1] + 1, STEP_HOURS)
"""The columns of every forecast, whose rows are the steps at which it is made."""

# The most (kt) by which a forecast misjudges the steering, along the track and across it. Two
# thirds of the errors are then within NHC's circles: about 40 nmi at 24 h, and 200 nmi at 120 h.
_ALONG, _ACROSS = 3.1, 1.2
_UNFORESEEN = 2  # steps; no forecast has the wobbles that are briefer than this


@dataclass(frozen=True)
class _Model:
    """At 24 h and 60 kt, its `bias` and `spread` (kt); and the share of the error that it sees."""

    bias: float
    spread: float
    insight: float


_MODELS = {
    "SHIP": _Model(0, 6.5, 0.15),
    "LGEM": _Model(-2, 6.5, 0.12),
    "HFAI": _Model(-2, 9, 0.25),
    "HFBI": _Model(-1, 9, 0.2),
    "AVNI": _Model(-3, 10.5, 0.03),
    "OCD5": _Model(0, 9, 0),
    # A late model, which comes after the advisory and so knows more.
    "HFSA": _Model(-1, 7, 0.5),
}


@dataclass(frozen=True, eq=False)
class Forecasts:
    """Each is an array of steps by `HOURS`: the official track and wind, and the aids by name."""

    lat: Floats
    lon: Floats
    wind: Floats
    aids: dict[str, Floats]


def make_forecasts(
    rng: np.random.Generator, series: dict[str, Floats], wind: Floats, issued: Floats
) -> Forecasts:
    """Forecast a storm whose true wind is `wind`, and is taken to be `issued`."""
    over_water = _judgement(rng, wind, issued, series["SHDC"])
    lat, lon = _track(rng, series["LAT"], series["LON"])
    inland = is_land(lat, lon)
    aids = {name: _aid(rng, model, over_water, _ahead(wind)) for name, model in _MODELS.items()}
    # DSHP is SHIPS with decay over land.
    aids = {name: _decayed(aid, inland) for name, aid in aids.items()} | {"SHIP": aids["SHIP"]}
    aids["DSHP"] = _decayed(aids["SHIP"], inland)
    official = _decayed(over_water, inland)
    aids["IVCN"] = np.mean([aids[name] for name in ("DSHP", "LGEM", "HFAI", "HFBI")], axis=0)
    aids["HCCA"] = (aids["HFAI"] + aids["IVCN"] + official) / 3
    return Forecasts(lat, lon, in_fives(official), {name: aids[name].round() for name in aids})


def _ahead(values: Floats) -> Floats:
    return values[np.minimum(np.arange(STEPS)[:, None] + HOURS // STEP_HOURS, STEPS - 1)]


def _track(rng: np.random.Generator, lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
    """Follow the storm's smoothed motion, and misjudge its speed more than its heading.

    The misjudgement lasts through a forecast, and changes slowly from one cycle to the next.
    Motions are complex numbers, east + north·i, in degrees of latitude a step.
    """
    narrowing = np.cos(np.radians(lat))
    east, north = (
        scipy.ndimage.gaussian_filter1d(np.gradient(each), _UNFORESEEN) for each in (lon, lat)
    )
    motion = _ahead(east * narrowing) + 1j * _ahead(north)
    heading = np.exp(1j * np.angle(motion))
    northward, eastward = drift(rng, 0.7, 0.8), drift(rng, 0.7, 0.8)
    fault = (eastward + 1j * northward)[:, None] / heading
    knots = _ALONG * np.tanh(fault.real) + 1j * _ACROSS * np.tanh(fault.imag)
    motion += heading * knots * STEP_HOURS / 60
    lats = lat[:, None] + scipy.integrate.cumulative_trapezoid(motion.imag, initial=0)
    lons = lon[:, None] + scipy.integrate.cumulative_trapezoid(
        motion.real / _ahead(narrowing), initial=0
    )
    return lats.round(1), np.clip(lons, -179.9, -0.1).round(1)


def _judgement(rng: np.random.Generator, wind: Floats, issued: Floats, shear: Floats) -> Floats:
    """Foresee part of the true change, as forecasters do, and err alike from cycle to cycle.

    The faults are those that a map can find: too strong under shear, and surer of weak storms.
    """
    misjudgement = drift(rng, 1, 0.8) + 0.035 * (np.minimum(shear, 30) - 12)
    winds = [issued]
    for lead in LEADS:
        foreseen = issued + 0.62 * (_ahead(wind)[:, lead // STEP_HOURS] - wind)
        doubt = 7.5 * (min(lead, 72) / 24) ** 0.55 * (np.maximum(foreseen, 20) / 60) ** 0.6
        winds.append(foreseen + doubt * (misjudgement + drift(rng, 0.25, 0)))
    return np.array([np.interp(HOURS, (0, *LEADS), row) for row in np.transpose(winds)])


def _aid(rng: np.random.Generator, model: _Model, official: Floats, truth: Floats) -> Floats:
    # Two patterns, so that aids cross one another instead of fanning out.
    turn = np.pi / 2 * HOURS / HOURS[-1]
    noise = np.outer(drift(rng, 1, 0.6), np.cos(turn)) + np.outer(drift(rng, 1, 0.6), np.sin(turn))
    scale = (HOURS / 24) ** 0.45 * (np.maximum(official, 20) / 60) ** 0.6
    bias = model.bias * np.minimum(HOURS / 24, 1) * official / 60
    seen = model.insight * (truth - official) * (HOURS > 0)
    return np.clip(official + seen + bias + model.spread * scale * noise, 15, 175)


def _decayed(wind: Floats, inland: np.ndarray) -> Floats:
    """Let forecast winds fall while the forecast track is over land, and recover slowly after."""
    wind, struck = wind.copy(), np.zeros(len(wind), dtype=bool)
    for column in range(1, len(HOURS)):
        before, over_land = wind[:, column - 1], inland[:, column - 1]
        struck |= over_land
        most = np.where(over_land, 20 + (before - 20) * 0.7, np.where(struck, before + 4, np.inf))
        wind[:, column] = np.minimum(wind[:, column], most)
    return wind
