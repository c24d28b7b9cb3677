"""Forecasts as a table, a row a case, and that table as CSV. Winds are in knots."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast import odds
from ladar.forecast.catalog import SIMULATED, Catalog
from ladar.forecast.draft import DRAFT, Draft, with_draft
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.skill import skills
from ladar.forecast.storm_forecast import RANGE_LEVELS, LeadForecast, StormForecast
from ladar.maps.arrays import Floats
from ladar.storms.observed import Observed
from ladar.storms.times import spoken

MOST_LEVELS = 2000

_QUANTILES = [f"q{100 * level:02.0f}" for level in RANGE_LEVELS[0]]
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


def choose_forecasts(
    catalog: Catalog,
    storm: str | None = None,
    *,
    time: pd.Timestamp | None = None,
    draft: Draft | None = None,
    only: bool = True,
) -> tuple[list[StormForecast], Observed]:
    """The forecasts of one storm or of all, and what came of them.

    A draft takes the official forecast's place at `time`, else at the storm's latest. Unless
    `only` is false, a `time` leaves the others out.
    """
    if storm is None:
        if draft:
            raise LadarError("A draft is of one storm: name it, as in --storm AL142018.")
        rows = None if time is None else np.flatnonzero(catalog.record.track["time"] == time)
        return list(catalog.forecasts(rows)), Observed(catalog.record)
    storm = catalog.storm(storm).id
    whole, observed = catalog.forecast(storm), Observed(catalog.record_of(storm))
    drafted = [whole.of(with_draft(whole.cycles, draft, time))] if draft else []
    is_kept = whole.cycles.time == time if only and time else np.ones(len(whole.cycles), bool)
    for each in drafted:
        is_kept &= whole.cycles.row != each.cycles.row
    real = [whole if is_kept.all() else whole.of(whole.cycles[is_kept])] if is_kept.any() else []
    return [*real, *drafted], observed


def forecast_table(
    catalog: Catalog,
    leads: Sequence[int],
    storm: str | None = None,
    *,
    outcome: Outcome = WIND,
    quantiles: Mapping[str, float] | None = None,
    time: pd.Timestamp | None = None,
    draft: Draft | None = None,
) -> pd.DataFrame:
    """The table of `ladar predict`, for one storm or for all. It is never empty."""
    for lead in leads:
        catalog.maps.map(lead, outcome)
    forecasts, observed = choose_forecasts(catalog, storm, time=time, draft=draft)
    table = tabulate(catalog, forecasts, observed, leads, outcome, quantiles or {})
    if table is None:
        if draft and min(leads) > draft.last:
            raise LadarError(draft.ending)
        raise LadarError(no_case(storm and catalog.storm(storm).id, leads, time))
    return table


def tabulate(
    catalog: Catalog,
    forecasts: Iterable[StormForecast],
    observed: Observed,
    leads: Sequence[int],
    outcome: Outcome,
    quantiles: Mapping[str, float],
    mark: str = "",
) -> pd.DataFrame | None:
    """The columns of docs/reference/predict.md, or None with no case. `mark` opens each note."""
    storms = catalog.storms.assign(role=catalog.roles(outcome=outcome))
    parts = [
        _rows(one, observed, storms, quantiles, mark)
        for forecast in forecasts
        for lead in leads
        if len(one := forecast.at(lead, outcome))
    ]
    if not parts:
        return None
    return pd.concat(parts).sort_values(["storm", "time", "lead"], ignore_index=True)


def no_case(storm: str | None, leads: Sequence[int], time: pd.Timestamp | None = None) -> str:
    """Why a table would be empty."""
    made = f" from {spoken(time)} {time.year}" if time else ""
    return (
        f"{storm or 'The record'} has no case at {', '.join(map(str, leads))} h{made}: a case "
        "needs an official forecast, and one of the peak needs it from an advisory or an a-deck."
    )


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
    rest = table.drop(columns=quantiles)
    rest = rest.assign(
        **{name: _as_text(rest[name]) for name in ("name", "coast", "note") if name in rest}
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
    one: LeadForecast,
    observed: Observed,
    storms: pd.DataFrame,
    quantiles: Mapping[str, float],
    mark: str,
) -> pd.DataFrame:
    cycles, rows, prediction, lead = one.cases.cycles, one.rows, one.prediction, one.map.lead
    forecast, came, skill = prediction.forecast, one.cases.verification(observed, rows), skills(one)
    about = storms.loc[cycles.storm[rows]]
    drafted = np.where(cycles.is_draft[rows], DRAFT, "")
    unreal = np.where(about["source"] == "simulated", f"{SIMULATED}.", "")
    notes = zip(drafted, unreal, one.notes, strict=True)
    table = pd.DataFrame(
        {
            "storm": about.index,
            "name": about["name"].to_numpy(),
            "time": cycles.time[rows],
            "lead": lead,
            "wind": one.current,
            "official": prediction.official,
            "sigma": prediction.sigma,
            **dict(zip("ab", prediction.kumaraswamy.T, strict=True)),
            "lds": prediction.lds,
            "reading": prediction.reading,
            "mean": forecast.mean(),
            **dict(zip(_QUANTILES, one.quantiles.T, strict=True)),
            **{f"p_{event.key}": event.chance(forecast, one.current) for event in _BRIEFED},
            "observed": came["observed"],
            "scored": came["scored"],
            "note": [" ".join(filter(None, (mark, *parts))) for parts in notes],
            "outcome": one.map.outcome.name,
            "valid": cycles.time[rows] + np.timedelta64(lead, "h"),
            "had": prediction.had,
            "sigma_from": one.cases.sigmas[1][rows],
            "map": one.map.version,
            "role": about["role"].to_numpy(),
            "gain": [each.gain for each in skill],
            "understates": [each.understates for each in skill],
            **prediction.parameters,
            **_chances(one),
        }
    )
    levels = np.array([list(quantiles.values())])
    winds = np.empty((len(rows), levels.size))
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


def _chances(one: LeadForecast) -> dict[str, Floats | float]:
    prediction, current = one.prediction, one.current
    rapid = odds.rapid_intensification(one.map.lead)
    events = {"ri": rapid, "rw": odds.RAPID_WEAKENING} | {e.key: e for e in odds.CATEGORIES}
    columns: dict[str, Floats | float] = {"ri_kt": float(rapid.level) if rapid else np.nan}
    for prefix, forecast in (("p", prediction.forecast), ("base_p", prediction.base)):
        for key, event in events.items():
            columns[f"{prefix}_{key}"] = event.chance(forecast, current) if event else np.nan
    return columns
