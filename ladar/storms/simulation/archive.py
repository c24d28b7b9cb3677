"""Writes simulated seasons as lsdiag, NHC's error file, HURDAT2 and a-decks."""

import gzip
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from ladar.files import replacing
from ladar.storms.identity import BASINS, SIMULATED_NUMBERS
from ladar.storms.leads import LEADS
from ladar.storms.predictors import ENVIRONMENT, PREDICTORS
from ladar.storms.simulation.coast import is_land
from ladar.storms.simulation.decks import a_deck_lines
from ladar.storms.simulation.noise import STEP_HOURS
from ladar.storms.simulation.weather import SimulatedStorm, simulate_storm

SHIPPED_SEASON = 2099
SHIPPED_SEED = 2

LIVE_NUMBER = 79
"""That of the storm that `write_live_storm` writes."""

MOST_STORMS = LIVE_NUMBER - SIMULATED_NUMBERS[1]
"""In one basin and season, numbered from 51."""

_TITLE = "SIMULATED storms, not real ones, made by: python -m ladar.storms.simulation FOLDER"

# lsdiag gives these for the 12 h before as well. Its atmospheric lines leave those hours blank.
_WITH_PAST = ("VMAX", "MSLP", "LAT", "LON", "DTL", "RSST")


def write_archive(
    folder: Path,
    *,
    seasons: Iterable[int] = (SHIPPED_SEASON,),
    basins: Iterable[str] = tuple(BASINS),
    storms: int = 9,
    seed: int = SHIPPED_SEED,
    decks: bool = True,
) -> None:
    """Write three files a basin, with `storms` storms in each season, and their `decks`."""
    seasons = list(seasons)
    for basin in basins:
        made = simulate_seasons(basin, seasons, storms=storms, seed=seed)
        write_lines(folder / f"simulated-lsdiag-{basin}.txt.gz", lsdiag_lines(made))
        write_lines(folder / f"simulated-errors-{basin}.txt", error_lines(made))
        write_lines(folder / f"simulated-hurdat2-{basin}.txt", hurdat_lines(made))
        for storm in made if decks else ():
            write_lines(folder / f"simulated-a{storm.id.lower()}.dat.gz", a_deck_lines(storm))


def simulate_seasons(
    basin: str, seasons: Iterable[int], *, storms: int, seed: int
) -> list[SimulatedStorm]:
    """Make each season's storms, spread from July to October."""
    if not 1 <= storms <= MOST_STORMS:
        raise ValueError(f"storms must be 1 to {MOST_STORMS}, not {storms}")
    return [
        simulate_storm(basin, number, season, day=int(day), seed=seed)
        for season in seasons
        for number, day in enumerate(np.linspace(195, 290, storms), SIMULATED_NUMBERS[1])
    ]


def lsdiag_lines(
    storms: Sequence[SimulatedStorm], *, days: int = 5, other_lines: int = 0
) -> Iterator[str]:
    """Lay out SHIPS records, each with `other_lines` more lines of no use, as real files have."""
    hours = range(-12, 24 * days + 1, STEP_HOURS)
    width = 5 * len(hours)
    time_line = "".join(f"{hour:5d}" for hour in hours) + " TIME"
    for storm in storms:
        life = storm.tropical_steps[-1] + 1
        rows = {
            code: " 9999" * 2
            + "".join(f"{round(v * PREDICTORS[code].scale):5d}" for v in storm.series[code][:life])
            + " 9999" * len(hours)
            for code in ENVIRONMENT
            if code in storm.series
        }
        for step in storm.tropical_steps:
            wind, lat, lon, pressure = (
                storm.series[c][step] for c in ("VMAX", "LAT", "LON", "MSLP")
            )
            head = (
                f" {storm.name[:4]} {storm.time(step):%y%m%d %H} {wind:4.0f} {lat:6.1f} {-lon:6.1f}"
                f" {pressure:4.0f} {storm.id}"
            )
            yield f"{head:{width}} HEAD"
            yield time_line
            for code, row in rows.items():
                fields = row[5 * step : 5 * step + width]
                if code not in _WITH_PAST:
                    fields = fields[10:].rjust(width)
                yield f"{fields} {code:4}{'    0' if code == 'RSST' else ''}"
            yield from (f"{fields} X{number:03d}" for number in range(other_lines))
            yield f"{'':{width}} LAST"


def error_lines(storms: Sequence[SimulatedStorm]) -> Iterator[str]:
    """Lay out the error file: official minus best track, where both ends are tropical."""
    leads = (0, *LEADS)
    headings = ["Lat", "Lon", "WS", *(f"{lead:03d}h{what}01" for what in "TI" for lead in leads)]
    yield _TITLE
    yield "Model(s) verified:              OFCL"
    yield ""
    yield f"{'Date/Time':19}{'STMID':>11}" + "".join(f"{heading:>9}" for heading in headings)
    for storm in storms:
        best = storm.series["VMAX"]
        forecasts = {0: storm.issued, **storm.official}
        for step in storm.tropical_steps:
            ends = {lead: step + lead // STEP_HOURS for lead in leads}
            errors = [
                forecasts[lead][step] - best[end] if storm.is_tropical(end) else -9999
                for lead, end in ends.items()
            ]
            yield (
                f"{storm.time(step):%d-%m-%Y/%H:%M:%S}{storm.id:>11}"
                f"{storm.series['LAT'][step]:9.1f}{-storm.series['LON'][step]:9.1f}{best[step]:9.0f}"
                + "  -9999.0" * len(leads)
                + "".join(f"{error:9.1f}" for error in errors)
            )


def hurdat_lines(storms: Sequence[SimulatedStorm]) -> Iterator[str]:
    """Lay out the best tracks, with a row between synoptic times for each landfall."""
    for storm in storms:
        rows = []
        for step, stage in enumerate(storm.stages):
            fix = (storm.series[code][step] for code in ("LAT", "LON", "VMAX", "MSLP"))
            rows.append(_hurdat_row(storm.time(step), " ", stage, *fix))
            if storm.is_tropical(step) and storm.is_tropical(step + 1):
                rows += _landfall(storm, step)
        yield f"{storm.id},{storm.name:>19},{len(rows):7d},"
        yield from rows


def _landfall(storm: SimulatedStorm, step: int) -> list[str]:
    """Give the row of the landfall in the six hours after a step, if there is one."""
    parts = 12  # half hours
    ends = (storm.series[code][step : step + 2] for code in ("LAT", "LON"))
    lat, lon = (np.linspace(first, last, parts + 1) for first, last in ends)
    inland = is_land(lat, lon)
    if inland[0] or not inland[-1]:
        return []
    part = min(int(inland.argmax()), parts - 1)
    before, after = storm.series["VMAX"][step : step + 2]
    # A hurricane that is still deepening peaks at the coast, above any synoptic wind.
    wind = after + 5 if after > before >= 65 else before
    time = storm.time(step) + timedelta(hours=STEP_HOURS * part / parts)
    pressure = storm.series["MSLP"][step : step + 2].min()
    return [_hurdat_row(time, "L", storm.stages[step], lat[part], lon[part], wind, pressure)]


def _hurdat_row(time: datetime, mark: str, stage: str, *fix: float) -> str:
    lat, lon, wind, pressure = fix
    return (
        f"{time:%Y%m%d, %H%M}, {mark}, {stage}, {lat:4.1f}N, {-lon:5.1f}W,"
        f" {wind:3.0f}, {pressure:4.0f}" + ", -999" * 13
    )


def write_lines(path: Path, lines: Iterable[str]) -> None:
    """Write a file of text, gzipped if its name says so."""
    content = "".join(f"{line}\n" for line in lines).encode()
    with replacing(path) as scratch:
        # With no time in its header, the same storms make the same file.
        scratch.write_bytes(gzip.compress(content, 6, mtime=0) if path.suffix == ".gz" else content)
