"""Every format gives the same tables in whatever form the file comes."""

import gzip
import io
import re
import zipfile

import numpy as np
import pandas as pd
import pytest

from ladar.errors import LadarError
from ladar.storms.loading import read_uploads
from ladar.storms.readers import limits, text
from ladar.storms.readers.contents import Kind
from tests.simulated import one_of_each
from tests.storms.handmade import NOW, STORM, deck, errors, later, lsdiag

FILES = one_of_each()


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def each_line(change):
    return lambda file: "".join(f"{change(line)}\n" for line in file.splitlines())


def tabbed(width):
    """As `unexpand -a` and editors do: two or more spaces before a tab stop become a tab."""
    stretch = f".{{1,{width}}}"
    return each_line(
        lambda line: "".join(
            re.sub("  +$", "\t", part) if len(part) == width else part
            for part in re.findall(stretch, line)
        )
    )


FORMS = {
    "gzip": lambda file: gzip.compress(file.encode()),
    "zip from a Mac": lambda file: zipped({"a/b.txt": file, "__MACOSX/a/._b.txt": "\0"}),
    "gzip in zip": lambda file: zipped({"b.gz": gzip.compress(file.encode())}),
    "zip in gzip": lambda file: gzip.compress(zipped({"b": file})),
    "CRLF": lambda file: file.replace("\n", "\r\n"),
    "CR": lambda file: file.replace("\n", "\r"),
    "teleprinter": lambda file: "\x01\r\r\n" + file.replace("\n", "\r\r\n") + "\x03",
    "byte-order mark": lambda file: file.encode("utf-8-sig"),
    "UTF-16": lambda file: file.replace("\n", "\r\n").encode("utf-16"),
    "unmarked UTF-16": lambda file: file.encode("utf-16-be"),
    "UTF-32": lambda file: file.encode("utf-32"),
    "lower case": str.lower,
    "blank lines": each_line(lambda line: f"{line}\n  "),
    "trimmed": each_line(str.strip),
    "padded": each_line(lambda line: f"{line}    "),
    "indented": each_line(lambda line: f"  {line}"),
    "no last line end": str.rstrip,
    "titles": lambda file: f"Données de José, 2024\nCopy 2 of 3\n\n{file}".encode("cp1252"),
    "from a web page": lambda file: file.replace(" ", "\u00a0").replace("-", "\u2212"),
    "Latin-1 non-breaking spaces": lambda file: file.replace(" ", "\u00a0").encode("latin-1"),
    "a Mac's non-breaking spaces": lambda file: file.replace(" ", "\u00a0").encode("mac-roman"),
    "em spaces": lambda file: file.replace(" ", "\u2003"),
    "quoted": each_line(lambda line: f"> {line}"),
    "quoted tightly": each_line(lambda line: f">{line}"),
    "quoted in a quote": lambda file: (
        "On Monday, Ann wrote:\n> Bo wrote:\n" + each_line(lambda line: f"> >> {line}")(file)
    ),
    "quoted with non-breaking spaces": each_line(lambda line: f"> {line}".replace(" ", "\u00a0")),
    "tabs of 8": tabbed(8),
    "tabs of 4": tabbed(4),
    "tabs, and then quoted": lambda file: each_line(lambda line: f"> {line}")(tabbed(8)(file)),
    "a tab for each space": lambda file: file.replace(" ", "\t"),
    "a tab for each run of spaces": lambda file: re.sub(" +", "\t", file),
    "a tab for four spaces": lambda file: file.replace("    ", "\t"),
    "indented by a tab": each_line(lambda line: f"\t{line}"),
    "twice over": lambda file: file + file,
}


def rows(contents):
    assert (contents.refusal, contents.notes, contents.cut_off) == ("", (), False)
    return {
        kind: table.drop(columns="line").drop_duplicates(ignore_index=True)
        for kind, table in contents.tables.items()
    }


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", FILES)
def test_the_form_makes_no_difference(read, name, form):
    clean, changed = rows(read(FILES[name])), rows(read(FORMS[form](FILES[name])))
    assert clean
    assert changed.keys() == clean.keys()
    for kind, table in clean.items():
        pd.testing.assert_frame_equal(changed[kind], table)


def test_tabs_that_hide_which_hours_a_line_has_are_named_as_the_cause(read):
    # Of -12, -6, 0 and 6, the shear has three hours. Only its columns say which.
    file = lsdiag().replace(f"{80:15}{80:5} SHDC", f"{70:10}{80:5}{90:5} SHDC")
    assert read(tabbed(8)(file)).tables[Kind.LSDIAG]["SHDC"].tolist() == [8]
    refusal = read(re.sub(" +", "\t", file)).refusal
    assert refusal.startswith("f, line 3: tabs have replaced the spaces of the SHDC line")


def test_an_empty_cell_between_tabs_keeps_its_column(read):
    file = errors((STORM, NOW, 60, 0, "", 10)).replace(" ", "\t")
    for written in (file, file.replace("01-09-2026/12:00:00", "2026-09-01 12:00")):
        (row,) = read(written).tables[Kind.ERRORS].filter(like="error").to_dict("records")
        assert row == pytest.approx(
            {"error_0": 0, "error_12": np.nan, "error_24": -10}, nan_ok=True
        )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_line_numbers_hold_wherever_a_block_ends(read, monkeypatch, encoding):
    file = FILES["b-deck"].replace("\n", "\r\n").replace(" ", "\u00a0").encode(encoding)
    for size in range(200, 700, 3):
        monkeypatch.setattr(text, "_BLOCK", size)
        stream = text.Text(text.ByteStream("f", io.BytesIO(file)), limits.Budget())
        assert list(stream.lines()) == list(enumerate(FILES["b-deck"].splitlines(), start=1))


@pytest.mark.parametrize("name", FILES)
def test_a_file_cut_inside_a_line_says_so_and_invents_no_value(read, name):
    file, clean = FILES[name], rows(read(FILES[name]))
    needed = file.index("DTOPS") + 40 if name == "bulletin" else len(file) - 40
    for length in range(len(file) // 3, needed, len(file) // 23):
        *_, last = file[:length].split("\n")
        if not last.strip():
            continue
        cut = read(file[:length])
        assert "cut off" in " ".join([cut.refusal, *cut.notes]), last
        for kind, table in cut.tables.items():
            whole = clean[kind].loc[: len(table) - 1, table.columns.drop("line")]
            assert ((table[whole.columns] == whole) | table.isna()[whole.columns]).all(axis=None)


@pytest.mark.parametrize("name", ["lsdiag", "errors", "hurdat", "b-deck"])
def test_a_cut_late_in_the_last_line_is_seen_too(read, name):
    file = FILES[name].rstrip()
    assert all(read(file[:-lost]).cut_off for lost in (1, 2, 3))


@pytest.mark.parametrize(
    ("content", "refusal"),
    [
        (b"", "f: it is empty"),
        (gzip.compress(FILES["lsdiag"].encode())[:-300], "f: its compressed data are cut off"),
        (gzip.compress(FILES["lsdiag"].encode())[:-8] + bytes(8), "f: its data are damaged"),
        (zipped({"a": FILES["errors"]})[:-30], "f: this zip is damaged or cut off"),
        (zipped({}), "f: this zip is empty"),
        (zipped({"[Content_Types].xml": ""}), "f: it is an office document; save it as CSV"),
        (gzip.compress(gzip.compress(zipped({"a": zipped({})}))), "f/a: it is packed more than 3"),
        (FILES["bulletin"] + FILES["advisory"], "f: it holds both a SHIPS bulletin and a forecast"),
        (FILES["b-deck"] + "x" * 10_001, "f, line 7: the line is longer than the limit of 10,000"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_used_is_refused_by_name(read, content, refusal):
    assert read(content).refusal.startswith(refusal)


def test_a_long_gzip_that_is_cut_off_names_the_line_that_it_reached(read):
    packed = gzip.compress(FILES["lsdiag"].encode() * 99)
    assert ", line " in read(packed[: len(packed) * 3 // 4]).refusal


@pytest.mark.parametrize("content", [b"\x89PNG\r\n\x1a\n" + bytes(99), "<html>", "x" * 99_999])
def test_an_unrelated_file_is_neither_read_nor_refused(read, content):
    assert (read(content).tables, read(content).refusal) == ({}, "")


@pytest.mark.parametrize(
    ("limit", "value", "upload", "message"),
    [
        ("MAX_UPLOAD_BYTES", 10**6, {"a": bytes(600_000), "b": bytes(600_000)}, "limit of 1 MB"),
        ("MAX_UPLOAD_UNPACKED_BYTES", 10**6, {"a": zipped({"b": bytes(2 * 10**6)})}, "of 1 MB"),
        (
            "MAX_UPLOAD_UNPACKED_BYTES",
            10**6,
            dict.fromkeys("ab", gzip.compress(FILES["b-deck"].encode() + b" \n" * 300_000)),
            "b: it unpacks to more than the limit of 1 MB",
        ),
        (
            "MAX_UPLOAD_LINES",
            1000,
            {"a": FILES["b-deck"].encode() + b"\n" * 1000},
            "of 1,000 lines",
        ),
        ("MAX_FILES", 2, {"a": zipped(dict.fromkeys("bcd", ""))}, "limit of 2 files"),
    ],
    ids=range(5),
)
def test_an_upload_past_a_limit_is_refused(monkeypatch, limit, value, upload, message):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(LadarError, match=message):
        read_uploads(upload)


def test_a_decks_other_models_count_towards_no_limit_on_rows_but_its_aids_do(read, monkeypatch):
    monkeypatch.setattr("ladar.storms.readers.deck.MAX_ROWS", 100)
    runs = [deck("{0}", {12: 60}, time=later(6 * step)) for step in range(101)]
    others = "".join(runs).format("AP01") * 120
    assert read(FILES["a-deck"] + others).notes == ()
    refusal = read("".join(runs).format("DSHP") + "x" * 20).refusal
    assert refusal == "f, line 101: it has more than the limit of 100 rows"


@pytest.mark.parametrize("name", FILES)
def test_a_flood_of_junk_is_refused_without_reading_on(read, name):
    flood = FILES[name] + "junk\n" * 200_000 + "x" * 20_000
    assert "over 10,000" in read(flood).refusal
