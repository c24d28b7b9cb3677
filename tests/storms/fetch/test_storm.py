import pytest

from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.storms.fetch.storm import fetch_storm
from ladar.storms.loading import find_data, load_record
from tests.mirror import BRIEF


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


def test_a_past_storm_gets_its_decks_from_the_archive_and_its_bulletins_from_ucar(mirror, tmp_path):
    assert fetch(mirror.publish_past_storm(), tmp_path) == ("Downloaded 8 files of AL792019.",)
    assert cases_in(tmp_path)["has_ships"].tolist() == [True] * 6
    assert not mirror.downloads("atcf/stext")


@pytest.mark.parametrize(
    ("fault", "note", "asked"),
    [("404", "No SHIPS bulletin could be had", 9), ("503", "answered 503", 2)],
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
