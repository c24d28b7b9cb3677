"""When and how ./run installs, with a pip that only notes what it is asked."""

import shutil
import subprocess
import sys

import pytest

from tests.serving import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="./run is a shell script")


@pytest.fixture
def checkout(tmp_path):
    for name in ("run", "pyproject.toml", "constraints.txt", ".python-version"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/python").symlink_to(sys.executable)
    return tmp_path


def run(checkout, task, pip="true"):
    """The finished `./run task`, and the arguments of each call of a pip that does `pip`."""
    asked = checkout / "asked"
    asked.write_text("")
    for name, script in {"pip": f'echo "$*" >>asked; {pip}', "ladar": "echo ran"}.items():
        program = checkout / ".venv/bin" / name
        program.write_text(f"#!/usr/bin/env bash\n{script}\n")
        program.chmod(0o755)
    done = subprocess.run(["./run", task], cwd=checkout, capture_output=True, text=True)
    return done, asked.read_text().splitlines()


@pytest.mark.parametrize("changed", ["constraints.txt", "pyproject.toml"])
def test_the_pins_are_installed_once_and_again_after_a_change(checkout, changed):
    done, [first] = run(checkout, "ladar")
    assert done.stdout == "ran\n"
    assert f"--constraint {checkout}/constraints.txt" in first
    assert run(checkout, "ladar")[1] == []
    with (checkout / changed).open("a") as file:
        file.write("# changed\n")
    assert run(checkout, "ladar")[1] == [first]


def test_where_the_pins_cannot_be_installed_the_ranges_are_and_it_says_so(checkout):
    done, [_, second] = run(checkout, "ladar", pip='[[ "$*" != *--constraint* ]]')
    assert "--constraint" not in second
    assert "untested" in done.stderr
    assert done.stdout == "ran\n"


def test_an_install_that_failed_runs_nothing_and_is_tried_again(checkout):
    done, _ = run(checkout, "ladar", pip="false")
    assert (done.returncode, done.stdout) == (1, "")
    assert len(run(checkout, "ladar")[1]) == 1


def test_a_renewal_that_failed_leaves_the_lock(checkout):
    done, [asked] = run(checkout, "lock", pip="false")
    assert "--constraint" not in asked
    assert done.returncode == 1
    assert (checkout / "constraints.txt").read_text() == (ROOT / "constraints.txt").read_text()


def test_a_python_that_is_too_old_is_refused_in_a_sentence(checkout):
    (checkout / ".python-version").write_text("3.99\n")
    done, asked = run(checkout, "ladar")
    assert (done.returncode, asked) == (1, [])
    assert "needs Python 3.99 or newer" in done.stderr
