"""A map's predictions as a table, a row a case, and that table as CSV. Winds are in knots."""

import numpy as np
import pandas as pd

from ladar.desk.answers import case_notes
from ladar.storms.models.storm_map import StormMap
from ladar.storms.odds import HURRICANE, MAJOR_HURRICANE, TROPICAL_STORM
from ladar.storms.predictors import column

LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
EVENTS = (TROPICAL_STORM, HURRICANE, MAJOR_HURRICANE)


def case_table(storm_map: StormMap, cases: pd.DataFrame, storms: pd.DataFrame) -> pd.DataFrame:
    """The columns of `ladar predict`. `storms` is the record's table of them."""
    prediction = storm_map.predict(cases)
    forecast = prediction.forecast
    current = cases[column("WIND", 0)].to_numpy(float)
    quantiles = forecast.ppf(np.array([list(LEVELS.values())]))
    about = storms.loc[cases["storm"]]
    label = np.where(about["source"] == "simulated", "Simulated storm: not real data. ", "")
    notes = zip(label, case_notes(cases, prediction), strict=True)
    return pd.DataFrame(
        {
            "storm": cases["storm"],
            "name": about["name"].to_numpy(),
            "time": cases["time"],
            "lead": cases["lead"],
            "wind": current,
            "official": cases["official"],
            "sigma": cases["sigma"],
            "a": prediction.a,
            "b": prediction.b,
            "lds": prediction.lds,
            "reading": prediction.reading,
            "mean": forecast.mean(),
            **dict(zip(LEVELS, quantiles.T, strict=True)),
            **{f"p_{event.key}": event.chance(forecast, current) for event in EVENTS},
            "observed": cases["observed"],
            "scored": cases["scored"],
            "note": [(first + rest).strip() for first, rest in notes],
        }
    ).reset_index(drop=True)


def known_at(table: pd.DataFrame, time: pd.Timestamp) -> pd.DataFrame:
    """The rows up to `time`, without the outcomes that were still to come."""
    known = table[table["time"] <= time].copy()
    pending = known["time"] + pd.to_timedelta(known["lead"], unit="h") > time
    known["observed"] = known["observed"].mask(pending)
    known["scored"] &= ~pending
    return known


def to_csv(table: pd.DataFrame) -> str:
    """CSV text, in which nothing from a file can be taken for a formula by a spreadsheet."""
    safe = {
        name: table[name].astype(str).str.replace(r"^(?=\s*[=+\-@])", "'", regex=True)
        for name in ("name", "note")
    }
    return table.assign(**safe).to_csv(
        index=False, date_format="%Y-%m-%dT%H:%M:%SZ", float_format="%.7g", lineterminator="\n"
    )
