"""Choosing cases from scipy's newer distributions, its "random variables", which have no index."""

import inspect
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ladar.maps.arrays import Floats

# What they call the methods of a frozen distribution.
_METHODS = {"logsf": "logccdf", "ppf": "icdf", "isf": "iccdf"}
_NO_PARAMETERS = {"tol", "cache_policy", "validation_policy", "components", "weights"}


def parameters_of(variable: Any) -> dict[str, Any]:
    """Its parameters, which scipy gives as properties. A mixture has none."""
    properties = inspect.getmembers(type(variable), lambda member: isinstance(member, property))
    names = {name for name, _ in properties if not name.startswith("_")} - _NO_PARAMETERS
    found = {name: getattr(variable, name) for name in sorted(names) if hasattr(variable, name)}
    # A constructor that names its parameters takes no derived one, such as a uniform's width.
    named = found.keys() & inspect.signature(type(variable)).parameters.keys()
    masked = _masked_arrays(variable)
    return {name: masked.get(name, found[name]) for name in found if name in named or not named}


def _masked_arrays(variable: Any) -> dict[str, Any]:
    """scipy computes with what lies under a mask, and shows no mask in a property.

    It keeps its arguments to print them, so they are sought in all that it holds, under no name.
    """
    tables = (each for each in vars(variable).values() if isinstance(each, dict))
    return {name: each for table in tables for name, each in table.items() if np.ma.is_masked(each)}


def call(
    variable: Any, method: str, values: Floats, parameters: dict[str, Floats], rows: NDArray
) -> Floats:
    """A frozen distribution's `method` at (k, m) `values`, for k of the variable's cases.

    `rows` are the places of those cases in the variable, and `parameters` are theirs, each (k, 1).
    """
    method, shape = _METHODS.get(method, method), np.shape(variable.support()[0])
    if not shape:
        return getattr(variable, method)(values)
    if _can_be_remade(variable, parameters):
        return getattr(type(variable)(**parameters, tol=_tolerance(variable)), method)(values)
    # A transformed one can only be asked about all of its cases. It passes over those with NaN.
    order = rows.argsort(kind="stable")
    repeat = np.empty_like(rows)
    repeat[order] = np.arange(len(rows)) - rows[order].searchsorted(rows[order])
    table = np.full((repeat.max(initial=0) + 1, values.shape[1], *shape), np.nan)
    table[repeat, :, rows] = values
    return getattr(variable, method)(table)[repeat, :, rows]


def _can_be_remade(variable: Any, parameters: dict[str, Floats]) -> bool:
    try:
        inspect.signature(type(variable)).bind(**parameters)
    except TypeError:
        return False
    return True


def _tolerance(variable: Any) -> float | None:
    return variable.tol if isinstance(variable.tol, float) else None
