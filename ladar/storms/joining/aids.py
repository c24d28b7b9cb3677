"""The intensity aids of decks and bulletins, without those that are superseded or wild."""

import numpy as np
import pandas as pd

from ladar.storms.aids import ROLE_OF, STANDS_IN_FOR
from ladar.storms.joining.inventory import listing
from ladar.storms.joining.overlaps import KEY, by_lead
from ladar.storms.record import LEADS

# An aid is wild if it is farther than this (kt) from the official wind and from every other aid.
# The truth itself has been 60 kt from them all at 12 h, 70 at 24 h, and about 100 from 36 to 72 h.
_LEADS, _WIDEST_GAP = (12, 24, 36, 72, 96), (70, 85, 110, 110, 100)


def join_aids(table: pd.DataFrame, forecasts: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Give the record's aids from the merged table of them, and notes."""
    aids = by_lead(table, LEADS, "aid").rename(columns={"aid": "wind"})
    aids = aids[aids["wind"].notna()]
    aids.insert(2, "model", table["model"].array[aids.index])
    aids = aids[~_is_superseded(aids)]
    widest = np.interp(aids["lead"], _LEADS, _WIDEST_GAP)
    wild = aids["model"].isin(ROLE_OF) & (_gaps(aids, forecasts) > widest)
    names = [
        f"{aid.model} of {aid.storm} at {aid.time:%Y-%m-%d %H} UTC, {aid.wind:g} kt at {aid.lead} h"
        for aid in aids[wild].itertuples()
    ]
    note = f"Aids left out as far from all others and the official forecast: {listing(names)}."
    return aids[~wild], [note] if names else []


def _is_superseded(aids: pd.DataFrame) -> np.ndarray:
    """Tell the rows of a 12 h aid whose 6 h twin has a wind in that cycle, at whatever lead.

    So two runs of one model never count twice, and are never spliced into one line.
    """
    runs = pd.MultiIndex.from_frame(aids[[*KEY, "model"]])
    twins = aids[KEY].assign(model=aids["model"].map(STANDS_IN_FOR))
    is_older = twins["model"].notna().to_numpy()
    superseded = np.zeros(len(aids), bool)
    if is_older.any():
        superseded[is_older] = pd.MultiIndex.from_frame(twins[is_older]).isin(runs.unique())
    return superseded


def _gaps(aids: pd.DataFrame, forecasts: pd.DataFrame) -> np.ndarray:
    """Give each aid's distance from the nearest other wind for its time and lead.

    It is NaN where there are only two aids, since either may be the wild one.
    """
    point = [*KEY, "lead"]
    official = forecasts[point].assign(wind=forecasts["official"]).dropna()
    winds = pd.concat([aids[[*point, "wind"]], official], ignore_index=True)
    group, wind = winds.groupby(point, sort=False).ngroup().to_numpy(), winds["wind"].to_numpy()
    order = np.lexsort((wind, group))
    steps = np.where(np.diff(group[order]) == 0, np.diff(wind[order]), np.nan)
    gaps = np.empty(len(winds))
    gaps[order] = np.fmin(np.append(np.nan, steps), np.append(steps, np.nan))[: len(winds)]
    votes = np.bincount(group, np.where(np.arange(len(winds)) < len(aids), 1, 2))
    return np.where(votes[group] > 2, gaps, np.nan)[: len(aids)]
