"""The table of all leads, as text."""

from dataclasses import dataclass

from ladar.desk.frames import Frame, Range
from ladar.desk.wording.cautions import UNDERSTATED
from ladar.desk.wording.figures import number, percent
from ladar.forecast.outcomes import Outcome
from ladar.storms.units import Unit

ODDS_HEADS = ("TS", "Cat 1", "Cat 2", "Cat 3", "Cat 4", "Cat 5")

_FOOTNOTES = {
    "*": "the map's gain is within noise",
    "‡": "the map did worse than the usual errors",
    "↑": UNDERSTATED,
    "†": "the map cannot judge",
}


@dataclass(frozen=True)
class LeadTable:
    """`rows` has a cell for each of `header`, and a row for each of `ranges`.

    The last cells are those of `Range.chances`. `footnote` explains the signs after a lead.
    """

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    ranges: tuple[Range, ...]
    footnote: str


def lead_table(frame: Frame, outcome: Outcome, unit: Unit) -> LeadTable:
    """Every lead of a frame, for the wind then or for the peak until then."""
    ranges = frame.ranges(outcome)
    signs = [_signs(each) for each in ranges]
    rows = tuple(
        (
            f"{each.lead} h{sign}",
            f"{each.valid:%a %H}",
            number(each.official, unit),
            number(each.q50, unit),
            f"{number(each.q05, unit)}–{number(each.q95, unit)}",
            *map(percent, each.chances),
        )
        for each, sign in zip(ranges, signs, strict=True)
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
        footnote="; ".join(
            f"{s} {words}" for s, words in _FOOTNOTES.items() if s in "".join(signs)
        ),
    )


def _signs(winds: Range) -> str:
    doubt = {"noise": "*", "loss": "‡"}.get(winds.gain, "")
    return doubt + "↑" * winds.understates + "†" * (not winds.judged)
