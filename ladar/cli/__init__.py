"""The `ladar` command. Each subcommand is the function of its own name in its own module."""

import os
from importlib import import_module

import typer

from ladar.cli.running import run

COMMANDS: tuple[str, ...] = (
    "verify",
    "review",
    "fetch",
    "predict",
    "landfall",
    "fit",
    "study",
    "export",
)


def main() -> None:
    """Entry point of `ladar`."""
    # Our matrices are small, and numpy's idle threads would keep every other core spinning.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    program = typer.Typer(
        help="Diagnose and reshape hurricane intensity forecasts.",
        add_completion=False,
        rich_markup_mode=None,
    )
    program.callback()(lambda: None)
    for name in COMMANDS:
        program.command(name)(getattr(import_module(f"ladar.cli.{name}"), name))
    run(program, "ladar")
