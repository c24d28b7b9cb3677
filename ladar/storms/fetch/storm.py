"""Downloads one storm, current or past: its decks, and a SHIPS bulletin for each cycle."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

from ladar.errors import LadarError
from ladar.storms.fetch import publishers
from ladar.storms.fetch.publishers import file_name
from ladar.storms.fetch.staging import Progress, Stage, Staged, UnreadableError, storm_staging
from ladar.storms.fetch.transfer import NotFoundError, Patience, TransferError, UnchangedError
from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.predictors import LAGS
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.text import quote
from ladar.storms.times import STEP

# SHIPS is sometimes run again for a cycle, so a refresh asks again for the latest bulletins:
# those of the last two forecasts, and the one that comes before the next.
_UNSETTLED_CYCLES = 3


def fetch_storm(
    storm: str, folder: Path, *, progress: Progress, patience: Patience | None = None
) -> tuple[str, ...]:
    """Download a storm into the subfolder of its id, or bring it up to date; say what was done.

    Nothing goes in without an official forecast, so the folder can always be read.
    """
    storm = storm.strip().upper()
    if not re.fullmatch(ID_PATTERN, storm, re.ASCII):
        raise LadarError(f"{quote(storm)} is not an Atlantic or East Pacific id, such as AL022026.")
    if int(storm[2:4]) in INVEST_NUMBERS:
        raise LadarError(f"{storm} is an invest, and invests have no official forecast.")
    with storm_staging(folder, patience or Patience()) as stage:
        download = StormDownload(storm, folder, stage, progress)
        try:
            download.any_season()
        except TransferError as error:
            addresses = publishers.decks(storm, archived=download.is_archived)
            lines = [
                f"{error}. Try again, or get these files another way and put them in "
                f"{folder / storm}:",
                *(f"  {address}" for address in addresses),
            ]
            raise LadarError("\n".join(lines)) from error
        notes = download.install()
    progress(1, "Done")
    return notes


class StormDownload:
    """One storm's files on their way in. Of those that are here, only what changed comes again."""

    def __init__(self, storm: str, folder: Path, stage: Stage, progress: Progress) -> None:
        self.storm, self.home, self.is_archived = storm, folder / storm, False
        self._stage, self._progress = stage, progress
        self._staged: list[Staged] = []
        self._notes: list[str] = []
        facts = stage.recall(storm)
        self._versions: dict[str, str] = facts.get("versions", {})
        self._absent: set[str] = set(facts.get("absent", ()))
        self._cycles = set(map(pd.Timestamp, facts.get("cycles", ())))
        if not self.home.is_dir():
            self._versions, self._absent, self._cycles = {}, set(), set()

    def any_season(self) -> None:
        """Get the storm from NHC's folders of this season, or else from the archives."""
        try:
            self._a_deck()
        except NotFoundError:
            self.is_archived = True
            try:
                self._a_deck()
            except NotFoundError:
                raise LadarError(
                    f"NHC has no storm {self.storm}, in this season or its archive; check the id."
                ) from None
        self._absent.clear()  # somebody who asks for one storm would have us look everywhere
        past = [publishers.past_bulletin]
        self._the_rest(past if self.is_archived else [publishers.bulletin, *past])

    def active(self, advisory: tuple[str, str] | None) -> None:
        """Get a storm that NHC lists, with its newest `advisory`: an address, and a file name.

        A deck can lag behind the advisory, so either will do without the other.
        """
        faults = []
        if advisory:
            try:
                self._get(advisory[0], Kind.ADVISORY, name=advisory[1])
            except TransferError as error:
                faults.append(error)
        try:
            self._a_deck()
        except TransferError as error:
            faults.append(error)
        if faults and (len(faults) > bool(advisory) or not self._cycles):
            raise faults[-1]
        self._notes += [f"{fault}." for fault in faults]
        self._the_rest([publishers.bulletin])

    def install(self) -> tuple[str, ...]:
        """Put what was downloaded in the storm's folder, and say what was done."""
        self._stage.install(self._staged, self.home)
        cycles = sorted(map(str, self._cycles))
        facts = {"versions": self._versions, "absent": sorted(self._absent), "cycles": cycles}
        self._stage.remember(self.storm, facts)
        count = len(self._staged)
        done = f"Downloaded {count} {'file' if count == 1 else 'files'} of {self.storm}."
        return (done if count else f"{self.storm} was up to date.", *self._notes)

    @property
    def faults(self) -> tuple[str, ...]:
        """What could not be had, in sentences."""
        return tuple(self._notes)

    def _a_deck(self) -> None:
        self._progress(0, f"Downloading the forecasts of {self.storm} (a few MB)")
        address, _ = publishers.decks(self.storm, archived=self.is_archived)
        self._get(address, Kind.OFCL, Kind.CARQ, Kind.AIDS)

    def _the_rest(self, places: Sequence[Callable[[str, pd.Timestamp], str]]) -> None:
        if not self._cycles:
            for staged in self._staged:
                self._stage.discard(staged.part)
            raise LadarError(f"NHC has issued no official forecast for {self.storm} yet.")
        try:
            self._get(publishers.decks(self.storm, archived=self.is_archived)[1], Kind.BEST)
        except NotFoundError:
            self._notes.append(f"{self.storm} has no b-deck yet.")
        except TransferError as error:
            self._notes.append(f"{error}.")
        times = {time - pd.Timedelta(hours=lag) for time in self._cycles for lag in LAGS}
        wanted = sorted({*times, max(times) + STEP})
        try:
            if not any(self._bulletins([at(self.storm, t) for t in wanted]) for at in places):
                self._notes.append(f"No SHIPS bulletin could be had for {self.storm}.")
        except TransferError as error:
            # A server that fails once would take as long to fail for each of the rest.
            self._notes.append(f"{error}.")

    def _bulletins(self, addresses: list[str]) -> bool:
        """Get the bulletins that are new or may have changed, and tell whether there are any."""
        settled, found = addresses[:-_UNSETTLED_CYCLES], False
        for done, address in enumerate(addresses, start=1):
            is_here = (self.home / file_name(address)).exists()
            found |= is_here
            if address in settled and (is_here or address in self._absent):
                continue
            self._progress(done / (len(addresses) + 1), f"Downloading {file_name(address)}")
            try:
                self._get(address, Kind.BULLETIN)
                found = True
            except NotFoundError:
                # The record says which cycles lack a bulletin, so that needs no word here.
                self._absent |= {address} & {*settled}
            except UnreadableError as error:
                self._notes.append(f"{error}.")
        return found

    def _get(self, address: str, *kinds: Kind, name: str = "") -> None:
        name = name or file_name(address)
        here = self.home / name
        unless = self._versions.get(name, "") if here.exists() else ""
        try:
            staged = self._stage.fetch(address, kinds, self.storm, name=name, unless=unless)
        except UnchangedError:
            return
        self._versions[name] = staged.remote.version
        for kind in staged.tables.keys() & {Kind.OFCL, Kind.ADVISORY}:
            self._cycles |= set(staged.tables[kind]["time"])
        # Replacing a file with its like would make every server read the folder again.
        if here.exists() and here.read_bytes() == staged.part.read_bytes():
            self._stage.discard(staged.part)
        else:
            self._staged.append(staged)
