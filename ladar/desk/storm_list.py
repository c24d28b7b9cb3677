"""A row a storm, with the figures that make one worth replaying."""

import pandas as pd

from ladar.desk.catalog import Catalog
from ladar.maps.readings import UNKNOWN
from ladar.storms.groups import RAPID_CHANGE


def list_storms(catalog: Catalog, lead: int) -> pd.DataFrame:
    """By id: name, season, role, peak (kt), highest lds, and ri and rw.

    The last two are the largest 24 h gain and loss (kt), and NaN unless that was rapid.
    """
    track, cases = catalog.record.track, catalog.cases(lead)
    winds = track.set_index(["storm", "time"])["wind"]
    later = pd.MultiIndex.from_arrays([track["storm"], track["time"] + pd.Timedelta(hours=24)])
    change = (winds.reindex(later).to_numpy() - winds).groupby("storm")
    diagnoses = catalog.diagnoses(lead)
    lds = diagnoses["lds"].where(diagnoses["reading"] != UNKNOWN)
    own = catalog.record.storms[["name", "season"]].assign(
        role=catalog.roles(lead),
        peak=winds.groupby("storm").max(),
        lds=lds.groupby(cases["storm"]).max(),
        ri=change.max().where(lambda gain: gain >= RAPID_CHANGE),
        rw=change.min().where(lambda gain: gain <= -RAPID_CHANGE).abs(),
    )
    if catalog.uploads is None:
        return own
    uploaded = list_storms(catalog.uploads, lead)
    return pd.concat([own.drop(uploaded.index, errors="ignore"), uploaded])
