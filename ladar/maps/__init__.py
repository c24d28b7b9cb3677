"""Diagnostic transport maps: diagnose any probabilistic forecast case by case, and reshape it."""

from ladar.maps import scores
from ladar.maps.bases import DensityGrid, Ensemble
from ladar.maps.curves import ParametricCurves, PitCurves
from ladar.maps.empirical import empirical_pit_cdf
from ladar.maps.estimators.local import LocalMap
from ladar.maps.estimators.monotone_boosting import MonotoneBoostingMap
from ladar.maps.estimators.monotone_network import MonotoneNetworkMap
from ladar.maps.estimators.network import NetworkMap
from ladar.maps.estimators.weights import Tail, inverse_probability_weights
from ladar.maps.families import Beta, Family, Kumaraswamy
from ladar.maps.reshaping import Reshaped

__all__ = [
    "Beta",
    "DensityGrid",
    "Ensemble",
    "Family",
    "Kumaraswamy",
    "LocalMap",
    "MonotoneBoostingMap",
    "MonotoneNetworkMap",
    "NetworkMap",
    "ParametricCurves",
    "PitCurves",
    "Reshaped",
    "Tail",
    "empirical_pit_cdf",
    "inverse_probability_weights",
    "scores",
]
