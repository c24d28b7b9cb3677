"""The Verification page's tables."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ladar.verification.cells import Cell, Table


def table(shown: Table, *, links: Sequence[str] = (), current: int | None = None) -> Component:
    """`links` holds an address for each row's name, and `current` is a row to pick out."""
    rows = [
        html.Tr(
            [
                html.Th(_content(name, links[i] if links else None), scope="row"),
                *(html.Td(_content(cell)) for cell in cells),
            ],
            className="verification-current" if i == current else None,
        )
        for i, (name, *cells) in enumerate(shown.rows)
    ]
    header = html.Tr([html.Th(name, scope="col") for name in shown.header])
    content = html.Table([html.Caption(shown.title), html.Thead(header), html.Tbody(rows)])
    # A table that is wider than the screen scrolls, and the keyboard must be able to reach it.
    return html.Div(content, className="card verification-table", tabIndex=0)


def _content(cell: Cell, link: str | None = None) -> list[Component | str]:
    parts: list[Component | str] = [html.A(cell.text, href=link) if link else cell.text]
    if cell.tone and not cell.change:
        parts = [html.Span(cell.text, className=f"verification-{cell.tone}")]
    if cell.change:
        classes = f"verification-change verification-{cell.tone or 'noise'}"
        parts.append(html.Span(cell.change, className=classes))
    if cell.interval:
        parts.append(html.Small(cell.interval))
    return parts
