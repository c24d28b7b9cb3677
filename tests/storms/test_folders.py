"""Noticing that a folder has changed, without looking at every file each time."""

import os
import time
from types import SimpleNamespace

import pytest

from ladar.storms import folders
from ladar.storms.folders import NEWEST, RESCAN, FolderWatch


@pytest.fixture
def clock(monkeypatch):
    """It runs an hour ahead, so that what a test writes has settled, and else stands still."""
    clock = SimpleNamespace(now=0.0, time=lambda: time.time() + 3600)
    clock.monotonic = lambda: clock.now
    monkeypatch.setattr(folders, "time", clock)
    return clock


@pytest.fixture
def archive(tmp_path):
    for folder in ("decks", "empty"):
        (tmp_path / folder).mkdir()
    (tmp_path / "decks/old").write_text("old")
    time.sleep(0.02)  # a step of the file system's clock
    for number in range(3 * NEWEST):
        (tmp_path / f"decks/{number}").write_text("deck")
    time.sleep(0.02)
    (tmp_path / "decks/new").write_text("new")
    time.sleep(0.02)
    return tmp_path


CHANGES = {
    "added": lambda folder: (folder / "empty/more").write_text("more"),
    "removed": lambda folder: (folder / "decks/old").unlink(),
    "replaced": lambda folder: (folder / "decks/0").replace(folder / "decks/old"),
    "new, and edited": lambda folder: (folder / "decks/new").write_text("NEW"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_most_changes_show_at_once(archive, clock, change):
    watch = FolderWatch(archive)
    before = watch.stamp()
    assert watch.stamp() == before
    CHANGES[change](archive)
    assert watch.stamp() == FolderWatch(archive).stamp() != before


def test_an_old_file_that_is_edited_shows_at_the_next_scan(archive, clock):
    watch = FolderWatch(archive)
    before = watch.stamp()
    (archive / "decks/old").write_text("OLD")
    clock.now += RESCAN
    assert watch.stamp() != before


def test_between_scans_few_files_are_looked_at(archive, clock, monkeypatch):
    watch, looked, stat = FolderWatch(archive), [], os.stat
    watch.stamp()
    monkeypatch.setattr(os, "stat", lambda path, **more: looked.append(path) or stat(path, **more))
    watch.stamp()
    assert NEWEST < len(looked) < NEWEST + 10


def test_a_folder_that_has_just_changed_is_always_scanned(archive):
    watch = FolderWatch(archive)
    before = watch.stamp()
    (archive / "decks/old").write_text("OLD")
    assert watch.stamp() != before
