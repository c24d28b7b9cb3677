"""The sortable list of storms."""

from collections.abc import Collection

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.slots import Slots, Tag, link, tag
from ladar.desk import wording
from ladar.storms.units import Unit

DEFAULTS = {"sort": "-peak"}  # keys of the address; a minus puts the highest first

_HEADINGS = {
    "name": "Storm",
    "season": "Year",
    "peak": "Peak",
    "lds": "LDS",
    "ri": "RI",
    "rw": "RW",
}
_OUTCOMES = ["peak", "lds", "ri", "rw"]
_UNMARKED = ("test", "past")  # roles


def layout() -> list[Component]:
    table = html.Table([html.Thead(id="storm-head"), html.Tbody(id="storm-rows")], id="storm-list")
    return [html.P("Loading…", id="storm-about", className="muted"), table]


def list_slots(storms: pd.DataFrame, unit: Unit, sort: str, concealed: Collection[str]) -> Slots:
    """The storms in the order of `sort`. The `concealed` lose their figures, and so their rank."""
    sort = sort if sort.removeprefix("-") in _HEADINGS else DEFAULTS["sort"]
    is_concealed = storms.index.isin(concealed)
    storms = storms.assign(**{name: storms[name].mask(is_concealed) for name in _OUTCOMES})
    storms = storms.sort_values(sort.removeprefix("-"), ascending=sort[0] != "-", kind="stable")

    def row(storm: str, about: dict) -> Tag:
        peak, lds, *changes = (about[name] for name in _OUTCOMES)
        texts = [
            wording.number(peak * unit.per_knot, unit),
            f"{lds:.4f}",
            *(wording.measure(change * unit.per_knot, "") for change in changes),
        ]
        blank = "·" if storm in concealed else "–"
        mark = None if about["role"] in _UNMARKED else tag("small.muted", f" {about['role']}")
        return tag(
            "tr",
            tag("td", link(about["name"], storm=storm, time=""), mark, title=storm),
            tag("td", str(about["season"])),
            *(
                tag("td", blank if pd.isna(about[name]) else text)
                for name, text in zip(_OUTCOMES, texts, strict=True)
            ),
            data_storm=storm,
        )

    return {
        "storm-about": "Peak wind, highest LDS, and the largest rapid gain (RI) and loss (RW) in "
        f"24 h. Winds in {unit.label}. Click a heading to sort."
        + " The outcome is hidden for this storm and for those to come."
        * bool(concealed),
        "storm-head": [tag("tr", *(_heading(column, sort) for column in _HEADINGS))],
        "storm-rows": [row(str(storm), about) for storm, about in storms.to_dict("index").items()],
    }


def _heading(column: str, sort: str) -> Tag:
    usual, other = (column, f"-{column}")[:: 1 if column == "name" else -1]
    return tag(
        "th",
        tag(
            "a",
            _HEADINGS[column],
            href=f"?sort={other if sort == usual else usual}",
            id=f"by-{column}",
        ),
        scope="col",
        aria_sort={column: "ascending", f"-{column}": "descending"}.get(sort),
    )
