import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ladar.errors import LadarError
from ladar.storms.names import StormName

PEAKS = {
    "AL172000": ("Michael", 85),
    "AL152001": ("Michelle", 120),
    "AL132012": ("Michael", 100),
    "AL152017": ("Maria", 150),
    "AL142018": ("Michael", 140),
    "AL202019": ("Sebastien", 60),
    "AL222020": ("Beta", 55),
    "EP152020": ("Julio", 40),
    "AL132022": ("Julia", 75),
    "AL162023": ("Twenty-One", 25),
    "AL552099": ("Sim-Elm", 85),
}
STORMS = pd.DataFrame(PEAKS.values(), PEAKS, ["name", "peak"]).assign(
    season=[int(storm[4:]) for storm in PEAKS], is_live=False
)


def choose(text, storms=STORMS):
    return StormName.read(text).choose(storms, "the data")


@pytest.mark.parametrize(
    ("text", "storm"),
    [
        ("Michael", "AL142018"),
        ("Micheal", "AL142018"),
        (" michael  2012 ", "AL132012"),
        ("2000 MICHEAL", "AL172000"),
        ("michael2012", "AL132012"),
        ("Sebastian 2019", "AL202019"),
        ("Hurricane María (2017)", "AL152017"),
        ("Tropical Storm Beta", "AL222020"),
        ("twenty one", "AL162023"),
        ("Elm", "AL552099"),
        ("Sim-Elm 2099", "AL552099"),
    ],
)
def test_a_name_finds_its_storm_and_the_strongest_of_several(text, storm):
    assert choose(text) == storm


def test_todays_storm_comes_before_a_stronger_namesake():
    assert choose("Michael", STORMS.assign(is_live=STORMS.index == "AL172000")) == "AL172000"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Michael 2001", "'Michael 2001' in the data. That name was used in 2000, 2012, 2018.$"),
        ("Julia 2020", "used in 2022"),  # and is no slip for that year's Julio
        ("Eta 2020", "'Eta 2020' in the data.$"),  # nor this for Beta
        ("Mi", "no storm 'Mi'"),
    ],
)
def test_another_storm_is_never_taken_for_the_one_that_is_named(text, words):
    with pytest.raises(LadarError, match=words):
        choose(text)


def test_suggestions_start_as_typed_or_else_are_spelt_alike():
    michaels = ["AL142018", "AL132012", "AL172000"]
    assert StormName("mich").suggest(STORMS) == [michaels[0], "AL152001", *michaels[1:]]
    assert StormName("michael").suggest(STORMS) == michaels
    assert StormName("micheal").suggest(STORMS) == [*michaels, "AL152001"]
    assert StormName("milton", 2024).suggest(STORMS) == []


@pytest.mark.parametrize("text", ["AL142018", "al14", "2018", "", "../Ian", "<b>Ian</b>"])
def test_an_id_or_a_path_is_no_name(text):
    assert StormName.read(text) is None


@given(st.text() | st.from_regex(r"[a-zA-Z -]{1,12}[0-9]{0,5}", fullmatch=True))
@example("Ian 0022")
@example("2022 Ian-")
def test_a_name_that_is_written_out_reads_the_same(text):
    name = StormName.read(text)
    assert name is None or StormName.read(str(name)) == name


def test_every_real_storm_is_found_by_its_name_and_year(real_catalog):
    storms = real_catalog.storms.query("season in (2005, 2020)").drop_duplicates(
        ["name", "season"], keep=False
    )
    found = [real_catalog.storm(f"{row.name} {row.season}").id for row in storms.itertuples()]
    assert found == storms.index.tolist()
    assert [real_catalog.storm(text).id for text in ("Sebastian 2019", "Micheal", "katrina")] == [
        "AL202019",
        "AL142018",
        "AL122005",
    ]
