"""Writes a simulated storm as it would arrive: bulletins, advisories, an a-deck and a b-deck."""

import gzip
from collections.abc import Collection, Iterator
from datetime import timedelta
from pathlib import Path

import numpy as np

from ladar.files import replacing
from ladar.maps.arrays import Floats
from ladar.storms.identity import BASINS
from ladar.storms.simulation.archive import LIVE_NUMBER, SHIPPED_SEASON
from ladar.storms.simulation.coast import distance_to_land, is_land
from ladar.storms.simulation.decks import a_deck_lines, b_deck_lines
from ladar.storms.simulation.noise import STEP_HOURS
from ladar.storms.simulation.weather import SimulatedStorm, simulate_storm

PRODUCTS = ("bulletins", "advisories", "a-deck", "b-deck")

_BULLETIN_HOURS = (0, 6, 12, 18, 24, 36, 48, 60, 72, 84, 96, 108, 120)
_BULLETIN_AIDS = {"V (KT) NO LAND": "SHIP", "V (KT) LAND": "DSHP", "V (KT) LGEM": "LGEM"}
_BULLETIN_ROWS = (
    ("SHEAR (KT)", "SHDC", 0),
    ("SST (C)", "RSST", 1),
    ("POT. INT. (KT)", "VMPI", 0),
    ("200 MB T (C)", "T200", 1),
    ("700-500 MB RH", "RHMD", 0),
    ("850 MB ENV VOR", "Z850", 0),
    ("200 MB DIV", "D200", 0),
    ("LAND (KM)", "DTL", 0),
    ("LAT (DEG N)", "LAT", 1),
    ("LONG(DEG W)", "LON", 1),
)
_RI_THRESHOLDS = ((20, 12), (25, 24), (30, 24), (35, 24), (40, 24), (45, 36), (55, 48), (65, 72))
_TITLES = {"TD": "TROPICAL DEPRESSION", "TS": "TROPICAL STORM", "HU": "HURRICANE"}
_ENDINGS = {"EX": "EXTRATROP", "LO": "REMNT LOW"}


def write_live_storm(
    folder: Path,
    *,
    basin: str = "AL",
    season: int = SHIPPED_SEASON,
    cycles: int = 16,
    products: Collection[str] = PRODUCTS,
    seed: int = 0,
) -> str:
    """Write a storm's first `cycles` forecast cycles under NHC's file names, and give its id."""
    storm = simulate_live_storm(basin=basin, season=season, seed=seed)
    for name, content in live_files(storm, cycles=cycles, products=products).items():
        with replacing(folder / name) as scratch:
            scratch.write_bytes(content)
    return storm.id


def simulate_live_storm(
    *, basin: str = "AL", season: int = SHIPPED_SEASON, seed: int = 0
) -> SimulatedStorm:
    """Make a storm that forms at the end of August, so that its dates roll over a month."""
    return simulate_storm(basin, LIVE_NUMBER, season, day=240, seed=seed)


def live_files(
    storm: SimulatedStorm, *, cycles: int = 16, products: Collection[str] = PRODUCTS
) -> dict[str, bytes]:
    """Give the content of each file by its name."""
    steps = storm.tropical_steps[:cycles]
    key = storm.id.lower()
    files: dict[str, list[str]] = {}
    for step in steps:
        if "bulletins" in products:
            name = f"{storm.time(step):%y%m%d%H}{storm.id[:4]}{storm.id[-2:]}_ships.txt"
            files[name] = list(_bulletin(storm, step))
        if "advisories" in products:
            files[f"{key}.fstadv.{step + 1:03d}"] = list(_advisory(storm, step))
    if "a-deck" in products:
        files[f"a{key}.dat.gz"] = list(a_deck_lines(storm, steps))
    if "b-deck" in products:
        files[f"b{key}.dat"] = list(b_deck_lines(storm, steps))
    texts = {name: "".join(f"{line}\n" for line in lines).encode() for name, lines in files.items()}
    return {
        name: gzip.compress(text, mtime=0) if name.endswith(".gz") else text
        for name, text in texts.items()
    }


def _bulletin(storm: SimulatedStorm, step: int) -> Iterator[str]:
    columns = np.array(_BULLETIN_HOURS) // STEP_HOURS
    ends = step + columns

    def row(label: str, values: Floats, digits: int = 0) -> str:
        fields = (
            f"{value:.{digits}f}" if end < len(storm.stages) else "N/A"
            for value, end in zip(values, ends, strict=True)
        )
        return f"{label:14}" + "".join(f"{field:>6}" for field in fields)

    title = f"{storm.name:11} {storm.id}  {storm.time(step):%m/%d/%y  %H} UTC"
    basin = BASINS[storm.id[:2]].upper()
    yield f"{'':33}* {basin:12} {storm.id[4:]} SHIPS INTENSITY FORECAST     *"
    yield f"{'':33}*  {title}        *"
    yield ""
    yield f"{'TIME (HR)':14}" + "".join(f"{hour:6d}" for hour in _BULLETIN_HOURS)
    for label, aid in _BULLETIN_AIDS.items():
        yield row(label, storm.forecasts.aids[aid][step, columns])
    yield ""
    lat, lon = storm.forecasts.lat[step, columns], storm.forecasts.lon[step, columns]
    ahead = {code: values[ends] for code, values in storm.series.items()}
    ahead |= {"LAT": lat, "LON": -lon, "DTL": np.clip(distance_to_land(lat, lon), -900, 2500)}
    for label, code, digits in _BULLETIN_ROWS:
        yield row(label, ahead[code], digits)
    yield ""
    yield "  FORECAST TRACK FROM OFCI      SIMULATED, NOT A REAL STORM"
    yield ""
    yield "Matrix of RI probabilities"
    yield "  RI (kt / h)  | " + " | ".join(f"{gain}/{hours}" for gain, hours in _RI_THRESHOLDS)
    for model, width in (("SHIPS-RII", 8), ("DTOPS", 6)):
        shortfalls = (
            gain - storm.official[hours][step] + storm.issued[step]
            for gain, hours in _RI_THRESHOLDS
        )
        chances = (100 / (1 + 2.7 ** (shortfall / width)) for shortfall in shortfalls)
        yield f"{model:>12}: " + "".join(f"{chance:7.1f}%" for chance in chances)
    yield ""
    yield f"   ##         ANNULAR HURRICANE INDEX (AHI) {storm.id} {storm.name}         ##"


def _advisory(storm: SimulatedStorm, step: int) -> Iterator[str]:
    def place(lead: int) -> str:
        lat, lon = storm.forecast_place(step, lead)
        return f"{lat:4.1f}N {-lon:5.1f}W"

    time, kind = storm.time(step), _TITLES[storm.stages[step]]
    issued_at = time + timedelta(hours=3)
    yield f"{kind} {storm.name} FORECAST/ADVISORY NUMBER {step + 1:3d}"
    yield f"SIMULATED, NOT A REAL STORM                  {storm.id}"
    yield f"{issued_at:%H%M UTC %a %b %d %Y}".upper()
    yield ""
    yield f"{kind} CENTER LOCATED NEAR {place(0)} AT {issued_at:%d/%H%M}Z"
    yield f"ESTIMATED MINIMUM CENTRAL PRESSURE {storm.series['MSLP'][step]:4.0f} MB"
    wind = storm.issued[step]
    yield f"MAX SUSTAINED WINDS {wind:3.0f} KT WITH GUSTS TO {wind + 10:3.0f} KT."
    yield f"AT {time:%d/%H%M}Z CENTER WAS LOCATED NEAR {place(0)}"
    inland = is_land(storm.forecasts.lat[step], storm.forecasts.lon[step])
    was_inland = inland[0]
    for lead, winds in storm.official.items():
        end = step + lead // STEP_HOURS
        valid = f"{'FORECAST' if lead <= 72 else 'OUTLOOK'} VALID {storm.time(end):%d/%H%M}Z"
        yield ""
        if end >= len(storm.stages):
            yield f"{valid}...DISSIPATED"
            break
        is_inland = inland[lead // STEP_HOURS]
        yield f"{valid} {place(lead)}{_mark(storm.stages[end], is_inland, was_inland)}"
        was_inland = is_inland
        yield f"MAX WIND {winds[step]:3.0f} KT...GUSTS {winds[step] + 10:3.0f} KT."
    yield ""
    yield f"NEXT ADVISORY AT {issued_at + timedelta(hours=STEP_HOURS):%d/%H%M}Z"
    yield "$$"


def _mark(stage: str, is_inland: bool, was_inland: bool) -> str:
    if stage in _ENDINGS:
        return f"...POST-TROP/{'INLAND' if is_inland else _ENDINGS[stage]}"
    return "...INLAND" if is_inland else "...OVER WATER" if was_inland else ""
