"""Simulated files as bytes, for tests to edit, upload or serve."""

import gzip
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache

from ladar.storms.simulation import archive, decks, live

LIVE = "AL792026"

LAYOUTS = {
    "lsdiag": archive.lsdiag_lines,
    "errors": archive.error_lines,
    "hurdat": archive.hurdat_lines,
}


def text_of(lines):
    return "".join(f"{line}\n" for line in lines)


def disguised(content):
    """Rename the storms, so that they take the paths that only real storms take."""
    return content.replace(b"SIM-", b"TST-")


@cache
def archive_storms(basin="AL", seasons=(2014, 2015), storms=2):
    return archive.simulate_seasons(basin, seasons, storms=storms, seed=4)


def archive_files(basin="AL", seasons=(2014, 2015), storms=2):
    """The files "lsdiag", "errors" and "hurdat", disguised as real."""
    made = archive_storms(basin, seasons, storms)
    return {name: disguised(text_of(lines(made)).encode()) for name, lines in LAYOUTS.items()}


def archive_decks(basin="AL", seasons=(2014, 2015), storms=2):
    """The a-decks of those storms, with aids and forecast tracks, disguised as real."""
    return {
        f"a{storm.id.lower()}.dat": disguised(text_of(decks.a_deck_lines(storm)).encode())
        for storm in archive_storms(basin, seasons, storms)
    }


def central_pacific_files(season):
    """The files "lsdiag" and "hurdat" of one storm with a Central Pacific id."""
    storms = [replace(archive_storms("EP", (season,), 1)[0], id=f"CP51{season}")]
    return {
        name: disguised(text_of(LAYOUTS[name](storms)).encode()) for name in ("lsdiag", "hurdat")
    }


def storm_files(*, season=2026, cycles=6, products=live.PRODUCTS):
    """The files of the live storm AL79, under NHC's names, unpacked and disguised as real."""
    return files_of(live.simulate_live_storm(season=season), cycles=cycles, products=products)


def storm_of_today(basin, *, cycles, hours_ago=0):
    """A live storm, moved so that its advisory number `cycles` is the newest, by the real clock."""
    issued = datetime.now(UTC).replace(tzinfo=None) - timedelta(hours=3 + hours_ago)
    now = issued.replace(hour=issued.hour // 6 * 6, minute=0, second=0, microsecond=0)
    start = now - timedelta(hours=6 * (cycles - 1))
    storm = live.simulate_live_storm(basin=basin, season=2026)
    return replace(storm, id=f"{storm.id[:4]}{start.year}", start=start)


def files_of(storm, *, cycles, products=live.PRODUCTS):
    files = live.live_files(storm, cycles=cycles, products=products)
    return {
        name.removesuffix(".gz"): disguised(gzip.decompress(data) if name.endswith(".gz") else data)
        for name, data in files.items()
    }


def write_files(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder


def one_of_each():
    """A short file of each format, as text."""
    (storm,) = archive_storms(seasons=(2015,), storms=1)
    live_storm = storm_files()
    files = {
        "lsdiag": text_of(list(archive.lsdiag_lines([storm], other_lines=2))[: 22 * 5]),
        "errors": text_of(list(archive.error_lines([storm]))[:16]),
        "hurdat": text_of(archive.hurdat_lines([storm])),
        "bulletin": live_storm[max(name for name in live_storm if "ships" in name)].decode(),
        "advisory": live_storm["al792026.fstadv.006"].decode(),
        "a-deck": live_storm["aal792026.dat"].decode(),
        "b-deck": live_storm["bal792026.dat"].decode(),
    }
    return {name: disguised(text.encode()).decode() for name, text in files.items()}
