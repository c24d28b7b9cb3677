"""What the panels with a time axis share. Time is plotted in days from the storm's first frame."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ladar import palette
from ladar.briefing import style
from ladar.desk.scene import Briefing
from ladar.storms.predictors import LAGS

DAY = pd.Timedelta(days=1)
LABEL_ROOM = 46  # points along the axis for each date
WINDOW: style.Style = {"color": palette.WINDOW, "alpha": 0.2, "linewidth": 0}


def days(briefing: Briefing) -> NDArray[np.float64]:
    """Where each frame lies."""
    times = briefing.storm.series["time"]
    return ((times - times.iloc[0]) / DAY).to_numpy()


def shown(briefing: Briefing) -> slice:
    """The frames that may be seen: all, or those up to t while the outcome is hidden."""
    return slice(briefing.index + 1 if briefing.view.hide_outcome else None)


def date_axis(axes: Axes, briefing: Briefing, width: float, *, labels: bool = True) -> None:
    """Set the time limits, and a tick at 00 UTC on as many days as `width` points can name."""
    start = briefing.storm.frames[0].time
    first, last = briefing.limits[briefing.index].time
    step = int(np.ceil((last - first) / DAY * LABEL_ROOM / width))
    dates = pd.date_range(first.ceil("D"), last, freq=step * DAY)
    names = [f"{date.day} {date:%b}" if labels else "" for date in dates]
    axes.set_xticks((dates - start) / DAY, names)
    axes.set_xlim((first - start) / DAY, (last - start) / DAY)


def mark_window(axes: Axes, briefing: Briefing) -> None:
    """The red band over the hours that the map sees, and the dashed line at the lead."""
    now = days(briefing)[briefing.index]
    axes.axvspan(now - max(LAGS) / 24, now, zorder=1, **WINDOW)
    lead = now + briefing.storm.lead / 24
    axes.axvline(lead, color=style.INK, linewidth=0.8, linestyle=(0, (4, 3)), zorder=2)
