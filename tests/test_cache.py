import sqlite3
import subprocess
import sys

import pytest

from ladar import cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LADAR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_value_is_computed_once_for_each_key(folder):
    assert cache.cached(("a",), lambda: 1) == 1
    assert cache.cached(("a",), lambda: 2) == 1
    assert cache.cached(("b",), lambda: 3) == 3


def test_other_code_does_not_see_the_value(folder, monkeypatch):
    cache.cached(("a",), lambda: 1)
    monkeypatch.setattr(cache, "code_version", lambda: "next release")
    assert cache.cached(("a",), lambda: 2) == 2


def test_a_wrecked_database_is_replaced(folder):
    cache.cached(("a",), lambda: 1)
    (folder / "values" / "cache.db").write_bytes(b"not a database" * 100)
    assert cache.cached(("a",), lambda: 2) == 2
    assert cache.cached(("a",), lambda: 3) == 2


@pytest.mark.parametrize(
    "damage", [lambda data: data[:1000], lambda data: data.replace(b"x", b"y")]
)
def test_a_cut_or_altered_value_is_never_returned(folder, damage):
    value = "x" * 100_000
    cache.cached(("a",), lambda: value)
    (stored,) = folder.rglob("*.val")
    stored.write_bytes(damage(stored.read_bytes()))
    assert cache.cached(("a",), lambda: value) == value


def test_a_cache_that_cannot_be_made_costs_only_time(folder):
    folder.write_text("a file in the way")
    assert [cache.cached(("a",), lambda n=n: n) for n in (1, 2)] == [1, 2]


def test_a_full_disk_keeps_what_was_there(folder, monkeypatch):
    def full(*_, **__):
        raise sqlite3.OperationalError("database or disk is full")

    cache.cached(("a",), lambda: 1)
    monkeypatch.setattr(cache.diskcache.Cache, "set", full)
    assert cache.cached(("b",), lambda: 2) == 2
    assert cache.cached(("a",), lambda: 3) == 1


def test_a_kill_during_a_write_keeps_what_was_there(folder):
    cache.cached(("a",), lambda: 1)
    # The value's file is written before its row, so this dies between the two.
    dying = (
        "import os, diskcache; from ladar.cache import cached;"
        "diskcache.Cache._row_insert = lambda *_: os._exit(9);"
        "cached(('b',), lambda: 'x' * 100_000)"
    )
    assert subprocess.run([sys.executable, "-c", dying], check=False).returncode == 9
    assert cache.cached(("a",), lambda: 2) == 1
    assert cache.cached(("b",), lambda: 3) == 3


def test_a_large_value_comes_back_from_its_file(folder):
    value = bytes(range(256)) * 20_000
    cache.cached(("a",), lambda: value)
    assert cache.cached(("a",), lambda: b"computed again") == value


def test_the_value_that_was_used_longest_ago_is_forgotten():
    recent = cache.Recent(2)
    assert [recent.get(key, lambda n=n: n) for n, key in enumerate("abacab")] == [0, 1, 0, 3, 0, 5]
