"""The stored maps of each released format, and cases to ask them about."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ladar.forecast.cases import build_cases
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.storm_maps.storage import read_maps

STORED = Path(__file__).parent / "stored_maps"
RECIPES_1 = ("default", "paper", "paper-nonparametric")
LEVELS = np.array([[0.001, 0.05, 0.5, 0.95, 0.999]])
QUICK = replace(RECIPES["default"], options={"members": 2, "trees": 4})


def format_1(recipe):
    (storm_map,) = read_maps(STORED / "format-1" / recipe)
    return storm_map


def cases_for(storm_map, record):
    return build_cases(
        record,
        lead=storm_map.lead,
        inputs=storm_map.inputs,
        sigmas=storm_map.sigmas,
        outcome=storm_map.outcome,
    )


def cases_1():
    return pd.read_csv(STORED / "format-1/cases.csv")
