"""The kinds of input that a case may have or lack. It always has advisories."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.storms.predictors import ENVIRONMENT

_FROM_SHIPS = "|".join(code for code in ENVIRONMENT if code not in ("LAT", "LON"))

KINDS = {
    "guidance": re.compile(r"aid_\w+"),
    "ships": re.compile(rf"({_FROM_SHIPS})_\d+"),
    "track": re.compile(r"(advised|lat|lon|coast|nearest)_[1-9]\d*|landfall"),
}
"""Each kind, and a pattern for its columns of a case."""


def without(cases: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    """The cases as they would be with no input of these kinds."""
    lacking = [name for name in cases if any(KINDS[kind].fullmatch(name) for kind in kinds)]
    masked = cases.copy()
    masked[lacking] = np.full((len(cases), len(lacking)), np.nan)
    return masked.assign(has_ships=False) if "ships" in kinds else masked


def had_words(guidance: NDArray[np.bool_], ships: NDArray[np.bool_]) -> NDArray[np.str_]:
    """What each answer rests on, beside the advisories that all have."""
    return np.array(["advisories", "SHIPS", "guidance", "guidance and SHIPS"])[2 * guidance + ships]
