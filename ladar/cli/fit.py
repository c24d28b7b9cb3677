"""`ladar fit`"""

from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import Data, progress, report
from ladar.errors import LadarError
lazy from ladar.forecast.base_model import NEIGHBOURS
lazy from ladar.forecast.catalog import Catalog
lazy from ladar.forecast.fitting.fit import fit_maps
lazy from ladar.forecast.fitting.recipes import Rarity, find_recipe
lazy from ladar.forecast.fitting.sample import choose_sample
lazy from ladar.forecast.landfall.track_errors import TrackErrors
lazy from ladar.forecast.outcomes import WIND, find_outcome
lazy from ladar.forecast.storm_maps.map_set import MapSet
lazy from ladar.forecast.storm_maps.storage import save_map
lazy from ladar.forecast.storm_maps.storm_map import SIMULATED, span
lazy from ladar.storms.leads import ADDED_LEAD
lazy from ladar.storms.loading import find_data, load_record
lazy from ladar.storms.record import Record
lazy from ladar.verification.modes.finding import find_storm_modes
lazy from ladar.verification.modes.stored import save_modes


def fit(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder to store the maps in.")],
    data: Data = None,
    recipe: Annotated[
        str,
        typer.Option(metavar="NAME", help="default, guidance-only, paper or paper-nonparametric."),
    ] = "default",
    inputs: Annotated[
        str, typer.Option(metavar="WINDS", help="as-issued, or best-track as in the paper.")
    ] = "as-issued",
    since: Annotated[int, typer.Option(metavar="YEAR", help="First season to fit on.")] = 2000,
    through: Annotated[int, typer.Option(metavar="YEAR", help="Last season to fit on.")] = 2015,
    lead: Annotated[
        list[int] | None,
        typer.Option(
            metavar="HOURS", help="Forecast lead; may be repeated. 60 fits 48 and 72. Default: 24."
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Seed of the fit.")] = 0,
    weight_by: Annotated[
        str | None,
        typer.Option(
            metavar="WHAT",
            help="Favour cases of rare intensity, as the paper recipe does, or of rare error.",
        ),
    ] = None,
    weight_exponent: Annotated[
        float | None,
        typer.Option(metavar="POWER", help="Strength of those weights, from 0. Default: 1."),
    ] = None,
    outcome: Annotated[
        list[str] | None,
        typer.Option(metavar="wind|peak", help="What to forecast; may be repeated. Default: wind."),
    ] = None,
) -> None:
    """Fit a map for each outcome and lead, and store it."""
    chosen = find_recipe(recipe)
    if weight_by is not None or weight_exponent is not None:
        exponent = 1.0 if weight_exponent is None else weight_exponent
        chosen = replace(chosen, rarity=Rarity(weight_by or "intensity", exponent))
    record = load_record(find_data(data))
    outcomes = [find_outcome(name) for name in outcome] if outcome else [WIND]
    # The added lead takes its curve from between its neighbours'.
    leads = [h for hours in lead or [24] for h in (NEIGHBOURS if hours == ADDED_LEAD else [hours])]
    wanted = list(dict.fromkeys(product(outcomes, leads)))
    seasons = (since, through)
    # Refuse a lead or a folder that will not do before any time is spent on fitting.
    for kind, hours in wanted:
        choose_sample(record, chosen, lead=hours, inputs=inputs, seasons=seasons, outcome=kind)
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise LadarError(f"Cannot make the folder {out}: {error.strerror}.") from error
    report(*record.notes)
    with progress("Fitting") as update:
        for storm_map in fit_maps(
            record, chosen, wanted, inputs=inputs, seasons=seasons, seed=seed, progress=update
        ):
            basins = " and ".join(storm_map.basins)
            report(
                f"Stored {save_map(storm_map, out)}: {storm_map.case_count:,} cases of "
                f"{storm_map.storm_count} storms, {basins}, {span(storm_map.seasons)}."
            )
            if left_out := ", ".join(storm_map.left_out):
                report(f"Left out, as the data lack them too often: {left_out}.")
    if tracks := TrackErrors.fit(record):
        report(f"Stored {tracks.save(out)}: NHC's track errors, for the odds of landfall.")
    else:
        report("The data have too few real tracks, so landfall takes the track errors that ship.")
    if WIND in outcomes:
        report(_store_modes(record, out))
    if record.simulated:
        report(SIMULATED)


def _store_modes(record: Record, folder: Path) -> str:
    """Find the modes of a folder's maps if the record allows, and say what came of it."""
    try:
        modes = find_storm_modes(Catalog(record, MapSet.open(folder)))
    except LadarError as error:
        return f"No modes were stored. {error}"
    return f"Stored {save_modes(modes, folder)}: the modes in which the official forecast fails."
