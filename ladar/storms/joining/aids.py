"""The intensity aids of decks and bulletins, without those that are superseded or wild."""

import numpy as np
import pandas as pd

from ladar.maps.arrays import Floats
from ladar.storms.aids import AIDS, ROLE_OF, STANDS_IN_FOR
from ladar.storms.arrays import Flags, Rows
from ladar.storms.joining.inventory import listing
from ladar.storms.joining.overlaps import KEY, with_columns
from ladar.storms.leads import LEADS

# An aid is wild if it is farther than this (kt) from the official wind and from every other aid.
# The truth itself has been 60 kt from them all at 12 h, 70 at 24 h, and about 100 from 36 to 72 h.
_LEADS, _WIDEST_GAP = (12, 24, 36, 72, 96), (70, 85, 110, 110, 100)

_MODELS = pd.CategoricalDtype(sorted(AIDS))
_APART = 1e3  # kt; sets the cycles' winds end to end, so that one sort serves them all


def join_aids(
    table: pd.DataFrame, forecasts: pd.DataFrame, track: pd.DataFrame
) -> tuple[pd.DataFrame, list[str]]:
    """Give the record's aids from the merged table of them, and notes.

    An archive has millions of winds, so they stay in a row for each run until the last step.
    """
    runs = with_columns(table, *KEY, "model").astype({"model": _MODELS})
    winds = with_columns(table, *(f"aid_{lead}" for lead in LEADS)).to_numpy(copy=True)
    cycle = runs.groupby(KEY, sort=False).ngroup().to_numpy()
    cycles = runs[KEY].iloc[np.unique(cycle, return_index=True)[1]]
    cycles = cycles.assign(cycle=np.arange(len(cycles)))
    winds[_is_superseded(runs["model"], cycle, winds)] = np.nan

    official = forecasts[[*KEY, "lead", "official"]].dropna().merge(cycles, on=KEY)
    is_wild = np.zeros(winds.shape, bool)
    for at, lead in enumerate(LEADS):
        gaps = _gaps(cycle, winds[:, at], official[official["lead"] == lead])
        is_wild[:, at] = gaps > np.interp(lead, _LEADS, _WIDEST_GAP)
    is_wild &= runs["model"].isin(ROLE_OF).to_numpy()[:, None]
    names = [
        f"{aid.model} of {aid.storm} at {aid.time:%Y-%m-%d %H} UTC, {aid.wind:g} kt at {aid.lead} h"
        for aid in _by_wind(runs, winds, is_wild).itertuples()
    ]
    note = f"Aids left out as far from all others and the official forecast: {listing(names)}."
    is_on_track = np.isin(cycle, cycles.merge(track[KEY], on=KEY)["cycle"])
    kept = ~np.isnan(winds) & ~is_wild & is_on_track[:, None]
    return _by_wind(runs, winds, kept), [note] if names else []


def _by_wind(runs: pd.DataFrame, winds: Floats, kept: Flags) -> pd.DataFrame:
    """Give a row for each of the winds that are `kept`, which are (runs, leads)."""
    counts = kept.sum(axis=1)
    columns = {name: values.array.repeat(counts) for name, values in runs.items()}
    leads = np.broadcast_to(np.array(LEADS, np.int16), kept.shape)
    return pd.DataFrame(columns | {"lead": leads[kept], "wind": winds[kept]}, copy=False)


def _is_superseded(models: pd.Series, cycle: Rows, winds: Floats) -> Flags:
    """Tell the runs of a 12 h aid whose 6 h twin has a wind in that cycle, at whatever lead.

    So two runs of one model never count twice, and are never spliced into one line.
    """
    superseded, has_wind = np.zeros(len(models), bool), ~np.isnan(winds).all(axis=1)
    for older, twin in STANDS_IN_FOR.items():
        own = (models == older).to_numpy()
        superseded[own] = np.isin(cycle[own], cycle[(models == twin).to_numpy() & has_wind])
    return superseded


def _gaps(cycle: Rows, winds: Floats, official: pd.DataFrame) -> Floats:
    """Give each run's distance, at one lead, from the nearest other wind of its cycle.

    It is NaN where there are only two aids, since either may be the wild one.
    """
    known = np.flatnonzero(~np.isnan(winds))
    group = np.append(cycle[known], official["cycle"])
    wind = np.append(winds[known], official["official"])
    order = np.argsort(group * _APART + wind, kind="stable")
    steps = np.where(np.diff(group[order]) == 0, np.diff(wind[order]), np.nan)
    nearest = np.empty(len(wind))
    nearest[order] = np.fmin(np.append(np.nan, steps), np.append(steps, np.nan))[: len(wind)]
    votes = np.bincount(group, np.where(np.arange(len(wind)) < len(known), 1, 2))
    gaps = np.full(len(winds), np.nan)
    gaps[known] = np.where(votes[group] > 2, nearest, np.nan)[: len(known)]
    return gaps
