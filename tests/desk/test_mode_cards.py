"""The modes on their page and on the Desk."""

from dataclasses import replace

import numpy as np
import pytest

from ladar.desk.address import read_view
from ladar.desk.mode_cards import modes_page
from ladar.desk.panels import scatter, timeline
from ladar.desk.panels.cloud import select_cloud
from ladar.desk.panels.marks import Label, Points, Rule
from ladar.desk.panels.tints import case_roles, frame_roles
from ladar.desk.scene import set_stage
from ladar.desk.tools.region_report import report_mode
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.outcomes import PEAK
from ladar.palette import SIGN_ROLES
from ladar.verification.modes.stored import case_modes

STORM = "AL572099"


def test_every_lead_has_cards_that_say_how_they_stand_or_a_reason(catalog):
    for lead in catalog.maps.leads():
        page = modes_page(catalog, View(lead=lead))
        assert bool(page.cards) != ("NHC made no 60 h forecast" in page.summary)
        for card in page.cards:
            assert card.mode.standing in card.verdict
            assert "no fault" not in card.verdict
            assert "nan" not in str(card.figures)
            assert not any(link for *_, link in card.storms)  # The data lack them.


def test_a_hidden_outcome_keeps_the_storm_off_the_cards(catalog):
    card = modes_page(catalog, View()).cards[0]
    hidden = modes_page(catalog, View(storm=card.mode.visits[0].storm, hide_outcome=True))
    assert hidden.cards[0].storms == card.storms[1:]


def test_a_cards_link_lights_just_its_cases_within_the_rules_edges(catalog):
    cases = diagnosed_cases(catalog, 24)
    for card in modes_page(catalog, View()).cards:
        view, refused = read_view(card.link, catalog.maps)
        assert refused == {}
        assert {view.x, view.y} >= {limit.quantity for limit in card.mode.limits[:2]}
        marks = report_mode(catalog, view, card.mode.letter).marks
        (lit,) = (mark for mark in marks if isinstance(mark, Points))
        shown = cases.index.isin(select_cloud(catalog, view).cases.index)
        assert len(lit.x) == (card.mode.holds(cases) & shown).sum()
        edges = [m for m in marks if isinstance(m, Rule) and m.to is None]
        assert edges
        assert all(len(set(getattr(lit, edge.axis) > edge.at)) <= 1 for edge in edges)
    with pytest.raises(LadarError, match="no mode 'Z' at 24 h"):
        report_mode(catalog, View(), "Z")


def test_frames_have_their_cases_modes_for_either_outcome(catalog):
    cases = diagnosed_cases(catalog, 24).query("storm == @STORM")
    # By letter, as frames that were kept may hold the modes of an earlier reading of their file.
    letters = [mode and mode.letter for mode in case_modes(catalog.maps, cases)]
    expected = dict(zip(cases["time"], letters, strict=True))
    assert len(set(letters)) > 2
    for view in (View(storm=STORM), View(storm=STORM, outcome=PEAK)):
        frames = set_stage(catalog, view).storm.frames
        found = [frame.mode and frame.mode.letter for frame in frames]
        assert found == [expected.get(frame.time) for frame in frames]


def test_the_timeline_letters_each_stay_and_none_past_a_hidden_outcome(catalog):
    def letters(scene):
        return [m for m in timeline.draw(scene).plots[0].marks if isinstance(m, Label)]

    stage = set_stage(catalog, View(storm=STORM))
    for label in letters(stage.scene()):
        assert stage.storm.frames[int(label.x // 6)].mode.letter == label.text
    hidden = replace(stage, view=replace(stage.view, hide_outcome=True)).scene(12)
    assert max(m.x for m in letters(hidden)) <= 12 * 6 < max(m.x for m in letters(stage.scene()))


def test_the_miss_tints_by_what_was_observed_but_never_a_hidden_storm(catalog):
    stage = set_stage(catalog, View(storm=STORM, tint="miss"))
    roles = case_roles(stage.view, {"miss": np.array([-40, 0, 15, np.nan]), "reading": ""})
    assert roles.tolist() == ["sign-0", "sign-10", "sign-15", "unknown"]
    frames, tinted = stage.storm.frames, frame_roles(stage.scene())
    assert tinted[np.nanargmax([frame.error for frame in frames])] in SIGN_ROLES[11:]
    hidden = set_stage(catalog, replace(stage.view, hide_outcome=True))
    assert set(frame_roles(hidden.scene(len(frames) - 1))) <= {"", "unknown"}
    assert STORM not in set(hidden.cloud.cases["storm"])


@pytest.mark.parametrize("x", ["SHDC", "", "WIND", "official_change", "guidance_gap"])
def test_a_storms_path_meets_its_own_cases_on_the_axes_of_change(catalog, x):
    query = {"storm": STORM, "x": x, "xlag": "change", "units": "mph"}
    stage = set_stage(catalog, read_view(query, catalog.maps)[0])
    own = stage.cloud.cases.query("storm == @STORM").sort_values("time")
    path = stage.storm.inputs[stage.view.x.column].dropna()
    assert len(own) > 5
    assert path.tolist() == pytest.approx(own["x"].tolist())
    assert any(word in scatter.draw(stage.scene()).x.title for word in ("change", "minus"))
