"""A dropped file adds to the server's files of its storm, and wins where they overlap."""

import re

import pytest
from pandas.testing import assert_frame_equal

from ladar.forecast.cases import build_cases
from ladar.storms.joining.additions import join_upload
from ladar.storms.loading import read_uploads, upload_contents
from tests.simulated import LIVE, archive_decks, archive_files, storm_files


def contents(files):
    return [part for parts in upload_contents(files).values() for part in parts]


def dropped_on(served, dropped):
    return join_upload(contents(dropped), read_uploads(served), lambda: contents(served))


def with_official(deck, wind):
    """The deck with another wind in its first 24 h official forecast."""
    time = re.search(rb"(\d{10}), +\d+, OFCL, +24,", deck)[1]
    return re.sub(rb"(%b, +\d+, OFCL, +24,[^,]*,[^,]*,) *\d+" % time, rb"\1 %d" % wind, deck)


@pytest.mark.parametrize("product", ["advisories", "bulletins", "a-deck", "b-deck"])
def test_one_file_gives_what_it_would_in_the_servers_folder(product):
    served = storm_files(cycles=4)
    name, newest = max(storm_files(cycles=5, products=(product,)).items())
    record = dropped_on(served | archive_files(), {name: newest})
    assert record.storms.index.tolist() == [LIVE]
    assert record.fingerprint == read_uploads(served | {name: newest}).fingerprint


def test_a_short_dropped_deck_wins_over_the_servers_fuller_one():
    served = storm_files(products=("a-deck", "advisories"))
    ((name, deck),) = storm_files(cycles=1, products=("a-deck",)).items()
    record = dropped_on(served, {name: with_official(deck, 95)})
    usual = read_uploads(served).forecasts.query("lead == 24")["official"].tolist()
    assert usual[0] != 95
    assert record.forecasts.query("lead == 24")["official"].tolist() == [95, *usual[1:]]
    assert any(f"with {name} as dropped, which was used" in note for note in record.notes)


def test_a_past_storm_keeps_its_cases_and_sigma_and_a_dropped_forecast_wins():
    seasons = {"seasons": (2012, 2013, 2014, 2015), "storms": 4}
    decks = archive_decks(**seasons)
    served = archive_files(**seasons) | decks
    name = max(decks, key=lambda name: name[5:9])
    storm = name[1:9].upper()

    def cases(record):
        return build_cases(record.only(storm), lead=24, sigmas={"AL": 99.0})

    usual = cases(read_uploads(served))
    assert (usual["sigma"] < 99).all()
    with_another = dropped_on(served, {name: decks[name]} | storm_files())
    assert_frame_equal(cases(with_another), usual)

    changed = dropped_on(served, {name: with_official(decks[name], 95)})
    assert cases(changed)["official"].tolist() == [95, *usual["official"][1:]]
    assert "in place of what NHC's error file has: 1 forecast" in changed.notes[0]
