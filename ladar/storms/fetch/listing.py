"""NHC's list of active storms, and what the last look at it found."""

import json
import re
import time
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields, replace
from datetime import datetime
from pathlib import Path

import pandas as pd

from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.predictors import PREDICTORS
from ladar.text import printable

STORMS_STAGE = Path(".downloads", "storms")
"""Where, within a data folder, storms' files wait and notes on them are kept."""

THE_LIST = "NHC's list of active storms"

# By folder, the failure that this process could not write there, as on a full disk.
_unsaved: dict[Path, Check] = {}


@dataclass(frozen=True)
class Listed:
    """A storm on the list. `advisory` is the address of its newest, if the list gives one."""

    id: str
    name: str
    advisory: str = ""
    wind: int = 0  # kt; 0 unless the list gives both it and its time
    updated: float = 0  # that time, in seconds since 1970


@dataclass(frozen=True)
class Check:
    """The last look at the list. Times are in seconds since 1970, and 0 for never.

    Attributes:
        tried: When it was begun.
        process: The id of the process that is at it; 0 once it has ended.
        reached: When the list was last had; `storms` and `version` are from then.
        fault: Why the list could not be had, as a sentence, if it could not.
        faults: Sentences on what could not be had of each storm, by its id.
        failures: How many checks in a row have failed as a whole.
        misses: By a storm's id, how many in a row could not get its advisory or its a-deck.
    """

    tried: float = 0
    process: int = 0
    reached: float = 0
    storms: tuple[Listed, ...] = ()
    version: str = ""
    fault: str = ""
    faults: dict[str, str] = field(default_factory=dict)
    failures: int = 0
    misses: dict[str, int] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> Check:
        """The last check that was made into a data folder. A lost note counts as none."""
        saved = cls()
        with suppress(OSError, ValueError, TypeError, KeyError):
            facts = json.loads((folder / STORMS_STAGE / "active.json").read_bytes())
            known = [each.name for each in fields(Listed)]
            storms = tuple(Listed(*(each[name] for name in known)) for each in facts["storms"])
            saved = cls(**facts | {"storms": storms})
        return max(saved, _unsaved.get(folder, saved), key=lambda check: check.tried)

    def write(self, folder: Path) -> None:
        with replacing(folder / STORMS_STAGE / "active.json") as scratch:
            scratch.write_text(json.dumps(asdict(self)))

    def write_failure(self, folder: Path, fault: str) -> None:
        """Note that the check after this one has failed, even if the folder is the cause."""
        failed = replace(
            self, tried=time.time(), process=0, fault=fault, failures=self.failures + 1
        )
        try:
            failed.write(folder)
        except OSError, LadarError:
            _unsaved[folder] = failed


def utc(seconds: float) -> pd.Timestamp:
    """A time in seconds since 1970, as the record keeps times."""
    return pd.Timestamp(round(seconds), unit="s")


def read_list(content: bytes) -> tuple[Listed, ...]:
    """Read CurrentStorms.json. An entry without an id is an error, lest a storm go unseen."""
    try:
        entries = json.loads(content)["activeStorms"]
        ids = [entry["id"].strip().upper() for entry in entries]
        if not isinstance(entries, list) or not all(re.fullmatch(r"\w{8}", id_) for id_ in ids):
            raise ValueError
    except ValueError, TypeError, KeyError, AttributeError, RecursionError:
        raise LadarError(f"What came in place of {THE_LIST} is not one (an error page?).") from None
    listed = {
        storm: _listed(storm, entry)
        for storm, entry in zip(ids, entries, strict=True)
        if re.fullmatch(ID_PATTERN, storm, re.ASCII) and int(storm[2:4]) not in INVEST_NUMBERS
    }
    return tuple(listed.values())


def _listed(storm: str, entry: dict[str, object]) -> Listed:
    name = printable(str(entry.get("name") or storm))[:40]
    advisory = entry.get("forecastAdvisory")
    advisory = advisory if isinstance(advisory, dict) else {}
    # The list says which page has the advisory, but cannot send us to a stranger for it.
    page = re.fullmatch(r"https?://[^/]+(/[-\w./]{1,200})(?:\?.*)?", str(advisory.get("url")), re.A)
    address = f"https://www.nhc.noaa.gov{page[1]}" if page else ""
    return Listed(storm, name, address, *_wind(entry))


def _wind(entry: dict[str, object]) -> tuple[int, float]:
    with suppress(ValueError):
        wind = int(str(entry.get("intensity")))
        updated = datetime.fromisoformat(str(entry.get("lastUpdate")))
        if PREDICTORS["WIND"].low < wind <= PREDICTORS["WIND"].high and updated.tzinfo:
            return wind, updated.timestamp()
    return 0, 0
