import json
import subprocess
import sys
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.storms.fetch.active import fetch_active
from ladar.storms.fetch.listing import STORMS_STAGE, Check, Listed, read_list, utc
from ladar.storms.fetch.staging import staging
from ladar.storms.fetch.watch import Watch
from ladar.storms.folders import FolderWatch
from ladar.storms.loading import load_record
from tests.mirror import ACTIVE, BRIEF, refusing
from tests.serving import eventually


def fetch(folder, **options):
    return fetch_active(folder, progress=lambda *_: None, patience=BRIEF, **options)


def cycles(folder):
    return load_record(folder).advisories.groupby("storm")["time"].nunique().to_dict()


def command(folder):
    words = [sys.executable, "-c", "from ladar.cli import main; main()", "fetch", "--active"]
    return subprocess.run([*words, "--data", folder], capture_output=True, text=True)


def test_the_command_fails_if_no_storm_that_it_already_has_can_be_refreshed(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    assert [command(tmp_path).returncode for _ in range(2)] == [0, 0]
    mirror.misbehave(f"a{storm.lower()}", "404")
    mirror.misbehave("TCMAL", "404")
    failed = command(tmp_path)
    assert (failed.returncode, "None of the storms" in failed.stderr) == (1, True)
    assert cycles(tmp_path) == {storm: 4}


def test_every_listed_storm_comes_with_decks_bulletins_and_its_advisory(mirror, tmp_path):
    storms = mirror.publish_active(AL=4, EP=3)
    done = command(tmp_path)
    assert done.returncode == 0
    assert all(f"files of {storm}." in done.stderr for storm in storms)
    assert cycles(tmp_path) == dict(zip(storms, (4, 3), strict=True))
    assert load_record(tmp_path).notes == ()
    assert len(list((tmp_path / storms[0]).iterdir())) == 4 + 2 + 1
    assert [storm.id for storm in Check.read(tmp_path).storms] == storms


@pytest.mark.parametrize("versions", ["tags", "dates", None])
def test_a_second_look_changes_no_file_and_gets_none_where_the_server_can_tell(
    mirror, tmp_path, versions
):
    mirror.versions = versions
    mirror.publish_active(AL=6)
    fetch(tmp_path)
    before = FolderWatch(tmp_path).stamp()
    mirror.requests.clear(), mirror.sent.clear()
    (note,) = fetch(tmp_path)
    assert note.endswith("was up to date.")
    assert FolderWatch(tmp_path).stamp() == before
    assert bool(mirror.sent) == (versions is None)
    # The list, the advisory, two decks, the last two bulletins, and the next one.
    assert len(mirror.requests) == 7


def test_the_next_bulletin_is_found_before_its_advisory(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    fetch(tmp_path)
    mirror.publish_active(AL=5, products=["bulletins"])
    assert fetch(tmp_path) == (f"Downloaded 1 file of {storm}.",)
    assert (cycles(tmp_path)[storm], len(load_record(tmp_path).track)) == (4, 5)


@pytest.mark.parametrize("lost", ["aid_public", "/text/"])
def test_the_deck_and_the_advisory_each_do_without_the_other(mirror, tmp_path, lost):
    (storm,) = mirror.publish_active(AL=4)
    mirror.misbehave(lost, "404")
    fetch(tmp_path)
    assert cycles(tmp_path) == {storm: 1 if lost == "aid_public" else 4}
    assert "answered 404" in Check.read(tmp_path).faults[storm]
    fetch(tmp_path)
    assert (cycles(tmp_path), Check.read(tmp_path).faults) == ({storm: 4}, {})


def test_another_storms_advisory_is_not_kept(mirror, tmp_path):
    first, second = mirror.publish_active(AL=3, EP=3)
    pages = sorted(path for path in mirror.files if "/text/" in path)
    mirror.files[pages[0]] = mirror.files[pages[1]]
    fetch(tmp_path)
    assert [len(list((tmp_path / s).glob("*fstadv*"))) for s in (first, second)] == [0, 1]


def test_one_storms_failure_does_not_stop_the_rest(mirror, tmp_path):
    first, second = mirror.publish_active(AL=3, EP=3)
    mirror.misbehave(f"a{first.lower()}", "500", "500")
    mirror.misbehave("TCMAL", "html")
    failure, success = fetch(tmp_path)
    assert f"({first}) was not fetched. Could not get a{first.lower()}.dat.gz" in failure
    assert success.startswith("Downloaded")
    assert (cycles(tmp_path), Check.read(tmp_path).faults) == ({second: 3}, {first: failure})


def test_no_storms_is_a_sentence_and_no_failure(mirror, tmp_path):
    mirror.publish_active()
    done = command(tmp_path)
    assert done.returncode == 0
    assert done.stderr.splitlines()[-1] == "NHC lists no active storms."


def test_no_network_is_a_sentence_and_keeps_the_last_list(mirror, tmp_path, monkeypatch):
    mirror.publish_active(AL=3)
    fetch(tmp_path)
    before = Check.read(tmp_path)
    with refusing() as address:
        monkeypatch.setenv("LADAR_MIRROR", address)
        with pytest.raises(LadarError, match=r"^[^\n]*list of active storms.*be reached\.$"):
            fetch(tmp_path)
    after = Check.read(tmp_path)
    assert (after.storms, after.reached) == (before.storms, before.reached)
    assert after.tried > before.tried
    assert "could not be reached" in after.fault


def test_a_download_of_the_archive_does_not_hold_up_todays_storms(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=2)
    with staging(tmp_path, BRIEF):
        fetch(tmp_path)
    assert cycles(tmp_path) == {storm: 2}


@pytest.mark.parametrize(
    "content",
    [b"<html>", b"[]", b"{}", b'{"activeStorms": {}}', b'{"activeStorms": [{"id": "../../x1"}]}'],
)
def test_what_is_not_the_list_is_never_taken_for_an_empty_one(content):
    with pytest.raises(LadarError, match="is not one"):
        read_list(content)


JSON = st.recursive(st.none() | st.integers() | st.text(), st.lists, max_leaves=3)


@given(name=JSON, advisory=JSON | st.fixed_dictionaries({"url": JSON, "advNum": JSON}))
def test_an_entry_needs_only_its_id(name, advisory):
    entry = {"id": "al022026", "name": name, "forecastAdvisory": advisory}
    (storm,) = read_list(json.dumps({"activeStorms": [entry]}).encode())
    assert (storm.id, storm.name.isprintable()) == ("AL022026", True)


def test_the_list_cannot_point_at_another_host():
    advisory = {"url": "https://stranger.invalid/text/X.shtml", "advNum": "007"}
    entry = {"id": "ep012026", "name": "A", "forecastAdvisory": advisory}
    assert read_list(json.dumps({"activeStorms": [entry]}).encode()) == (
        Listed("EP012026", "A", "https://www.nhc.noaa.gov/text/X.shtml"),
    )


def test_nhcs_real_list_is_read(samples_folder):
    storms = read_list((samples_folder / "feeds/CurrentStorms.json").read_bytes())
    address = "https://www.nhc.noaa.gov/text/HFOTCMCP2.shtml"
    assert storms[0] == Listed("CP012026", "Lala", address, 70, storms[0].updated)
    assert str(utc(storms[0].updated)) == "2026-08-22 15:00:00"


@pytest.mark.parametrize(
    ("wind", "time", "read"),
    [
        ("70", "1970-01-01T01:00:00.000Z", (70, 3600)),
        (70, "1970-01-01T00:00:00-01:00", (70, 3600)),
        ("70", "1970-01-01T01:00:00", (0, 0)),
        ("70", None, (0, 0)),
        ("80 mph", "1970-01-01T01:00:00Z", (0, 0)),
        ("9999", "1970-01-01T01:00:00Z", (0, 0)),
    ],
)
def test_a_listed_wind_is_taken_only_in_knots_and_with_a_sure_time(wind, time, read):
    entry = {"id": "al022026", "intensity": wind, "lastUpdate": time}
    (storm,) = read_list(json.dumps({"activeStorms": [entry]}).encode())
    assert (storm.wind, storm.updated) == read


def test_workers_that_look_at_once_ask_once(mirror, tmp_path):
    mirror.publish_active(AL=2)
    options = {"target": fetch, "args": [tmp_path], "kwargs": {"unless_within": 600}}
    workers = [threading.Thread(**options) for _ in range(3)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    assert len(mirror.downloads(ACTIVE)) == 1


def test_the_watch_asks_only_while_it_is_on_and_outlasts_a_fault(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=2)
    mirror.misbehave(ACTIVE, "html")
    watch, other_worker = (Watch(tmp_path, interval=0.05) for _ in range(2))
    watch.resume()
    assert (watch._thread, mirror.requests) == (None, [])
    watch.switch(True)
    try:
        assert other_worker.is_on
        eventually((tmp_path / storm).exists)
    finally:
        other_worker.switch(False)
    watch._thread.join(30)
    assert not watch._thread.is_alive()


def test_a_switch_left_on_by_a_server_that_has_gone_is_off(tmp_path):
    code = (
        "import sys, pathlib; from ladar.storms.fetch.watch import Watch; "
        "Watch.resume = lambda _: None; Watch(pathlib.Path(sys.argv[1])).switch(True)"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path], check=True)
    assert (tmp_path / STORMS_STAGE / "watch").read_text()
    assert not Watch(tmp_path).is_on
