"""A file that is too large for its format is refused before any of it is parsed."""

import gzip
import io
import zipfile

import pytest

from ladar.storms.readers import recognition
from ladar.storms.readers.limits import Budget, LimitError, Size
from ladar.storms.readers.unpacking import ByteStream
from tests.simulated import one_of_each
from tests.storms.readers.test_forms import zipped

FILES = {name: text.encode() for name, text in one_of_each().items()}

PACKINGS = {
    "plain": bytes,
    "gzip": lambda file: gzip.compress(file, 1),
    "gzip with a false size": lambda file: gzip.compress(file, 1)[:-4] + bytes(4),
    "gzip of many members": lambda file: b"".join(
        gzip.compress(file[start : start + 9999], 1) for start in range(0, len(file), 9999)
    ),
    "zip": lambda file: zipped({"a": file}),
    "gzip in zip": lambda file: zipped({"a": gzip.compress(file, 1)}),
}


@pytest.fixture
def unparsed(monkeypatch):
    """Give every format a limit of 1 MB and 100,000 lines, and fail if a reader starts."""
    formats = [each._replace(largest=Size(1, 100_000)) for each in recognition._FORMATS]
    monkeypatch.setattr(recognition, "_FORMATS", formats)
    for each in formats:
        monkeypatch.setattr(each.reader, "read", lambda text: pytest.fail("It was parsed."))


def repeated(name, size):
    return FILES[name] * (size // len(FILES[name]))


@pytest.mark.usefixtures("unparsed")
@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("name", FILES)
def test_too_many_bytes_are_refused_however_they_are_packed(read, name, packing):
    refusal = read(PACKINGS[packing](repeated(name, 2_000_000))).refusal
    assert "it holds more than the limit for" in refusal
    assert refusal.endswith("which is 1 MB or 100,000 lines")


@pytest.mark.usefixtures("unparsed")
def test_too_many_lines_are_refused(read):
    assert "the limit for HURDAT2" in read(FILES["hurdat"] + b"\n" * 100_000).refusal


@pytest.mark.usefixtures("unparsed")
def test_files_that_pass_the_budget_only_together_are_refused_before_the_first_is_parsed():
    archive = zipped(dict.fromkeys("abc", gzip.compress(repeated("lsdiag", 800_000))))
    with pytest.raises(LimitError, match="f/c: it unpacks to more than the limit of 2 MB"):
        recognition.read_source(ByteStream("f", io.BytesIO(archive)), Budget(2_000_000))


@pytest.mark.usefixtures("unparsed")
def test_little_is_read_past_the_limit():
    stream = io.BytesIO(repeated("lsdiag", 20_000_000))
    furthest, read = [], stream.read
    source = ByteStream("f", stream)
    stream.read = lambda size: furthest.append(stream.tell()) or read(size)
    recognition.read_source(source, Budget())
    assert max(furthest) < 2_000_000


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_of_another_method_is_read(read, method):
    (clean,) = read(FILES["lsdiag"]).tables.values()
    (table,) = read(zipped({"a": FILES["lsdiag"]}, method)).tables.values()
    assert table.equals(clean)
