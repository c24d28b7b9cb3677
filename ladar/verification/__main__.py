"""Store the verification of every shipped map: `python -m ladar.verification`.

It needs the record in LADAR_DATA.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from typing import Annotated

import typer

from ladar.forecast.outcomes import Outcome
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import find_data, load_record
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.landfall.stored import store_landfall
from ladar.verification.landfall.verifying import verify_landfall
from ladar.verification.report import BASIN_CHOICES, Report
from ladar.verification.rivals import stored_with
from ladar.verification.stored import read_report, store
from ladar.verification.verifying import TEST_SEASONS, Verifier


class Rivals(StrEnum):
    FIT = "fit"
    KEEP = "keep"
    SKIP = "skip"


def main(
    rivals: Annotated[
        Rivals,
        typer.Option(
            help="Fit the rivals; keep their stored scores where the cases are the same, and fit "
            "the rest; or skip them."
        ),
    ] = Rivals.FIT,
) -> None:
    """Verify the shipped maps on the test seasons, and store the reports beside them."""
    hindcasts = Hindcasts(load_record(find_data(None)), MapSet.open())
    maps, reports = hindcasts.maps, []
    for outcome in maps.outcomes:
        for lead in maps.leads(outcome):
            for report in reports_to_store(hindcasts, lead, outcome, rivals):
                print(f"{report.describe_seasons()}. {report.verdict()}", flush=True)
                reports.append(report)
    store(reports)
    store_landfall(verify_landfall(hindcasts.record, maps, seasons=TEST_SEASONS))


def reports_to_store(
    hindcasts: Hindcasts, lead: int, outcome: Outcome, rivals: Rivals
) -> Iterator[Report]:
    """Those of one lead and outcome, in each basin and in both."""
    verifier, wanted = Verifier(hindcasts, lead, outcome), stored_with(lead, outcome)
    _, *later = (m.version for m in hindcasts.maps if (m.lead, m.outcome) == (lead, outcome))
    for basin in BASIN_CHOICES:
        compare = wanted if rivals is Rivals.FIT else ()
        report = verifier.report(basin, seasons=TEST_SEASONS, compare=compare)
        if rivals is Rivals.KEEP:
            old = read_report(lead, outcome, basin)
            if old and old.same_base(report) and set(wanted) <= set(old.forecasts):
                report = report.with_rivals_of(old)
            else:
                report = verifier.report(basin, seasons=TEST_SEASONS, compare=wanted)
        if report.warnings:
            raise SystemExit(f"Nothing was stored. {' '.join(report.warnings)}")
        yield replace(report, quoted_by=tuple(later))


if __name__ == "__main__":
    typer.run(main)
