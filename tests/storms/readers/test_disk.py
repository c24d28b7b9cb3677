"""An archive that is shared out among processes reads as it does in one."""

import subprocess
import sys

import loky
import numpy as np
import pytest

from ladar.storms.folders import list_files
from ladar.storms.readers import disk
from tests.serving import ROOT
from tests.simulated import archive_files, storm_files, write_files


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "WORTH_WORKERS", 0)
    monkeypatch.setattr(disk, "_BATCH", 5000)
    monkeypatch.setattr(loky, "cpu_count", lambda: 2)
    contents = archive_files() | storm_files(cycles=2) | {"empty": b"", "letter": b"Dear all"}
    return list_files(write_files(tmp_path, contents))


def plain(read):
    return [[vars(each) for each in found] for found in read]


def test_workers_give_each_file_s_contents_in_order(files, monkeypatch):
    alone = [disk.read_files([file])[0] for file in files]
    assert any(found[0].refusal for found in alone)
    monkeypatch.setattr(disk, "read_file", None)  # so that this process can read nothing
    np.testing.assert_equal(plain(disk.read_files(files)), plain(alone))


def test_where_no_worker_can_start_the_files_are_read_all_the_same(files, monkeypatch, caplog):
    def refuse(*_, **__):
        raise BlockingIOError("no more processes")

    monkeypatch.setattr(loky, "ProcessPoolExecutor", refuse)
    assert [found[0].name for found in disk.read_files(files)] == [file.name for file in files]
    assert "no more processes" in caplog.text


def test_a_worker_needs_no_pandas():
    code = "import sys, ladar.storms.readers.disk; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
