import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from ladar.errors import LadarError
from ladar.storms.fetch.archive import fetch_archive, plan_archive
from ladar.storms.fetch.publishers import publications
from ladar.storms.fetch.staging import staging
from ladar.storms.loading import load_record
from ladar.storms.readers import limits
from tests.mirror import BRIEF, HURDAT_INDEX, SHIPS_INDEX, refusing
from tests.serving import eventually

NEXT_YEAR = (2014, 2015, 2016, 2017)
COMMAND = [sys.executable, "-c", "from ladar.cli import main; main()", "fetch"]


def fetch(folder, basins=("AL",), progress=lambda *_: None):
    plan = plan_archive(basins, folder=folder, patience=BRIEF)
    return fetch_archive(plan, folder, progress=progress, patience=BRIEF)


def visible(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


def published(mirror, paths):
    return {path.rpartition("/")[2]: mirror.files[path] for path in paths.values()}


def test_the_plan_gives_sizes_and_downloads_no_data(mirror):
    paths = mirror.publish_archive()
    plan = plan_archive(["al"], patience=BRIEF)
    sizes = {name: len(content) for name, content in published(mirror, paths).items()}
    assert {file.name: file.remote.size for file in plan.files} == sizes
    assert plan.summary == f"3 files, {sum(sizes.values()) / 1e6:.1f} MB"
    assert plan.notes == ()
    assert not mirror.downloads(".txt")


def test_both_basins_arrive_with_progress_and_can_be_read(mirror, tmp_path):
    expected = published(mirror, mirror.publish_archive("AL"))
    expected |= published(mirror, mirror.publish_archive("EP"))
    fractions = []
    fetch(tmp_path, ("EP", "AL"), lambda fraction, _: fractions.append(fraction))
    assert visible(tmp_path) == expected
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    record = load_record(tmp_path)
    assert (set(record.storms["basin"]), record.notes) == ({"AL", "EP"}, ())
    assert "CP512016" in set(record.environment["storm"])


def test_the_east_pacific_does_without_the_central_pacifics_file(mirror, tmp_path):
    paths = mirror.publish_archive("EP")
    del mirror.files[paths.pop("central")]
    (note,) = plan_archive(["EP"], patience=BRIEF).notes
    assert note.endswith("so Central Pacific storms will have no SHIPS.")
    fetch(tmp_path, ["EP"])
    assert visible(tmp_path) == published(mirror, paths)


def test_the_newest_release_is_known_by_season_and_then_by_date():
    names = [
        "hurdat2-1851-2024-040425.txt",
        "hurdat2-1851-2025-11052026.txt",
        "hurdat2-atl-1851-2025-010927.txt",
        "hurdat2-nepac-1949-2026-010127.txt",
        "hurdat2-format-atl-1851-2021.pdf",
    ]
    page = "".join(f'<a href="{name}">{name}</a>' for name in names)
    releases = publications("AL")[0].releases(page)
    assert releases == [f"https://www.nhc.noaa.gov/data/hurdat/{name}" for name in names[2::-1]]


def test_an_index_page_cannot_point_at_another_host():
    name = "hurdat2-1851-2030-040431.txt"
    releases = publications("AL")[0].releases(f'<a href="https://stranger.invalid/x/{name}">')
    assert releases == [f"https://www.nhc.noaa.gov/data/hurdat/{name}"]


def test_a_dead_link_falls_back_on_the_release_before(mirror):
    paths = mirror.publish_archive()
    mirror.link(HURDAT_INDEX, "hurdat2-1851-2030-040431.txt")
    plan = plan_archive(["AL"], patience=BRIEF)
    assert plan.files[0].address.endswith(paths["hurdat"])
    assert "may not be the newest" in plan.notes[0]


def test_with_no_index_page_the_known_name_is_used_but_never_over_a_newer_file(mirror, tmp_path):
    paths = mirror.publish_archive(seasons=(2023,))
    newer = mirror.publish_archive(seasons=(2023, 2024))
    fetch(tmp_path)
    del mirror.files[SHIPS_INDEX]
    assert plan_archive(["AL"], patience=BRIEF).files[2].address.endswith(paths["lsdiag"])
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, newer)


def test_a_server_that_refuses_head_only_leaves_the_size_unknown(mirror, tmp_path):
    paths = mirror.publish_archive()
    mirror.misbehave(".txt", *["405"] * 6, method="HEAD")
    assert "unknown size" in plan_archive(["AL"], patience=BRIEF).summary
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)


def test_a_new_release_replaces_ours_and_no_other_file(mirror, tmp_path):
    mirror.publish_archive()
    fetch(tmp_path)
    (tmp_path / "hurdat2-1851-2001-010102.txt").write_bytes(b"the user's own")
    paths = mirror.publish_archive(seasons=NEXT_YEAR)
    fetch(tmp_path)
    own = {"hurdat2-1851-2001-010102.txt": b"the user's own"}
    assert visible(tmp_path) == published(mirror, paths) | own


def test_what_is_up_to_date_is_not_downloaded_again(mirror, tmp_path):
    mirror.publish_archive()
    fetch(tmp_path)
    assert fetch(tmp_path) == ("3 of 3 files were up to date.",)
    assert len(mirror.downloads(".txt")) == 3


@pytest.mark.parametrize(
    "faults",
    [
        ("cut", "cut", "cut", "cut"),
        ("stall",),
        ("silent",),
        ("trickle",),
        ("503",),
        ("redirect", "cut", "redirect"),
        ("cut", "no-ranges"),
        ("cut", "wrong-range"),
        ("cut", "416"),
    ],
    ids="+".join,
)
def test_passing_faults_are_overcome(mirror, tmp_path, faults):
    paths = mirror.publish_archive()
    mirror.misbehave("lsdiag", *faults)
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)
    assert mirror.next_fault("GET", paths["lsdiag"]) == ""


@pytest.mark.parametrize(
    ("faults", "cause"),
    [
        (("404",), "answered 404"),
        (("500", "500"), "answered 500"),
        (("silent", "silent"), "did not answer in time"),
        (("trickle", "trickle"), "stalled"),
        (("loop", "loop"), "redirects in a circle"),
        (("html",), "an error page"),
        (("short",), r"line \d+: the file is cut off"),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_lasting_faults_say_why_and_leave_the_old_files(mirror, tmp_path, faults, cause):
    mirror.publish_archive()
    fetch(tmp_path)
    before = visible(tmp_path)
    mirror.publish_archive(seasons=NEXT_YEAR)
    mirror.misbehave("lsdiag", *faults)
    with pytest.raises(LadarError, match=cause):
        fetch(tmp_path)
    assert visible(tmp_path) == before


def test_a_release_that_has_lost_rows_or_is_of_another_basin_is_refused(mirror, tmp_path):
    paths = mirror.publish_archive()
    fetch(tmp_path)
    before = visible(tmp_path)
    mirror.files[paths["errors"]] = b"".join(mirror.files[paths["errors"]].splitlines(True)[:50])
    with pytest.raises(LadarError, match="has 46 rows, and the file that it would replace has"):
        fetch(tmp_path)
    mirror.files[paths["errors"]] = mirror.files[mirror.publish_archive("EP")["errors"]]
    with pytest.raises(LadarError, match="not the file asked for"):
        fetch(tmp_path)
    assert visible(tmp_path) == before


def test_a_later_call_resumes_and_a_failed_one_shows_nothing(mirror, tmp_path):
    paths = mirror.publish_archive()
    mirror.misbehave("lsdiag", "cut", "500", "500")
    with pytest.raises(LadarError):
        fetch(tmp_path)
    assert visible(tmp_path) == {}
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)
    assert mirror.downloads("lsdiag")[-1].start == len(mirror.files[paths["lsdiag"]]) // 2 - 1
    assert mirror.downloads("hurdat2")[-1].start == len(mirror.files[paths["hurdat"]]) - 1


def test_half_of_a_superseded_release_is_cleared_away(mirror, tmp_path):
    mirror.publish_archive()
    mirror.misbehave("lsdiag", "cut", "404")
    with pytest.raises(LadarError):
        fetch(tmp_path)
    mirror.publish_archive(seasons=NEXT_YEAR)
    fetch(tmp_path)
    assert list(tmp_path.rglob("*.part*")) == []


@pytest.mark.parametrize("versions", ["tags", None])
def test_half_of_one_release_is_never_joined_to_another(mirror, tmp_path, versions):
    mirror.versions = versions
    paths = mirror.publish_archive()
    mirror.misbehave("errors.txt", "cut", "500", "500")
    with pytest.raises(LadarError):
        fetch(tmp_path)
    mirror.files[paths["errors"]] = mirror.files[paths["errors"]].replace(b"  5.0", b" 10.0")
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)


def test_a_kill_during_a_download_loses_nothing(mirror, tmp_path):
    mirror.publish_archive()
    fetch(tmp_path)
    before = visible(tmp_path)
    paths = mirror.publish_archive(seasons=NEXT_YEAR)
    half = len(mirror.files[paths["lsdiag"]]) // 2
    mirror.misbehave("lsdiag", "stall")
    with subprocess.Popen([*COMMAND, "--basin", "AL", "--data", tmp_path]) as process:
        try:
            assert mirror.stalled.wait(60)
            eventually(lambda: half in [p.stat().st_size for p in tmp_path.glob(".*/lsdiag*.part")])
        finally:
            process.kill()
    assert visible(tmp_path) == before
    assert load_record(tmp_path).notes == ()
    fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)
    assert mirror.downloads("lsdiag")[-1].start == half - 1


def test_offline_it_says_what_to_get_from_where_and_where_to_put_it(monkeypatch, tmp_path):
    with refusing() as address:
        monkeypatch.setenv("LADAR_MIRROR", address)
        with pytest.raises(LadarError, match="could not be reached") as caught:
            fetch(tmp_path / "storms")
    assert str(tmp_path / "storms") in str(caught.value)
    assert all(each.known in str(caught.value) for each in publications("AL"))
    assert not (tmp_path / "storms").exists()


def test_a_download_is_refused_when_it_cannot_be_kept(mirror, tmp_path, monkeypatch):
    mirror.publish_archive()
    with staging(tmp_path, BRIEF), pytest.raises(LadarError, match="Another download"):
        fetch(tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(LadarError, match="Cannot write in"):
        fetch(tmp_path / "file")
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(LadarError, match="larger than the limit"):
        fetch(tmp_path)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=100_000))
    with pytest.raises(LadarError, match=r"has 0\.1 MB free"):
        fetch(tmp_path)


def test_a_wrong_basin_or_mirror_gets_one_sentence(mirror, monkeypatch):
    with pytest.raises(LadarError, match=r"must be AL \(Atlantic\) or EP"):
        plan_archive(["WP"])
    monkeypatch.setenv("LADAR_MIRROR", "office")
    with pytest.raises(LadarError, match="LADAR_MIRROR must start with"):
        plan_archive(["AL"])


def test_the_command_gives_the_size_first_and_fills_the_users_folder(mirror, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    paths = mirror.publish_archive()
    done = subprocess.run([*COMMAND, "--basin", "AL"], capture_output=True, text=True, check=True)
    assert done.stdout == ""
    assert done.stderr.startswith("The archive is 3 files, ")
    assert visible(tmp_path / "ladar") == published(mirror, paths)
