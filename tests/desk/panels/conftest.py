"""Stages of a simulated storm that makes two landfalls, and of a live one."""

import pytest

from ladar.desk.scene import set_stage
from ladar.desk.view import View
from tests.simulated import LIVE


@pytest.fixture
def stage(catalog):
    """`stage(**choices)` sets the stage of Sim-Elm."""
    return lambda **choices: set_stage(catalog, View(storm="AL552099", **choices))


@pytest.fixture
def live_stage(on_shift):
    return lambda **choices: set_stage(on_shift, View(storm=LIVE, **choices))
