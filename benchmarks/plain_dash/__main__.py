"""The baseline: a plain Dash page whose server callback returns all six figures at each step.

It gets every advantage that it can: the frames are computed beforehand, the figures are plain
dictionaries, and it has no coasts, odds, sentence or timeline to draw.
"""

import socket
from pathlib import Path

import numpy as np
import waitress
from components.pit import pit_figure
from components.scatter import cloud_data
from dash import Dash, Input, Output, dcc, html

from components.shell.figure_style import CONFIG, Figure
from components.shell.frame_data import storm_data
from ladar import palette
from ladar.desk.catalog import Catalog
from ladar.desk.frames import ALPHAS
from ladar.desk.scene import brief
from ladar.desk.view import View

PANELS = ("scatter", "intensity", "pit", "track", "predictors", "pdf")

catalog = Catalog.open()
briefing = brief(catalog, View())
storm = storm_data(briefing.storm, briefing.view, briefing.limits, briefing.index)
cloud = cloud_data(catalog, briefing.view)
times = briefing.storm.series["time"].dt.strftime("%Y-%m-%dT%H:%M").to_numpy()


def trace(x: object, y: object, mode: str = "lines", **style: object) -> Figure:
    return {"x": x, "y": y, "mode": mode, **style}


def figures(i: int) -> list[Figure]:
    frame, limits, window = storm["frames"][i], storm["limits"][i], slice(max(i - 2, 0), i + 1)
    forecast, red = frame["forecast"], {"line": {"color": palette.WINDOW}}
    valid = [times[min(i + each["lead"] // 6, len(times) - 1)] for each in frame["fan"]]
    fan = {key: [each[key] for each in frame["fan"]] for key in ("q05", "q25", "q75", "q95")}
    path = [storm["inputs"][column] for column in cloud["columns"]]
    colours = {"color": [palette.CATEGORIES[category] for category in storm["category"]]}
    band = {"type": "rect", "x0": times[window][0], "x1": times[i], "y0": 0, "y1": 1}
    shapes = [band | {"yref": "paper", "fillcolor": palette.WINDOW, "opacity": 0.2}]

    def drawn(base: Figure, *traces: Figure, **ranges: object) -> Figure:
        layout = base["layout"] | {"showlegend": False, "meta": storm["stamps"][i]}
        layout["shapes"] = ranges.pop("shapes", [])
        for axis, span in ranges.items():
            layout[axis] = layout[axis] | {"range": span}
        return {"data": [*base["data"], *traces], "layout": layout}

    curves = [forecast[key] for key in ("pit", "pitLow", "pitHigh")] if forecast else []
    densities = [forecast[key] for key in ("baseDensity", "density")] if forecast else []
    return [
        drawn(
            cloud["figure"],
            trace(cloud["x"], cloud["y"], "markers", marker={"color": cloud["lds"], "size": 4}),
            trace(*path, "lines+markers"),
            trace(path[0][window], path[1][window], "lines+markers", **red),
        ),
        drawn(
            storm["figures"]["intensity"],
            trace(times, storm["wind"], "lines+markers", marker=colours),
            *(trace(valid, fan[key], fill="tonexty" if key != "q05" else "none") for key in fan),
            xaxis=limits["time"],
            yaxis=limits["wind"],
            shapes=shapes,
        ),
        drawn(
            pit_figure(),
            *(trace(ALPHAS, curve) for curve in curves),
            *(trace(ALPHAS, np.subtract(curve, ALPHAS), yaxis="y2") for curve in curves),
        ),
        drawn(
            storm["figures"]["track"],
            trace(storm["east"], storm["north"], "lines+markers", marker=colours),
            trace(storm["east"][window], storm["north"][window], "lines+markers", **red),
            xaxis=limits["east"],
            yaxis=limits["north"],
        ),
        drawn(
            storm["figures"]["predictors"],
            *(
                trace(times, each["values"], "lines+markers", yaxis=axis)
                for each, axis in zip(storm["predictors"], ("y", "y2", "y3", "y4"), strict=True)
            ),
            xaxis=limits["time"],
            shapes=shapes,
        ),
        drawn(
            storm["figures"]["pdf"],
            *(trace(storm["errors"], density) for density in densities),
            trace([frame["error"]] * 2, limits["density"]),
            xaxis=limits["error"],
        ),
    ]


app = Dash(__name__, assets_folder=str(Path(__file__).with_name("assets")), update_title="")
cells = [
    html.Div(dcc.Graph(id=name, config=CONFIG, style={"height": 330}), **{"data-panel": name})
    for name in PANELS
]
grid = {"display": "grid", "gridTemplateColumns": "repeat(3, 1fr)"}
app.layout = html.Div([*cells, dcc.Store(id="steps", data=0)], style=grid)
app.callback([Output(name, "figure") for name in PANELS], Input("steps", "data"))(
    lambda steps: figures(briefing.index + steps)
)

listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
waitress.serve(app.server, sockets=[listener], _quiet=True)
