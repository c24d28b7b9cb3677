"""However a file is mangled, the result is a sound record or our own error."""

import gzip
import io
import re
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.storms.loading import read_uploads
from tests.simulated import one_of_each
from tests.storms.handmade import gaps_of

FILES = {name: text.encode() for name, text in one_of_each().items()}
ARCHIVE = ("lsdiag", "errors", "hurdat")

ODD_FIELDS = [
    *b'0 -0 -1 7 31 99 9999 -9999 0000 99999999999999999999 1e309 nan inf . - , ; " * %'.split(),
    *b"AL000000 AL019999 CP012015 HEAD TIME LAST OFCL BEST N/A 00/0000Z 99.9S".split(),
    *("²".encode(), "٣".encode(), "ß".encode(), b"", b"\x00", b"\xff", b"\r", b"\n", b"\t"),
]


@st.composite
def mangled(draw, content):
    for _ in range(draw(st.integers(1, 4))):
        pieces = re.split(draw(st.sampled_from([rb"(\n)", rb"([ ,/]+)", rb"(\d)"])), content)
        # Hypothesis favours small numbers, which would leave the end of the file untouched.
        rng = np.random.default_rng(draw(st.integers(0, 2**32)))
        here, there = rng.integers(len(pieces), size=2)
        match draw(st.sampled_from(["replace", "everywhere", "drop", "swap", "repeat", "cut"])):
            case "replace":
                pieces[here] = draw(st.sampled_from(ODD_FIELDS) | st.binary(max_size=6))
            case "everywhere":
                odd = draw(st.sampled_from(ODD_FIELDS))
                pieces = [odd if piece == pieces[here] else piece for piece in pieces]
            case "drop":
                del pieces[here : here + draw(st.integers(1, 9))]
            case "swap":
                pieces[here], pieces[there] = pieces[there], pieces[here]
            case "repeat":
                pieces.insert(here, pieces[there])
            case "cut":
                del pieces[here:]
        content = b"".join(pieces)
    return content


def assert_accounted_for(contents):
    """Every message names the file, and a refused file gives no rows."""
    assert all(message.startswith("f") for message in [*contents.notes, contents.refusal or "f"])
    assert not (contents.refusal and contents.tables)


@pytest.mark.parametrize("name", FILES)
@given(data=st.data())
def test_a_reader_gives_tables_or_a_refusal(read, name, data):
    assert_accounted_for(read(data.draw(mangled(FILES[name]))))


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("deck"), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


@pytest.mark.parametrize("pack", [lambda content: gzip.compress(content, mtime=0), zipped])
def test_no_changed_byte_of_a_packed_file_changes_a_value(read, pack):
    packed = pack(FILES["b-deck"])
    (clean,) = read(packed).tables.values()
    for at in range(len(packed)):
        contents = read(packed[:at] + bytes([packed[at] ^ 0x55]) + packed[at + 1 :])
        assert_accounted_for(contents)
        assert all(table.equals(clean) for table in contents.tables.values())


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=5)
@given(data=st.data())
def test_mangled_files_join_into_a_sound_record(name, data):
    together = [other for other in FILES if (other in ARCHIVE) == (name in ARCHIVE)]
    files = {other: FILES[other] for other in together} | {name: data.draw(mangled(FILES[name]))}
    try:
        record = read_uploads(files)
    except LadarError:
        return
    cases = build_cases(record, lead=24, sigmas={"AL": 11, "EP": 14})
    assert cases[["official", "WIND_0"]].stack().between(5, 200).all()
    assert record.track[["lat", "lon", "wind"]].notna().all(axis=None)
    assert not record.track.duplicated(["storm", "time"]).any()
    for storm, track in record.track.groupby("storm"):
        gaps = gaps_of(record, storm, lead=24, sigmas={"AL": 11, "EP": 14})
        assert sorted([*gaps.index, *cases["time"][cases["storm"] == storm]]) == [*track["time"]]
