"""Which odds get a tile."""

from dataclasses import replace

import pytest

from ladar.desk.frames import Odds
from ladar.desk.panels.odds import worth_a_tile
from tests.desk.wording.made_up import a_frame, an_answer

KEYS = ("storm", "hurricane", "major", "ri25", "ri30", "ri35", "rw", "own")


def answer(chances):
    odds = tuple(Odds(key, key, p, p) for key, p in zip(KEYS, chances, strict=False))
    return replace(an_answer(60, 70), odds=odds)


@pytest.mark.parametrize(
    ("chances", "tiles"),
    [
        ((1, 0.9, 0.4, 0.5, 0.4, 0.3, 0), {"storm", "hurricane", "major", "ri30"}),
        ((1, 1, 0.6, 0.02, 0.005, 0, 0.2), {"hurricane", "major", "rw"}),
        ((1, 1, 1, 0, 0, 0, 0.1), {"major", "rw"}),
        ((0.005, 0, 0, 0, 0, 0, 0), set()),
        ((0.9, 0.5, 0.2, 0.3, 0.2, 0.1, 0.02, 0), {"own", "ri30", "major", "hurricane"}),
    ],
)
def test_at_most_four_odds_get_a_tile_and_none_that_says_nothing(chances, tiles):
    assert set(worth_a_tile(a_frame(answer(chances)), 24)) == tiles


def test_a_what_if_or_a_bulletin_can_make_an_event_worth_a_tile():
    frame = replace(a_frame(answer((0.5, 0))), what_if=answer((0.5, 0.1)))
    daily = Odds("daily30", "RI", float("nan"), float("nan"), (("DTOPS", 0.2),))
    assert worth_a_tile(replace(frame, bulletin=(daily,)), 96) == ["daily30", "hurricane", "storm"]
