"""An advisory is known in any wrapping, and gives no note for it."""

import html
import json
import textwrap
from datetime import datetime
from email.message import EmailMessage

import pandas as pd
import pytest

from ladar.storms.readers.contents import Kind
from tests.storms.handmade import advisory, later

TEXT = advisory(marks={24: "...INLAND", 48: "...POST-TROP/EXTRATROP"})
TITLE = "Tropical Storm Zed Forecast/Advisory Number 5"


def feed(*bodies):
    items = (f"<item><title>{TITLE}</title><description>{b}</description></item>" for b in bodies)
    return f"<?xml version='1.0'?>\n<rss><channel>{''.join(items)}</channel></rss>"


def mail(encoding):
    message = EmailMessage()
    message["Subject"] = TITLE
    message.set_content(TEXT.replace("\n", " ", 5), cte=encoding)
    return message.as_string()


WRAPPINGS = {
    "feed": feed("Maximum sustained winds...70 mph", f"<![CDATA[<pre>\n{TEXT}</pre>]]>", "Graphic"),
    "escaped feed": feed(html.escape(TEXT.replace("\n", "<br />").replace("  ", "&nbsp; "))),
    "page": f"<html><title>Zed</title>\n{'<a href=/>a link</a>' * 5000}\n<pre>{TEXT}</pre></html>",
    "quoted mail": f"Subject: Re: {TITLE}\n\nSee this.\n{textwrap.indent(TEXT, '> > ')}\nA.",
    "base64 mail": mail("base64"),
    "quoted-printable mail": mail("quoted-printable"),
    "JSON": json.dumps({"productText": TEXT}).replace("/", "\\/"),
    "one line": " ".join(TEXT.split()),
    "narrow": textwrap.fill(TEXT, 30),
    "a word a line": "\n".join(TEXT.split()),
    "mixed case": TEXT.title(),
    "teleprinter": f"\x01\r\r\nZCZC MIATCMAT5 ALL\n{TEXT.replace('$$', 'FORECASTER X')}NNNN\x03",
}


@pytest.mark.parametrize("wrapping", WRAPPINGS)
def test_the_wrapping_makes_no_difference(read, wrapping):
    plain, wrapped = read(TEXT), read(WRAPPINGS[wrapping])
    assert (wrapped.notes, wrapped.refusal) == ((), "")
    pd.testing.assert_frame_equal(
        *(each.tables[Kind.ADVISORY].drop(columns="line") for each in (wrapped, plain))
    )


def test_a_feed_of_two_storms_keeps_them_apart(read):
    other = advisory("AL062026", wind=35, winds={12: 40, 24: 45}, place=(15.0, -40.0))
    table = read(feed(TEXT, other)).tables[Kind.ADVISORY].fillna({"official_48": 0})
    rows = table[["storm", "wind", "official_24", "official_48"]].to_numpy().tolist()
    assert rows == [["AL052026", 60, 70, 80], ["AL062026", 35, 45, 0]]


def test_a_feed_that_only_names_an_advisory_says_so(read):
    assert "does not hold its text" in read(feed("See the web site.")).refusal


@pytest.mark.parametrize(
    ("written", "time", "storm"),
    [
        ("EP0499", datetime(1999, 7, 24, 12), "EP041999"),
        ("AL1400", datetime(2000, 10, 1), "AL142000"),
        ("AL3005", later(6, datetime(2006, 1, 2)), "AL302005"),
    ],
)
def test_an_id_with_two_digits_of_its_year_is_written_out(read, written, time, storm):
    contents = read(advisory(written, time, place=(20.0, -110.0)).replace("00 UTC", "00Z"))
    assert (contents.tables[Kind.ADVISORY]["storm"].tolist(), contents.notes) == ([storm], ())
