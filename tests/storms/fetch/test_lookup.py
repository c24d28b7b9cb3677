import sys

import pytest

from ladar.cli import main
from ladar.errors import LadarError
from ladar.storms.fetch.lookup import identify
from ladar.storms.loading import load_record
from tests.mirror import BRIEF
from tests.simulated import archive_storms


@pytest.fixture(autouse=True)
def published(mirror):
    mirror.publish_archive("AL")
    mirror.publish_archive("EP")
    return mirror.publish_active(EP=2)[0]


@pytest.fixture
def fetch(monkeypatch, capsys, tmp_path):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["ladar", "fetch", "--data", str(tmp_path), *arguments])
        with pytest.raises(SystemExit) as ending:
            main()
        return ending.value.code, capsys.readouterr().err

    return run


def find(text, folder):
    return identify(text, folder, progress=lambda *_: None, patience=BRIEF)


def test_an_id_needs_no_request(mirror, tmp_path):
    assert find(" al142018", tmp_path) == ("AL142018", ())
    assert mirror.requests == []


def test_a_past_storm_is_found_in_hurdat_which_is_not_kept(tmp_path):
    assert find("tst-brich 2015", tmp_path) == (
        "AL522015",
        ("The storm is Tst-Birch 2015 (AL522015).",),
    )
    assert [path.name for path in tmp_path.rglob("*hurdat*")] == []


def test_without_a_year_it_is_the_strongest(tmp_path):
    alders = [s for s in archive_storms("AL", (2014, 2015, 2016)) if s.name == "SIM-ALDER"]
    strongest = max(alders, key=lambda storm: storm.series["VMAX"][: len(storm.stages)].max())
    assert find("Tst-Alder", tmp_path)[0] == strongest.id


def test_an_active_storm_is_found_on_the_list_alone(mirror, published, tmp_path):
    assert find("Tst-Quince", tmp_path)[0] == published
    assert mirror.downloads("hurdat") == []


def test_a_storm_later_than_hurdat_is_found_in_the_b_decks_and_fetched(mirror, fetch, tmp_path):
    storm = mirror.publish_past_storm(season=2019)
    mirror.files["/atcf/archive/2019/bal012019.dat.gz"] = b"damaged"
    for name in ("bal012019.dat.gz", "bal022019.dat.gz", "bal792019.dat.gz"):
        mirror.link("/atcf/archive/2019/", name)
    status, said = fetch("--storm", "Tst-Elm 2019")
    assert status == 0, said
    assert f"The storm is Tst-Elm 2019 ({storm})." in said
    assert load_record(tmp_path).storms.index.tolist() == [storm]


def test_the_records_come_without_ships_and_then_serve_the_look_up(mirror, fetch, tmp_path):
    status, said = fetch("--no-ships")
    assert (status, said[:22]) == (0, "The archive is 4 files")
    assert not [request for request in mirror.requests if "ships" in request.path]
    assert load_record(tmp_path).environment.empty
    mirror.requests.clear()
    assert find("Tst-Birch 2014", tmp_path)[0] == "AL522014"
    assert mirror.requests == []


def test_an_unknown_name_and_a_failure_are_told_apart(mirror, tmp_path):
    with pytest.raises(LadarError, match="no storm 'Bertha 2015' in NHC's lists"):
        find("Bertha 2015", tmp_path)
    mirror.misbehave("hurdat2-1851", "html")
    with pytest.raises(LadarError, match=r"could not be looked up: .*give the storm's id"):
        find("Tst-Birch 2015", tmp_path)
