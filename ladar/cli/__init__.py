"""The `ladar` command. Each subcommand is the function of its own name in its own module."""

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
    program = typer.Typer(
        help="Diagnose and reshape hurricane intensity forecasts.",
        add_completion=False,
        rich_markup_mode=None,
    )
    program.callback()(lambda: None)
    for name in COMMANDS:
        program.command(name)(getattr(import_module(f"ladar.cli.{name}"), name))
    run(program, "ladar")
