"""What the Verification page shows: reports on the record at hand, else the stored ones."""

from contextlib import suppress
from dataclasses import dataclass

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import WIND, Outcome
from ladar.verification.hindcasts import Hindcasts
from ladar.verification.report import BOTH, Report
from ladar.verification.stored import quotations, stored_report
from ladar.verification.verifying import NothingToScoreError, Verifier

ENOUGH_STORMS = 20  # with fewer, the stored verification says more than the record at hand can


@dataclass(frozen=True)
class Overview:
    """The maps' verification. Nothing in it is fitted on demand.

    Attributes:
        report: The map at the chosen lead.
        leads: The map of each lead, on the same basin and outcome.
        is_stored: Whether those were stored with the maps, and not measured on this record.
        comparison: The stored scores of the other recipes and the rivals, for a shipped map.
        evidence: The reports to draw conclusions from: `leads`, unless the stored ones are better.
        quotations: A sentence for each later set of maps that `evidence` does not test.
    """

    report: Report
    leads: tuple[Report, ...]
    is_stored: bool
    comparison: Report | None
    evidence: tuple[Report, ...]
    quotations: tuple[str, ...]


def overview(catalog: Catalog, *, lead: int, basin: str, outcome: Outcome = WIND) -> Overview:
    """Verify on the catalog's record where it can, but never a shipped map on simulated storms."""
    maps = catalog.maps
    is_shipped = stored_report(maps.map(lead, outcome), basin) is not None
    stored = {
        hours: report
        for hours in maps.leads(outcome)
        if (report := stored_report(maps.map(hours, outcome), basin))
    }
    own: dict[int, Report] = {}
    if not (is_shipped and catalog.record.simulated):
        key = ("verification", basin, outcome)
        own = catalog.memo.remember(key, lambda: _measure(catalog, basin, outcome))
    reports = own if lead in own else stored
    if lead not in reports:
        where = "one of these basins" if basin == BOTH else "this basin"
        raise LadarError(f"The data hold no scored case of {where} at {lead} h.")
    report = reports[lead]
    is_weak = bool(report.warnings) or report.storms < ENOUGH_STORMS
    evidence = stored if is_weak and lead in stored else reports
    return Overview(
        report=report,
        leads=tuple(reports.values()),
        is_stored=reports is stored,
        comparison=stored.get(lead),
        evidence=tuple(evidence.values()),
        quotations=quotations(maps, evidence[lead]),
    )


def _measure(catalog: Catalog, basin: str, outcome: Outcome) -> dict[int, Report]:
    hindcasts, reports = Hindcasts(catalog.record, catalog.maps), {}
    for lead in catalog.maps.leads(outcome):
        with suppress(NothingToScoreError):
            reports[lead] = Verifier(hindcasts, lead, outcome).report(basin)
    return reports
