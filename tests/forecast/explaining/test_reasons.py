import pytest

from ladar.forecast.draft import Draft, with_draft
from ladar.forecast.explaining.attribution import RAISED
from ladar.forecast.explaining.reasons import explain
from ladar.forecast.outcomes import PEAK, WIND
from ladar.forecast.table import forecast_table
from ladar.storms.times import parse_stamp

STORM = "AL522099"


@pytest.mark.parametrize(
    ("outcome", "lead"), [(WIND, 24), (PEAK, 36), (WIND, 60), (PEAK, 60)], ids=str
)
def test_a_draft_is_explained_in_place_of_the_official_forecast(catalog, outcome, lead):
    real, draft = catalog.forecast(STORM), Draft.parse("12:50,24:65,36:70,72:70")
    time = real.at(lead, outcome).times[2]
    drafted = explain(catalog, real.of(with_draft(real.cycles, draft, time)).at(lead, outcome))
    row = forecast_table(catalog, [lead], STORM, outcome=outcome, time=time, draft=draft).iloc[0]
    assert drafted.times.tolist() == [time]
    whole = drafted.pushes.centre.to_numpy().sum()
    assert whole == pytest.approx(row["mean"] - row["official"], abs=0.01)
    assert "Forecast track and land" in drafted.pushes.centre
    assert ("Guidance" in drafted.pushes.centre) == (outcome == WIND)
    assert (RAISED in drafted.pushes.centre) == (outcome == PEAK)
    assert drafted.analogues.empty  # simulated storms are no precedent


def test_michaels_like_cases_are_strong_storms_of_the_calibration(real_catalog):
    whole = real_catalog.forecast("AL142018")
    cycle = whole.cycles[whole.cycles.time == parse_stamp("2018100918")]
    alike = explain(real_catalog, whole.of(cycle).at(24)).analogues
    assert alike["storm"].nunique() == 5
    assert alike["time"].dt.year.between(2000, 2015).all()
    assert alike["wind"].between(80, 130).all()
