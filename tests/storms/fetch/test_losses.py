"""No download replaces a better file, and none that came broken stays for good."""

import gzip
import io
import json
import zipfile

import pytest

from ladar.errors import LadarError
from ladar.storms.fetch.losses import Copy
from ladar.storms.loading import load_record
from tests.mirror import ACTIVE, ERRORS_INDEX
from tests.storms.fetch import test_active, test_archive, test_decks
from tests.storms.fetch.test_archive import NEXT_YEAR, published, visible

fetch, PAGE = test_active.fetch, "/text/MIATCMAL1.shtml"


def path_of(mirror, part, at=-1):
    return sorted(path for path in mirror.files if part in path)[at]


def until(words):
    return lambda content: content[: content.index(words)]


def lines(keep):
    return lambda content: b"".join(keep(content.splitlines(keepends=True)))


def packed(edit):
    return lambda content: gzip.compress(edit(gzip.decompress(content)))


def revised(edit):
    """The same harm to a file that has also changed, so that it is not a part of the old one."""
    return lambda content: b"\n" + edit(content)


HARMS = {
    "bulletin without its RI odds": ("stext", revised(until(b"SHIPS-RII"))),
    "bulletin without DTOPS": ("stext", revised(until(b"DTOPS:"))),
    "bulletin without its last line": ("stext", lines(lambda rows: rows[:-1])),
    "bulletin cut in its table": ("stext", until(b"SST (C)")),
    "advisory cut in its forecast": (PAGE, until(b"OUTLOOK VALID")),
    "advisory with a damaged point": (PAGE, lambda text: text.replace(b"MAX WIND", b"MAX", 1)),
    "b-deck cut at a line's end": ("btk", lines(lambda rows: rows[:-1])),
    "b-deck that ends sooner": ("btk", revised(lines(lambda rows: rows[: len(rows) // 2]))),
    "a-deck cut at a line's end": ("aid_public", packed(lines(lambda r: r[: len(r) // 2]))),
    "a-deck without its start": ("aid_public", packed(lines(lambda r: r[len(r) // 2 :]))),
    "a-deck without forecasts": ("aid_public", packed(lambda d: d.replace(b"OFCL", b"XXXX"))),
}


@pytest.mark.parametrize("harm", HARMS)
def test_a_worse_file_leaves_the_good_one_and_says_so(mirror, tmp_path, harm):
    (storm,) = mirror.publish_active(AL=4)
    fetch(tmp_path)
    before, (part, edit) = visible(tmp_path / storm), HARMS[harm]
    path = path_of(mirror, part)
    mirror.files[path] = edit(mirror.files[path])
    assert "was not kept" in fetch(tmp_path)[1]
    assert visible(tmp_path / storm) == before


def test_a_whole_rerun_of_a_bulletin_replaces_it(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    fetch(tmp_path)
    path = path_of(mirror, "stext")
    mirror.files[path] = mirror.files[path].replace(b"V (KT) LGEM", b"V (KT) NONE")
    assert fetch(tmp_path) == (f"Downloaded 1 file of {storm}.",)


@pytest.mark.parametrize("at", [0, -1], ids=["settled", "newest"])
def test_a_bulletin_that_came_broken_is_asked_for_again(mirror, tmp_path, at):
    (storm,) = mirror.publish_active(AL=6)
    path = path_of(mirror, "stext", at)
    whole = mirror.files[path]
    mirror.files[path] = until(b"SHIPS-RII")(whole)
    fetch(tmp_path)
    assert "cut off" in " ".join(load_record(tmp_path).notes)
    mirror.files[path] = whole
    assert fetch(tmp_path) == (f"Downloaded 1 file of {storm}.",)
    assert load_record(tmp_path).notes == ()


def test_damaged_files_are_mended_though_the_servers_have_not_changed(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=6)
    fetch(tmp_path)
    before = visible(tmp_path / storm)
    for name, content in before.items():
        (tmp_path / storm / name).write_bytes(content[: len(content) // 2 + 9])
    fetch(tmp_path)
    assert visible(tmp_path / storm) == before


def test_an_advisory_ahead_of_the_list_is_saved_under_its_own_number(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    fetch(tmp_path)
    listed = mirror.files[ACTIVE]
    mirror.publish_active(AL=5)
    mirror.files[ACTIVE] = listed
    assert json.loads(listed)["activeStorms"][0]["forecastAdvisory"]["advNum"] == "004"
    fetch(tmp_path)
    for number in (4, 5):
        text = (tmp_path / storm / f"{storm.lower()}.fstadv.{number:03d}.html").read_text()
        assert f"NUMBER {number:3}" in text


def test_a_correction_replaces_its_advisory_and_a_cached_page_does_not_undo_it(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    first = mirror.files[PAGE]
    corrected = first.replace(b"NUMBER   4", b"NUMBER   4...CORRECTED")
    for mirror.files[PAGE] in (first, corrected, first):
        fetch(tmp_path)
    assert [path.read_bytes() for path in (tmp_path / storm).glob("*fstadv*")] == [corrected]


def test_another_cycles_bulletin_is_not_saved_over_this_ones(mirror, tmp_path):
    (storm,) = mirror.publish_active(AL=4)
    fetch(tmp_path)
    before = visible(tmp_path / storm)
    mirror.files[path_of(mirror, "stext")] = mirror.files[path_of(mirror, "stext", -2)]
    fetch(tmp_path)
    assert visible(tmp_path / storm) == before


@pytest.mark.parametrize("edit", [lines(lambda r: r[:-1]), revised(lines(lambda r: r[:-1]))])
def test_an_archive_file_that_has_lost_only_its_end_is_refused(mirror, tmp_path, edit):
    paths = mirror.publish_archive()
    test_archive.fetch(tmp_path)
    before = visible(tmp_path)
    mirror.files[paths["errors"]] = edit(mirror.files[paths["errors"]])
    with pytest.raises(LadarError, match="was not kept"):
        test_archive.fetch(tmp_path)
    assert visible(tmp_path) == before


@pytest.mark.parametrize("is_linked", [True, False])
def test_the_zipped_error_file_takes_the_plain_ones_place(mirror, tmp_path, is_linked):
    mirror.publish_archive()
    test_archive.fetch(tmp_path)
    paths = mirror.publish_archive(seasons=NEXT_YEAR)
    with zipfile.ZipFile(packing := io.BytesIO(), "w") as archive:
        archive.writestr("errors.txt", mirror.files.pop(paths["errors"]))
    paths["errors"] += ".zip"
    mirror.files[paths["errors"]] = packing.getvalue()
    if is_linked:
        mirror.link(ERRORS_INDEX, paths["errors"])
    test_archive.fetch(tmp_path)
    assert visible(tmp_path) == published(mirror, paths)
    assert load_record(tmp_path).forecasts["time"].max().year == NEXT_YEAR[-1]


def test_a_past_seasons_deck_that_is_here_in_part_comes_again(mirror, tmp_path):
    mirror.publish_decks()
    test_decks.fetch(tmp_path)
    path = min(tmp_path.glob("decks/*/*.gz"))
    whole = path.read_bytes()
    path.write_bytes(whole[: len(whole) // 2])
    assert test_decks.fetch(tmp_path) == ("Downloaded 1 a-deck.",)
    assert path.read_bytes() == whole


def test_berthas_real_files_all_count_as_whole(samples_folder):
    paths = list((samples_folder / "live-AL022026").iterdir())
    assert [p.name for p in paths if not Copy.read(p, p.name, "AL022026").is_whole] == []
    assert len(paths) > 30
