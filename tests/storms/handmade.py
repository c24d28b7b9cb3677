"""Small files in the publishers' layouts, whose right answers can be read off their arguments."""

from datetime import datetime, timedelta

import pandas as pd

from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import Cases, build_cases
from ladar.forecast.outcomes import WIND
from ladar.storms.cycles import cycles_of
from ladar.storms.loading import read_uploads

STORM, NOW, PLACE = "AL052026", datetime(2026, 9, 1, 12), (25.0, -70.0)
WINDS = {12: 65, 24: 70, 36: 75, 48: 80}
SIGMAS = {"AL": 11.0, "EP": 12.0}


def later(hours, start=NOW):
    return start + timedelta(hours=hours)


def record_of(*texts):
    """Read texts as the files f0, f1, and so on."""
    return read_uploads({f"f{number}": text.encode() for number, text in enumerate(texts)})


def case_of(record, storm=STORM, time=NOW, **options):
    cases = build_cases(record, **{"lead": 24, "sigmas": SIGMAS, **options})
    return cases.set_index(["storm", "time"]).loc[storm, time]


def gaps_of(record, storm=STORM, *, lead=24, outcome=WIND, sigmas=SIGMAS):
    """By time, why each cycle that has no case has none."""
    cycles = cycles_of(record.only(storm))
    cases = Cases(cycles, PastErrors(record), lead, outcome, "as-issued", sigmas)
    return pd.Series(cases.gaps(), cycles.time).loc[lambda gaps: gaps != ""]


def _written(place, scale=1):
    lat, lon = place
    digits = int(scale == 1)
    return f"{lat * scale:.{digits}f}N", f"{abs(lon) * scale:.{digits}f}{'W' if lon < 0 else 'E'}"


def advisory(
    storm=STORM, time=NOW, *, wind=60, winds=WINDS, place=PLACE, track=None, marks=None, delay=3
):
    """`track` and `marks` are by lead. The storm stays where it is unless `track` moves it."""
    issued, here = later(delay, time), " ".join(_written(place))
    points = "".join(
        f"FORECAST VALID {later(lead, time):%d/%H%M}Z "
        f"{' '.join(_written((track or {}).get(lead, place)))}{(marks or {}).get(lead, '')}\n"
        f"MAX WIND {knots:3} KT...GUSTS {knots + 15:3} KT.\n\n"
        for lead, knots in winds.items()
    )
    return (
        f"TROPICAL STORM ZED FORECAST/ADVISORY NUMBER   5\n"
        f"NWS NATIONAL HURRICANE CENTER MIAMI FL       {storm}\n"
        f"{issued:%H%M UTC %a %b %d %Y}\n\n"
        f"CENTER LOCATED NEAR {here} AT {issued:%d/%H%M}Z\n"
        f"MAX SUSTAINED WINDS {wind:3} KT WITH GUSTS TO {wind + 15:3} KT.\n"
        f"AT {time:%d/%H%M}Z CENTER WAS LOCATED NEAR {here}\n\n"
        f"{points}NEXT ADVISORY AT {later(9, time):%d/%H%M}Z\n\n$$\n"
    ).upper()


def bulletin(storm=STORM, time=NOW, *, wind=60, place=PLACE):
    """DSHP gains 4 kt each 12 h, and LGEM 2 kt."""
    rows = {
        "TIME (HR)": (0, 12, 24),
        "V (KT) NO LAND": (wind, wind + 9, wind + 18),
        "V (KT) LAND": (wind, wind + 4, wind + 8),
        "V (KT) LGEM": (wind, wind + 2, wind + 4),
        "SHEAR (KT)": (8, 10, 12),
        "SST (C)": (29.5,) * 3,
        "200 MB T (C)": (-52.5,) * 3,
        "700-500 MB RH": (65,) * 3,
        "850 MB ENV VOR": (30,) * 3,
        "200 MB DIV": (40,) * 3,
        "LAND (KM)": (500,) * 3,
        "LAT (DEG N)": (place[0],) * 3,
        "LONG(DEG W)": (-place[1] % 360,) * 3,
    }
    table = "".join(f"{name:14}{a:6}{b:6}{c:6}\n" for name, (a, b, c) in rows.items())
    title = f"   *  ZED   {storm}  {time:%m/%d/%y  %H} UTC  *"
    return f"{title}\n\n{table}\n  FORECAST TRACK FROM OFCI\n  ## ANNULAR HURRICANE INDEX ##\n"


def deck(technique, winds, storm=STORM, time=NOW, *, place=PLACE, track=None, stage="TS"):
    """One run's rows; `winds` and `track` are by lead."""
    return "".join(
        f"{storm[:2]}, {storm[2:4]}, {time:%Y%m%d%H},   , {technique}, {lead:3}, "
        f"{', '.join(_written((track or {}).get(lead, place), 10))}, {wind:3},    0, {stage},\n"
        for lead, wind in winds.items()
    )


def hurdat(winds, storm=STORM, time=NOW, *, place=PLACE, track=None, stages=None):
    """`winds`, `track` and `stages` are by hours from `time`. Rows off the hour are landfalls."""
    return f"{storm},  ZED,  {len(winds)},\n" + "".join(
        f"{later(hours, time):%Y%m%d, %H%M}, {'L' if hours % 6 else ' '}, "
        f"{(stages or {}).get(hours, 'TS')}, {', '.join(_written((track or {}).get(hours, place)))}"
        f", {wind:3},  990,\n"
        for hours, wind in winds.items()
    )


def errors(*rows, place=PLACE):
    """Each row is a storm, a time, its best-track wind, and NHC's errors at 0, 12 and 24 h."""
    return "Date/Time STMID Lat Lon WS 000hI01 012hI01 024hI01\n" + "".join(
        f"{time:%d-%m-%Y/%H:%M:%S} {storm} {place[0]} {-place[1]} {' '.join(map(str, values))}\n"
        for storm, time, *values in rows
    )


def lsdiag(storm=STORM, time=NOW, *, wind=60, place=PLACE, **lines):
    """One record; `lines` are hour 0 of further lines, as the file writes them."""
    rows = "".join(
        f"{'':10}{value:5}{value:5} {label}\n" for label, value in ({"SHDC": 80} | lines).items()
    )
    head = f" ZED  {time:%y%m%d %H} {wind:4} {place[0]:6} {-place[1] % 360:6.1f}  990 {storm} HEAD"
    return f"{head}\n  -12   -6    0    6 TIME\n{rows}{'':21}LAST\n"
