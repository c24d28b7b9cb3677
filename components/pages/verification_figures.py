"""The Verification page's figures and tables."""

from collections.abc import Sequence

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.figure_style import INK, RULE, Figure, figure
from ladar.palette import RESHAPED, UNKNOWN
from ladar.verification.report import BASE, Report
from ladar.verification.tables import ScoreCell, ScoreTable

_LEGEND_ROOM = {"t": 28}


def pit_histogram(report: Report) -> Figure:
    """PIT values before and after. A calibrated forecast is flat."""
    bars = [
        {
            "type": "bar",
            "name": name,
            "x": ((bins["start"] + bins["end"]) / 2).tolist(),
            "y": bins["density"].tolist(),
            "marker": {"color": UNKNOWN if colour == INK else colour},
            "hovertemplate": f"{name}: %{{y:.2f}}<extra></extra>",
        }
        for name, colour, bins in _before_and_after(report, report.pit)
    ]
    return figure(
        bars,
        xaxis={"title": {"text": "PIT value of the outcome"}, "range": [0, 1], "showgrid": False},
        yaxis={"title": {"text": "Density (1 is calibrated)"}},
        shapes=[_rule(0, 1, 1, 1)],
        margin=_LEGEND_ROOM,
    )


def reliability_diagram(report: Report) -> Figure:
    """How often rapid intensification came, against the odds that were given for it."""
    return reliability_lines(_before_and_after(report, report.reliability))


def reliability_lines(series: Sequence[tuple[str, str, pd.DataFrame]]) -> Figure:
    """Each has a name, a colour, and bins with cases, chance, frequency, low and high."""
    lines = [
        {
            "type": "scatter",
            "name": name,
            "x": (100 * bins["chance"]).tolist(),
            "y": (100 * bins["frequency"]).tolist(),
            "customdata": bins["cases"].tolist(),
            "error_y": _error_bars(100 * bins[["frequency", "low", "high"]], colour),
            "mode": "lines+markers",
            "line": {"color": colour, "width": 1.5, "dash": "dash" if colour == INK else "solid"},
            "marker": {
                "size": (4 + bins["cases"] ** 0.5 / 3).clip(upper=16).tolist(),
                "opacity": 1,
            },
            "hovertemplate": (
                f"{name}<br>Odds %{{x:.0f}}%, came %{{y:.0f}}%<br>"
                "%{customdata} cases<extra></extra>"
            ),
        }
        for name, colour, bins in series
    ]
    shares = pd.concat([bins[["chance", "frequency", "high"]] for *_, bins in series])
    top = min(100 * shares.max(axis=None) + 5, 104)
    return figure(
        lines,
        xaxis={"title": {"text": "Odds given (%)"}, "range": [-3, top]},
        yaxis={"title": {"text": "How often it came (%)"}, "range": [-3, top]},
        shapes=[_rule(0, 0, 100, 100)],
        margin=_LEGEND_ROOM,
    )


def skill_by_season(report: Report) -> Figure:
    """The change in CRPS in each season, with its interval."""
    seasons = report.by_season[report.by_season["forecast"] == report.recipe]
    return _skill_bars("Season", seasons["season"].tolist(), seasons)


def skill_by_lead(reports: Sequence[Report]) -> Figure:
    """The change in CRPS at each lead, with its interval."""
    rows = pd.DataFrame([report.score("crps", report.recipe) for report in reports])
    return _skill_bars("Lead (h)", [report.lead for report in reports], rows)


def _skill_bars(title: str, names: Sequence[int], rows: pd.DataFrame) -> Figure:
    bars = {
        "type": "bar",
        "x": names,
        "y": rows["change"].tolist(),
        "customdata": rows[["cases", "storms"]].to_numpy().tolist(),
        "error_y": _error_bars(rows[["change", "change_low", "change_high"]], INK),
        "marker": {"color": RESHAPED},
        "hovertemplate": (
            "%{x}: %{y:+.1f}%<br>%{customdata[0]} cases, %{customdata[1]} storms<extra></extra>"
        ),
    }
    return figure(
        [bars],
        xaxis={"title": {"text": title}, "type": "category", "showgrid": False},
        yaxis={
            "title": {"text": "Change in CRPS (%)"},
            "zeroline": True,
            "zerolinecolor": RULE,
        },
        margin=_LEGEND_ROOM,
    )


def _before_and_after(report: Report, rows: pd.DataFrame) -> list[tuple[str, str, pd.DataFrame]]:
    return [
        ("Base model", INK, rows[rows["forecast"] == BASE]),
        ("LADaR", RESHAPED, rows[rows["forecast"] == report.recipe]),
    ]


def _error_bars(ends: pd.DataFrame, colour: str) -> Figure:
    """From three columns: a value and the ends of its interval, which may be NaN."""
    value, low, high = (column for _, column in ends.items())
    return {
        "array": (high - value).tolist(),
        "arrayminus": (value - low).tolist(),
        "color": colour,
        "thickness": 1,
        "width": 3,
    }


def _rule(x0: float, y0: float, x1: float, y1: float) -> Figure:
    line = {"color": RULE, "width": 1.5, "dash": "dot"}
    return {"type": "line", "x0": x0, "y0": y0, "x1": x1, "y1": y1, "line": line}


def table(shown: ScoreTable, *, links: Sequence[str] = (), current: int | None = None) -> Component:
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


def _content(cell: ScoreCell, link: str | None = None) -> list[Component | str]:
    parts: list[Component | str] = [html.A(cell.text, href=link) if link else cell.text]
    if cell.tone and not cell.change:
        parts = [html.Span(cell.text, className=f"verification-{cell.tone}")]
    if cell.change:
        classes = f"verification-change verification-{cell.tone or 'noise'}"
        parts.append(html.Span(cell.change, className=classes))
    if cell.interval:
        parts.append(html.Small(cell.interval))
    return parts
