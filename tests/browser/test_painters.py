"""The page's painter and that of exports lay out the same pictures alike.

They set type in different faces, so here both are told that all letters are equally wide.
"""

import pytest

from ladar.briefing.painter import lettering
from ladar.briefing.painter.axes import lay_out, paint_axes
from ladar.briefing.painter.cell import Cell
from ladar.briefing.painter.marks import paint_marks
from ladar.briefing.painter.surface import Surface
from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.storms.times import parse_stamp
from tests.browser.desk import STORM, TIME

LETTER = 0.53  # of the size of type
SIZES = ((251, 133), (433, 290), (1207, 611))

ON_THE_PAGE = """async ({ figure: { picture } }, [width, height, letter]) => {
    const files = ["layout", "axes", "marks"].map((name) => `/assets/modules/painter/${name}.mjs`);
    const [{ layOut }, { paintAxes }, { font, paintMarks }] = await Promise.all(
        files.map((file) => import(file)));
    const context = document.createElement("canvas").getContext("2d");
    const colours = new Proxy({}, { get: () => "black" });
    const [words, ramp, size] = [[], [], { width, height }];
    const typeSize = () => Number(context.font.match(/([\\d.]+)px/)[1]);
    context.measureText = (text) => ({ width: letter * typeSize() * text.length });
    context.fillRect = (...rectangle) => ramp.push(rectangle);
    context.fillText = (text, left, top) => {
        const { x, y } = context.getTransform().transformPoint({ x: left, y: top });
        if (text) words.push([text, context.textAlign, x, y]);
    };
    context.font = font();
    const boxes = layOut(picture, size, (text) => context.measureText(text).width);
    paintAxes(context, picture, boxes, colours, size);
    boxes.forEach((box, i) => paintMarks({ context, box, colours }, picture.plots[i].marks));
    return {
        boxes: boxes.map((box) => [box.left, box.top, box.width, box.height, ...box.xs, ...box.ys]),
        ticks: boxes.flatMap((box) => [...box.xTicks, ...box.yTicks]),
        ramp,
        words,
    };
}"""


def in_an_export(picture, width, height, monkeypatch):
    words, ramp = [], []

    def write(cell, x, y, text, *_, align="left", **__):
        if text:
            words.append([text, align, cell.left + x, cell.top + y])

    def ground(plot, box):
        paint_marks(box, plot.ground.draw() if plot.ground else [])

    monkeypatch.setattr(lettering, "width", lambda text, size, **_: LETTER * size * len(text))
    monkeypatch.setattr(Cell, "write", write)
    monkeypatch.setattr(Cell, "fill", lambda cell, _: ramp.append(rectangle(cell)))
    cell = Cell(Surface(width, 100), 0, 0, width, height)
    boxes = lay_out(cell, picture.x, picture)
    paint_axes(cell, picture.x, picture, boxes, ground)
    for plot, box in zip(picture.plots, boxes, strict=True):
        paint_marks(box, plot.marks)
    return {
        "boxes": [[*rectangle(box.cell), *box.xs, *box.ys] for box in boxes],
        "ticks": [list(tick) for box in boxes for tick in (*box.x_ticks, *box.y_ticks)],
        "ramp": ramp,
        "words": words,
    }


def rectangle(cell):
    return [cell.left, cell.top, cell.width, cell.height]


def test_boxes_ticks_ramps_and_words_lie_in_the_same_places(desk, catalog, monkeypatch):
    scene = set_stage(catalog, View(STORM, parse_stamp(TIME))).scene()
    pictures = {name: panel.draw(scene) for name, panel in PANELS.items() if panel.row != "odds"}
    compared = set()
    for name, picture in pictures.items():
        area = desk.panel(name).locator(".plot-area")
        for size in SIZES if picture.x else ():
            page = area.evaluate(ON_THE_PAGE, [*size, LETTER])
            for part, rows in in_an_export(picture, *size, monkeypatch).items():
                # The page gets its numbers as 32-bit floats.
                assert page[part] == [pytest.approx(row, abs=0.01) for row in rows], (name, size)
                compared |= {part} if rows else set()
    assert compared == {"boxes", "ticks", "ramp", "words"}
