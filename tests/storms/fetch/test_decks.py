import subprocess
import sys

import pytest

from ladar.errors import LadarError
from ladar.storms.fetch.decks import fetch_decks, parse_seasons, plan_decks
from ladar.storms.loading import load_record
from tests.mirror import BRIEF
from tests.simulated import archive_files, write_files


def plan(folder, seasons=(2014, 2015), basins=("AL",)):
    return plan_decks(seasons, basins, folder, patience=BRIEF)


def fetch(folder):
    return fetch_decks(plan(folder), folder, progress=lambda *_: None, patience=BRIEF)


def test_the_plan_has_the_chosen_seasons_and_basin_and_asks_only_for_their_lists(mirror, tmp_path):
    paths = mirror.publish_decks("AL")
    mirror.publish_decks("EP")
    for other in ("aal912015", "aal812015", "bal512015"):
        mirror.link("/atcf/archive/2015/", f"{other}.dat.gz")
    wanted = plan(tmp_path, (2015, 2016))
    assert [deck.storm for deck in wanted.decks] == ["AL512015", "AL522015"]
    sizes = [len(mirror.files[path]) for path in paths[2:]]
    assert [deck.size for deck in wanted.decks] == pytest.approx(sizes, abs=512)
    assert wanted.notes == ("NHC's archive has no such decks for 2016.",)
    assert len(mirror.requests) == 2


@pytest.mark.parametrize(
    ("row", "size"),
    [
        ('<a href="aal512015.dat.gz">aal512015.dat.gz</a>   2016-03-09 18:17  1.5M  ', 1.5 * 2**20),
        (
            '<tr><td><a href="aal512015.dat.gz">a</a></td><td align="right">09-Mar-2016 18:17  '
            '</td><td align="right">912K</td></tr>',
            912 * 2**10,
        ),
        ('<a href="/atcf/archive/2015/aal512015.dat.gz">a</a> 2016-03-09 18:17:05 4321', 4321),
        ('<a href="aal512015.dat.gz">aal512015.dat.gz</a>', 7),
    ],
    ids=["text", "table", "bytes", "bare"],
)
def test_a_size_comes_from_the_list_or_else_from_the_server(mirror, tmp_path, row, size):
    mirror.files["/atcf/archive/2015/"] = row.encode()
    mirror.files["/atcf/archive/2015/aal512015.dat.gz"] = b"1234567"
    assert [deck.size for deck in plan(tmp_path).decks] == [size]


def test_decks_give_the_archive_its_guidance_and_come_once(mirror, tmp_path):
    write_files(tmp_path, archive_files())
    mirror.publish_decks()
    assert fetch(tmp_path) == ("Downloaded 4 a-decks.",)
    record = load_record(tmp_path)
    assert (set(record.aids["storm"]), record.notes) == (set(record.storms.index), ())
    assert plan(tmp_path).lines == ["Nothing to download.", "Already here: 4 a-decks."]


def test_a_bad_deck_gets_a_note_and_a_lost_server_keeps_the_seasons_before(mirror, tmp_path):
    mirror.publish_decks()
    mirror.misbehave("aal512014", "html", "html")
    mirror.misbehave("aal522015", "500", "500")
    with pytest.raises(LadarError, match=r"answered 500.*atcf/archive/2015/"):
        fetch(tmp_path)
    assert [path.name for path in tmp_path.glob("decks/*/*")] == ["aal522014.dat.gz"]
    done, note = fetch(tmp_path)
    assert done == "Downloaded 2 a-decks."
    assert "aal512014.dat.gz is not the file asked for" in note


def test_seasons_are_spans_and_lists():
    assert parse_seasons("2018–2020, 2016,2019") == [2016, 2018, 2019, 2020]
    for wrong in ("", "16", "2020-2016", "1950", "2016-9999", "2016,,2017"):
        with pytest.raises(LadarError, match=r"(?i)seasons"):
            parse_seasons(wrong)


def test_the_command_can_stop_at_the_size(mirror, tmp_path):
    mirror.publish_decks()
    command = [sys.executable, "-c", "from ladar.cli import main; main()", "fetch", "--data"]
    command += [tmp_path, "--decks", "2015"]
    for more, files in (["--dry-run"], 0), ([], 2):
        done = subprocess.run([*command, *more], capture_output=True, text=True, check=True)
        assert done.stderr.startswith("To download: 2 a-decks, about 0.")
        assert len(list(tmp_path.glob("decks/2015/*"))) == files


def test_past_seasons_storms_are_not_live_even_without_the_archive(mirror, tmp_path):
    paths = mirror.publish_decks()
    mirror.misbehave(paths[0], "404")
    fetch(tmp_path), fetch(tmp_path)
    assert load_record(tmp_path).storms["source"].tolist() == ["past"] * 4
