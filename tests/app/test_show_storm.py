"""A storm's frame in view comes first, and says just what it says once the others have come."""

import gzip
import json
from itertools import count

import numpy as np
import pytest

import app
from callbacks import show_storm
from ladar.cache import Recent
from tests.app.client import encoded
from tests.browser.desk import STORM, TIME
from tests.simulated import LIVE, archive_files, storm_files, write_files
from tests.unpacking import unpack

# These keep room in the headline for the other frames, and come with those.
UNSEEN = ("longest", "longest-changes")
THRESHOLDS = count(40, 5)


@pytest.fixture(scope="module")
def client(private_home):
    return app.create_server().test_client()


def storm(client, query, **sent):
    return unpack(client.post("/ask/storm", json={"query": query, **sent}).json["answer"])


def seen(shown):
    frame = shown["frames"][shown["index"]]
    return frame | {"slots": {k: v for k, v in frame["slots"].items() if k not in UNSEEN}}


@pytest.mark.parametrize(
    "query",
    [
        {"time": TIME},
        {"time": TIME, "outcome": "peak", "lead": "72", "units": "mph"},
        {"time": TIME, "hide": "1"},
        {"life": "1", "place": "Miami"},
        {"storm": "AL602099"},
    ],
    ids=json.dumps,
)
def test_the_first_frame_is_that_of_the_whole_storm(client, query):
    # A threshold of its own, so that no earlier request has made the other frames.
    query = {"storm": STORM, "threshold": str(next(THRESHOLDS))} | query
    first, whole = storm(client, query, first=True), storm(client, query)
    assert [at for at, frame in enumerate(first["frames"]) if frame] == [whole["index"]]
    assert all(whole["frames"])
    np.testing.assert_equal(seen(first), seen(whole))
    assert first | {"frames": None} == whole | {"frames": None}


def test_the_headline_keeps_its_room_until_the_other_frames_come(client):
    first, whole = (storm(client, {"storm": STORM}, first=first) for first in (True, False))
    assert first["frames"][first["index"]]["slots"].keys().isdisjoint(UNSEEN)
    assert all(whole["frames"][0]["slots"][name] for name in UNSEEN)


def test_a_what_if_s_first_frame_has_the_same_words_and_odds(client):
    query = {"storm": STORM, "time": TIME, "shear": "10", "wind": "10"}
    first, whole = seen(storm(client, query, first=True)), seen(storm(client, query))
    assert "Hypothetical" in first["slots"]["hypothesis"]
    assert first["slots"] == whole["slots"]
    for panel in ("landfall", "leads", "pit"):
        np.testing.assert_equal(first["pictures"][panel], whole["pictures"][panel])


def test_a_reply_that_is_kept_keeps_its_notices(client):
    sent = {"query": {"storm": "AL012001"}, "first": True}
    one, again = (client.post("/ask/storm", json=sent).json for _ in range(2))
    assert "There is no storm" in one["notices"][0]
    assert again == one


def test_one_visitor_s_storm_is_not_kept_for_another(client):
    uploads = encoded(storm_files(cycles=2))
    assert storm(client, {"storm": LIVE}, first=True, uploads=uploads)["id"] == LIVE
    assert storm(client, {"storm": LIVE}, first=True)["id"] != LIVE


def test_a_start_shows_its_stored_first_frame_until_the_files_change(tmp_path, monkeypatch):
    def start():
        monkeypatch.setattr(show_storm, "_replies", Recent(1))
        return storm(app.create_server(tmp_path).test_client(), {}, first=True)

    made, set_stage = [], show_storm.set_stage
    monkeypatch.setattr(
        show_storm, "set_stage", lambda *a, **k: made.append(1) or set_stage(*a, **k)
    )
    write_files(tmp_path, archive_files(seasons=(2016,)))
    np.testing.assert_equal(start(), start())
    assert len(made) == 1
    write_files(tmp_path, archive_files(seasons=(2017,)))
    assert start()["id"].endswith("2017")


@pytest.mark.parametrize(
    ("host", "accepted", "is_compressed"),
    [("ladar.example", "gzip", True), ("ladar.example", "", False), ("localhost", "gzip", False)],
)
def test_a_reply_that_may_cross_a_network_is_compressed(client, host, accepted, is_compressed):
    headers, sent = {"Host": host, "Accept-Encoding": accepted}, {"first": True}
    response = client.post("/ask/storm", json=sent, headers=headers)
    assert (response.content_encoding == "gzip") is is_compressed
    text = gzip.decompress(response.data) if is_compressed else response.data
    assert json.loads(text) == client.post("/ask/storm", json=sent).json
