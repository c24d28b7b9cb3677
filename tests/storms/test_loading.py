import errno
import gzip
import io
import os
import zipfile
from pathlib import Path

import pytest

from ladar.errors import LadarError
from ladar.resources import shipped
from ladar.storms import loading
from ladar.storms.folders import FolderWatch
from ladar.storms.loading import find_data, load_record, read_uploads
from ladar.storms.readers import disk, limits
from tests.simulated import archive_files, storm_files, write_files

FILES = archive_files()
CUT_GZIP = gzip.compress(FILES["lsdiag"])[:-500]


@pytest.fixture(scope="module")
def fingerprint():
    return read_uploads(FILES).fingerprint


def test_data_come_from_the_flag_the_variable_the_downloads_or_the_simulation(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(loading, "archive_folder", lambda: tmp_path)
    write_files(tmp_path / ".downloads", {"half.part": b"x"})
    assert find_data(None) == shipped("data") / "simulated"
    write_files(tmp_path / "AL792026", {"deck": b"x"})
    assert find_data(None) == tmp_path
    monkeypatch.setenv("LADAR_DATA", "named")
    assert find_data(None).name == "named"
    assert find_data(tmp_path / "flag").name == "flag"


def test_a_missing_or_empty_folder_gets_one_sentence(tmp_path):
    with pytest.raises(LadarError, match=r"^The data folder .*nowhere does not exist\.$"):
        load_record(tmp_path / "nowhere")
    with pytest.raises(LadarError, match=r"has no SHIPS data, forecasts or best tracks\.$"):
        load_record(tmp_path)


def test_a_folder_of_too_many_files_is_refused_before_any_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILES", 2)
    with pytest.raises(LadarError, match="more than the limit of 2 files"):
        load_record(write_files(tmp_path, FILES))


def test_subfolders_links_and_one_zip_all_give_the_same_record(tmp_path, fingerprint):
    write_files(tmp_path / "data" / "a" / "b", FILES)
    (tmp_path / "data" / "a" / "loop").symlink_to(tmp_path / "data")
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, content in FILES.items():
            archive.writestr(name, content)
    for place in ("data", "all.zip"):
        record = load_record(tmp_path / place)
        assert (record.fingerprint, record.notes) == (fingerprint, ())


def test_further_folders_are_read_with_the_first(tmp_path, fingerprint):
    folders = [write_files(tmp_path / name, {"file": data}) for name, data in FILES.items()]
    assert load_record(*folders).fingerprint == fingerprint
    assert load_record(*folders[1:]).fingerprint != fingerprint


def test_files_that_cannot_be_used_are_noted_beside_good_ones(tmp_path, fingerprint):
    write_files(tmp_path, FILES | {"cut.gz": CUT_GZIP, "photo\n.png": b"\x89PNG", ".hidden": b""})
    (tmp_path / "link").symlink_to(tmp_path / "gone")
    os.mkfifo(tmp_path / "pipe")
    record = load_record(tmp_path)
    assert record.fingerprint == fingerprint
    cut, link, pipe, unrelated = record.notes
    assert cut == "Could not use cut.gz: its compressed data are cut off"
    assert link.startswith("Could not use link: it cannot be opened")
    assert pipe == "Could not use pipe: it is not a readable file"
    assert unrelated == "Passed over as not storm data: photo?.png."


def test_when_the_only_file_of_a_kind_is_damaged_the_error_names_it(tmp_path):
    with pytest.raises(LadarError, match=r"no HURDAT2 .* hurdat: its compressed data are"):
        load_record(write_files(tmp_path, FILES | {"hurdat": CUT_GZIP}))


def test_only_what_changed_is_parsed_again_and_nothing_goes_stale(tmp_path, monkeypatch):
    parsed, read_file = [], disk.read_file
    monkeypatch.setattr(disk, "read_file", lambda *args: parsed.append(args[1]) or read_file(*args))
    first, stamp = load_record(write_files(tmp_path, FILES)), FolderWatch(tmp_path).stamp()
    assert load_record(tmp_path).fingerprint == first.fingerprint
    assert (parsed, FolderWatch(tmp_path).stamp()) == (sorted(FILES), stamp)

    before = (tmp_path / "hurdat").stat()
    write_files(tmp_path, {"hurdat": FILES["hurdat"].replace(b"ALDER", b"ELDER")})
    os.utime(tmp_path / "hurdat", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert FolderWatch(tmp_path).stamp() != stamp
    assert load_record(tmp_path).fingerprint != first.fingerprint
    assert parsed[3:] == ["hurdat"]


class FailingDisk(io.BytesIO):
    def read(self, size=-1):
        if self.tell():
            raise OSError(errno.EIO, "Input/output error")
        return super().read(100)


def cannot_open(content):
    raise OSError(errno.EMFILE, "Too many open files")


@pytest.mark.parametrize("fault", [cannot_open, FailingDisk])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_passing_read_error_is_not_remembered(tmp_path, monkeypatch, fingerprint, fault, pack):
    content, opened = pack(FILES["lsdiag"]), Path.open
    write_files(tmp_path, FILES | {"lsdiag": content})
    with monkeypatch.context() as patch:
        patch.setattr(
            Path,
            "open",
            lambda path, *a, **k: (
                fault(content) if path.name == "lsdiag" else opened(path, *a, **k)
            ),
        )
        assert load_record(tmp_path).notes[0].startswith("Could not use lsdiag: it cannot be")
    record = load_record(tmp_path)
    assert (record.fingerprint, record.notes) == (fingerprint, ())


def test_an_upload_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("LADAR_CACHE", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert read_uploads(storm_files(cycles=1)).storms.index.tolist() == ["AL792026"]
    assert list(tmp_path.iterdir()) == []
