"""`ladar verify`"""

import re
import sys
from functools import partial
from typing import Annotated

import typer

from ladar.cli.options import Basin, Data, Json, Lead, Model, progress, read_basin, report
from ladar.cli.verify_landfall import verify_landfall
from ladar.errors import LadarError
lazy from ladar.forecast.outcomes import find_outcome
lazy from ladar.forecast.storm_maps.map_set import MapSet
lazy from ladar.storms.loading import find_data, load_record
lazy from ladar.verification import rivals, verifying
lazy from ladar.verification.stored import PROVENANCE, quotations, stored_report
lazy from ladar.verification.text import to_text
lazy from ladar.verification.verifying import TEST_SEASONS, NothingToScoreError


def verify(
    data: Data = None,
    model: Model = None,
    basin: Basin = "AL",
    seasons: Annotated[
        str | None,
        typer.Option(
            metavar="FIRST-LAST",
            help="Seasons to score on, or one season. Default: 2016-2022, if the data have any.",
        ),
    ] = None,
    lead: Lead = 24,
    outcome: Annotated[
        str,
        typer.Option(
            metavar="wind|peak|landfall",
            help="The wind at the lead, the highest wind until then, or the odds of landfall.",
        ),
    ] = "wind",
    compare: Annotated[
        bool, typer.Option("--compare", help="Also fit and score the other recipes and the rivals.")
    ] = False,
    json: Json = False,
) -> None:
    """Score a map against the base model, with 95% intervals."""
    basin = read_basin(basin)
    years = TEST_SEASONS if seasons is None else _parse_seasons(seasons)
    if outcome.strip().lower() == "landfall":
        if compare:
            raise LadarError("Landfall has no rival but the official track; leave out --compare.")
        verify_landfall(data, model, basin, None if seasons is None else years, lead, json)
        return
    maps, kind = MapSet.open(model), find_outcome(outcome)
    stored = stored_report(maps.map(lead, kind), basin)
    record = load_record(find_data(data))
    has_no_record = data is None and record.simulated
    if stored and has_no_record and years in (TEST_SEASONS, stored.seasons):
        result = stored
        report(f"With no real record, this is the shipped map's stored verification. {PROVENANCE}")
    else:
        with progress("Fitting") as update:
            others = rivals.of(kind) if compare else ()
            score = partial(verifying.verify, lead=lead, basin=basin, outcome=kind)
            try:
                result = score(record, maps, seasons=years, compare=others, progress=update)
            except NothingToScoreError:
                if seasons is not None:
                    raise
                result = score(record, maps, compare=others, progress=update)
        report(*record.notes, *(f"Warning: {warning}" for warning in result.warnings))
    if compare and verifying.INTERPOLATED in result.notes:
        report(verifying.INTERPOLATED)
    report(*quotations(maps, result))
    sys.stdout.write(result.to_json() if json else to_text(result))


def _parse_seasons(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{4})(?:[-–]([0-9]{4}))?", text.strip())
    if not match or match[1] > (match[2] or match[1]):
        raise LadarError(f"--seasons must be such as 2016-2022 or 2019, not {text[:40]!r}.")
    return int(match[1]), int(match[2] or match[1])
