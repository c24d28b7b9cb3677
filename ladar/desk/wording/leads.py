"""The table of all leads, as text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ladar.desk.frames import Frame, Range
from ladar.desk.wording.cautions import DOUBTS, UNDERSTATED
from ladar.desk.wording.figures import number, percent
from ladar.forecast.outcomes import Outcome
from ladar.storms.units import Unit

ODDS_HEADS = ("TS", "Cat 1", "Cat 2", "Cat 3", "Cat 4", "Cat 5")

# What may be said of some leads, gravest first, and whether it holds of one.
_DOUBTS: dict[str, Callable[[Range], bool]] = {
    "LADaR cannot judge": lambda winds: not winds.judged,
    UNDERSTATED: lambda winds: winds.understates,
    DOUBTS["loss"]: lambda winds: winds.gain == "loss",
    DOUBTS["noise"]: lambda winds: winds.gain == "noise",
}


@dataclass(frozen=True)
class LeadTable:
    """`rows` has a cell for each of `header`, and a row for each of `ranges`.

    The last cells are those of `Range.chances`. `footnote` says which leads are in doubt.
    """

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    ranges: tuple[Range, ...]
    footnote: str


def lead_table(frame: Frame, outcome: Outcome, unit: Unit) -> LeadTable:
    """Every lead of a frame, for the wind then or for the peak until then."""
    ranges = frame.ranges(outcome)
    rows = tuple(
        (
            f"{each.lead} h",
            f"{each.valid:%a %H}",
            number(each.official, unit),
            number(each.q50, unit),
            f"{number(each.q05, unit)}–{number(each.q95, unit)}",
            *map(percent, each.chances),
        )
        for each in ranges
    )
    return LeadTable(
        title=f"{outcome.words.title} ({unit.label}), and the chance of at least each category",
        header=(
            "Lead",
            f"{outcome.words.when.title()} (UTC)",
            "Draft" if frame.draft else "Official",
            "Median",
            "90% range",
            *ODDS_HEADS,
        ),
        rows=rows,
        ranges=ranges,
        footnote=lead_doubts(ranges),
    )


def lead_doubts(ranges: Sequence[Range]) -> str:
    """A sentence for each doubt, with the leads that it concerns: "At 12 and 72–120 h …"."""
    said = []
    for words, holds in _DOUBTS.items():
        runs = [[each.lead for each in run] for is_so, run in groupby(ranges, holds) if is_so]
        leads = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
        if leads:
            listed = " and ".join(filter(None, [", ".join(leads[:-1]), leads[-1]]))
            said.append(f"At {listed} h {words}.")
    return " ".join(said)
