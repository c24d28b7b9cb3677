import pytest

from ladar.desk.frames import Odds, Range
from ladar.desk.summary import meaning, summarise
from ladar.storms.units import UNITS


def sentence(reading, median=64, hurricane=0.55):
    odds = [Odds("hurricane", "", 0.7, hurricane), Odds("major", "", 0.1, 0.2)]
    return summarise(reading, Range(24, 70, 45, 56, median, 72, 83), odds, UNITS["kt"])


def test_the_sentence_gives_the_size_of_the_fault_the_range_and_the_odds():
    assert sentence("too strong and too wide") == (
        "The official 24 h forecast of 70 kt is likely 6 kt too strong, and the usual spread is "
        "too wide: 90% range 45–83 kt, hurricane chance 55%."
    )


@pytest.mark.parametrize(
    ("reading", "median", "words"),
    [
        ("too weak", 74, "likely 4 kt too weak:"),
        ("too weak", 70.2, "likely slightly too weak"),
        ("too narrow", 70, "usual spread around the official 24 h forecast of 70 kt is too narrow"),
        ("no fault found", 68, "No clear correction"),
        ("unknown", 70, "cannot judge"),
    ],
)
def test_each_reading_has_its_words(reading, median, words):
    assert words in sentence(reading, median)


def test_a_sure_hurricane_is_given_its_odds_of_being_major():
    assert sentence("too weak", hurricane=0.99).endswith("major hurricane chance 20%.")


def test_a_forecast_that_is_too_strong_means_weaker_storms():
    assert meaning("too strong and too narrow") == (
        "Such storms came in weaker than forecast. Errors varied more than usual."
    )
