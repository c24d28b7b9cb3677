import pytest

from ladar.desk.framing import storm_frames
from ladar.desk.today.news import under_way
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.forecast.catalog import Catalog
from ladar.storms.fetch.storm import fetch_storm
from ladar.storms.loading import find_data, load_record
from tests.mirror import ACTIVE, BRIEF
from tests.simulated import storm_files, write_files

UCAR = "/realtime/plots/northatlantic/2019/al792019/stext/"


def fetch(storm, folder):
    return fetch_storm(storm, folder, progress=lambda *_: None, patience=BRIEF)


def cases_in(folder):
    return build_cases(load_record(folder), lead=24, sigmas={"AL": 11})


def test_a_storm_fetched_into_an_empty_user_folder_becomes_the_data(mirror, tmp_path, monkeypatch):
    monkeypatch.setattr("ladar.storms.loading.archive_folder", lambda: tmp_path)
    storm = mirror.publish_storm(cycles=6)
    assert fetch(storm.lower(), tmp_path) == ("Downloaded 8 files of AL792026.",)
    record = load_record(find_data(None))
    assert record.storms["source"].to_dict() == {storm: "live"}
    assert record.notes == ()
    assert len(cases_in(tmp_path)) == 6


def test_a_refresh_gets_the_new_cycle_and_not_the_settled_ones(mirror, tmp_path):
    fetch(mirror.publish_storm(cycles=6), tmp_path)
    assert len(cases_in(tmp_path)) == 6
    mirror.sent.clear()
    fetch(mirror.publish_storm(cycles=7), tmp_path)
    assert len(cases_in(tmp_path)) == 7
    assert len([path for path in mirror.sent if "stext" in path]) == 1


def test_a_bad_bulletin_or_a_missing_b_deck_does_not_stop_the_rest(mirror, tmp_path):
    storm = mirror.publish_storm()
    last = max(path for path in mirror.files if "stext" in path)
    mirror.misbehave(last, "html")
    mirror.misbehave("btk", "404")
    _, deck, bulletin = fetch(storm, tmp_path)
    assert last.rpartition("/")[2] in bulletin
    assert deck == "AL792026 has no b-deck yet."
    assert "bulletin is missing" in cases_in(tmp_path)["note"].iloc[-1]


@pytest.mark.parametrize(
    ("season", "folder"),
    [
        (2019, "/atcf/archive/MESSAGES/2019/stext/"),
        (2020, "/atcf/archive/MESSAGES/2020/stext/2020/"),
        (2019, UCAR),
    ],
)
def test_a_past_storm_gets_its_bulletins_from_either_archive(mirror, tmp_path, season, folder):
    storm = mirror.publish_past_storm(season=season, bulletins=folder)
    assert fetch(storm, tmp_path) == (f"Downloaded 8 files of {storm}.",)
    assert cases_in(tmp_path)["has_ships"].tolist() == [True] * 6
    assert not mirror.downloads("atcf/stext")


@pytest.mark.parametrize("fault", ["gap", "cut", "down"])
def test_ucar_makes_up_for_what_nhcs_archive_fails_to_give(mirror, tmp_path, fault):
    storm = mirror.publish_past_storm()
    mirror.publish_past_storm(bulletins=UCAR)
    path = min(path for path in mirror.files if "MESSAGES" in path)
    whole = mirror.files.pop(path)
    if fault == "cut":
        mirror.files[path] = whole[: whole.index(b"SHIPS-RII")]
    mirror.misbehave("MESSAGES", *["500"] * 20 * (fault == "down"))
    fetch(storm, tmp_path)
    assert (tmp_path / storm / path.rpartition("/")[2]).read_bytes() == whole
    assert len([path for path in mirror.sent if UCAR in path]) == (6 if fault == "down" else 1)


def standing(folder, storm, maps):
    """Its role, whether it is announced, and whether it opens on its last case."""
    catalog = Catalog(load_record(folder), maps, private=True)
    frames = storm_frames(catalog, View(storm=storm))
    last = max(i for i, frame in enumerate(frames.frames) if frame.forecast)
    return frames.storm.role, storm in under_way(catalog.record), frames.index(None) == last


def test_a_storm_of_a_past_season_is_not_live(mirror, tmp_path, catalog):
    storm = mirror.publish_past_storm()
    fetch(storm, tmp_path)
    role, *as_live = standing(tmp_path, storm, catalog.maps)
    assert (role in ("calibration", "test"), as_live) == (True, [False, False])
    assert load_record(tmp_path).notes == ()
    assert fetch(storm, tmp_path) == (f"{storm} was up to date.",)


@pytest.mark.parametrize(
    ("hours_ago", "nhcs_list", "is_live"),
    [(0, "lacks it", True), (48, "has it", True), (48, "is down", True), (48, "lacks it", False)],
)
def test_a_storm_of_this_season_is_live_until_it_is_silent_and_off_the_list(
    mirror, tmp_path, catalog, hours_ago, nhcs_list, is_live
):
    (storm,) = mirror.publish_active(AL=6, hours_ago=hours_ago)
    if nhcs_list == "lacks it":
        mirror.publish_active()
    elif nhcs_list == "is down":
        mirror.misbehave(ACTIVE, "html")
    fetch(storm, tmp_path)
    role, *as_live = standing(tmp_path, storm, catalog.maps)
    assert [role == "live", *as_live] == [is_live] * 3


def test_a_storm_that_comes_back_is_live_again(mirror, tmp_path):
    mirror.publish_active()
    storm = mirror.publish_storm(cycles=4)
    fetch(storm, tmp_path)
    assert load_record(tmp_path).storms.at[storm, "source"] == "past"
    write_files(tmp_path, storm_files(cycles=5, products=["advisories"]))
    assert load_record(tmp_path).storms.at[storm, "source"] == "live"


@pytest.mark.parametrize(
    ("fault", "note", "asked"),
    [("404", "No SHIPS bulletin could be had", 18), ("503", "answered 503", 4)],
)
def test_without_bulletins_the_decks_are_enough(mirror, tmp_path, fault, note, asked):
    storm = mirror.publish_past_storm()
    mirror.misbehave("stext", *[fault] * 20)
    assert note in fetch(storm, tmp_path)[1]
    assert cases_in(tmp_path)["has_ships"].tolist() == [False] * 6
    assert len(mirror.downloads("stext")) == asked


@pytest.mark.parametrize("faults", [("html",), ("short",), ("500", "500")], ids=lambda f: f[0])
def test_a_failed_refresh_leaves_the_storm_as_it_was(mirror, tmp_path, faults):
    fetch(mirror.publish_storm(cycles=6), tmp_path)
    before = load_record(tmp_path).fingerprint
    mirror.misbehave("aid_public", *faults)
    with pytest.raises(LadarError, match=r"aal792026\.dat\.gz"):
        fetch(mirror.publish_storm(cycles=7), tmp_path)
    assert load_record(tmp_path).fingerprint == before


@pytest.mark.parametrize(
    ("storm", "message"),
    [
        ("AL072026", "NHC has no storm AL072026"),
        ("AL912026", "is an invest"),
        ("Bertha", "is not an Atlantic or East Pacific id"),
        ("../AL022026", "is not an Atlantic or East Pacific id"),
    ],
)
def test_a_wrong_id_gets_one_sentence(mirror, tmp_path, storm, message):
    with pytest.raises(LadarError, match=message):
        fetch(storm, tmp_path)
