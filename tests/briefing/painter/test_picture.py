"""The painter, on pictures that belong to no panel, judged by their pixels."""

import numpy as np
import pytest
from matplotlib.text import Text

from ladar import palette
from ladar.briefing.painter.axes import lay_out, ticks
from ladar.briefing.painter.cell import Cell
from ladar.briefing.painter.marks import paint_marks
from ladar.briefing.painter.picture import paint_picture
from ladar.briefing.painter.surface import Film, Surface
from ladar.desk.panels.marks import (
    EDGE,
    Band,
    Ground,
    Label,
    Line,
    Names,
    Picture,
    Plot,
    Points,
    Row,
    Rule,
    Scale,
    Table,
)

TEN = Scale((0, 10), grid=False)
ROLES = {colour: role for role, colour in palette.colours().items()}


def whole(surface):
    return Cell(surface, 0, 0, surface.width, surface.height)


def boxed(surface, *marks, **options):
    (box,) = lay_out(whole(surface), TEN, Picture(TEN, [Plot(TEN, marks)], **options))
    paint_marks(box, marks)
    return box


def texts(surface):
    return [each for each in surface.figure.findobj(Text) if not each.get_path_effects()]


@pytest.mark.parametrize(
    ("mark", "on", "off"),
    [
        (Line((1, 4, np.nan, 6, 9), (2, 2, np.nan, 2, 2), "window", 4), (7, 2), (5, 2)),
        (Line((1, 9, 9), (1, 1, 9), "", fill="window"), (8, 3), (3, 8)),
        (Line((5, 15), (5, 5), "window", 4), (9.9, 5), (10.1, 5)),
        (Band((1, 9), (1, 1), (2, 8), "window", 1), (8, 6), (2, 6)),
        (Rule("x", 3, "window", 4), (3, 9), (9, 3)),
        (Rule("y", 3, "window", to=5), (9, 4), (4, 9)),
        (Points((2, np.nan, 8), (2, 5, 8), ("paper", "ink", "window"), 6), (8, 8), (2, 2)),
        (Points((2, 8), (2, 8), "window", (0, 6), "square"), (8, 8), (2, 2)),
        (Points((5,), (5,), "window", 40, "down"), (4.5, 7), (4.5, 3.5)),
        (Points((5,), (5,), "window", 40, "left"), (6, 6.5), (4, 6.5)),
    ],
)
def test_a_mark_lies_where_its_numbers_say(mark, on, off):
    film = Film(320, 320)
    box = boxed(film, mark)
    picture = film.take()

    def role_at(x, y):
        at = int(box.cell.left + box.x(x)), int(box.cell.top + box.y(y))
        return ROLES.get("#" + bytes(picture.getpixel(at)).hex())

    assert (role_at(*on), role_at(*off)) == ("window", "paper")


def test_labels_give_way_keep_inside_or_are_left_out():
    surface = Surface(320, 320)
    labels = [Label(5, 5, "first"), Label(5, 5, "covered"), Label(5, 5, "moved", give=20)]
    box = boxed(surface, *labels, Label(11, 5, "outside"), Label(EDGE, EDGE, "corner"))
    first, moved, corner = drawn = texts(surface)
    assert [each.get_text() for each in drawn] == ["first", "moved", "corner"]
    assert abs(first.get_position()[1] - moved.get_position()[1]) == pytest.approx(11)
    assert corner.get_window_extent().x1 == pytest.approx(box.cell.extent[2], abs=4)


def test_a_true_shape_makes_a_unit_as_long_on_both_axes():
    box = boxed(Surface(320, 320), true_shape=True)
    assert box.x(1) - box.x(0) == pytest.approx(box.y(0) - box.y(1))
    assert box.xs[0] < 0 == pytest.approx(box.ys[0])


def test_ticks_are_round_or_thinned_evenly():
    assert [text for _, text in ticks(TEN, (-0.25, 0.45), 200, 50)] == ["−0.2", "0.0", "0.2", "0.4"]
    given = Scale((0, 9), ticks=tuple((n, str(n)) for n in range(-3, 20)))
    assert [at for at, _ in ticks(given, given.span, 90, 25)] == [0, 3, 6, 9]


def test_a_wide_table_shrinks_to_its_cell_and_loses_no_word():
    surface = Surface(320, 320)
    rows = [Row([f"{r}-{c}00%" for c in range(8)], note="small print") for r in range(6)]
    paint_picture(whole(surface), "Title", Picture(table=Table(["a long head"] * 8, rows)))
    drawn = texts(surface)
    assert {cell for row in rows for cell in row.cells} < {each.get_text() for each in drawn}
    boxes = [each.get_window_extent() for each in drawn]
    assert all(surface.figure.bbox.contains(*box.max) and min(box.min) >= 0 for box in boxes)
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)


def test_a_film_draws_a_ground_once_for_as_long_as_its_key_and_axes_stay():
    film, drawn, frames = Film(320, 320), [], []
    for key, x in (("a", TEN), ("a", TEN), ("b", TEN), ("b", Scale((0, 20)))):
        ground = Ground(key, lambda key=key: drawn.append(key) or [Rule("x", 2, "land", to=4)])
        paint_picture(whole(film), "Title", Picture(x, [Plot(TEN, [], ground)]))
        frames.append(film.take())
    assert drawn == ["a", "b", "b"]
    assert frames[0] == frames[1] == frames[2] != frames[3]


def test_names_thin_out_with_the_scale_and_make_way_for_labels_and_large_points():
    surface = Surface(320, 320)
    heights, spots = (1, 3, 5, 7, 9), ((0, 4, 0), (1, -4, 0))
    towns = ("Right", "Village", "Left", "Hemmed", "Aside")
    names = Names([5] * 5, heights, towns, (1, 0.001, 1, 1, 1), "muted", 10, spots, dot=2)
    points = Points((5.5, 5.5, 4.5), (5, 7, 7), "ink", 6)
    box = boxed(surface, names, points, Label(5.3, 9, "Label"))
    sides = {each.get_text(): each.get_position()[0] > box.x(5) for each in texts(surface)}
    assert sides == {"Right": True, "Left": False, "Aside": False, "Label": True}
