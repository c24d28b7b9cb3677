"""Frames with numbers of our own choosing, whatever the shipped maps would say."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from scipy import stats

from ladar.desk import wording
from ladar.desk.frames import Advisory, Answer, Frame, Odds, Range, Risk, Risks, StormFrames
from ladar.forecast.catalog import Storm
from ladar.forecast.outcomes import PEAK, WIND
from ladar.geography.regions import COAST, region_named
from ladar.maps.readings import NO_FAULT
from ladar.storms.units import UNITS

NOON = pd.Timestamp("2018-10-10 12:00")  # a Wednesday
HOUR = pd.Timedelta(hours=1)
CUTS = [32.5, 62.5, 82.5, 97.5, 112.5, 137.5]


def a_range(official, shift=0, *, lead=24, judged=True, gain="gain", under=False, now=0):
    """A normal distribution with a σ of 10 kt, `shift` kt above the official wind.

    `now` is the current wind, from which it may strengthen.
    """
    forecast = stats.norm(official + shift, 10)
    quantiles = forecast.ppf([0.05, 0.25, 0.5, 0.75, 0.95])
    chances = tuple(forecast.sf(CUTS))
    winds, rises = (official, *quantiles), forecast.sf(now + 2.5)
    rest = chances, rises, judged, "SHIPS", gain, under, *forecast.ppf([0.1, 0.9])
    return Range(lead, NOON + lead * HOUR, *winds, *rest)


def an_answer(current, official, shift=0, *, reading=NO_FAULT, rapid=(0, 0), lands=False, **more):
    curves = ("pit", "pit_low", "pit_high", "base_density", "density", "extremes", "arrows")
    return Answer(
        current=current,
        range=a_range(official, shift, judged=reading != "unknown", **more),
        weaker=stats.norm.cdf(-2.5, shift, 10),
        stronger=stats.norm.sf(2.5, shift, 10),
        lds=0.01,
        reading=reading,
        nears_landfall=lands,
        note="",
        quoted=False,
        settings={},
        odds=(Odds("ri30", "RI +30 kt", *rapid),),
        **dict.fromkeys(curves, np.empty(0)),
    )


def an_advisory(winds, *over_land, time=NOON, has_track=True):
    """`winds` are 12 h apart, from hour 0."""
    hours = 12.0 * np.arange(len(winds))
    track = np.full(len(winds), 25 if has_track else np.nan)
    return Advisory(time, time + 3 * HOUR, hours, np.array(winds, float), track, track, over_land)


def a_risk(name, chance, hour, wind, *, zone="America/Chicago"):
    """Its window is 3 h either way, and its wind is normal with a σ of 10 kt."""
    region, winds = region_named(name), a_range(wind)
    return Risk(
        region=region.number,
        name=name,
        phrase=region.phrase,
        is_landfall=region.kind == COAST,
        is_inhabited=region.has_towns,
        chance=chance,
        hours=(hour - 3, hour, hour + 3),
        zone=ZoneInfo(zone),
        winds=(winds.q05, winds.q50, winds.q95),
        q10=winds.q10,
        q90=winds.q90,
        chances=winds.chances,
        middle=(region.lat, region.lon),
        points=np.array([[region.lat], [region.lon]]),
    )


def some_risks(*coasts, until=120, anywhere=0.0, time=NOON):
    ordered = tuple(sorted(coasts, key=lambda risk: -risk.chance))
    risks = Risks(time, until, anywhere, 24, ordered, None, np.zeros(121))
    return replace(risks, summary=wording.landfall_clauses(risks, UNITS["kt"]))


def a_frame(answer, official=None, *, time=NOON, fan=(), peaks=(), **more):
    more |= {"forecast": answer, "official": official, "leads": {WIND: fan, PEAK: peaks}}
    return Frame(time=time, valid=time + 24 * HOUR, **more)


def a_storm(*frames, role="test", outcome=WIND, unit=UNITS["kt"]):
    return StormFrames(
        storm=Storm("AL012018", "Test", 2018, role),
        lead=24,
        outcome=outcome,
        unit=unit,
        map_label="",
        errors=np.empty(0),
        sigma=10,
        frames=frames,
        **dict.fromkeys(("series", "inputs", "landfalls"), pd.DataFrame()),
    )
