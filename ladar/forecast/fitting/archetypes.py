"""A few averaged cases that stand for a whole calibration, so that a map need hold no real one."""

import numpy as np
import pandas as pd

from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import LEADS

HALVINGS = 5  # gives 32 archetypes
FEWEST = 3  # cases behind an archetype

# An earlier forecast that is missing is no news: it counts as equal to what it is compared with.
_NO_NEWS = {
    "previous_official": "official",
    "official_6h_ago": "official",
    "expired_forecast_12": "WIND_0",
    "expired_forecast_24": "WIND_0",
}

_INPUTS = (
    rf"^(({'|'.join(PREDICTORS)}|advised|lat|lon|coast|nearest|expired_forecast)_\d+"
    r"|sigma|official.*|previous_official|aid_.*|landfall)$"
)
_NEVER = 2.0 * LEADS[-1]  # h; stands for no landfall


def archetypes(cases: pd.DataFrame, features: pd.DataFrame) -> dict[str, list[float]]:
    """The means of the cases' inputs in equally large groups of cases that have like `features`.

    One median case would not do: it lies between the basins, where no storm is, and a map's
    answer for it is not its usual answer.
    """
    columns = cases.filter(regex=_INPUTS)
    deviation = features.std(ddof=0)
    scores = ((features - features.mean()) / deviation.where(deviation > 0)).fillna(0).to_numpy()
    groups = [np.arange(len(columns))]
    for _ in range(HALVINGS):
        if min(map(len, groups)) >= 2 * FEWEST:
            groups = [half for rows in groups for half in _halves(rows, scores[rows])]
    # So is a missing aid, or later forecast: the mean of those that exist would be of other cases.
    alike = {name: "official" for name in columns if name.startswith(("aid_", "advised_"))}
    alike |= {name: "official_12" for name in alike if name.endswith("_12")} | _NO_NEWS
    stand_ins = {name: columns[other] for name, other in alike.items()}
    filled = columns.fillna({**stand_ins, "landfall": _NEVER})
    means = pd.DataFrame([filled.iloc[rows].mean() for rows in groups])
    means = means.fillna(filled.mean()).dropna(axis="columns").round(3)
    return {str(name): values.tolist() for name, values in means.items()}


def _halves(rows: np.ndarray, scores: np.ndarray) -> list[np.ndarray]:
    """Split at the median, across the direction in which the cases differ most."""
    direction = np.linalg.eigh(np.atleast_2d(np.cov(scores.T)))[1][:, -1]
    direction *= np.sign(direction[np.abs(direction).argmax()])  # its sign is arbitrary
    return np.array_split(rows[np.argsort(scores @ direction, kind="stable")], 2)
