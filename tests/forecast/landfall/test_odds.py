"""One cycle's odds of landfall, and the peak that covers them."""

import numpy as np
import pytest
from scipy import stats

from ladar.forecast.draft import Draft, with_draft
from ladar.forecast.landfall.arrivals import ANY, Tracks
from ladar.forecast.landfall.odds import LandfallFloor
from ladar.forecast.landfall.winds import WINDS
from ladar.forecast.odds import CATEGORY_CUTS
from ladar.forecast.outcomes import PEAK
from ladar.forecast.what_if import Scenario
from ladar.geography.places import place_at
from ladar.maps.scores import crps
from ladar.storms.leads import LEADS
from tests.forecast.landfall.made_up import COAST, LAT, RADII, catalog_of, odds_of, westward
from tests.storms.handmade import STORM, advisory, deck

KM_EAST = 111.195 * np.cos(np.radians(LAT))  # in a degree
LEVELS = np.array([0.001, 0.05, 0.5, 0.95, 0.99, 0.999])
STRONG = {"wind": 110, "winds": dict.fromkeys((12, 24, 36, 48), 110)}
SIZE = 2**-0.35 / np.sqrt(2 * stats.f(2, 6).ppf(2 / 3))  # of the t's scale, in radii, at 110 kt
REAL_STORMS = ["AL142018", "AL052019", "AL092017"]  # Michael, Dorian, Harvey


@pytest.fixture(scope="module")
def forecast(catalog):
    aids = deck("DSHP", {12: 85, 24: 90, 36: 60}) + deck("HWFI", {12: 85, 24: 95, 36: 60})
    return catalog_of(catalog, westward(), aids.replace("250N,  700W", "235N,  930W")).forecast(
        STORM
    )


@pytest.mark.parametrize("end", [-97.3, -97.5, -97.6, -97.7, -97.9, -98.1])
def test_the_chance_of_a_straight_coast_is_that_of_students_t(catalog, end):
    first = odds_of(catalog, westward(end + 4, 2, **STRONG)).by(24)[0]
    expected = stats.t(6, scale=SIZE * RADII[1]).sf((end - COAST) * KM_EAST)
    assert first.chance == pytest.approx(expected, abs=0.04)


def test_the_window_at_a_straight_coast_is_that_of_students_t(catalog):
    first, coast = odds_of(catalog, westward(-95.0, 0.9, **STRONG)).by(48)
    hours = np.arange(49)
    scale = SIZE * np.interp(hours, [0, 12, 24, 36, 48], [1e-9, *RADII[:4]])
    ashore = stats.t(6, scale=scale).sf((-95 - 0.075 * hours - COAST) * KM_EAST)
    expected = ashore.searchsorted(np.array([0.05, 0.5, 0.95]) * ashore[-1])
    np.testing.assert_allclose(first.hours, expected, atol=1)
    assert (first.official_hour, coast.name, coast.is_landfall) == (37, "Tamaulipas", True)
    assert (coast.lat, coast.lon) == pytest.approx((LAT, COAST), abs=0.6)


def test_the_chance_of_passing_a_place_is_that_of_students_t(catalog):
    odds = odds_of(catalog, westward(-50.0, 3, **STRONG))
    passing = odds.passing(place_at(LAT + 110 / 111.195, -56), 48)
    assert passing.chance == pytest.approx(stats.t(6, scale=SIZE * RADII[1]).sf(10), abs=0.05)
    assert passing.hours[1] == pytest.approx(24, abs=1)
    assert not passing.is_landfall


def test_the_wind_at_the_coast_is_held_and_does_not_follow_the_forecast_inland(forecast):
    first = forecast.landfalls[0].by(48)[0]
    assert first.official_hour == 32  # when the official wind is down to 70 kt
    assert 91 <= first.quantiles([0.5])[0] <= 110


@pytest.mark.parametrize("start", [-50.0, -55.0, -88.0])
def test_skipping_the_open_sea_loses_no_arrival(catalog, start):
    text = westward(start, 1, winds=dict.fromkeys(LEADS, 50))
    one = catalog_of(catalog, text, tracks=catalog.maps.tracks).forecast(STORM)
    tracks = one.landfalls[0].tracks
    everywhere = Tracks.of(tracks.lat, tracks.lon, tracks.was_ashore, ~np.isnan(tracks.lat))
    assert len(tracks.arrivals()) > 1
    assert not tracks.is_near[~np.isnan(tracks.lat)].all()
    np.testing.assert_equal(tracks.arrivals(), everywhere.arrivals())


def test_a_storm_that_stays_at_sea_has_no_chance_and_no_wind(catalog):
    (first,) = odds_of(catalog, westward(-45.0)).by(120)
    assert (first.region, first.chance) == (ANY, 0)
    unknown = [*first.hours, first.official_hour, *first.categories, *first.quantiles(LEVELS)]
    assert np.isnan(unknown).all()


def test_a_hurricane_that_heads_for_the_bahamas_lists_them(catalog):
    first, islands = odds_of(catalog, westward(-73.0, 1, lat=26.5, **STRONG)).by(48)[:2]
    assert (first.chance, islands.name, islands.is_landfall) == (0, "Bahamas", False)
    assert islands.chance > 0.9


def test_a_track_across_180_degrees_reaches_its_island_and_nothing_else(catalog):
    winds = dict.fromkeys((12, 24, 36, 48, 72), 110)
    text = westward(-178.0, 3, lat=19.3, wind=110, winds=winds, storm="EP052026")
    first, island = odds_of(catalog, text, "EP052026").by(120)
    assert (first.chance, island.name, island.official_hour) == (
        0,
        "Wake Island",
        pytest.approx(61.5, abs=0.5),
    )
    assert island.chance > 0.9
    assert island.lon == pytest.approx(166.6, abs=0.5)


def test_a_storm_ashore_lands_only_on_the_coast_beyond_the_sea(catalog):
    winds = {12: 60, 24: 70, 36: 80, 48: 85, 72: 40}
    odds = odds_of(catalog, westward(-89.0, 1.7, lat=20.2, wind=80, winds=winds))
    assert odds.by(24)[0].chance == 0
    assert odds.by(72)[1].name == "Veracruz"
    assert odds.by(72)[1].chance > 0.9


def test_a_track_that_ends_early_keeps_the_chance_that_it_had_then(catalog):
    odds = odds_of(catalog, westward(-93.7, 1))
    assert odds.last_hour == 48
    assert 0.2 < odds.by(48)[0].chance == odds.by(120)[0].chance < 0.8


def summary(forecast):
    first = forecast.landfalls[0].by(48)[0]
    return np.array([first.chance, *first.hours, *first.quantiles(LEVELS)])


@pytest.mark.parametrize("has_60", [True, False])
def test_an_unchanged_draft_changes_nothing(catalog, has_60):
    winds = {12: 70, 24: 80, 36: 90, 48: 100, 60: 110, 72: 50, 96: 25}
    winds = {lead: wind for lead, wind in winds.items() if has_60 or lead != 60}
    real = catalog_of(catalog, westward(-92.0, 1.1, wind=60, winds=winds)).forecast(STORM)
    drafted = real.of(with_draft(real.cycles, Draft.of(winds.items())))
    assert real.landfalls[0].highest.max() > 0.9
    np.testing.assert_allclose(drafted.landfalls[0].highest, real.landfalls[0].highest, atol=1e-9)


def test_a_stronger_draft_raises_the_wind_and_leaves_the_time(forecast):
    draft = Draft.parse("12:100,24:120,36:60,48:35")
    change = summary(forecast.of(with_draft(forecast.cycles, draft))) - summary(forecast)
    np.testing.assert_allclose(change[:4], 0, atol=0.02)
    assert 20 < change[6] < 45


@pytest.mark.parametrize("lever", ["guidance", "wind"])
def test_a_what_if_moves_the_wind(forecast, lever):
    changed = forecast.of(Scenario(((lever, 25),)).apply(forecast.cycles, 24))
    assert np.abs(summary(changed) - summary(forecast))[4:].max() > 1


def test_without_a_track_there_are_no_odds(catalog):
    lost = deck("OFCL", {0: 60, 12: 65, 24: 70}, track=dict.fromkeys((12, 24), (0, 0)))
    assert catalog_of(catalog, lost).forecast(STORM).landfalls[0] is None
    assert catalog_of(catalog, advisory()).forecast(STORM).landfalls[0] is not None


def check_every_case(forecast):
    """Assert that each cycle's figures agree, and count the arrivals that a peak had to cover."""
    peaks = {}
    for lead in LEADS:
        peak = forecast.at(lead, PEAK)
        said = peak.prediction.forecast
        peaks[lead] = dict(zip(peak.rows, said.sf(WINDS[None]) if len(peak) else (), strict=True))
    count = 0
    for row in range(len(forecast.cycles)):
        if not (odds := forecast.landfalls[row]):
            continue
        place, before = place_at(odds.tracks.lat[-1, -1], odds.tracks.lon[-1, -1] % 360 - 360), {}
        earlier_peak = 0
        for lead in LEADS:
            first, *rest = odds.by(lead)
            if row in peaks[lead]:
                assert (peaks[lead][row] >= earlier_peak - 1e-9).all()
                earlier_peak = peaks[lead][row]
            assert all(e.chance <= first.chance for e in rest if e.is_landfall)
            assert [e.chance for e in rest] == sorted((e.chance for e in rest), reverse=True)
            now = {each.name: each.chance for each in (first, *rest)}
            assert all(now[name] >= chance for name, chance in before.items())
            before = now
            places = [forecast.passing(row, place, lead)] if lead == odds.last_hour else []
            for each in (e for e in (first, *rest, *places) if e.chance):
                assert 1 <= each.hours[0] <= each.hours[1] <= each.hours[2] <= lead
                assert (np.diff(each.categories) <= 1e-12).all()
                if row in peaks[lead]:
                    assert (peaks[lead][row] >= each.chance * each.over - 1e-12).all()
                    count += 1
    return count


def test_the_peak_covers_every_landfall_island_and_place_of_the_simulated_season(catalog):
    assert sum(check_every_case(catalog.forecast(storm)) for storm in catalog.storms.index) > 500


@pytest.mark.parametrize("storm", REAL_STORMS)
def test_the_peak_covers_those_of_real_storms(real_catalog, storm):
    assert check_every_case(real_catalog.forecast(storm)) > 50


def test_quantiles_and_category_odds_are_of_one_distribution(forecast):
    first = forecast.landfalls[0].by(48)[0]
    quantiles = first.quantiles(LEVELS)
    assert (np.diff(quantiles) > 0).all()
    np.testing.assert_allclose(first.cdf(quantiles), LEVELS, atol=1e-9)
    np.testing.assert_allclose(1 - first.cdf(CATEGORY_CUTS[0]), first.categories, atol=1e-6)


@pytest.fixture(scope="module", params=[-97.2, -96.6, -96.2], ids=["sure", "likely", "unlikely"])
def raised(catalog, request):
    """A major hurricane that may land before the first lead, at which it is far weaker."""
    track = {12: (LAT, request.param - 1.4), 24: (LAT, -99.5)}
    text = advisory(wind=130, winds={12: 80, 24: 40}, place=(LAT, request.param), track=track)
    one = catalog_of(catalog, text).forecast(STORM)
    return one.landfalls[0].by(12)[0], one.at(12, PEAK).prediction


def test_the_peaks_quantiles_cover_the_landfalls(raised):
    landfall, prediction = raised
    peak = prediction.forecast.ppf(1 - landfall.chance * (1 - LEVELS[None]))[0]
    # Both are tabulated each 2.5 kt, and between those they are interpolated a little differently.
    assert (peak >= landfall.quantiles(LEVELS) - np.where(LEVELS < 0.5, 0.25, 0.01)).all()


def test_a_raised_peak_is_a_proper_distribution(raised):
    _, prediction = raised
    peak, step = prediction.forecast, 0.01
    winds = np.arange(-100, 400, step)[None] + step / 2
    cdf, density = peak.cdf(winds)[0], peak.pdf(winds)[0]
    assert (np.diff(cdf) >= -1e-12).all()
    assert density.sum() * step == pytest.approx(1, abs=2e-3)
    np.testing.assert_allclose(density.cumsum() * step, cdf, atol=3e-3)
    np.testing.assert_allclose(peak.cdf(peak.ppf(LEVELS[None]))[0], LEVELS, atol=1e-6)
    assert peak.mean()[0] == pytest.approx(-100 + (1 - cdf).sum() * step, abs=0.1)
    for observed in (100.0, 135.0, 160.0):
        expected = ((cdf - (winds[0] >= observed)) ** 2).sum() * step
        assert crps(peak, np.array([observed]))[0] == pytest.approx(expected, abs=0.05)


def test_a_sure_landfall_does_raise_the_peak(catalog):
    text = westward(-97.2, 1.4, wind=130, winds={12: 80, 24: 40})
    prediction = catalog_of(catalog, text).forecast(STORM).at(12, PEAK).prediction
    middle = np.array([[0.5]])
    assert prediction.curves.ppf(middle) > prediction.diagnosed.ppf(middle)


def test_a_floor_holds_to_the_end_of_its_table_and_then_lets_go_with_no_jump():
    floor = LandfallFloor.of(stats.norm(200, 20).sf(WINDS)[None])
    scores = floor.score(np.array([[250, 250 + 1e-9, 260]]))[0]
    assert scores == pytest.approx([2.5, 2.5, np.inf])


def test_a_later_and_weaker_pass_of_an_island_does_not_lower_the_peak(catalog):
    winds = {12: 120, 24: 60, 36: 40}
    odds = odds_of(catalog, westward(-58.2, 0.6, lat=13.2, wind=120, winds=winds))
    early, late = (next(e for e in odds.by(lead) if e.name == "Barbados") for lead in (12, 36))
    assert early.chance * early.categories[3] > late.chance * late.categories[3] + 0.2
    assert (odds.highest[-1] >= early.chance * early.over - 1e-12).all()


def test_a_floor_is_the_normal_that_it_tabulates_and_an_empty_one_holds_nothing_up():
    normal = stats.norm(100, 12)
    floor = LandfallFloor.of(np.array([normal.sf(WINDS), np.zeros(len(WINDS))]))
    winds = np.array([[71.3, 100.0, 133.0]])
    scores = (winds - 100) / 12
    np.testing.assert_allclose(floor.score(winds), [scores[0], [np.inf] * 3], atol=1e-6)
    np.testing.assert_allclose(floor.wind(scores), [winds[0], [-np.inf] * 3], atol=1e-5)
    np.testing.assert_allclose(floor[:1].log_density(winds), normal.logpdf(winds), atol=1e-5)
