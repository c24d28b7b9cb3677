"""The library's page says what the library does."""

import re
from importlib.metadata import version
from pathlib import Path

import pytest

import ladar

PAGE = (Path(__file__).parents[2] / "docs/library.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```\s+```text\n(.*?)```", PAGE, flags=re.DOTALL)


def test_the_examples_print_what_the_page_shows(capsys):
    assert len(EXAMPLES) == PAGE.count("```python") > 0
    namespace = {}
    for code, output in EXAMPLES:
        exec(code, namespace)
        assert capsys.readouterr().out == output


def test_the_first_example_has_ten_lines():
    assert len([line for line in EXAMPLES[0][0].splitlines() if line]) <= 10


@pytest.mark.parametrize("name", ladar.__all__)
def test_every_public_name_exists_and_is_on_the_page(name):
    assert getattr(ladar, name) is getattr(ladar.maps, name)
    assert re.search(rf"`(\w+[.=])?{name}\b", PAGE)


def test_the_package_has_a_version_and_nothing_unlisted():
    assert ladar.__version__ == version("ladar-dashboard")
    assert not hasattr(ladar, "Calibration")
