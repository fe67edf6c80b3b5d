"""Names for the numeric types."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

# A float, or an array of them: the search runs the same formulas on thousands of candidates at once.
Real: TypeAlias = Any
