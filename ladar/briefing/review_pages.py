"""A season's review on the pages of a PDF."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from ladar.briefing.painter import lettering
from ladar.briefing.painter.cell import Cell
from ladar.briefing.painter.picture import paint_picture
from ladar.briefing.painter.surface import Surface
from ladar.briefing.still import PNG_WIDTH, pdf_of
from ladar.desk.frames import DISCLAIMER
from ladar.desk.panels.marks import Picture, Row, Table
from ladar.verification.review.report import Review
from ladar.verification.review.tables import Exhibit, exhibits, summary
from ladar.verification.tables import ScoreCell

WIDTH, MARGIN, GAP = 1280, 28, 28
TITLE, TEXT, FOOT = 22, 13.5, 10  # sizes of type
MOST_ROWS = 24  # of a table on one page
ROW, AROUND_ROWS = 24, 130  # the most height for a row, and for a table's title, head and note

Titled = tuple[str, Picture]


def review_pdf(review: Review) -> bytes:
    """Every page has the title and the warnings, and the first has the summary."""
    shown = exhibits(review)
    spreads = (
        ((shown.storms, shown.aids), (1.5, 1)),
        ((shown.misses,), (1,)),
        ((shown.rapid_counts, shown.rapid_events), (1, 1.4)),
        ((shown.landfalls,), (1,)),
    )
    pages = [
        (pictures, shares)
        for tables, shares in spreads
        for pictures in zip_longest(*map(_pieces, tables))
    ]
    surfaces = [Surface(WIDTH, PNG_WIDTH) for _ in pages]
    for number, (surface, (pictures, shares)) in enumerate(zip(surfaces, pages, strict=True), 1):
        body = _frame(surface, review, f"{number} of {len(pages)}")
        if number == 1:
            body = _sentences(body, list(summary(review)), "ink")
        for cell, titled in zip(body.inset(top=12).columns(shares, GAP), pictures, strict=True):
            if titled:
                _paint(cell, *titled)
    return pdf_of(surfaces)


def _frame(surface: Surface, review: Review, number: str) -> Cell:
    """Write what every page has. Returns the room that is left."""
    page = Cell(surface, 0, 0, surface.width, surface.height).inset(MARGIN, MARGIN, MARGIN, 14)
    page.write(0, 6, f"Season review: {review.title}", TITLE, bold=True, room=page.width)
    foot = f"{DISCLAIMER}, nor NHC's own verification. Made by LADaR, correction {review.version}."
    page.write(0, page.height - 4, foot, FOOT, "muted")
    page.write(page.width, page.height - 4, number, FOOT, "muted", align="right")
    return _sentences(page.inset(top=26, bottom=18), review.warnings, "caution")


def _sentences(cell: Cell, sentences: Sequence[str], role: str) -> Cell:
    for sentence in sentences:
        for line in lettering.wrap(sentence, TEXT, cell.width):
            cell.write(0, TEXT * 0.7, line, TEXT, role)
            cell = cell.inset(top=TEXT * 1.4)
    return cell


def _pieces(exhibit: Exhibit) -> Iterator[Titled]:
    """A long table goes evenly on several pages."""
    table = exhibit.table
    if not table.rows:
        yield table.title, Picture(message=exhibit.note)
        return
    rows = [Row([_text(cell) for cell in row]) for row in table.rows]
    pages = -(-len(rows) // MOST_ROWS)
    size = -(-len(rows) // pages)
    is_starred = any(cell.tone for row in table.rows for cell in row)
    note = exhibit.note + " A * marks what is beyond noise." * is_starred
    for start in range(0, len(rows), size):
        title = table.title + ", continued" * bool(start)
        yield title, Picture(table=Table(table.header, rows[start : start + size], note=note))


def _text(cell: ScoreCell) -> str:
    figure = f"{cell.text} {cell.change}".strip() + "*" * bool(cell.tone)
    return f"{figure} ({cell.interval})" if cell.interval else figure


def _paint(cell: Cell, title: str, picture: Picture) -> None:
    """A table fills its cell, so a small one gets a small cell."""
    if table := picture.table:
        width = min(cell.width, 210 * len(table.head))
        cell = cell.part(0, 0, width, min(cell.height, AROUND_ROWS + ROW * (len(table.rows) + 1)))
    paint_picture(cell, title, picture)
