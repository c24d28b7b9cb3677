"""Lays a simulated storm out as ATCF decks."""

from collections.abc import Iterator, Sequence

from ladar.storms.leads import LEADS
from ladar.storms.simulation.noise import STEP_HOURS
from ladar.storms.simulation.weather import SimulatedStorm

# SHIP, which ignores land, is left to the bulletins.
_AIDS = ("AVNI", "DSHP", "HCCA", "HFAI", "HFBI", "HFSA", "IVCN", "LGEM", "OCD5")


def a_deck_lines(storm: SimulatedStorm, steps: Sequence[int] | None = None) -> Iterator[str]:
    """Lay out the analysis, the official forecast and the aids, of every cycle or of `steps`."""
    for step in storm.tropical_steps if steps is None else steps:
        for technique, lead in (("01, CARQ", 0), ("03, OFCL", 0), ("03, OFCL", 3)):
            yield _full_row(storm, step, technique, lead, storm.issued[step])
        for lead in storm.leads(step):
            yield _full_row(storm, step, "03, OFCL", lead, storm.official[lead][step])
            yield _full_row(storm, step, "03, XTRP", lead, 0)
        for name in _AIDS:
            for lead in LEADS:
                wind = storm.forecasts.aids[name][step, lead // STEP_HOURS]
                start = _start(storm, step, f"03, {name}", lead)
                yield f"{start}   0N,    0W, {wind:3.0f},    0,   ,   0,    ,{'    0,' * 4}"


def b_deck_lines(storm: SimulatedStorm, steps: Sequence[int]) -> Iterator[str]:
    """Lay out the working best track."""
    for step in steps:
        yield _full_row(storm, step, "  , BEST", 0, storm.series["VMAX"][step])


def _start(storm: SimulatedStorm, step: int, technique: str, lead: int) -> str:
    return f"{storm.id[:2]}, {storm.id[2:4]}, {storm.time(step):%Y%m%d%H}, {technique}, {lead:3d},"


def _full_row(storm: SimulatedStorm, step: int, technique: str, lead: int, wind: float) -> str:
    lat, lon = storm.forecast_place(step, lead)
    pressure = 0 if lead else storm.series["MSLP"][step]
    return (
        f"{_start(storm, step, technique, lead)} {lat * 10:3.0f}N, {-lon * 10:4.0f}W, {wind:3.0f},"
        f" {pressure:4.0f}, {storm.forecast_stage(step, lead)},  34, NEQ,{'    0,' * 6}"
        f"   0,   0,   0,   L,   0,    ,   0,   0, {storm.name:>10}, M,"
    )
