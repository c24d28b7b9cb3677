"""A report as plain text, for the terminal."""

import textwrap
from collections.abc import Iterable

from ladar.text import printable
from ladar.verification import tables
from ladar.verification.findings import findings
from ladar.verification.report import CRYING_WOLF, HOW_TO_READ, LIMITS, Report
from ladar.verification.tables import ScoreCell, ScoreTable

WIDTH = 100


def to_text(report: Report) -> str:
    """Every table of a report, with the sentences that say how to read them."""
    found = findings([report])
    parts: list[str | ScoreTable] = [
        report.describe(),
        *report.notes,
        *(f"Warning: {warning}" for warning in report.warnings),
        found.answer,
        *(f"Can be trusted: {sentence}" for sentence in found.trusted),
        *(f"Take care: {sentence}" for sentence in found.doubted),
        report.verdict(),
        f"{HOW_TO_READ} A * marks what is beyond noise, and brackets hold the intervals.",
        tables.score_table(report, "crps"),
        tables.score_table(report, "rmse"),
        CRYING_WOLF,
        tables.tail_table(report),
        tables.count_table(report),
        tables.coverage_table(report),
        tables.bias_table(report),
        *(tables.inputs_table(report, how) for how in ("came", "masked")),
        tables.basin_table(report),
        tables.season_table(report),
        tables.sample_table(report),
        *(tables.extremes_table(report, effect) for effect in ("helped", "hurt")),
        *LIMITS,
    ]
    return lay_out(parts)


def lay_out(parts: Iterable[str | ScoreTable]) -> str:
    """Paragraphs and tables, one under another."""
    blocks = (_table(p) if isinstance(p, ScoreTable) else textwrap.fill(p, WIDTH) for p in parts)
    return "\n\n".join(blocks) + "\n"


def _table(table: ScoreTable) -> str:
    """Intervals go on a second line, which keeps six forecasts within a wide terminal."""
    lines = [list(table.header)]
    for row in table.rows:
        lines.append([_figure(cell) for cell in row])
        if any(cell.interval for cell in row):
            lines.append([cell.interval and f"[{cell.interval}]" for cell in row])
    first, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    rows = (
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths, strict=False)]).rstrip()
        for name, *cells in lines
    )
    return "\n".join([table.title, "-" * (first + sum(widths) + 2 * len(widths)), *rows])


def _figure(cell: ScoreCell) -> str:
    text = f"{cell.text} {cell.change}".strip() + "*" * bool(cell.tone)
    # Storm names come from files, whose control characters must not reach the terminal.
    return printable(text)
