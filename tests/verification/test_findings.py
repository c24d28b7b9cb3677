"""The plain words follow the figures."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar.verification.findings import findings
from ladar.verification.tables import lead_table

GAIN, NOISE, LOSS = (-8, -12, -4), (-1, -4, 2), (3, 1, 5)


@pytest.fixture
def made(report):
    """A report whose figures are sound but for those given, each a value and its interval."""

    def make(lead=24, *, crps=GAIN, alone=GAIN, held=(0.9, 0.87, 0.93), left=(0, -2, 2), **tails):
        def changes(table, figures):
            return table.assign(change=figures[0], change_low=figures[1], change_high=figures[2])

        counts = report.tails.assign(value=report.tails["expected"], low=0.0)
        counts["high"] = 2 * counts["value"]
        for tail, figures in tails.items():
            counts.loc[counts["tail"] == tail, ["value", "low", "high"]] = figures
        bias = report.bias[:1].assign(by="official", strength="cat45")
        return replace(
            report,
            lead=lead,
            scores=changes(report.scores, crps).assign(value=held[0], low=held[1], high=held[2]),
            events=changes(report.events, crps),
            by_inputs=changes(report.by_inputs, alone),
            by_season=changes(report.by_season, GAIN),
            tails=counts,
            bias=bias.assign(left=left[0], left_low=left[1], left_high=left[2]),
        )

    return make


def test_the_answer_sorts_the_leads_by_their_intervals(made):
    gains = [made(12, crps=(-4, -7, -1)), made(24), made(36)]
    answer = findings(
        [*gains, made(48, crps=NOISE), made(72, crps=LOSS), made(96, crps=NOISE)]
    ).answer
    assert answer.startswith("At 12–36 h LADaR's odds for the wind beat")
    assert "by 4–8% in CRPS. At 72 h LADaR's odds for the wind are worse" in answer
    assert answer.endswith("At 48 and 96 h no gain has been shown: the difference is within noise.")


def test_leads_with_a_gap_are_listed_and_not_spanned(made):
    assert (
        "At 12, 24 and 48 h" in findings([made(12), made(), made(36, crps=NOISE), made(48)]).answer
    )


def test_a_run_of_leads_is_spanned_beside_one_that_stands_apart(made):
    reports = [made(12), made(), made(36), made(48, crps=NOISE), made(60)]
    assert findings(reports).answer.startswith("At 12–36 and 60 h LADaR's odds")


def test_a_bias_for_hurricanes_due_ashore_is_doubted(made):
    report = made(left=(4, 1, 7))
    found = findings([replace(report, bias=report.bias.assign(strength="ashore"))])
    assert "a day after the lead, LADaR's mean at 24 h ran 4 kt too weak" in found.doubted[0]


def test_sound_figures_leave_only_the_other_basin_in_doubt(made):
    found = findings([made()])
    assert len(found.trusted) == 4
    assert found.doubted == ("The data hold no test case of the East Pacific in 2016–2017.",)


@pytest.mark.parametrize(
    ("fault", "said", "unsaid"),
    [
        ({"held": (0.8, 0.75, 0.85)}, "too narrow: it held 80%", "90% range"),
        ({"held": (0.9, 0.7, 1.0)}, "90% range at 24 h is unproven", "90% range"),
        ({"held": (0.9, np.nan, np.nan)}, "90% range at 24 h is unproven", "90% range"),
        ({"over_95": (0.09, 0.06, 0.12)}, "ends too low: 9% of outcomes", "90% range"),
        ({"over_99": (0.022, 0.014, 0.03)}, "too small: winds given 1% came in 2.2%", "Small odds"),
        ({"over_999": (0.008, 0.002, 0.01)}, "those given 0.1% in 0.8%", "Small odds"),
        ({"over_99": (0, 0, 0.1)}, "stronger storm at 24 h are unproven", "Small odds"),
        ({"alone": NOISE}, "With advisories alone, no gain", "advisories"),
        ({"crps": NOISE}, "intensification at 24 h have not been shown", "intensification"),
        ({"crps": LOSS}, "intensification at 24 h are worse", "intensification"),
        ({"left": (4, 1, 7)}, "category 4–5, LADaR's mean at 24 h ran 4 kt too weak", "mean"),
        ({"left": (-4, -7, -1)}, "ran 4 kt too strong", "mean"),
    ],
)
def test_a_fault_is_doubted_and_never_also_trusted(made, fault, said, unsaid):
    found = findings([made(**fault)])
    assert said in " ".join(found.doubted)
    assert unsaid not in " ".join(found.trusted)


def test_a_range_that_fails_only_for_major_hurricanes_is_named(made):
    report = made()
    majors = report.scores.query("group == 'all'").assign(group="cat35", value=0.7, high=0.8)
    found = findings([replace(report, scores=pd.concat([majors, report.scores]))])
    assert "For major hurricanes, the 90% range at 24 h held only 70%." in found.doubted


def test_the_answer_itself_warns_of_a_high_tail_that_is_too_thin(made):
    reports = [made(12), made(over_99=(0.03, 0.02, 0.04))]
    assert [row[-1].change for row in lead_table(reports).rows] == ["", "high tail too thin"]
    answer = findings(reports).answer
    assert answer.endswith("in CRPS. At 24 h it understates the chance of a much stronger storm.")


@pytest.mark.parametrize(("season", "is_said"), [(2016, False), (2017, True)])
def test_a_gain_that_the_latest_season_lacks_is_doubted(made, season, is_said):
    report = made()
    seasons = report.by_season.assign(change=np.where(report.by_season["season"] == season, 7, -9))
    doubted = " ".join(findings([replace(report, by_season=seasons)]).doubted)
    assert ("the latest season scored, LADaR lost 7% at 24 h" in doubted) == is_said


def test_an_unfair_test_concludes_nothing(made):
    found = findings([replace(made(), warnings=("These storms are simulated.",))])
    assert "no fair test" in found.answer
    assert found.trusted == found.doubted == ()
