from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ladar.briefing.painter import lettering


@given(
    text=st.text("Wim 1%$–\n\x1b", max_size=300),
    room=st.floats(40, 900),
    lines=st.integers(1, 3),
    bold=st.booleans(),
)
def test_fitted_text_is_drawn_within_its_room(text, room, lines, bold):
    rows, size = lettering.fit(text, 12, room, lines=lines, bold=bold)
    figure = FigureCanvasAgg(Figure(dpi=720)).figure
    figure.set_size_inches(0.1, 0.1)
    assert len(rows) <= lines
    for row in rows:
        drawn = figure.text(
            0, 0, row, **lettering.font(size, "black", bold=bold)
        ).get_window_extent()
        assert drawn.width / 10 <= room + 2
    whole = text.replace("\x1b", " ").split()
    assert " ".join(rows).split() == whole or "…" in "".join(rows)


def test_text_shrinks_before_it_is_cut():
    text = "Major hurricane"
    room = lettering.width(text, 10)
    assert lettering.fit(text, 10, room) == ([text], 10)
    assert lettering.fit(text, 10, room * 0.9) == ([text], 8.8)
    assert lettering.fit(text, 10, room * 0.4)[0][0].endswith("…")


def test_a_line_never_breaks_within_a_time_or_before_a_unit():
    room = lettering.width("range of 75–130", 10)
    assert lettering.wrap("range of 75–130 kt; 5 hats", 10, room)[:2] == [
        "range of",
        "75–130 kt; 5",
    ]
    assert lettering.wrap("by Thu 11 Oct 12 UTC.", 10, room) == ["by", "Thu 11 Oct 12 UTC."]
