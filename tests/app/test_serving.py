"""Starting the server, and sharing it."""

import base64
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from types import SimpleNamespace

import pytest
import requests

import app
from ladar.storms.fetch.active import fetch_active
from tests.app.client import ask, encoded, latest_time
from tests.mirror import Mirror
from tests.serving import ROOT, Server, gunicorn
from tests.simulated import archive_files, storm_files, write_files
from tests.unpacking import unpack


def refusal(*arguments):
    command = [sys.executable, ROOT / "app.py", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert result.returncode != 0
    (line,) = result.stderr.splitlines()
    return line


def test_a_port_in_use_gets_one_sentence():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in refusal("--port", port)


def test_a_missing_kind_of_file_gets_one_sentence(tmp_path):
    files = archive_files()
    del files["errors"]
    assert "NHC's forecast errors" in refusal("--port", 0, "--data", write_files(tmp_path, files))


@pytest.mark.parametrize(
    ("address", "flag", "allowed"),
    [("127.0.0.1", None, True), ("0.0.0.0", None, False), ("0.0.0.0", True, True)],
)
def test_beyond_loopback_downloads_are_off_unless_turned_on(monkeypatch, address, flag, allowed):
    class Unbound:
        def getsockname(self):
            return address, 8050

    options = {}
    monkeypatch.setattr(app, "_listen", lambda *_: nullcontext(Unbound()))
    monkeypatch.setattr(app, "_build", lambda *_, **given: options.update(given))
    monkeypatch.setattr(app.show_storm, "prepare", lambda _: None)
    monkeypatch.setattr(app, "waitress_server", lambda *_, **__: SimpleNamespace(run=list))
    app.serve(host=address, allow_downloads=flag)
    assert options["allow_downloads"] is allowed


@pytest.mark.parametrize("start", [Server, gunicorn], ids=["waitress", "gunicorn"])
def test_twenty_forecasters_each_get_their_own_view_during_a_refresh(start, tmp_path, monkeypatch):
    def browse(visitor):
        storm, unit = storms[visitor // 10], ("kt", "mph")[visitor % 2]
        files = encoded(storm_files(season=2019, cycles=1)) if visitor % 5 == 0 else {}
        shown = ask(server.url, "storm", {"query": {"storm": storm, "units": unit}})
        listed = ask(server.url, "catalog", {"uploads": files})
        assert shown["notices"] == listed["notices"] == []
        shown = unpack(shown["answer"])
        assert shown["id"] == storm
        assert unit in shown["frames"][shown["index"]]["status"]
        assert len(listed["answer"]["storms"]) == len(storms) + bool(files)

    def refresh(cycles):
        listed = mirror.publish_active(AL=cycles, EP=cycles)
        fetch_active(tmp_path, progress=lambda *_: None)
        return listed

    with Mirror() as mirror:
        monkeypatch.setenv("LADAR_MIRROR", mirror.url)
        storms = refresh(1)
        with start(env={"LADAR_DATA": tmp_path}) as server, ThreadPoolExecutor(20) as pool:
            before = latest_time(server.url, storms[0])
            visits = pool.map(browse, range(20))
            refresh(2)
            list(visits)
            assert latest_time(server.url, storms[0]) > before
            assert "Traceback" not in server.log
            assert "could not be used" not in server.log


@pytest.mark.parametrize("fault", ["damaged", "unwritable"])
def test_a_bad_cache_does_not_stop_the_server(tmp_path, fault):
    cache = tmp_path / "cache"
    if fault == "damaged":
        for part in ("jobs", "values"):
            write_files(cache / part, {"cache.db": b"rubbish" * 500})
    else:
        cache.write_text("a file in the way")
    with Server(env={"LADAR_CACHE": cache}) as server:
        assert unpack(ask(server.url, "storm", {})["answer"])["role"] == "simulated"


@pytest.mark.skipif(sys.platform == "win32", reason="needs ulimit")
def test_a_server_that_can_write_no_file_serves_and_says_what_it_cannot_do(tmp_path):
    limited = ["sh", "-c", 'ulimit -f 20 && exec "$@"', "sh", *Server().command]
    with Server(command=limited, env={"LADAR_CACHE": tmp_path}) as server:
        assert requests.get(f"{server.url}plotly.js", timeout=60).ok
        padded = {"query": {"storm": "AL572099"}, "unused": "x" * 2_000_000}
        assert unpack(ask(server.url, "storm", padded)["answer"])["id"] == "AL572099"
        table = ask(server.url, "still", {"format": "csv"})["answer"]["content"]
        assert base64.b64decode(table).startswith(b"storm,")
        refused = ask(server.url, "replay", {"format": "gif"})["error"]
        assert "cannot write to its cache folder" in refused
        assert "which replays and downloads need" in server.log
        assert "Traceback" not in server.log
