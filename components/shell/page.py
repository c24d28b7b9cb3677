"""The whole page, and the constants that it shares with its scripts."""

import json
from html import escape
from typing import Any
from urllib.parse import quote

from dash import dcc, html
from dash.development.base_component import Component

from components.pages import method_controls, modes, today, verification_review
from components.shell import drawer, header, headline, odds, offers, panels, timeline
from components.shell.controls import attributes
from components.shell.frame_data import fields
from components.tools import compare, storm_list
from ladar import palette
from ladar.desk.address import DEFAULTS
from ladar.desk.panels.marks import MEASURES
from ladar.forecast.what_if import LEVERS
from ladar.resources import shipped
from ladar.storms.readers.limits import MAX_UPLOAD_BYTES
from ladar.storms.units import UNITS

# Keys of the address that only the page reads; `basin` is the Verification page's.
PAGE_DEFAULTS = {
    "page": "desk",
    "speed": "1",
    **dict.fromkeys(("layout", "tool", "loop", "large", "lasso", "basin", "verify"), ""),
    **method_controls.DEFAULTS,
    **verification_review.DEFAULTS,
    **compare.DEFAULTS,
    **storm_list.DEFAULTS,
}

# The icon is inline, since Chromium would ask for a file again at each change of address.
ICON = (
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16' fill='none' stroke-width='2'>"
    "<path d='M1 15 15 1' stroke='gray'/>"
    f"<path d='M1 15Q2 2 15 1' stroke='{palette.RESHAPED}'/></svg>"
)
_DOCUMENT = f"""<!DOCTYPE html>
<html lang="en">
<head>
{{%metas%}}<title>{{%title%}}</title>
<link rel="icon" href="data:image/svg+xml,{quote(ICON)}">
{{%css%}}
</head>
<body>
<p id="unstyled">LADaR's files did not load. Behind a proxy, start it with --prefix and the path
that is in this page's address.</p>
{{%app_entry%}}{{%config%}}{{%scripts%}}{{%renderer%}}PRELOADS</body>
</html>"""


def document(prefix: str) -> str:
    """The HTML around the layout. It names every script, so that none waits for its importer.

    Ours come after Dash's, which have work to do meanwhile.
    """
    assets = shipped("assets")
    modules = sorted(file.relative_to(assets).as_posix() for file in assets.glob("*/**/*.mjs"))
    links = (f'<link rel="modulepreload" href="{escape(prefix)}assets/{each}">' for each in modules)
    return _DOCUMENT.replace("PRELOADS", "".join(links))


def layout(jobs: list[str], *, prefix: str, downloads: bool) -> Component:
    """The page, which holds no data. `jobs` names the exchanges that run in the background."""
    desk = [
        headline.layout(),
        headline.changes_layout(),
        html.Div([panels.layout(), drawer.layout()], className="workspace"),
        timeline.layout(),
    ]
    return html.Div(
        [
            header.layout(),
            html.Div(id="connection", className="caution", role="alert", hidden=True),
            offers.layout(),
            today.layout(downloads=downloads),
            modes.layout(),
            html.Main(desk, id="desk"),
            html.Main(html.P("Loading…", className="article"), id="article", hidden=True),
            timeline.small_print(),
            html.Div(id="notices"),
            html.Div(id="tooltip", role="tooltip", hidden=True),
            html.Div(id="spoken", className="unseen", role="status"),
            dcc.Store(id="article-sent"),
        ],
        id="ladar",
        className="with-downloads" if downloads else "",
        style={"--what-if": palette.WHAT_IF, "--reshaped": palette.RESHAPED},
        **attributes(data_settings=json.dumps(_settings(jobs, prefix, downloads))),
    )


def _settings(jobs: list[str], prefix: str, downloads: bool) -> dict[str, Any]:
    return {
        "prefix": prefix,
        "jobs": jobs,
        "downloads": downloads,
        "uploadLimit": MAX_UPLOAD_BYTES,
        "thresholds": odds.thresholds(),
        "defaults": PAGE_DEFAULTS | DEFAULTS,
        "sceneKeys": [key for key in DEFAULTS if key != "time"],
        "units": {name: {"label": u.label, "perKnot": u.per_knot} for name, u in UNITS.items()},
        "levers": list(LEVERS),
        "fields": fields(),
        "measures": MEASURES,
        "palettes": {"light": palette.colours("light"), "dark": palette.colours("dark")},
    }
