import pytest

from ladar.desk.view import View
from ladar.forecast.draft import Draft
from ladar.forecast.explaining.reasons import storm_reasons
from ladar.storms.times import parse_stamp

STORM = "AL522099"


@pytest.mark.parametrize(("outcome", "lead"), [("wind", 24), ("peak", 36)])
def test_a_draft_is_explained_in_place_of_the_official_forecast(catalog, outcome, lead):
    time = catalog.cases(lead, STORM, outcome)["time"].iloc[2]
    view = View(STORM, time, lead, outcome, draft=Draft.parse("12:50,24:65,36:70"))
    _, drafted = storm_reasons(catalog, view)
    row = catalog.table(lead, STORM, outcome=outcome, time=time, draft=view.draft).iloc[0]
    assert drafted.times.tolist() == [time]
    whole = drafted.pushes.centre.to_numpy().sum()
    assert whole == pytest.approx(row["mean"] - row["official"], abs=0.01)
    assert "Forecast track and land" in drafted.pushes.centre
    assert ("Guidance" in drafted.pushes.centre) == (outcome == "wind")
    assert drafted.analogues.empty  # simulated storms are no precedent


def test_michaels_like_cases_are_strong_storms_of_the_calibration(real_catalog):
    [reasons] = storm_reasons(real_catalog, View("AL142018"))
    [case] = reasons.times.index[reasons.times == parse_stamp("2018100918")]
    alike = reasons.analogues[reasons.analogues["case"] == case]
    assert alike["storm"].nunique() == 5
    assert alike["time"].dt.year.between(2000, 2015).all()
    assert alike["wind"].between(80, 130).all()
