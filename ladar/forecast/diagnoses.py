"""Every case of a record with its diagnosis: what the scatter and the list of storms draw on."""

import os
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from ladar.forecast.base_model import PastErrors
from ladar.forecast.catalog import Catalog
from ladar.forecast.groups import RAPID_CHANGE
from ladar.forecast.outcomes import WIND, Outcome
from ladar.forecast.storm_forecast import forecasts_of
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.maps.readings import UNKNOWN
from ladar.storms.cycles import cycles_of
from ladar.storms.observed import Observed
from ladar.storms.record import Record

DIAGNOSIS = ["lds", "reading", "shift"]
"""The columns that a diagnosis adds to a case. `shift` is the median less the official wind."""

CYCLES_AT_ONCE = 2000  # so that their hourly tracks take little memory
MOST_THREADS = 4


def diagnosed_cases(catalog: Catalog, lead: int, outcome: Outcome = WIND) -> pd.DataFrame:
    """The cases of the shared storms, by their rows in the track. Callers must not change them."""
    return catalog.memo.remember(
        ("cases", lead, outcome), lambda: _diagnose(catalog.record, catalog.maps, lead, outcome)
    )


def list_storms(catalog: Catalog, lead: int, outcome: Outcome = WIND) -> pd.DataFrame:
    """By id: name, basin, season, role, peak (kt), highest lds, and ri and rw.

    The last two are the largest 24 h gain and loss (kt), and NaN unless that was rapid.
    """
    figures = _figures(catalog.record, diagnosed_cases(catalog, lead, outcome))
    if uploaded := catalog.uploaded:
        own = _figures(uploaded, _diagnose(uploaded, catalog.maps, lead, outcome))
        figures = pd.concat([figures.drop(own.index, errors="ignore"), own])
    about = catalog.storms[["name", "basin", "season"]]
    return about.assign(role=catalog.roles(lead, outcome)).join(figures)


def storms_to_come(catalog: Catalog, storm: str) -> list[str]:
    """A storm, and every other that was not over when it began."""
    tracks = [record.track for record in (catalog.record, catalog.uploaded) if record]
    times = pd.concat(track[["storm", "time"]] for track in tracks).groupby("storm")["time"]
    is_over = times.max() < times.min().get(storm, pd.Timestamp.min)
    return catalog.storms.index.difference(is_over.index[is_over]).tolist()


def _diagnose(record: Record, maps: MapSet, lead: int, outcome: Outcome) -> pd.DataFrame:
    cycles, past, observed = cycles_of(record), PastErrors(record), Observed(record)

    def diagnose(start: int) -> pd.DataFrame:
        parts = []
        for forecast in forecasts_of(cycles[start : start + CYCLES_AT_ONCE], maps, past):
            one = forecast.at(lead, outcome)
            said = one.prediction
            diagnosis = said.lds, said.reading, said.sigma * said.diagnosed.bends().shift
            columns = dict(zip(DIAGNOSIS, diagnosis, strict=True))
            parts.append(one.cases.table(observed).assign(**columns))
        return pd.concat(parts).sort_index()

    # The first also works out what they all share. Threads gain, since this is nearly all numpy.
    first = diagnose(0)
    with ThreadPoolExecutor(min(os.process_cpu_count() or 1, MOST_THREADS)) as threads:
        rest = threads.map(diagnose, range(CYCLES_AT_ONCE, len(cycles), CYCLES_AT_ONCE))
        return pd.concat([first, *rest])


def _figures(record: Record, cases: pd.DataFrame) -> pd.DataFrame:
    track = record.track
    winds = track.set_index(["storm", "time"])["wind"]
    later = pd.MultiIndex.from_arrays([track["storm"], track["time"] + pd.Timedelta(hours=24)])
    change = (winds.reindex(later).to_numpy() - winds).groupby("storm")
    every_wind = pd.concat([table[["storm", "wind"]] for table in (track, record.landfalls)])
    lds = cases["lds"].where(cases["reading"] != UNKNOWN)
    figures = {
        "peak": every_wind.groupby("storm")["wind"].max(),
        "lds": lds.groupby(cases["storm"]).max(),
        "ri": change.max().where(lambda gain: gain >= RAPID_CHANGE),
        "rw": change.min().where(lambda gain: gain <= -RAPID_CHANGE).abs(),
    }
    return pd.DataFrame(figures, index=record.storms.index)
