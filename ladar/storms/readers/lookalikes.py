"""Files about storms that LADaR does not read: what each is, and which to get in its place."""

import re
from typing import NamedTuple

from ladar.storms.readers.wrapping import unwrapped

_ADVISORY = "the forecast advisory (TCM), such as al052026.fstadv.005"
_TRACKS = "NHC's HURDAT2 file of best tracks, or the storm's b-deck"
_DECK = "the storm's a-deck, such as aal052026.dat.gz"
_NHC_ONLY = "a forecast advisory (TCM) of NHC or CPHC, since only their storms can be read"

_NETCDF = r"^(?:CDF[\x01\x02\x05]|\ufffdHDF )"
_STAGE = r"(?:DEPRESSION|STORM|HURRICANE|CYCLONE|REMNANTS OF) \S{1,40}(?: \S{1,20})?"
_ISSUER = r" (?:CORRECTED )?(?:NWS|ISSUED BY|SPECIAL|NATIONAL|TPC)\b"


class _Lookalike(NamedTuple):
    """`pattern` is sought in a file's start, in capitals, with single spaces, and unwrapped too."""

    pattern: str
    what: str
    instead: str


# The first that fits is taken. Each is known by its heading, since other texts mention its name.
_LOOKALIKES = (
    _Lookalike(rf"{_NETCDF}.*IBTRACS", "an IBTrACS netCDF file", _TRACKS),
    _Lookalike(_NETCDF, "a netCDF or HDF file", f"{_DECK}, or HURDAT2"),
    _Lookalike(
        r"\b(?:SID|SERIAL_NUM)\W{1,4}SEASON\b|\bISO_TIME\W{1,4}NATURE\b",
        "an IBTrACS table",
        _TRACKS,
    ),
    _Lookalike(r"^.{0,40}GRIB.{0,3}[\x01\x02]", "a model's fields in GRIB", _DECK),
    _Lookalike(r"^%PDF-", "a PDF", f"the text of {_ADVISORY}"),
    _Lookalike(r"^(?:<\?XML[^>]{0,80}> ?)?<KML\b", "a map layer in KML", _ADVISORY),
    _Lookalike(r"^\{ ?ACTIVESTORMS ?:", "NHC's list of active storms", _ADVISORY),
    _Lookalike(
        rf"{_STAGE}(?<!FORECAST)(?<!MARINE)(?<!ICAO)(?<!WARNING) (?:INTERMEDIATE )?ADVISORY NUMBER"
        r"|\bBOLETIN .{0,80}ADVERTENCIA",
        "a public advisory, which has no forecast winds",
        _ADVISORY,
    ),
    _Lookalike(rf"{_STAGE} (?:SPECIAL )?DISCUSSION NUMBER \d", "a forecast discussion", _ADVISORY),
    _Lookalike(r"PROBABILITIES NUMBER \d", "a table of wind speed probabilities", _ADVISORY),
    _Lookalike(
        r"ICAO ADVISORY NUMBER \d|\bTC ADVISORY .{0,40}DTG:", "an aviation advisory", _ADVISORY
    ),
    _Lookalike(
        r"WATCH/WARNING (?:BREAKPOINTS|ADVISORY)", "a list of watches and warnings", _ADVISORY
    ),
    _Lookalike(rf"TROPICAL CYCLONE UPDATE{_ISSUER}", "a tropical cyclone update", _ADVISORY),
    _Lookalike(
        r"LOCAL STATEMENT (?:\w+ )?ADVISORY NUMBER", "a hurricane local statement", _ADVISORY
    ),
    _Lookalike(rf"TROPICAL WEATHER OUTLOOK{_ISSUER}", "a tropical weather outlook", _ADVISORY),
    _Lookalike(
        rf"TROPICAL WEATHER DISCUSSION{_ISSUER}", "a tropical weather discussion", _ADVISORY
    ),
    _Lookalike(
        r"\bURNT1[25] K[A-Z]{3}\b|^.{0,80}VORTEX DATA MESSAGE", "an aircraft's report", _ADVISORY
    ),
    _Lookalike(
        r"\b(?:WT|WD|AB)[A-Z]{2}\d\d PGTW\b|\bSUBJ[/:].{0,60}WARNING NR \d",
        "a product of the Joint Typhoon Warning Center",
        _NHC_ONLY,
    ),
    _Lookalike(
        r"RSMC TROPICAL CYCLONE (?:ADVISORY|PROGNOSTIC)|TROPICAL CYCLONE TECHNICAL BULLETIN"
        r"|\bWT[A-Z]{2}\d\d (?:RJTD|FMEE|DEMS|NFFN|BABJ|VHHH|RKSL|RPMM|ABRF|ADRM|APRF|AMMC|NZKL)\b",
        "another warning centre's bulletin",
        _NHC_ONLY,
    ),
    _Lookalike(r"^66666 \d{4} ", "the Japan Meteorological Agency's best tracks", _TRACKS),
    _Lookalike(r"^\d{5} \d\d/\d\d/\d{4} M= ?\d", "HURDAT in its first format", _TRACKS),
    _Lookalike(r"^[A-Z]{2}, ?\d\d, ?\d{12},", "an f-deck, which holds fixes", _DECK),
)


def lookalike(start: str) -> str:
    """Say what a file that starts so is, and what to get in its place, if that is known."""
    forms = (" ".join(start.split()), unwrapped(start))
    for each in _LOOKALIKES:
        if any(re.search(each.pattern, words) for words in forms):
            return f"it is {each.what}; in its place, get {each.instead}"
    return ""
