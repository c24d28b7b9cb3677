"""Tables of text, which the terminal and the page both show, and how figures are written there."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.verification.report import BASE, beyond_noise, signed

Write = Callable[[float], str]


@dataclass(frozen=True)
class Cell:
    """A figure, its change from the base model, and the 95% interval of the last of the two.

    `tone` is "gain" or "loss" where the change is beyond noise, and "loss" for a fault that is.
    """

    text: str
    change: str = ""
    interval: str = ""
    tone: str = ""


@dataclass(frozen=True)
class Table:
    """Rows of cells. The first of each row names it."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


def knots(value: float) -> str:
    return f"{value:.2f}"


def thousandths(value: float) -> str:
    return f"{value:.3f}"


def counts(row: pd.Series) -> tuple[Cell, Cell]:
    """Its cases and storms."""
    return Cell(f"{row['cases']:,.0f}"), Cell(f"{row['storms']:.0f}")


def across(estimates: pd.DataFrame, write: Write) -> list[Cell]:
    """A cell for each forecast: the base model's with its own interval, the rest with changes."""
    return [
        Cell(write(row["value"]), interval=interval(row["low"], row["high"], write))
        if row["forecast"] == BASE
        else changed(row, write)
        for _, row in estimates.iterrows()
    ]


def changed(row: pd.Series, write: Write) -> Cell:
    """An estimate, with its change from the base model."""
    if np.isnan(row["change"]):
        return Cell(write(row["value"]))
    ends = interval(row["change_low"], row["change_high"], signed, "%")
    return Cell(write(row["value"]), f"{signed(row['change'])}%", ends, beyond_noise(row))


def interval(low: float, high: float, write: Write, unit: str = "") -> str:
    return "too few storms" if np.isnan(low) else f"{write(low)} to {write(high)}{unit}"
