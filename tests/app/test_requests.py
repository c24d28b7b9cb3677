"""Whatever a request holds, the reply is an answer or one of our own sentences."""

import gc
import gzip
import mimetypes
import re
import tracemalloc
from urllib.parse import urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

import app
from callbacks.exchange import FAILED
from callbacks.request import GARBLED
from callbacks.screening import TOO_DEEP
from ladar.desk.address import DEFAULTS
from tests.app.client import encoded
from tests.simulated import LIVE, storm_files, write_files
from tests.unpacking import unpack

JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-999, 999) | st.text(max_size=12),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=4), inner, max_size=3)
    ),
    max_leaves=8,
)
QUERY = st.dictionaries(st.sampled_from(list(DEFAULTS)), JSON, max_size=4)
PARTS = dict.fromkeys(("uploads", "corners", "offered", "earlier"), JSON) | {"query": QUERY | JSON}


@pytest.fixture(scope="module")
def client(private_home):
    return app.create_server().test_client()


def ask(client, name, sent):
    return client.post(f"/ask/{name}", json=sent).json


@given(
    st.sampled_from(["storm", "catalog", "storm-list", "region", "upload", "today"]),
    st.fixed_dictionaries({}, optional=PARTS) | JSON,
)
def test_nonsense_never_breaks_a_callback(client, name, sent):
    reply = ask(client, name, sent)
    assert "answer" in reply or reply["error"] != FAILED


def test_a_place_is_read_from_a_name_or_a_spot_of_the_chart(client):
    assert ask(client, "place", {"text": " key  west "})["answer"] == {"place": "key west"}
    # On WGS 84, 30°N lies 3,482,189 m north of the equator, and a degree there is 111,319.5 m.
    spot = [7.5, 3_482_189 / 111_319.5, -90]
    assert ask(client, "place", {"spot": spot})["answer"] == {"place": "30.0,-82.5"}
    assert "beyond the edge" in ask(client, "place", {"spot": [170, 0, -90]})["error"]
    assert "is not a place" in ask(client, "place", {})["error"]
    for spot in ([1, 2], [1, "2", -90], [1, 2, 7], [1, 1e300, -90], "here"):
        assert ask(client, "place", {"spot": spot})["error"] == GARBLED


@pytest.mark.parametrize("sent", [{"format": "../x.png"}, {"format": "png", "panel": "../x"}])
def test_an_export_takes_only_what_is_on_offer(client, sent):
    assert ask(client, "still", sent)["error"] == GARBLED


def test_an_upload_is_seen_only_by_requests_that_carry_it(client):
    query = {"storm": LIVE}
    own = ask(client, "storm", {"query": query, "uploads": encoded(storm_files())})
    other = ask(client, "storm", {"query": query})
    shown = unpack(own["answer"])
    assert (shown["id"], shown["role"]) == (LIVE, "live")
    assert unpack(other["answer"])["id"] != LIVE
    assert f"no storm '{LIVE}'" in other["notices"][0]


@pytest.mark.parametrize("allowed", [False, True])
def test_downloads_exist_only_where_allowed(allowed):
    server = app.create_server(allow_downloads=True) if allowed else app.create_server()
    routes = {rule.rule for rule in server.url_map.iter_rules()}
    for name in ("plan", "download", "ships", "active", "watch"):
        assert (f"/ask/{name}" in routes) is allowed


@pytest.mark.parametrize("route", ["/ask/storm", "/ask/replay", "/_dash-update-component"])
@pytest.mark.parametrize("depth", [40, 900, 100_000])
def test_deeply_nested_json_is_a_bad_request(client, route, depth):
    body = '{"query": ' + "[" * depth + "]" * depth + "}"
    response = client.post(route, data=body, content_type="application/json")
    assert (response.status_code, response.json) == (400, {"error": TOO_DEEP})
    packed = {"data": gzip.compress(body.encode()), "headers": {"Content-Encoding": "gzip"}}
    assert client.post(route, content_type="application/json", **packed).status_code == 400


def test_a_system_that_calls_our_files_plain_text_is_overruled():
    for extension in (".mjs", ".js", ".css"):
        mimetypes.add_type("text/plain", extension)
    client = app.create_server().test_client()
    named = re.findall(r'(?:src|href)="(/[^"]+)"', client.get("/").text)
    types = {}
    for address in [*named, "/assets/modules/view.mjs"]:
        with client.get(address) as response:
            types.setdefault(urlsplit(address).path.split(".")[-1], set()).add(response.mimetype)
    assert types == {"mjs": {"text/javascript"}, "js": {"text/javascript"}, "css": {"text/css"}}


def test_a_form_of_another_site_is_not_heard(client):
    assert client.post("/ask/storm", data="{}", content_type="text/plain").json["error"] == GARBLED


def test_a_live_storm_that_opens_on_an_old_cycle_says_so(client):
    whole = storm_files(cycles=6, products=("bulletins", "advisories"))
    old_advisories = storm_files(cycles=5, products=("advisories",))
    lagging = storm_files(cycles=6, products=("bulletins",)) | old_advisories
    assert ask(client, "storm", {"uploads": encoded(whole)})["notices"] == []
    (notice,) = ask(client, "storm", {"uploads": encoded(lagging)})["notices"]
    assert "not the latest time in the files" in notice
    assert "18 UTC has no advisory yet: step on to it to draft" in notice


def test_one_file_of_a_storm_that_the_server_has_hides_none_of_it(tmp_path):
    client = app.create_server(write_files(tmp_path, storm_files())).test_client()
    whole = unpack(ask(client, "storm", {})["answer"])["stamps"]
    files = encoded(storm_files(cycles=1, products=("bulletins",)))
    assert ask(client, "upload", {"offered": files})["answer"]["storm"] == LIVE
    assert unpack(ask(client, "storm", {"uploads": files})["answer"])["stamps"] == whole


def test_the_server_keeps_no_copy_of_an_upload(client):
    files = encoded(storm_files(cycles=1) | {"padding": b"nothing of use\n" * 200_000})
    ask(client, "catalog", {})
    tracemalloc.start()
    ask(client, "upload", {"offered": files})
    gc.collect()
    largest = max(trace.size for trace in tracemalloc.take_snapshot().traces)
    tracemalloc.stop()
    assert largest < len(files["padding"]) / 2


@pytest.mark.parametrize(
    ("text", "ids", "absent"),
    [
        ("ginko", ["AL572099"], ""),
        ("al572099", [], ""),
        ("michael 2018", [], "Michael 2018"),
        ("al142018", [], "AL142018"),
        *((text, [], "") for text in ("Camille 1969", "AL912018", "AL012098", "zz", "<b>")),
    ],
)
def test_search_offers_to_fetch_only_what_nhc_may_have(client, text, ids, absent):
    assert ask(client, "search", {"text": text})["answer"] == {"ids": ids, "absent": absent}
