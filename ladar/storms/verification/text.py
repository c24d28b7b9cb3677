"""A report as plain text, for the terminal."""

import textwrap

from ladar.storms.models.storm_map import span
from ladar.storms.verification import tables
from ladar.storms.verification.report import CRYING_WOLF, LIMITS, Report
from ladar.storms.verification.tables import Cell, Table
from ladar.text import printable

WIDTH = 100


def to_text(report: Report) -> str:
    """Every table of a report, with the sentences that say how to read them."""
    parts: list[str | Table] = [
        f"Map {report.version}: {report.recipe} recipe, {report.inputs} inputs, calibrated on "
        f"{span(report.calibration_seasons)}. Scored on {report.describe_sample()}.",
        *(f"Warning: {warning}" for warning in report.warnings),
        report.verdict(),
        "Lower scores are better. Percentages are changes from the base model, and * marks those "
        "beyond noise. Brackets hold 95% intervals, from resampling whole storms.",
        tables.score_table(report, "crps"),
        tables.score_table(report, "rmse"),
        CRYING_WOLF,
        tables.tail_table(report),
        tables.coverage_table(report),
        tables.season_table(report),
        tables.sample_table(report),
        *(tables.extremes_table(report, effect) for effect in ("helped", "hurt")),
        *LIMITS,
    ]
    blocks = (_table(p) if isinstance(p, Table) else textwrap.fill(p, WIDTH) for p in parts)
    return "\n\n".join(blocks) + "\n"


def _table(table: Table) -> str:
    """Intervals go on a second line, which keeps six forecasts within a wide terminal."""
    lines = [list(table.header)]
    for row in table.rows:
        lines.append([_figure(cell) for cell in row])
        if any(cell.interval for cell in row):
            lines.append([cell.interval and f"[{cell.interval}]" for cell in row])
    first, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    rows = (
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip()
        for name, *cells in lines
    )
    return "\n".join([table.title, "-" * (first + sum(widths) + 2 * len(widths)), *rows])


def _figure(cell: Cell) -> str:
    text = f"{cell.text} {cell.change}{'*' * bool(cell.tone)}".strip()
    # Storm names come from files, whose control characters must not reach the terminal.
    return printable(text)
