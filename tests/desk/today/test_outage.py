"""Checks that keep failing are told with every live storm, until one works."""

from contextlib import suppress

import pandas as pd
import pytest

from callbacks.source import Source
from ladar.briefing.exporting import export
from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.today.outage import FAILING, Outage
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.storms.fetch.active import fetch_active
from ladar.storms.fetch.listing import Check, utc
from ladar.storms.fetch.watch import Watch
from tests.mirror import ACTIVE, BRIEF, Mirror
from tests.serving import eventually
from tests.simulated import archive_files, write_files


def check(folder):
    with suppress(LadarError):
        fetch_active(folder, progress=lambda *_: None, patience=BRIEF)


def warned(source):
    catalog = source.catalog()
    storms = (storm_frames(catalog, View(storm=storm)) for storm in catalog.storms.index)
    return [s.storm.id for s in storms if FAILING in " ".join(wording.cautions(s, s.index(None)))]


def test_the_second_failure_is_told_with_live_storms_and_their_exports(tmp_path, monkeypatch):
    with Mirror() as mirror:
        monkeypatch.setenv("LADAR_MIRROR", mirror.url)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        storms = mirror.publish_active(AL=3, EP=3)
        check(write_files(tmp_path, archive_files(seasons=(2015,), storms=1)))
        source, editions = Source(tmp_path), []
        mirror.misbehave(ACTIVE, "404", "404", "404")
        for expected in ([], storms, storms):
            check(tmp_path)
            assert warned(source) == expected
            editions.append(source.read().name)
        assert editions[0] != editions[1] == editions[2]
        for extension, layout in (("csv", "sheet"), ("svg", "sheet"), ("svg", "slide")):
            made = export(source.catalog(), View(storm=storms[0]), extension, layout=layout)
            assert b"keep failing" in made.content

        mirror.misbehave("TCMEP", "404", "404")
        for expected in ([], storms[1:], []):
            check(tmp_path)
            assert warned(source) == expected


def test_a_watch_that_cannot_write_is_told_too(tmp_path):
    (tmp_path / ".downloads").touch()
    watch = Watch(tmp_path, always=True, interval=0.02)
    watch.resume()
    try:
        eventually(lambda: Check.read(tmp_path).failures > 1)
    finally:
        watch.always = False
        watch._thread.join(30)
    last = Check.read(tmp_path)
    assert "Cannot write in" in Outage.of(last, utc(last.tried)).warning("AL012026")


@pytest.mark.parametrize(("hours", "is_told"), [(6, True), (8, False)])
def test_failures_are_forgotten_once_nobody_checks(hours, is_told):
    last = Check(tried=1e9, fault="It failed.", failures=5)
    assert bool(Outage.of(last, utc(1e9) + pd.Timedelta(hours=hours)).every) is is_told
