"""A row a storm, with the figures that make one worth replaying."""

import pandas as pd

from ladar.desk.answers import diagnose
from ladar.desk.catalog import Catalog
from ladar.forecast.groups import RAPID_CHANGE
from ladar.maps.readings import UNKNOWN
from ladar.storms.record import Record


def list_storms(catalog: Catalog, lead: int, outcome: str = "wind") -> pd.DataFrame:
    """By id: name, basin, season, role, peak (kt), highest lds, and ri and rw.

    The last two are the largest 24 h gain and loss (kt), and NaN unless that was rapid.
    """
    cases, diagnoses = catalog.cases(lead, None, outcome), catalog.diagnoses(lead, outcome)
    figures = _figures(catalog.record, cases, diagnoses)
    if uploaded := catalog.uploaded:
        cases = catalog.maps.cases(uploaded, lead, outcome)
        own = _figures(uploaded, cases, diagnose(catalog.maps, cases, outcome))
        figures = pd.concat([figures.drop(own.index, errors="ignore"), own])
    about = catalog.storms[["name", "basin", "season"]]
    return about.assign(role=catalog.roles(lead, outcome)).join(figures)


def storms_to_come(catalog: Catalog, storm: str) -> list[str]:
    """A storm, and every other that was not over when it began."""
    tracks = [record.track for record in (catalog.record, catalog.uploaded) if record]
    times = pd.concat(track[["storm", "time"]] for track in tracks).groupby("storm")["time"]
    is_over = times.max() < times.min().get(storm, pd.Timestamp.min)
    return catalog.storms.index.difference(is_over.index[is_over]).tolist()


def _figures(record: Record, cases: pd.DataFrame, diagnoses: pd.DataFrame) -> pd.DataFrame:
    track = record.track
    winds = track.set_index(["storm", "time"])["wind"]
    later = pd.MultiIndex.from_arrays([track["storm"], track["time"] + pd.Timedelta(hours=24)])
    change = (winds.reindex(later).to_numpy() - winds).groupby("storm")
    every_wind = pd.concat([table[["storm", "wind"]] for table in (track, record.landfalls)])
    lds = diagnoses["lds"].where(diagnoses["reading"] != UNKNOWN)
    figures = {
        "peak": every_wind.groupby("storm")["wind"].max(),
        "lds": lds.groupby(cases["storm"]).max(),
        "ri": change.max().where(lambda gain: gain >= RAPID_CHANGE),
        "rw": change.min().where(lambda gain: gain <= -RAPID_CHANGE).abs(),
    }
    return pd.DataFrame(figures, index=record.storms.index)
