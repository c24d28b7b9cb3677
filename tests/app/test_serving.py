"""Starting the server, and sharing it."""

import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import pytest

import app
from tests.app.client import ask, encoded
from tests.serving import ROOT, Server, gunicorn
from tests.simulated import archive_files, storm_files, write_files

STORMS = [f"{basin}5{number}2099" for basin in ("AL", "EP") for number in range(1, 10)]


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
    del files["lsdiag"]
    assert "SHIPS" in refusal("--port", 0, "--data", write_files(tmp_path, files))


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
    monkeypatch.setattr(app.pick_storm, "prepare", lambda _: None)
    monkeypatch.setattr(app.waitress, "serve", lambda *_, **__: None)
    app.serve(host=address, allow_downloads=flag)
    assert options["allow_downloads"] is allowed


@pytest.mark.parametrize("start", [Server, gunicorn], ids=["waitress", "gunicorn"])
def test_twenty_forecasters_each_get_their_own_view(start, tmp_path):
    def browse(visitor):
        unit = ("kt", "mph")[visitor % 2]
        for turn in range(3):
            query = {"storm": STORMS[(visitor + 7 * turn) % len(STORMS)], "units": unit}
            shown = ask(server.url, "storm", {"query": query})["answer"]
            assert (shown["id"], shown["unit"]) == (query["storm"], unit)
        changed = ask(server.url, "what-if", {"query": query | {"humidity": visitor + 1}})["answer"]
        assert changed["hypothesis"] == f"humidity +{visitor + 1} %"
        files = encoded(storm_files()) if visitor % 5 == 0 else {}
        listed = ask(server.url, "catalog", {"uploads": files})["answer"]["storms"]
        assert len(listed) == len(STORMS) + bool(files)
        return ask(server.url, "cloud", {"query": query})["answer"]["count"]

    with start(env={"LADAR_CACHE": tmp_path}) as server, ThreadPoolExecutor(20) as pool:
        assert len(set(pool.map(browse, range(20)))) == 1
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
        assert ask(server.url, "storm", {})["answer"]["role"] == "simulated"
