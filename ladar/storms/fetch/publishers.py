"""Where NHC and CIRA publish each file, and how to tell the newest release on an index page."""

import os
import re
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urljoin, urlsplit

from ladar.errors import LadarError
from ladar.storms.readers.contents import Kind

ATCF = "https://ftp.nhc.noaa.gov/atcf/"
BEST_TRACKS = f"{ATCF}btk/"
ACTIVE_STORMS = "https://www.nhc.noaa.gov/CurrentStorms.json"

PREFIXES = {"AL": ("AL",), "EP": ("EP", "CP")}
"""How the ids of each basin's storms start."""

_DOMAINS = (".noaa.gov", ".colostate.edu")
_OCEANS = {"AL": "northatlantic", "EP": "northeastpacific", "CP": "northcentralpacific"}


@dataclass(frozen=True)
class Publication:
    """A file of the archive, which gets a new name with each yearly release.

    Attributes:
        kind: What it holds.
        basin: "AL" or "EP".
        index: The page that links to its releases.
        known: The address of a release to fall back on.
        pattern: Matches the name of any release.
        order: The pattern's groups by which releases sort, the weightiest first.
        earlier: Older releases, or the same one zipped, to fall back on in turn.
        central: Whether it is the Central Pacific's, which its basin can do without.
    """

    kind: Kind
    basin: str
    index: str
    known: str
    pattern: str
    order: tuple[int, ...]
    earlier: tuple[str, ...] = ()
    central: bool = False

    def age_of(self, name: str) -> tuple[str, ...]:
        """Give a key that sorts releases from old to new; it is empty for any other file."""
        match = re.fullmatch(self.pattern, name, re.ASCII)
        return tuple(match[group] for group in self.order) if match else ()

    def releases(self, page: str) -> list[str]:
        """List the addresses of the releases that an index page links to, newest first."""
        found = set()
        for link in re.findall(r"""href\s*=\s*["']?([-\w.:/%~]{1,500})""", page, re.I | re.ASCII):
            if self.age_of(name := file_name(link)):
                # A page says which file is newest, but cannot send us to a stranger for it.
                address = urljoin(self.index, link)
                ours = (urlsplit(address).hostname or "").endswith(_DOMAINS)
                found.add(address if ours else urljoin(self.known, name))
        return sorted(found, key=lambda url: (self.age_of(file_name(url)), url), reverse=True)


def publications(basin: str) -> tuple[Publication, ...]:
    """Give a basin's files, the small ones first."""
    ocean, tracks, release = {
        "AL": ("ATL", "(?:atl-)?1851", "1851-2025-092326"),
        "EP": ("EPAC", "nepac-1949", "nepac-1949-2025-092926"),
    }[basin]
    errors = f"_OFCL_v_BCD5_ind_{ocean}_TI_errors"
    known_errors = f"https://www.nhc.noaa.gov/verification/errors/1989-present{errors}.txt"
    return (
        Publication(
            Kind.HURDAT,
            basin,
            "https://www.nhc.noaa.gov/data/hurdat/",
            f"https://www.nhc.noaa.gov/data/hurdat/hurdat2-{release}.txt",
            # The last season, and then the date of release as mmddyy or mmddyyyy.
            rf"hurdat2-{tracks}-(\d{{4}})-(\d{{4}})(?:20)?(\d\d)([a-z]?)\.txt",
            (1, 3, 2, 4),
        ),
        Publication(
            Kind.ERRORS,
            basin,
            "https://www.nhc.noaa.gov/verification/verify7.shtml",
            known_errors,
            rf"\d{{4}}-(present|\d{{4}}){errors}\.txt(?:\.zip)?",
            (1,),
            (f"{known_errors}.zip",),
        ),
        *(_ships(basin, prefix) for prefix in PREFIXES[basin]),
    )


def _ships(basin: str, prefix: str) -> Publication:
    stem = f"lsdiag{prefix[0].lower()}"
    known, *earlier = (
        f"https://rammb-data.cira.colostate.edu/ships/data/{prefix}/{stem}_1982_{last}_sat_ts_7day.txt"
        for last in (2025, 2023)
    )
    return Publication(
        Kind.LSDIAG,
        basin,
        "https://rammb2.cira.colostate.edu/research/tropical-cyclones/ships/development_data/",
        known,
        rf"{stem}_\d{{4}}_(\d{{4}})_sat_ts_([57])day\.(?:txt|dat)(?:\.gz|\.zip)?",
        (1, 2),
        tuple(earlier),
        central=prefix == "CP",
    )


def season_index(season: int) -> str:
    """Give the page that lists a past season's decks."""
    return f"{ATCF}archive/{season}/"


def decks(storm: str, *, archived: bool) -> tuple[str, str]:
    """Give the addresses of a storm's a-deck and b-deck. They move when its season is over."""
    key, past = storm.lower(), season_index(int(storm[4:]))
    if archived:
        return f"{past}a{key}.dat.gz", f"{past}b{key}.dat.gz"
    return f"{ATCF}aid_public/a{key}.dat.gz", f"{BEST_TRACKS}b{key}.dat"


def bulletin(storm: str, time: datetime) -> str:
    """Give the address of a SHIPS bulletin of this season."""
    return f"{ATCF}stext/{time:%y%m%d%H}{storm[:4]}{storm[-2:]}_ships.txt"


def archived_bulletin(storm: str, time: datetime) -> str:
    """Give the address at which NHC keeps a past season's bulletin."""
    season = storm[4:]
    folder = "stext/2020" if season == "2020" else "stext"
    return f"{ATCF}archive/MESSAGES/{season}/{folder}/{file_name(bulletin(storm, time))}"


def ucar_bulletin(storm: str, time: datetime) -> str:
    """Give the address at which UCAR keeps a copy of a bulletin."""
    folder = f"{_OCEANS[storm[:2]]}/{storm[4:]}/{storm.lower()}/stext"
    name = file_name(bulletin(storm, time))
    return f"https://hurricanes.ral.ucar.edu/realtime/plots/{folder}/{name}"


def route(address: str) -> str:
    """Give the address to ask for a publisher's file: the same path on `LADAR_MIRROR`, if set."""
    mirror = os.environ.get("LADAR_MIRROR")
    if not mirror:
        return address
    if not re.match(r"https?://[^/\s]", mirror):
        raise LadarError(f"LADAR_MIRROR must start with http:// or https://, but is {mirror!r}.")
    return mirror.rstrip("/") + urlsplit(address).path


def file_name(address: str) -> str:
    """Give the last part of an address."""
    return address.rpartition("/")[2]
