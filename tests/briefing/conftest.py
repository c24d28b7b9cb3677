"""A simulated storm to export, and a way to read what was exported."""

from xml.etree import ElementTree

import pandas as pd
import pytest

from ladar.briefing.still import still
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.diagnoses import diagnosed_cases


@pytest.fixture(scope="session")
def view(catalog):
    """The strongest storm, a day before the peak of its scored cases."""
    cases = diagnosed_cases(catalog, 24)
    peak = cases.loc[cases.loc[cases["scored"], "best_wind"].idxmax()]
    return View(storm=peak["storm"], time=peak["time"] - pd.Timedelta(hours=24))


@pytest.fixture(scope="session")
def stage(catalog, view):
    return set_stage(catalog, view)


@pytest.fixture(scope="session")
def words():
    """The real text of a scene's SVG, as an XML parser reads it."""

    def read(scene, layout="sheet"):
        root = ElementTree.fromstring(still(scene, layout, "svg"))
        return " ".join("".join(text.itertext()) for text in root.iterfind(".//{*}text"))

    return read
