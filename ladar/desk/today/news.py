"""The newest advisory and bulletin of each storm that is under way."""

from dataclasses import dataclass

import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import STALE_AFTER
from ladar.storms.cycles import ADVISORY_DELAY
from ladar.storms.record import Record, storm_rows
from ladar.storms.times import spoken

RECENT = pd.Timedelta(days=2)


@dataclass(frozen=True)
class News:
    """`advisory` and `bulletin` are synoptic times, and NaT where the storm has none."""

    storm: str
    name: str
    is_real: bool
    latest: pd.Timestamp  # the last time of its track
    advisory: pd.Timestamp
    issued: pd.Timestamp
    bulletin: pd.Timestamp

    @property
    def stale_from(self) -> pd.Timestamp:
        """NaT for a made-up storm, whose time is not the clock's."""
        return self.issued + STALE_AFTER if self.is_real else pd.NaT

    @property
    def announcement(self) -> str:
        """What came last. It changes with each cycle, and with a special advisory."""
        if pd.isna(self.advisory) or self.bulletin > self.advisory:
            return f"{self.name} has new data for {spoken(self.latest)}, ahead of the advisory."
        return f"{self.name} has a new advisory, issued {to_the_minute(self.issued)}."

    def age(self, now: pd.Timestamp) -> str:
        """The times of the data, and how long ago those were."""

        def since(time: pd.Timestamp) -> str:
            return f", {ago(now - time)}" if self.is_real and time <= now else ""

        advisory, bulletin = "No advisory", "No SHIPS bulletin"
        if pd.notna(self.issued):
            advisory = f"Advisory of {to_the_minute(self.issued)}{since(self.issued)}"
        if pd.notna(self.bulletin):
            bulletin = f"SHIPS for {spoken(self.bulletin)}{since(self.bulletin)}"
        return f"{advisory}\n{bulletin}"


def under_way(record: Record) -> dict[str, News]:
    """The storms that have no final best track and are not known to be over, by id."""
    is_open = record.track.groupby("storm")["provisional"].all()
    is_open &= record.storms["source"] != "past"
    return {storm: _news(record, storm) for storm in is_open.index[is_open]}


def recent(storms: dict[str, News]) -> list[News]:
    """The real storms, but for those that ended days before the newest."""
    real = [news for news in storms.values() if news.is_real]
    newest = max((news.latest for news in real), default=pd.NaT)
    return [news for news in real if news.latest > newest - RECENT]


def to_the_minute(time: pd.Timestamp) -> str:
    """A time that need not be on the hour: "Thu 21 Nov 15:30 UTC"."""
    return f"{time:%a} {time.day} {time:%b %H:%M} UTC"


def ago(age: pd.Timedelta) -> str:
    """An age, which is never understated by more than half its unit: "3 h ago"."""
    minutes = round(age / pd.Timedelta(minutes=1))
    if minutes < 1:
        return "just now"
    if minutes < 90:
        return f"{minutes} min ago"
    if minutes < 48 * 60:
        return f"{round(minutes / 60)} h ago"
    return f"{wording.count(round(minutes / (24 * 60)), 'day')} ago"


def _news(record: Record, storm: str) -> News:
    def last(table: pd.DataFrame, column: str = "time") -> pd.Timestamp:
        rows = storm_rows(table, storm)
        return table[column].iloc[rows.stop - 1] if rows.stop > rows.start else pd.NaT

    advisory, issued = last(record.advisories), last(record.advisories, "issued_at")
    about = record.storms.loc[storm]
    return News(
        storm=storm,
        name=about["name"],
        is_real=about["source"] == "live",
        latest=last(record.track),
        advisory=advisory,
        issued=issued if pd.notna(issued) else advisory + ADVISORY_DELAY,
        bulletin=last(record.outlook),
    )
