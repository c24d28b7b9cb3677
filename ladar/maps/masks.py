"""Masked means missing. numpy's own conversions drop a mask, and lay bare the fill value."""

from typing import Any

import numpy as np

_PLAIN = {bool, float, int, str, np.float32, np.float64, np.int64}


def masked_as_nan(values: Any) -> Any:
    """`values` with NaN wherever they are masked, at any depth; or themselves, if nothing is."""
    if type(values) in _PLAIN:
        return values
    if isinstance(values, list | tuple):
        return _in_sequence(values)
    if hasattr(values, "iloc"):
        return _in_pandas(values)
    if not hasattr(values, "__array__"):
        return values
    array = np.asanyarray(values)  # A netCDF variable gives a masked array.
    if array.dtype.names is None and np.ma.is_masked(array):
        kind = np.result_type(array, float) if array.dtype.kind in "biufc" else object
        filled = np.where(np.ma.getmaskarray(array), np.nan, np.ma.getdata(array).astype(kind))
        return filled if filled.ndim else np.nan
    if array.dtype == object and (found := _masked_constants(array)).any():
        return np.where(found, np.nan, array)
    return values


def _in_sequence(values: list[Any] | tuple[Any, ...]) -> Any:
    if set(map(type, values)) <= _PLAIN:
        return values
    items = [masked_as_nan(item) for item in values]
    return values if all(new is old for new, old in zip(items, values, strict=True)) else items


def _in_pandas(values: Any) -> Any:
    """pandas fills a masked array itself, but keeps `np.ma.masked` from a list as an object."""
    kinds = list(values.dtypes) if values.ndim == 2 else [values.dtype]
    if any(kind == np.dtype(object) for kind in kinds):
        found = _masked_constants(values.to_numpy(object))
        if found.any():
            return values.mask(found).infer_objects()
    return values


def _masked_constants(objects: np.ndarray) -> np.ndarray:
    return np.array([item is np.ma.masked for item in objects.flat], bool).reshape(objects.shape)
