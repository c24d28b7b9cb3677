"""The library's page and docstrings say what the library does."""

import doctest
import inspect
import re
from importlib.metadata import version
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import stats

import ladar

PAGE = (Path(__file__).parents[2] / "docs/reference/library.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```\s+```text\n(.*?)```", PAGE, flags=re.DOTALL)

MODULES = (ladar.plot, ladar.scores)
PUBLIC = {name: getattr(ladar, name) for name in ladar.maps.__all__}
DOCUMENTED = {name: each for name, each in PUBLIC.items() if not inspect.ismodule(each)}
DOCUMENTED |= {name: getattr(module, name) for module in MODULES for name in module.__all__}


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    """Examples draw figures and write files."""
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    yield
    pyplot.close("all")


@pytest.fixture(scope="module")
def names():
    """The public names, and those that the example of `DiagnosticMap` defines."""
    namespace = {"np": np, "stats": stats, **PUBLIC}
    for example in doctest.DocTestParser().get_examples(ladar.DiagnosticMap.__doc__):
        exec(example.source, namespace)
    return namespace


def test_the_examples_print_what_the_page_shows(capsys):
    assert len(EXAMPLES) == PAGE.count("```python") > 0
    namespace = {}
    for code, output in EXAMPLES:
        exec(code, namespace)
        assert capsys.readouterr().out == output


def test_the_first_example_has_twenty_lines():
    assert len([line for line in EXAMPLES[0][0].splitlines() if line]) <= 20


@pytest.mark.parametrize("name", DOCUMENTED)
def test_every_docstring_has_an_example_that_holds(name, names):
    test = doctest.DocTestParser().get_doctest(DOCUMENTED[name].__doc__, names, name, None, None)
    result = doctest.DocTestRunner(verbose=False).run(test)
    assert (result.failed, result.attempted > 0) == (0, True)


@pytest.mark.parametrize("name", sorted({*ladar.__all__, *DOCUMENTED}))
def test_every_public_name_is_on_the_page(name):
    assert re.search(rf"`(\w+[.=])?{name}\b", PAGE)


def test_the_package_has_a_version_and_nothing_unlisted():
    assert ladar.__version__ == version("ladar-dashboard")
    assert set(ladar.__all__) == {*ladar.maps.__all__, "open_storms"}
    assert not hasattr(ladar, "Calibration")
