"""What the Verification page shows: reports on the record at hand, else the stored ones."""

from dataclasses import dataclass

from ladar.desk.catalog import Catalog
from ladar.errors import LadarError
from ladar.storms.verification.report import Report
from ladar.storms.verification.stored import stored_report
from ladar.storms.verification.verifying import verify


@dataclass(frozen=True)
class Overview:
    """A map's verification. Nothing in it is fitted on demand.

    Attributes:
        report: The map at the chosen lead.
        leads: The map of each lead, on the same basin.
        is_stored: Whether those were stored with the maps, and not measured on this record.
        comparison: The stored scores of the other recipes and the rivals, for a shipped map.
    """

    report: Report
    leads: tuple[Report, ...]
    is_stored: bool
    comparison: Report | None


def overview(catalog: Catalog, *, lead: int, basin: str) -> Overview:
    """Verify on the catalog's record where it can, but never a shipped map on simulated storms."""
    stored = stored_report(catalog.map(lead))
    comparison = stored if stored and stored.basin == basin else None
    is_stored = stored is not None and not _has_real_cases(catalog, lead, basin)
    if is_stored and comparison is None:
        raise LadarError(
            "The data hold no real scored case of this basin, and the stored verification is of "
            "another."
        )

    def report_at(hours: int) -> Report | None:
        storm_map = catalog.map(hours)
        if is_stored:
            return stored_report(storm_map)
        if hours != lead and _scored(catalog, hours, basin) == 0:
            return None
        key = ("verification", hours, basin)
        return catalog.remember(key, lambda: verify(catalog.record, storm_map, basin=basin))

    reports = {hours: report for hours in sorted(catalog.maps) if (report := report_at(hours))}
    return Overview(reports[lead], tuple(reports.values()), is_stored, comparison)


def _has_real_cases(catalog: Catalog, lead: int, basin: str) -> bool:
    return not catalog.record.simulated and _scored(catalog, lead, basin) > 0


def _scored(catalog: Catalog, lead: int, basin: str) -> int:
    cases = catalog.cases(lead)
    return int((cases["scored"] & (cases["basin"] == basin)).sum())
