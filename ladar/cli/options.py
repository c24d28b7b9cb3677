"""Options that several commands share, and their way of talking to the user."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
lazy from rich.console import Console
lazy from rich.progress import (
    BarColumn,
    Progress,
    TaskProgressColumn,
    TextColumn,
    TimeElapsedColumn,
)

from ladar.errors import LadarError
from ladar.text import printable
lazy from ladar.forecast import table
lazy from ladar.verification.report import BOTH, basins_of

Data = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Folder of storm files. Default: LADAR_DATA, else the downloaded archive, "
        "else the simulated season.",
    ),
]
Model = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Folder of fitted maps. Default: those shipped.")
]
Lead = Annotated[int, typer.Option(metavar="HOURS", help="Forecast lead.")]
OutcomeName = Annotated[
    str,
    typer.Option(metavar="wind|peak", help="The wind at the lead, or the highest wind until then."),
]
STORM_HELP = 'One storm, by its ATCF id or its name and year: AL142018 or "Michael 2018".'
StormId = Annotated[str | None, typer.Option(metavar="ID|NAME", help=STORM_HELP)]
Basin = Annotated[
    str, typer.Option(metavar="AL|EP|both", help="Basin to score on, or both together.")
]
Json = Annotated[bool, typer.Option("--json", help="Write JSON in place of tables.")]
Quantiles = Annotated[
    list[str] | None,
    typer.Option(metavar="LEVELS", help="More quantiles, a column each, such as 0.01,0.999."),
]
Time = Annotated[
    str | None,
    typer.Option(
        metavar="YYYYMMDDHH",
        help="Only the forecasts made then, in UTC. Default: all, and a draft at the latest.",
    ),
]
DraftWinds = Annotated[
    str | None,
    typer.Option(
        "--draft",
        metavar="HOURS:KT,...",
        help="Your own winds in place of the official forecast, such as 12:55,24:60.",
    ),
]


def read_leads(leads: int | list[str]) -> list[int]:
    """The hours that `--lead` names."""
    try:
        return table.read_leads(leads)
    except LadarError as error:
        raise typer.BadParameter(str(error), param_hint="'--lead'") from None


def read_basin(basin: str) -> str:
    """The choice that `--basin` names, in capitals or not."""
    basin = BOTH if basin.lower() == BOTH else basin.upper()
    basins_of(basin)
    return basin


def report(*lines: str) -> None:
    """Tell the user something on standard error, which keeps standard output for results."""
    for line in filter(None, lines):
        # Lines quote files, whose control characters must not reach the terminal.
        print("\n".join(map(printable, line.split("\n"))), file=sys.stderr)


@contextmanager
def progress(title: str) -> Iterator[Callable[..., None]]:
    """A progress bar on standard error. Yields `update(fraction, message=None)`."""
    # Slow to import, and the dashboard shows no bar.
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
    )
    bar = Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
    task = bar.add_task(title, total=1)

    def update(fraction: float, message: str | None = None) -> None:
        bar.update(task, completed=fraction, description=message or title)
        # Started by the first step, so that a refusal is not preceded by an empty bar.
        bar.start()

    try:
        yield update
    finally:
        if bar.live.is_started:
            bar.stop()
