"""`ladar.maps.plot` under its public name, so that `import ladar.plot` works."""

import sys

from ladar.maps import plot
from ladar.maps.plot import densities, lds, pit_cdf, pit_histogram

# Type checkers read these names. At run time both paths lead to one module.
__all__ = ["densities", "lds", "pit_cdf", "pit_histogram"]
sys.modules[__name__] = plot
