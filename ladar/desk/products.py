"""What was issued at each time of a storm: advisories, aids and SHIPS bulletins."""

import numpy as np
import pandas as pd

from ladar.desk.frames import Odds
from ladar.desk.view import View
from ladar.storms.record import Record, storm_rows


def bulletin_odds(record: Record, storm: str, view: View) -> dict[pd.Timestamp, tuple[Odds, ...]]:
    """The bulletins' odds of rapid intensification at the view's lead."""
    rows = record.guidance.iloc[storm_rows(record.guidance, storm)].dropna()
    found: dict[pd.Timestamp, dict[float, list[tuple[str, float]]]] = {}
    for row in rows[rows["hours"] == view.lead].itertuples():
        found.setdefault(row.time, {}).setdefault(row.gain, []).append((row.model, row.probability))
    return {
        time: tuple(
            Odds(f"ri{gain:.0f}", f"RI +{view.unit.say(gain)}", np.nan, np.nan, tuple(models))
            for gain, models in sorted(gains.items())
        )
        for time, gains in found.items()
    }
