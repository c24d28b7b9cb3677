"""Opening a saved estimator."""

from os import PathLike
from pathlib import Path

from ladar.errors import FileError
from ladar.maps.estimators import storage
from ladar.maps.estimators.diagnostic import DiagnosticMap
from ladar.maps.estimators.estimator import StorableEstimator
from ladar.maps.estimators.monotone_network import MonotoneNetworkMap
from ladar.maps.estimators.network import NetworkMap
from ladar.maps.estimators.weights import Tail
from ladar.maps.families import Beta, Family, Kumaraswamy
from ladar.maps.sinh_arcsinh import SinhArcsinh

ESTIMATORS = {kind.__name__: kind for kind in (DiagnosticMap, MonotoneNetworkMap, NetworkMap)}
FAMILIES = {kind.__name__: kind() for kind in (Beta, Kumaraswamy, SinhArcsinh)}


def load(path: str | PathLike[str], *, family: Family | None = None) -> StorableEstimator:
    """Open an estimator that its `save` stored. It predicts and diagnoses, and needs no torch.

    Args:
        path: The file.
        family: The estimator's family, if it is one of your own.

    Raises:
        ValueError: If the file cannot be read, is damaged, or needs another `family`.

    Example:
        >>> fitted.save("flow.ladar")
        >>> load("flow.ladar").diagnose([[0.9]]).reading.item()
        'too weak'
    """
    description, arrays = storage.read(Path(path))
    if "storm_map" in description:
        raise FileError(str(path), None, "holds a storm map: open its folder with open_storms.")
    name, parameters = description["estimator"], description["parameters"]
    if name not in ESTIMATORS:
        raise FileError(str(path), None, f"holds a {name}, which this release does not have.")
    parameters["tail"] = parameters["tail"] and Tail(**parameters["tail"])
    if stored := parameters.get("family"):
        parameters["family"] = family or FAMILIES.get(stored)
        if parameters["family"] is None:
            raise FileError(str(path), None, f"needs its family: pass family={stored}().")
    try:
        return ESTIMATORS[name]().set_params(**parameters).restore(description, arrays)
    except ValueError as error:
        raise FileError(str(path), None, str(error)) from None
