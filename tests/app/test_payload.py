"""What the page is sent, and the types by which its scripts are checked."""

import json
import re
from dataclasses import fields, is_dataclass

import numpy as np
import pandas as pd

from components.shell import page
from components.shell.frame_data import storm_data
from components.shell.packing import Written, pack
from components.shell.slots import link, tag
from ladar.desk.panels import marks
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from tests.serving import ROOT
from tests.unpacking import unpack


def interfaces(name):
    """The fields of each interface in a file of declarations."""
    text = (ROOT / "assets/modules" / name).read_text(encoding="utf-8")
    found = re.findall(r"export interface (\w+) \{(.*?)\}", text, re.DOTALL)
    return {name: set(re.findall(r"(\w+):", body)) - {"kind"} for name, body in found}


def test_the_scripts_types_are_the_marks():
    declared = interfaces("painter/marks.d.ts")
    assert declared.pop("Packed") == set(pack(None))
    measures = json.loads((ROOT / "ladar/desk/panels/measures.json").read_bytes())
    assert declared.pop("Measures") >= set(measures)
    made = {k: {f.name for f in fields(v)} for k, v in vars(marks).items() if is_dataclass(v)}
    assert declared == made | {"Ground": {"key", "marks"}}


def test_the_scripts_types_are_the_storm_and_the_settings(catalog):
    declared, storm = (
        interfaces("payload.d.ts"),
        storm_data(set_stage(catalog, View()), uploaded=False),
    )
    settings = getattr(page.layout([], prefix="/", downloads=False), "data-settings")
    assert declared["Storm"] == set(storm)
    assert declared["Frame"] == set(storm["frames"][0])
    assert declared["Settings"] == set(json.loads(settings))


def test_marks_survive_json_and_what_is_shared_is_sent_once():
    x = np.array([0.5, np.nan, 3])
    points = marks.Points(x, x, pd.Categorical(["ink", "muted", "ink"]), radius=np.float32(2))
    packed = json.loads(json.dumps(pack([points, points, np.inf]), allow_nan=False))
    first, second, infinite = unpack(packed)
    assert first is second
    assert first["x"] is first["y"]
    np.testing.assert_array_equal(first["x"], x)
    assert (first["role"], first["radius"]) == (["ink", "muted", "ink"], 2)
    assert np.isnan(infinite)


def test_a_ground_is_drawn_once_and_not_sent_to_a_page_that_holds_it():
    ground = marks.Ground("a made-up coast", lambda: [marks.Rule("x", 1, "coast")])
    assert json.loads(Written.of(ground).without([])) == json.loads(json.dumps(pack(ground)))
    again = Written.of(marks.Ground(ground.key, lambda: 1 / 0))
    sent = unpack(json.loads(again.without([])))
    assert [mark["at"] for mark in sent["marks"]] == [1]
    assert unpack(json.loads(again.without([sent["key"]]))) == sent | {"marks": None}


def test_a_tag_leaves_out_empty_children_and_a_link_quotes_its_values():
    made = tag("td.name", "", link("<b>", storm="A&B"), None, aria_label="Storm")
    assert made == ("td.name", {"aria-label": "Storm"}, ("a", {"href": "?storm=A%26B"}, "<b>"))
