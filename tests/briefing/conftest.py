"""A simulated storm to export, and ways to read what was exported."""

from dataclasses import replace
from xml.etree import ElementTree

import pandas as pd
import pytest

from ladar.briefing import render
from ladar.desk.catalog import Catalog
from ladar.desk.scene import brief
from ladar.desk.view import View
from ladar.resources import shipped


@pytest.fixture(scope="session")
def season(private_home):
    return Catalog.open(shipped("data") / "simulated")


@pytest.fixture(scope="session")
def view(season):
    """The strongest storm, a day before the peak of its scored cases."""
    cases = season.cases(24)
    peak = cases.loc[cases.loc[cases["scored"], "best_wind"].idxmax()]
    return View(storm=peak["storm"], time=peak["time"] - pd.Timedelta(hours=24))


@pytest.fixture(scope="session")
def briefing(season, view):
    return brief(season, view)


@pytest.fixture(scope="session")
def shorten():
    """Cut a briefing to three frames, ending with the one in view, for a quick replay."""

    def cut(whole):
        kept = slice(whole.index - 2, whole.index + 1)
        storm = replace(
            whole.storm,
            frames=whole.storm.frames[kept],
            series=whole.storm.series[kept].reset_index(drop=True),
            inputs=whole.storm.inputs[kept].reset_index(drop=True),
        )
        return replace(whole, storm=storm, limits=whole.limits[kept], index=2)

    return cut


@pytest.fixture(scope="session")
def words():
    """The real text of a briefing's SVG, as an XML parser reads it."""

    def read(shown, panel=None):
        root = ElementTree.fromstring(render(shown, "svg", panel=panel))
        return " ".join("".join(text.itertext()) for text in root.iterfind(".//{*}text"))

    return read
