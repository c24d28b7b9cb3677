"""The baseline: a plain Dash page whose server callback returns every figure at each step.

It gets every advantage that it can: the figures are plain dictionaries, made beforehand from the
panels' own marks, and it has no labels, table, odds, sentence or timeline to draw.
"""

import socket
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import waitress
from dash import Dash, Input, Output, dcc, html

from benchmarks.stopwatch import STEPS, busy_view
from components.shell.figure_style import CONFIG, Figure, figure
from ladar import palette
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Band, Line, Picture, Plot, Points
from ladar.desk.scene import set_stage
from ladar.forecast.catalog import Catalog

COLOURS = palette.colours() | {"": "#ffffff"}


def traces(plot: Plot) -> Iterator[Figure]:
    for mark in (*(plot.ground.draw() if plot.ground else ()), *plot.marks):
        if isinstance(mark, Band):
            x, y = np.r_[mark.x, mark.x[::-1]], np.r_[mark.low, mark.high[::-1]]
            yield {"x": x, "y": y, "mode": "none", "fill": "toself"}
        elif isinstance(mark, Line):
            yield {"x": mark.x, "y": mark.y, "mode": "lines", "line": {"color": COLOURS[mark.role]}}
        elif isinstance(mark, Points):
            one = isinstance(mark.role, str)
            colour = COLOURS[mark.role] if one else [COLOURS[role] for role in mark.role]
            yield {"x": mark.x, "y": mark.y, "mode": "markers", "marker": {"color": colour}}


def plotted(picture: Picture, step: int) -> Figure:
    data, axes, count = [], {"xaxis": {"range": picture.x.span}}, len(picture.plots)
    for n, plot in enumerate(picture.plots):
        number = n + 1 if n else ""
        data += [trace | {"yaxis": f"y{number}"} for trace in traces(plot)]
        axes[f"yaxis{number}"] = {"range": plot.y.span, "domain": [n / count, (n + 0.9) / count]}
    return figure(data, showlegend=False, meta=f"step {step}", **axes)


catalog = Catalog.open()
stage = set_stage(catalog, busy_view(catalog))
names = [name for name, panel in PANELS.items() if panel.draw(stage.scene()).plots]
figures = [
    [plotted(PANELS[name].draw(stage.scene(stage.index + step)), step) for name in names]
    for step in range(STEPS + 1)
]

app = Dash(__name__, assets_folder=str(Path(__file__).with_name("assets")), update_title="")
cells = [
    html.Div(dcc.Graph(id=name, config=CONFIG, style={"height": 330}), **{"data-panel": name})
    for name in names
]
grid = {"display": "grid", "gridTemplateColumns": "repeat(3, 1fr)"}
app.layout = html.Div([*cells, dcc.Store(id="steps", data=0)], style=grid)
app.callback([Output(name, "figure") for name in names], Input("steps", "data"))(
    lambda steps: figures[steps]
)

listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
waitress.create_server(app.server, sockets=[listener]).run()
