"""The verification that ships, and what is made of it."""

import json
from dataclasses import replace

import pytest

from ladar.forecast.skill import Skill, skill, skill_path
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.verification import __main__ as command
from ladar.verification import rivals, stored
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.report import BASIN_CHOICES, Report
from ladar.verification.stored import quotations, skill_table, stored_report
from ladar.verification.text import to_text


@pytest.fixture
def doctored(report):
    """A report that a later map quotes. Its gain is clear, but lost with advisories alone."""
    inputs = report.by_inputs
    return replace(
        report,
        version="first",
        quoted_by=("later",),
        scores=report.scores.assign(change_low=-9, change_high=-2),
        by_inputs=inputs.assign(change_low=(inputs["inputs"] == "advisories") - 0.5, change_high=4),
    )


@pytest.mark.parametrize("basin", BASIN_CHOICES)
def test_every_shipped_map_and_no_other_has_a_stored_verification(maps, basin):
    for storm_map in maps:
        report, lead, outcome = stored_report(storm_map, basin), storm_map.lead, storm_map.outcome
        assert (report.lead, report.outcome, report.basin) == (lead, outcome, basin)
        assert (report.seasons, report.warnings) == ((2019 if lead == 60 else 2016, 2022), ())
        assert list(report.forecasts) == list(
            dict.fromkeys(["base", "default", *rivals.stored_with(lead, outcome)])
        )
        assert stored_report(replace(storm_map, version="0" * 12), basin) is None


def test_the_skill_that_answers_read_is_that_of_the_stored_reports(maps):
    reports = [stored_report(each, basin) for each in maps for basin in BASIN_CHOICES]
    assert json.loads(skill_path().read_text()) == skill_table(reports)
    first, later = (maps.map(24, season=season).version for season in (2016, 2023))
    for basin in ("AL", "EP"):
        assert skill(first, basin) == Skill("gain")
        assert skill(later, basin) == Skill("gain", quoted=True)
    assert skill("other", "AL") == skill(first, "WP") == Skill("unmeasured")


def test_a_gain_is_that_of_what_the_answer_had(doctored):
    table = skill_table([doctored, replace(doctored, basin="both")])
    first, later = table["first"]["AL"], table["later"]["AL"]
    gains = [first["gain"][had] for had in ("guidance and SHIPS", "SHIPS", "advisories")]
    assert gains == ["gain", "noise", "loss"]
    assert (first["quoted"], later) == (False, first | {"quoted": True})
    assert list(table["first"]) == ["AL"]


@pytest.mark.parametrize("tail", ["over_95", "over_999", "under_5"])
def test_a_map_understates_where_a_high_tail_was_overshot(report, tail):
    tails = report.tails.assign(low=(report.tails["tail"] == tail) * 0.06)
    found = skill_table([replace(report, tails=tails)])[report.version]["AL"]
    assert found["understates"] == tail.startswith("over")


def test_a_later_set_says_that_it_quotes_until_it_is_tested(maps, doctored, monkeypatch):
    monkeypatch.setattr(stored, "read_report", lambda *which: doctored)
    first = replace(maps.map(24), version="first")
    both = MapSet([first, replace(first, version="later", seasons=(2000, 2017))])
    (said,) = quotations(both, doctored)
    assert "2000–2017, which has no test seasons" in said
    assert quotations(both, replace(doctored, seasons=(2016, 2018))) == ()


def test_rivals_scores_are_kept_only_where_the_cases_are_the_same(two_basins, maps, monkeypatch):
    fits, forecast, kept = [], rivals.forecast, {}
    monkeypatch.setattr(rivals, "forecast", lambda *given: fits.append(given) or forecast(*given))
    monkeypatch.setattr(command, "stored_with", lambda *which: ["scaled-sigma"])
    monkeypatch.setattr(command, "read_report", lambda lead, outcome, basin: kept[basin])
    hindcasts = Hindcasts(two_basins, maps)

    def made(choice):
        return list(command.reports_to_store(hindcasts, 24, maps.outcomes[0], choice))

    fitted = made(command.Rivals.FIT)
    kept |= {each.basin: Report.from_json(each.to_json()) for each in fitted}
    assert list(map(to_text, made(command.Rivals.KEEP))) == list(map(to_text, fitted))
    assert len(fits) == 1
    kept["EP"] = replace(kept["EP"], cases=1)
    made(command.Rivals.KEEP)
    assert len(fits) == 2
