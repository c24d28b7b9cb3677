"""Made-up cases that come in correlated groups."""

import numpy as np
import pandas as pd


def sample(seed=0, groups=300, size=20, features=5, shared=0.3):
    """Features and standard normal errors, both correlated within groups."""
    rng = np.random.default_rng(seed)
    group = np.repeat(np.arange(groups), size)

    def correlated(*shape):
        own, common = rng.normal(size=(len(group), *shape)), rng.normal(size=(groups, *shape))
        return np.sqrt(1 - shared) * own + np.sqrt(shared) * common[group]

    return pd.DataFrame(correlated(features)).add_prefix("f"), correlated(), group
