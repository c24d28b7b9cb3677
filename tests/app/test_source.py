"""A server never shows stale frames."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from callbacks.source import Source
from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.resources import shipped
from ladar.storms.loading import load_record
from tests.simulated import archive_files, storm_files, write_files


def test_changed_data_are_read_again(tmp_path):
    source = Source(write_files(tmp_path, storm_files(cycles=4)))
    before = source.catalog()
    assert source.catalog() is before
    write_files(tmp_path, storm_files(cycles=6))
    counts = [
        sum(bool(f.forecast) for f in storm_frames(c, View()).frames)
        for c in (before, source.catalog())
    ]
    assert counts == [4, 6]


def test_changed_maps_are_read_again(tmp_path):
    shutil.copytree(shipped("data") / "maps", tmp_path / "maps")
    source = Source(model=tmp_path / "maps")
    assert len(storm_frames(source.catalog(), View()).frames[10].fan) == 8
    for stored in list((tmp_path / "maps").rglob("lead-96.*")):
        stored.unlink()
    assert len(storm_frames(source.catalog(), View()).frames[10].fan) == 7


def test_a_folder_that_goes_missing_is_told(tmp_path):
    source = Source(write_files(tmp_path / "data", archive_files()))
    before = source.catalog()
    shutil.rmtree(tmp_path / "data")
    assert source.catalog() is before
    assert "does not exist" in source.read().fault
    with pytest.raises(LadarError, match="does not exist"):
        Source(tmp_path / "data")


def test_half_a_downloaded_archive_falls_back_on_the_simulated_season(tmp_path, monkeypatch):
    monkeypatch.setattr("ladar.storms.loading.archive_folder", lambda: tmp_path)
    write_files(tmp_path, {"hurdat": archive_files()["hurdat"]})
    source = Source()
    assert source.catalog().record.simulated
    assert "forecast errors" in source.read().fault


def test_while_new_files_are_read_a_page_is_answered_from_the_edition_that_it_shows(
    tmp_path, monkeypatch
):
    source = Source(write_files(tmp_path, storm_files(cycles=4)))
    old, began, may_end = source.read(), Event(), Event()

    def slowly(*folders):
        began.set()
        may_end.wait(60)
        return load_record(*folders)

    monkeypatch.setattr("callbacks.source.load_record", slowly)
    write_files(tmp_path, storm_files(cycles=6))
    with ThreadPoolExecutor() as threads:
        first = threads.submit(source.read, old.name)
        assert began.wait(60)
        others = [threads.submit(source.read, shown) for shown in ("", "an older edition")]
        meanwhile = source.read(old.name)
        may_end.set()
    assert meanwhile is old
    assert first.result().name != old.name
    assert all(each.result() is first.result() for each in others)
    assert source.read(old.name) is first.result()
