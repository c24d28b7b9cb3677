import pytest

from ladar.errors import LadarError
from ladar.files import replacing


def test_the_file_is_replaced_whole(tmp_path):
    path = tmp_path / "new" / "a.txt"
    with replacing(path) as scratch:
        scratch.write_text("after")
        assert not path.exists()
    assert [file.read_text() for file in path.parent.iterdir()] == ["after"]


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path):
    def fail_halfway():
        with replacing(tmp_path / "a.txt") as scratch:
            scratch.write_text("half")
            raise OSError(28, "No space left on device")

    (tmp_path / "a.txt").write_text("before")
    with pytest.raises(LadarError, match=r"a\.txt: No space left"):
        fail_halfway()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["before"]
