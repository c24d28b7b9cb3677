"""The Error panel's axis, against the quantiles of the forecasts that it draws."""

import numpy as np
import pytest

from ladar.desk.panels import pdf
from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import PEAK, WIND


def check_that_no_curve_is_cut_off(catalog, view):
    stage = set_stage(catalog, view)
    one = catalog.forecast(view.storm).at(view.lead, view.outcome)
    spans = [pdf.draw(stage.scene(stage.storm.index(time))).x.span for time in one.times]
    below, within = one.prediction.forecast.cdf(one.prediction.official[:, None] + spans).T
    assert max(below.max(), 1 - within.min()) < 0.006
    assert (np.diff(spans, axis=0) * [-1, 1] >= 0).all()
    assert len(set(spans)) <= (3 if view.hide_outcome else 1)


@pytest.mark.parametrize("hide", [False, True])
@pytest.mark.parametrize(("lead", "outcome"), [(12, WIND), (24, PEAK), (120, PEAK)])
def test_the_axis_holds_every_curve_and_never_shrinks(catalog, lead, outcome, hide):
    view = View("AL572099", lead=lead, outcome=outcome, hide_outcome=hide)
    check_that_no_curve_is_cut_off(catalog, view)


def test_it_holds_ians_long_tail_with_the_outcome_hidden(record_folder):
    check_that_no_curve_is_cut_off(Catalog.open(record_folder), View("AL092022", hide_outcome=True))
