"""Diagnostic transport maps: diagnose any probabilistic forecast case by case, and reshape it.

Names load on first use, so that importing one module of this package costs no more than it must.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

_HOMES = {
    "bases": ["DensityGrid"],
    "curves": ["ParametricCurves", "PitCurves"],
    "diagnosis": ["Diagnosis"],
    "distribution": ["Distribution"],
    "empirical": ["empirical_pit_cdf"],
    "estimators.diagnostic": ["DiagnosticMap"],
    "estimators.loading": ["load"],
    "estimators.local": ["LocalMap"],
    "estimators.monotone_boosting": ["MonotoneBoostingMap"],
    "estimators.monotone_network": ["MonotoneNetworkMap"],
    "estimators.network": ["NetworkMap"],
    "estimators.weights": ["Tail", "inverse_probability_weights"],
    "families": ["Beta", "Family", "Kumaraswamy"],
    "modes": ["find_modes"],
    "plot": ["plot"],
    "quantiles": ["Ensemble", "Quantiles"],
    "reshaping": ["Reshaped"],
    "scores": ["scores"],
    "significance": ["calibration_test"],
    "sinh_arcsinh": ["SinhArcsinh"],
}
__all__ = [
    "Beta",
    "DensityGrid",
    "Diagnosis",
    "DiagnosticMap",
    "Distribution",
    "Ensemble",
    "Family",
    "Kumaraswamy",
    "LocalMap",
    "MonotoneBoostingMap",
    "MonotoneNetworkMap",
    "NetworkMap",
    "ParametricCurves",
    "PitCurves",
    "Quantiles",
    "Reshaped",
    "SinhArcsinh",
    "Tail",
    "calibration_test",
    "empirical_pit_cdf",
    "find_modes",
    "inverse_probability_weights",
    "load",
    "plot",
    "scores",
]

if TYPE_CHECKING:
    from ladar.maps import plot, scores
    from ladar.maps.bases import DensityGrid
    from ladar.maps.curves import ParametricCurves, PitCurves
    from ladar.maps.diagnosis import Diagnosis
    from ladar.maps.distribution import Distribution
    from ladar.maps.empirical import empirical_pit_cdf
    from ladar.maps.estimators.diagnostic import DiagnosticMap
    from ladar.maps.estimators.loading import load
    from ladar.maps.estimators.local import LocalMap
    from ladar.maps.estimators.monotone_boosting import MonotoneBoostingMap
    from ladar.maps.estimators.monotone_network import MonotoneNetworkMap
    from ladar.maps.estimators.network import NetworkMap
    from ladar.maps.estimators.weights import Tail, inverse_probability_weights
    from ladar.maps.families import Beta, Family, Kumaraswamy
    from ladar.maps.modes import find_modes
    from ladar.maps.quantiles import Ensemble, Quantiles
    from ladar.maps.reshaping import Reshaped
    from ladar.maps.significance import calibration_test
    from ladar.maps.sinh_arcsinh import SinhArcsinh
else:

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names:
                module = import_module(f"{__name__}.{home}")
                return module if name == home else getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
