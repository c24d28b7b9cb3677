"""Predictions as a table, a row a case, and that table as CSV. Winds are in knots."""

import re
from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import pandas as pd

from ladar.desk.answers import case_gains, case_notes
from ladar.desk.frames import SIMULATED
from ladar.errors import LadarError
from ladar.forecast import odds
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import Prediction, StormMap
from ladar.maps.arrays import Floats
from ladar.storms.predictors import column
from ladar.verification.stored import understates

LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
PARAMETERS = ("mu", "s", "epsilon", "delta")
MOST_LEVELS = 2000

_BRIEFED = (odds.TROPICAL_STORM, odds.HURRICANE, odds.MAJOR_HURRICANE)
_NUMERAL = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_ROWS_A_CHUNK = 1000
_LEVELS_A_CHUNK = 50  # bounds the memory that a map works in


def read_leads(leads: int | str | Iterable[int | str]) -> list[int]:
    """Hours, such as "24,48", each once and in order."""
    texts = _items(leads)
    if not texts or not all(re.fullmatch(r"[0-9]{1,4}", text) for text in texts):
        raise LadarError(
            f"A lead is whole hours, such as 24 or 24,48, not {','.join(texts)[:40]!r}."
        )
    return sorted(set(map(int, texts)))


def quantile_columns(levels: float | str | Iterable[float | str]) -> dict[str, float]:
    """Levels, such as "0.01,0.999", by the names of their columns, which spell them as given."""
    columns = {}
    for text in _items(levels):
        if not (_NUMERAL.fullmatch(text) and 0 < float(text) < 1):
            raise LadarError(
                f"A quantile's level must lie between 0 and 1, such as 0.99, not {text[:40]!r}."
            )
        columns[f"q_{text}"] = float(text)
    if len(columns) > MOST_LEVELS:
        raise LadarError(f"{len(columns):,} quantiles are over the limit of {MOST_LEVELS:,}.")
    return columns


def prediction_table(
    maps: MapSet,
    cases: Iterable[pd.DataFrame],
    outcome: str,
    storms: pd.DataFrame,
    quantiles: Mapping[str, float],
) -> pd.DataFrame:
    """The columns of docs/predict.md, from each lead's cases.

    `storms` is the catalog's table, with each one's `role`.
    """
    parts = [
        _rows(storm_map, own, storms, quantiles)
        for each in cases
        for storm_map, own in maps.split(each, outcome)
    ]
    return pd.concat(parts).sort_values(["storm", "time", "lead"], ignore_index=True)


def known_at(table: pd.DataFrame, time: pd.Timestamp) -> pd.DataFrame:
    """The rows up to `time`, without the outcomes that were still to come."""
    known = table[table["time"] <= time].copy()
    pending = known["valid"] > time
    known["observed"] = known["observed"].mask(pending)
    known["scored"] &= ~pending
    return known


def to_csv(table: pd.DataFrame) -> str:
    """CSV text, in which nothing from a file can be taken for a formula by a spreadsheet."""
    return "".join(csv_chunks(table))


def csv_chunks(table: pd.DataFrame) -> Iterator[str]:
    """The text of `to_csv`, some rows at a time."""
    # pandas formats floats one at a time, which is too slow for thousands of quantiles.
    quantiles = [name for name in table.columns if name.startswith("q_")]
    values, numbers = table[quantiles].to_numpy(), ",%.7g" * len(quantiles) + "\n"
    rest = table.drop(columns=quantiles).assign(
        name=_as_text(table["name"]), note=_as_text(table["note"])
    )
    yield ",".join([*rest.columns, *quantiles]) + "\n"
    for start in range(0, len(table), _ROWS_A_CHUNK):
        rows = slice(start, start + _ROWS_A_CHUNK)
        text = rest.iloc[rows].to_csv(
            header=False,
            index=False,
            date_format="%Y-%m-%dT%H:%M:%SZ",
            float_format="%.7g",
            lineterminator="\n",
        )
        lines = zip(text.split("\n")[:-1], values[rows], strict=True)
        yield "".join(line + numbers % tuple(row.tolist()) for line, row in lines)


def _rows(
    storm_map: StormMap, cases: pd.DataFrame, storms: pd.DataFrame, quantiles: Mapping[str, float]
) -> pd.DataFrame:
    prediction, cases = storm_map.predict(cases), cases.reset_index(drop=True)
    forecast = prediction.forecast
    current = cases[column("WIND", 0)].to_numpy(float)
    about = storms.loc[cases["storm"]]
    marks = cases["mark"].fillna("").str.strip() if "mark" in cases else [""] * len(cases)
    unreal = np.where(about["source"] == "simulated", f"{SIMULATED}.", "")
    notes = zip(marks, unreal, case_notes(cases, prediction), strict=True)
    table = pd.DataFrame(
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
            **dict(zip(LEVELS, forecast.ppf([list(LEVELS.values())]).T, strict=True)),
            **{f"p_{event.key}": event.chance(forecast, current) for event in _BRIEFED},
            "observed": cases["observed"],
            "scored": cases["scored"],
            "note": [" ".join(filter(None, parts)) for parts in notes],
            "outcome": storm_map.outcome,
            "valid": cases["time"] + pd.Timedelta(hours=storm_map.lead),
            "had": prediction.had,
            "sigma_from": cases["sigma_from"],
            "map": storm_map.version,
            "role": about["role"].to_numpy(),
            "gain": [each.verdict for each in case_gains(storm_map, cases, prediction)],
            "understates": understates(storm_map),
            **dict.fromkeys(PARAMETERS, np.nan) | prediction.parameters,
            **_chances(prediction, current, storm_map.lead),
        }
    )
    levels = np.array([list(quantiles.values())])
    winds = np.empty((len(cases), levels.size))
    for start in range(0, levels.size, _LEVELS_A_CHUNK):
        some = slice(start, start + _LEVELS_A_CHUNK)
        winds[:, some] = forecast.ppf(levels[:, some])
    return pd.concat([table, pd.DataFrame(winds, columns=list(quantiles), copy=False)], axis=1)


def _items(given: float | str | Iterable[float | str]) -> list[str]:
    """One value or several, as text, whether they come in a list or between commas."""
    values = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [text.strip() for value in values for text in str(value).split(",")]


def _as_text(cells: pd.Series) -> pd.Series:
    one_line = cells.astype(str).str.replace(r"[\r\n]+", " ", regex=True)
    return one_line.str.replace(r"^(?=\s*[=+\-@])", "'", regex=True)


def _chances(prediction: Prediction, current: Floats, lead: int) -> dict[str, Floats | float]:
    rapid = odds.rapid_intensification(lead)
    events = {"ri": rapid, "rw": odds.RAPID_WEAKENING} | {e.key: e for e in odds.CATEGORIES}
    columns: dict[str, Floats | float] = {"ri_kt": float(rapid.level) if rapid else np.nan}
    for prefix, forecast in (("p", prediction.forecast), ("base_p", prediction.base)):
        for key, event in events.items():
            columns[f"{prefix}_{key}"] = event.chance(forecast, current) if event else np.nan
    return columns
