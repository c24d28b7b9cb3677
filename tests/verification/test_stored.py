"""The verification that ships, and what is made of it."""

from dataclasses import replace

import pytest

from ladar.forecast.storm_maps.map_set import MapSet
from ladar.verification import rivals, stored
from ladar.verification.stored import Gain, gain, quotations, stored_report, understates


@pytest.fixture(autouse=True)
def fresh_verdicts(monkeypatch):
    """Verdicts are cached by a map's version, and these tests doctor the report behind it."""
    for name in ("_gain", "_understates"):
        monkeypatch.setattr(stored, name, getattr(stored, name).__wrapped__)


@pytest.fixture
def two_sets(maps, report, monkeypatch):
    """Two maps. The first's stored gain is clear, but lost with advisories alone."""
    first = replace(maps.map(24), version="first")
    later = replace(first, version="later", seasons=(2000, 2017))
    inputs = report.by_inputs
    doctored = replace(
        report,
        version="first",
        quoted_by=("later",),
        scores=report.scores.assign(change_low=-9, change_high=-2),
        by_inputs=inputs.assign(change_low=(inputs["inputs"] == "advisories") - 0.5, change_high=4),
    )
    monkeypatch.setattr(stored, "_read", lambda lead, outcome: doctored)
    return first, later


def test_every_shipped_map_and_no_other_has_a_stored_verification(maps):
    for storm_map in maps:
        report = stored_report(storm_map)
        assert (report.lead, report.outcome) == (storm_map.lead, storm_map.outcome)
        assert (report.seasons, report.warnings) == ((2016, 2022), ())
        assert set(report.forecasts) >= {"base", "default", *rivals.QUICK}
        assert ("guidance-only" in report.forecasts) == (storm_map.outcome == "wind")
        assert stored_report(replace(storm_map, version="0" * 12)) is None
    assert set(stored_report(maps.map(24)).forecasts) == {"base", *rivals.of("wind")}


def test_a_gain_is_that_of_what_the_answer_had(two_sets):
    first, later = two_sets
    verdicts = [gain(first, "AL", had) for had in ("guidance and SHIPS", "SHIPS", "advisories")]
    assert verdicts == [Gain("gain"), Gain("noise"), Gain("loss")]
    assert gain(later, "AL") == Gain("gain", quoted=True)
    assert gain(first, "EP") == gain(replace(first, version="other"), "AL") == Gain("unmeasured")


@pytest.mark.parametrize("tail", ["over_95", "over_999", "under_5"])
def test_a_map_understates_where_a_high_tail_was_overshot(maps, report, monkeypatch, tail):
    tails = report.tails.assign(low=(report.tails["tail"] == tail) * 0.06)
    monkeypatch.setattr(stored, "_read", lambda lead, outcome: replace(report, tails=tails))
    assert understates(maps.map(24)) == tail.startswith("over")
    assert not understates(replace(maps.map(24), version="untested"))


def test_a_later_set_says_that_it_quotes_until_it_is_tested(two_sets):
    both, report = MapSet(two_sets), stored_report(two_sets[0])
    (said,) = quotations(both, report)
    assert "2000–2017, which have no test seasons" in said
    assert quotations(both, replace(report, seasons=(2016, 2018))) == ()
