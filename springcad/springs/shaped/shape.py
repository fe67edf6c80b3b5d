"""How diameter and pitch change along the active coils, from 0 at the bottom to 1 at the top."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from springcad.core.arrays import Array, Indices, Real

ELEMENTS = 24  # Over the whole spring. The peak stress is interpolated between them.


@dataclass(frozen=True)
class Shape:
    """Segments of one pitch, and straight lines of girth: 0 at the smallest diameter and 1 at the largest."""

    bounds: tuple[float, ...]
    pitches: tuple[float | None, ...]  # None is open.
    spreads: tuple[float, ...]  # How the open segments share the gap between coils.
    knots: tuple[float, ...]
    girths: tuple[float, ...]
    taper: float = 1.0  # The smallest diameter over the largest, where only one is known.
    diameters: tuple[float, float] | None = None  # The smallest and the largest, if segments give them.
    coils: float | None = None
    spare_travel: float = 0.0  # The least that is left at max_load, as a share of the deflection.

    @classmethod
    def usual(
        cls, bounds: Sequence[float], girths: Sequence[float], taper: float, spreads: Sequence[float] = ()
    ) -> Self:
        count = len(bounds) - 1
        return cls(
            tuple(bounds), (None,) * count, tuple(spreads) or (1.0,) * count, tuple(bounds), tuple(girths), taper
        )

    @property
    def is_cylinder(self) -> bool:
        return len(set(self.girths)) == 1

    def girth_at(self, place: Real) -> Real:
        """The lines run on past the ends, so that a cone has one slope throughout."""
        knots, girths = np.array(self.knots), np.array(self.girths)
        slopes = np.diff(girths) / np.diff(knots)
        return np.interp(
            place, np.r_[-9, knots, 10], np.r_[girths[0] - 9 * slopes[0], girths, girths[-1] + 9 * slopes[-1]]
        )

    @cached_property
    def nodes(self) -> tuple[Array, Array, Indices]:
        """Each element's place, its share of the coils by Simpson's rule, and its segment."""
        places, shares, segments = [], [], []
        for start, end in pairwise(np.unique(np.round([*self.bounds, *self.knots], 12))):
            steps = 2 * max(1, round((end - start) * ELEMENTS / 2))
            places.append(np.linspace(start, end, steps + 1))
            shares.append(np.r_[1, np.resize([4, 2], steps - 1), 1] * (end - start) / (3 * steps))
            segments.append(np.full(steps + 1, np.searchsorted(self.bounds, (start + end) / 2) - 1))
        return np.concatenate(places), np.concatenate(shares), np.concatenate(segments)


CONE = Shape.usual((0, 1), (1, 0), taper=0.6)  # It stands on its large end. The taper is our own choice.
