"""What pyproject.toml asks pip for."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement

from tests.serving import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
REQUIRED = {each.name: each for each in map(Requirement, PROJECT["project"]["dependencies"])}
OURS = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]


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
    # Dash writes its replies with the first two, and zoneinfo reads the last.
    assert used | {"orjson", "plotly", "tzdata"} == REQUIRED.keys()


@pytest.mark.parametrize(
    ("python", "platform", "machine", "has_torch"),
    [
        ("3.11", "linux", "x86_64", True),
        ("3.14", "linux", "aarch64", True),
        ("3.13", "darwin", "arm64", True),
        ("3.13", "win32", "AMD64", True),
        ("3.15", "linux", "x86_64", False),
        ("3.12", "darwin", "x86_64", False),
        ("3.12", "win32", "ARM64", False),
    ],
)
def test_torch_is_asked_for_only_where_it_has_a_wheel(python, platform, machine, has_torch):
    where = {"python_version": python, "sys_platform": platform, "platform_machine": machine}
    assert REQUIRED["torch"].marker.evaluate(where) is has_torch


def test_no_dash_that_lets_a_request_end_a_process_is_allowed():
    assert list(REQUIRED["dash"].specifier.filter(["4.4.9", "4.5.0"])) == ["4.5.0"]
