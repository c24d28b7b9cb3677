"""Manners towards a server: saying who asks, and waiting when it says to."""

import time
from email.utils import formatdate

import pytest

import ladar
from ladar.errors import LadarError
from ladar.storms.fetch import transfer
from ladar.storms.fetch.decks import plan_decks
from ladar.storms.fetch.holds import HOLDS
from ladar.storms.fetch.listing import Check
from ladar.storms.fetch.watch import Watch
from tests.mirror import ACTIVE, BRIEF
from tests.serving import eventually
from tests.storms.fetch.test_active import fetch
from tests.storms.fetch.test_archive import fetch as fetch_the_archive


class Clock:
    """Stands in for the module `time`, and moves only by sleeping."""

    monotonic = staticmethod(time.monotonic)

    def __init__(self):
        self.start, self.slept = time.time(), 0

    def time(self):
        return self.start + self.slept

    def sleep(self, seconds):
        self.slept += seconds


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(transfer, "time", clock := Clock())
    return clock


def test_every_request_names_the_project_and_its_version(mirror, tmp_path):
    mirror.publish_active(AL=2)
    fetch(tmp_path)
    assert {each.agent.split()[0] for each in mirror.requests} == {f"LADaR/{ladar.__version__}"}


@pytest.mark.parametrize(
    ("asked", "least", "most"),
    [("20", 20, 20), (25, 10, 25), (-60, 0, 0), ("soon", 0, 0), ("-5", 0, 0)],
    ids=["seconds", "date", "past date", "words", "negative"],
)
def test_a_short_retry_after_is_sat_out(mirror, tmp_path, clock, asked, least, most):
    mirror.publish_active()
    header = asked if isinstance(asked, str) else formatdate(time.time() + asked, usegmt=True)
    mirror.misbehave(ACTIVE, f"429 {header}")
    assert fetch(tmp_path) == ("NHC lists no active storms.",)
    assert least <= round(clock.slept) <= most


@pytest.mark.parametrize(("asked", "held"), [("900", 900), ("9" * 400, 3600)], ids=["900", "huge"])
def test_a_long_one_binds_later_runs_for_an_hour_at_most(mirror, tmp_path, clock, asked, held):
    mirror.publish_active()
    mirror.misbehave(ACTIVE, f"503 {asked}")
    for clock.slept in (0, held - 60):
        with pytest.raises(LadarError, match=r"not to be tried again before \d\d:\d\d UTC"):
            fetch(tmp_path)
    assert len(mirror.requests) == 1
    clock.slept = held
    assert fetch(tmp_path) == ("NHC lists no active storms.",)


def test_the_watch_leaves_a_server_alone_until_its_time(mirror, tmp_path, clock):
    (storm,) = mirror.publish_active(AL=2)
    mirror.misbehave(ACTIVE, "429 900")
    watch = Watch(tmp_path, interval=0.02)
    watch.switch(True)
    try:
        eventually(lambda: Check.read(tmp_path).failures >= 3)
        assert len(mirror.requests) == 1
        clock.slept += 900
        eventually((tmp_path / storm).exists)
    finally:
        watch.switch(False)
        watch._thread.join(30)


def plan_the_decks(folder):
    plan_decks([2015], ["AL"], folder, patience=BRIEF)


def test_a_wait_asked_of_todays_storms_binds_the_other_downloads(mirror, tmp_path, clock):
    mirror.publish_active()
    mirror.publish_archive()
    mirror.misbehave(ACTIVE, "429 900")
    for download in (fetch, fetch_the_archive, plan_the_decks):
        with pytest.raises(LadarError, match="not to be tried again"):
            download(tmp_path)
    assert len(mirror.requests) == 1


def test_a_wait_asked_of_the_archive_binds_todays_storms(mirror, tmp_path, clock):
    mirror.publish_active()
    mirror.publish_archive()
    mirror.misbehave("hurdat2-", "429 900")
    for download in (fetch_the_archive, fetch):
        with pytest.raises(LadarError, match="not to be tried again"):
            download(tmp_path)
    assert not mirror.downloads(ACTIVE)
    clock.slept = 900
    assert fetch(tmp_path) == ("NHC lists no active storms.",)


@pytest.mark.parametrize("note", [b"", b"\xff", b"[1]", b"7", b'{"www.nhc.noaa.gov": "soon"}'])
def test_a_damaged_note_of_waits_stops_no_download(mirror, tmp_path, note):
    mirror.publish_active()
    (tmp_path / HOLDS).parent.mkdir()
    (tmp_path / HOLDS).write_bytes(note)
    assert fetch(tmp_path) == ("NHC lists no active storms.",)
