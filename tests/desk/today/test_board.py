"""Which storms Today shows, and what it says of each."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.panels.marks import Band, Line
from ladar.desk.today.board import board
from ladar.desk.today.news import ago, under_way
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.table import forecast_table
from ladar.storms.fetch.listing import Check, Listed
from ladar.storms.loading import read_uploads
from ladar.storms.units import UNITS
from tests.simulated import LIVE, archive_files, storm_files
from tests.storms import handmade

HOUR = pd.Timedelta(hours=1)
SYNOPTIC = pd.Timestamp("2026-08-30 18:00")  # the sixth cycle of the live storm
ISSUED = SYNOPTIC + 3 * HOUR


def look(catalog, check=None, now=ISSUED + HOUR, unit="kt"):
    return board(catalog, check or Check(), UNITS[unit], now)


def checked(time, *storms, **more):
    seconds = time.timestamp()
    listed = tuple(Listed(storm, "Listed") for storm in storms)
    return Check(tried=seconds, reached=seconds, storms=listed, **more)


@pytest.fixture(scope="module")
def holding(catalog):
    return lambda files: Catalog(read_uploads(files), catalog.maps)


@pytest.fixture(scope="module")
def live(holding):
    return holding(storm_files())


def test_a_first_start_shows_the_simulated_storms_under_way_and_says_what_they_are(catalog):
    shown = look(catalog)
    assert "not real" in shown.simulated
    assert [card.storm for card in shown.cards] == ["AL602099", "EP602099"]
    for card in shown.cards:
        assert "Simulated" in card.label
        assert (card.stale, "ago" in card.age) == ("", False)


def test_a_card_has_the_numbers_of_the_table(live):
    (card,) = look(live).cards
    row = forecast_table(live, [24], LIVE, time=SYNOPTIC).iloc[0]
    advisory = storm_files()["al792026.fstadv.006"].decode()
    assert f"MAX SUSTAINED WINDS {card.wind.removesuffix(' kt'):>3} KT" in advisory
    assert f"LADaR {wording.percent(row['p_ri'])}" in card.rapid
    assert "SHIPS-RII" in card.rapid
    assert 60 in next(mark.x for mark in card.fan.plots[0].marks if isinstance(mark, Band))
    outcome = live.maps.outcomes[-1]
    peak = forecast_table(live, [72], LIVE, time=SYNOPTIC, outcome=outcome).iloc[0]
    cells = next(row.cells for row in card.table.rows if row.key == "72")
    assert cells[2:4] == [f"{peak['q50']:.0f}", f"{peak['q05']:.0f}–{peak['q95']:.0f}"]
    assert card.table.groups[1][0].lower().startswith(outcome.name)
    assert look(live, unit="mph").cards[0].wind == UNITS["mph"].say(int(card.wind.split()[0]))


@pytest.mark.parametrize("products", [["advisories"], ["a-deck"]])
@pytest.mark.parametrize(("minutes", "is_stale"), [(7 * 60, False), (7 * 60 + 1, True)])
def test_an_advisory_is_stale_seven_hours_after_its_issue(holding, products, minutes, is_stale):
    now = ISSUED + pd.Timedelta(minutes=minutes)
    (card,) = look(holding(storm_files(products=products)), now=now).cards
    assert bool(card.stale) is is_stale
    assert card.age == "Advisory of Sun 30 Aug 21:00 UTC, 7 h ago\nNo SHIPS bulletin"


def test_a_bulletin_ahead_of_its_advisory_is_news_and_leads_to_a_draft(holding, live):
    ahead = holding(storm_files(cycles=7, products=["bulletins"]) | storm_files())
    (card,) = look(ahead).cards
    assert (card.time, card.newer[1]["time"]) == (SYNOPTIC, "2026083100")
    assert card.newer[1]["draft"].startswith("12:")
    assert [("LADaR" in line, "DTOPS" in line) for line in card.rapid.splitlines()] == [
        (True, True),
        (False, True),
    ]
    assert card.summary == look(live).cards[0].summary
    assert card.strength == look(live).cards[0].strength
    cycles = (live, ahead, holding(storm_files(cycles=7)))
    assert len({under_way(each.record)[LIVE].announcement for each in cycles}) == 3


def test_the_list_decides_unless_the_files_are_newer(live):
    assert look(live, checked(ISSUED + HOUR)).cards == ()
    earlier = look(live, checked(ISSUED - HOUR))
    assert [card.storm for card in earlier.cards] == [LIVE]
    assert "no active storms 2 h ago" in earlier.status
    assert "from the files" in earlier.status


def test_a_listed_storm_without_files_is_shown_with_its_fault(live, catalog):
    check = checked(ISSUED, "EP012026", LIVE, faults={"EP012026": "It failed."})
    lost, found = look(live, check).cards
    assert (lost.cautions, lost.fan) == ("It failed.", None)
    assert found.cautions == look(live).cards[0].cautions
    # Simulated storms never stand beside real ones.
    assert [card.name for card in look(catalog, check).cards] == ["Listed", "Listed"]


def test_a_card_has_one_current_wind_which_is_the_desks(holding):
    texts = (handmade.advisory(wind=85), handmade.bulletin(wind=80), handmade.deck("BEST", {0: 75}))
    catalog = holding({str(i): text.encode() for i, text in enumerate(texts)})
    (card,) = look(catalog).cards
    assert storm_frames(catalog, View()).frames[-1].status.endswith("75 kt · 80 kt as issued")
    assert (card.wind, card.strength.endswith("12 UTC, as issued")) == ("80 kt", True)
    lines = [mark for mark in card.fan.plots[0].marks if isinstance(mark, Line)]
    assert {y for line in lines for x, y in zip(line.x, line.y, strict=True) if x == 0} == {80}


def test_a_later_wind_on_nhcs_list_is_a_caution_and_stands_in_only_without_files(live):
    def cards(time):
        storms = tuple(
            Listed(storm, "", wind=120, updated=time.timestamp()) for storm in (LIVE, "EP012026")
        )
        return look(live, Check(storms=storms), unit="mph").cards

    (plain,) = look(live, unit="mph").cards
    (same, _), (behind, bare) = cards(ISSUED), cards(ISSUED + 3 * HOUR)
    assert (same.wind, same.cautions) == (plain.wind, plain.cautions)
    assert (behind.wind, bare.wind) == (plain.wind, "140 mph")
    assert "has changed since this forecast: 140 mph on NHC's list" in behind.cautions


def test_an_old_list_is_no_all_clear(holding):
    archive = holding(archive_files())
    assert look(archive).status == "NHC has not been asked which storms are active."
    fresh, old = (look(archive, checked(ISSUED), ISSUED + n * HOUR) for n in (1, 72))
    assert (fresh.cards, fresh.warning) == ((), "")
    assert "no active storms 3 days ago" in old.status
    assert "may be other storms" in old.warning


def test_a_tabs_own_storm_is_marked_as_such(catalog):
    shown = look(catalog.with_uploads(read_uploads(storm_files())))
    assert [(card.storm, card.label) for card in shown.cards] == [(LIVE, "From your files")]


def test_every_cycle_of_bertha_has_a_card_of_its_own_advisory(holding, samples_folder):
    files = {p.name: p.read_bytes() for p in sorted((samples_folder / "live-AL022026").iterdir())}
    for name in [name for name in files if "fstadv" in name][::6]:
        (card,) = look(holding({name: files[name]}), now=pd.Timestamp("2026-08-01")).cards
        assert f"MAX SUSTAINED WINDS {card.wind.removesuffix(' kt'):>3} KT" in files[name].decode()
        assert card.stale
        assert card.summary


@given(st.integers(1, 10**6))
def test_an_age_is_right_to_half_its_unit(minutes):
    number, unit, _ = ago(pd.Timedelta(minutes=minutes)).split()
    size = {"min": 1, "h": 60, "days": 24 * 60}[unit]
    assert abs(int(number) * size - minutes) <= size / 2
