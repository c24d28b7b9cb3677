"""Jones and Pewsey's (2009) distribution, from the columns of a table, without our curves."""

import numpy as np
from scipy.special import ndtr, ndtri


def cdf(row, winds):
    score = (winds - row.official) / row.sigma
    return ndtr(np.sinh(row.delta * np.arcsinh((score - row.mu) / row.s) - row.epsilon))


def ppf(row, levels):
    score = row.mu + row.s * np.sinh((np.arcsinh(ndtri(levels)) + row.epsilon) / row.delta)
    return row.official + row.sigma * score
