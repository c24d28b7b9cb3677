"""Downloads one storm, current or past: its decks, and a SHIPS bulletin for each cycle."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.fetch import publishers
from ladar.storms.fetch.listing import read_list
from ladar.storms.fetch.losses import Copy
from ladar.storms.fetch.publishers import file_name
from ladar.storms.fetch.staging import (
    Progress,
    Staged,
    StagingFolder,
    UnreadableError,
    storm_staging,
)
from ladar.storms.fetch.transfer import NotFoundError, Patience, TransferError, UnchangedError
from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.predictors import LAGS
from ladar.storms.readers import ended
from ladar.storms.readers.contents import Kind
from ladar.storms.readers.text import quote
from ladar.storms.times import STEP

# SHIPS is sometimes run again for a cycle, so a refresh asks again for the latest bulletins:
# those of the last two forecasts, and the one that comes before the next.
_UNSETTLED_CYCLES = 3
# A storm under way has had a forecast within nine hours, counted from its synoptic time.
_SILENCE = pd.Timedelta(hours=12)
_ADVISORY_NUMBER = re.compile(rb"FORECAST/\s?ADVISORY\s+NUMBER\s+([0-9]{1,3})")

_Place = Callable[[str, pd.Timestamp], str]
"""Gives the address of a storm's bulletin."""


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
        download.note_if_over()
    progress(1, "Done")
    return notes


class StormDownload:
    """One storm's files on their way in.

    Of those that are here, only what changed or is damaged comes again.

    Attributes:
        lacks_forecast: Whether the advisory or the a-deck could not be had.
    """

    def __init__(self, storm: str, folder: Path, stage: StagingFolder, progress: Progress) -> None:
        self.storm, self.home = storm, folder / storm
        self.is_archived = self.lacks_forecast = False
        self._stage, self._progress = stage, progress
        self._staged: dict[str, Staged] = {}
        self._notes: list[str] = []
        facts = stage.recall(storm) if self.home.is_dir() else {}
        # By address, the name that its file was given and the version that it was.
        self._fetched: dict[str, list[str]] = facts.get("fetched", {})
        self._absent: set[str] = set(facts.get("absent", ()))
        self._cycles = set(map(pd.Timestamp, facts.get("cycles", ())))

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
        past = [publishers.archived_bulletin, publishers.ucar_bulletin]
        self._the_rest(past if self.is_archived else [publishers.bulletin, *past])

    def active(self, advisory: str) -> None:
        """Get a storm that NHC lists, and the page at `advisory` if the list gives one.

        A deck can lag behind the advisory, so either will do without the other.
        """
        faults = []
        if advisory:
            try:
                self._get(advisory, Kind.ADVISORY)
            except TransferError as error:
                faults.append(error)
        try:
            self._a_deck()
        except TransferError as error:
            faults.append(error)
        self.lacks_forecast = bool(faults)
        if faults and (len(faults) > bool(advisory) or not self._cycles):
            raise faults[-1]
        self._notes += [f"{fault}." for fault in faults]
        self._the_rest([publishers.bulletin])

    def install(self) -> tuple[str, ...]:
        """Put what was downloaded in the storm's folder, and say what was done."""
        self._stage.install([*self._staged.values()], self.home)
        cycles = sorted(map(str, self._cycles))
        facts = {"fetched": self._fetched, "absent": sorted(self._absent), "cycles": cycles}
        self._stage.remember(self.storm, facts)
        count = len(self._staged)
        done = f"Downloaded {count} {'file' if count == 1 else 'files'} of {self.storm}."
        return (done if count else f"{self.storm} was up to date.", *self._notes)

    def note_if_over(self) -> None:
        """Leave a note with a storm that is over, so that it is not taken for a live one."""
        last = max(self._cycles)
        path, note = self.home / f"{self.storm.lower()}.ended.txt", ended.note(self.storm, last)
        if path.is_file() and path.read_bytes() == note.encode():
            return
        if self.is_archived or self._has_left_the_list(last):
            with replacing(path) as scratch:
                scratch.write_bytes(note.encode())

    @property
    def faults(self) -> tuple[str, ...]:
        """What could not be had, in sentences."""
        return tuple(self._notes)

    def _has_left_the_list(self, last: pd.Timestamp) -> bool:
        """In doubt a storm stays live, and its advisory is marked stale."""
        if pd.Timestamp.now("UTC").tz_localize(None) - last > _SILENCE:
            with suppress(LadarError):
                listed = read_list(self._stage.client.read(publishers.ACTIVE_STORMS)[0])
                return all(each.id != self.storm for each in listed)
        return False

    def _a_deck(self) -> None:
        self._progress(0, f"Downloading the forecasts of {self.storm} (a few MB)")
        address, _ = publishers.decks(self.storm, archived=self.is_archived)
        self._get(address, Kind.OFCL, Kind.CARQ, Kind.AIDS)

    def _the_rest(self, places: Sequence[_Place]) -> None:
        if not self._cycles:
            for staged in self._staged.values():
                self._stage.discard(staged.copy.path)
            raise LadarError(f"NHC has issued no official forecast for {self.storm} yet.")
        try:
            self._get(publishers.decks(self.storm, archived=self.is_archived)[1], Kind.BEST)
        except NotFoundError:
            self._notes.append(f"{self.storm} has no b-deck yet.")
        except TransferError as error:
            self._notes.append(f"{error}.")
        times = {time - pd.Timedelta(hours=lag) for time in self._cycles for lag in LAGS}
        self._bulletins(sorted({*times, max(times) + STEP}), places)

    def _bulletins(self, times: list[pd.Timestamp], places: Sequence[_Place]) -> None:
        """Get each that is new, damaged or may have changed, from the first place with it."""
        names = [file_name(publishers.bulletin(self.storm, time)) for time in times]
        failed: set[_Place] = set()
        for done, (time, name) in enumerate(zip(times, names, strict=True), start=1):
            is_settled = done <= len(times) - _UNSETTLED_CYCLES
            if is_settled and self._best(name).is_whole:
                continue
            self._progress(done / (len(times) + 1), f"Downloading {name}")
            for place in (place for place in places if place not in failed):
                try:
                    self._bulletin(place(self.storm, time), is_settled=is_settled)
                except TransferError as error:
                    # A server that fails once would take as long to fail for each of the rest.
                    failed.add(place)
                    self._notes.append(f"{error}.")
                if self._best(name).is_whole:
                    break
        if not failed and not any(self._best(name).tables for name in names):
            self._notes.append(f"No SHIPS bulletin could be had for {self.storm}.")

    def _bulletin(self, address: str, *, is_settled: bool) -> None:
        if is_settled and address in self._absent:
            return
        try:
            self._get(address, Kind.BULLETIN)
        except NotFoundError:
            # The record says which cycles lack a bulletin, so that needs no word here.
            if is_settled and not (self.home / file_name(address)).exists():
                self._absent.add(address)
        except UnreadableError as error:
            self._notes.append(f"{error}.")

    def _get(self, address: str, *kinds: Kind) -> None:
        name, version = self._fetched.get(address, ("", ""))
        unless = version if name and self._best(name).is_whole else ""
        try:
            staged = self._stage.fetch(address, kinds, self.storm, unless=unless)
        except UnchangedError:
            return
        staged = replace(staged, name=self._name_of(staged))
        new, old = staged.copy, self._best(staged.name)
        self._stage.compare(staged, old)
        self._fetched[address] = [staged.name, staged.remote.version]
        for kind in new.tables.keys() & {Kind.OFCL, Kind.ADVISORY}:
            self._cycles |= set(new.tables[kind]["time"])
        # Replacing a file with its like would make every server read the folder again.
        if old.tables and old.path.read_bytes() == new.path.read_bytes():
            self._stage.discard(new.path)
        else:
            self._staged[staged.name] = self._stage.set_aside(staged)

    def _best(self, name: str) -> Copy:
        """Give the copy of a file that is waiting, else the one here, which may hold nothing."""
        if name in self._staged:
            return self._staged[name].copy
        return Copy.read(self.home / name, name, self.storm)

    def _name_of(self, staged: Staged) -> str:
        """Name a file by what it holds: NHC's page of an advisory may be ahead of its list."""
        tables = staged.copy.tables
        if Kind.BULLETIN in tables:
            return file_name(publishers.bulletin(self.storm, tables[Kind.BULLETIN]["time"].max()))
        if Kind.ADVISORY in tables:
            numbers = [int(n) for n in _ADVISORY_NUMBER.findall(staged.copy.path.read_bytes())]
            issued = tables[Kind.ADVISORY]["issued_at"].max()
            which = f"{max(numbers):03d}" if numbers else f"{issued:%Y%m%d%H%M}"
            return f"{self.storm.lower()}.fstadv.{which}.html"
        return staged.name
