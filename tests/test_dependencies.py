"""What pyproject.toml asks pip for, and what constraints.txt pins."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from itertools import chain

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.serving import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
REQUIRED = {each.name: each for each in map(Requirement, PROJECT["project"]["dependencies"])}
OURS = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]
PINS = re.findall(r"^[^#\n].*", (ROOT / "constraints.txt").read_text(), re.M)


def imported():
    sources = [ROOT / "app.py", *(file for top in OURS for file in (ROOT / top).rglob("*.py"))]
    for node in (node for file in sources for node in ast.walk(ast.parse(file.read_bytes()))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_what_is_imported_is_required_and_little_else():
    modules = {name.partition(".")[0] for name in imported()} - {*sys.stdlib_module_names, *OURS}
    providers = packages_distributions()
    used = {providers.get(module, [module])[0].lower() for module in modules}
    assert used | {"tzdata"} == REQUIRED.keys()  # which zoneinfo reads


@pytest.mark.parametrize(
    ("platform", "machine", "has_torch"),
    [
        ("linux", "x86_64", True),
        ("linux", "aarch64", True),
        ("darwin", "arm64", True),
        ("win32", "AMD64", True),
        ("darwin", "x86_64", False),
        ("win32", "ARM64", False),
    ],
)
def test_torch_is_asked_for_only_where_it_has_a_wheel(platform, machine, has_torch):
    where = {"sys_platform": platform, "platform_machine": machine}
    assert REQUIRED["torch"].marker.evaluate(where) is has_torch


def test_no_dash_that_lets_a_request_end_a_process_is_allowed():
    assert list(REQUIRED["dash"].specifier.filter(["4.4.9", "4.5.0"])) == ["4.5.0"]


def test_every_requirement_is_pinned_within_its_range():
    project, pinned = PROJECT["project"], dict(pin.split("==") for pin in PINS)
    asked = chain(project["dependencies"], *project["optional-dependencies"].values())
    for each in map(Requirement, asked):
        if each.name != project["name"]:
            version = pinned.get(canonicalize_name(each.name))
            assert version, f"{each.name} has no pin: ./run lock"
            assert version in each.specifier, f"{each} is pinned at {version}: ./run lock"


def test_a_pin_names_a_release_and_no_host_path_or_build():
    assert [pin for pin in PINS if not re.fullmatch(r"[a-z0-9-]+==[0-9][a-z0-9.]*", pin)] == []
