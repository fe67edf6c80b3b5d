"""The active coils of a shaped spring as elements, for any free length."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springcad.core.arrays import Real
from springcad.mechanics.bottoming import Elements
from springcad.mechanics.coil import nested_pitch, rate_of_one_coil
from springcad.springs.coil.ends import Ends
from springcad.springs.coil.stock import Stock
from springcad.springs.shaped.shape import Shape


@dataclass(frozen=True)
class Coiling:
    """Arrays hold the elements along their first axis."""

    stock: Stock
    shape: Shape
    ends: Ends
    small: Real
    large: Real
    coils: Real

    def _along(self, values: Real) -> Real:
        candidates = max(np.ndim(each) for each in (self.stock.section.size, self.large, self.coils))
        return np.reshape(values, (-1, *[1] * candidates))

    @cached_property
    def shares(self) -> Real:
        return self._along(self.shape.nodes[1])

    @cached_property
    def diameters(self) -> Real:
        return self.small + (self.large - self.small) * self._along(self.shape.girth_at(self.shape.nodes[0]))

    @cached_property
    def compliance(self) -> Real:
        """Of each element, in mm/N."""
        return self.shares * self.coils / rate_of_one_coil(self.stock.section, self.diameters, self.stock.shear_modulus)

    @cached_property
    def shut_pitches(self) -> Real:
        """When solid: less than the wire's height where a coil sinks into its neighbours."""
        places, girth_at = self._along(self.shape.nodes[0]), self.shape.girth_at
        above, below = (np.abs(girth_at(places + side / self.coils) - girth_at(places)) for side in (1, -1))
        step = np.minimum(above, below)
        return nested_pitch(self.stock.section, step * (self.large - self.small) / 2)

    @cached_property
    def total_coils(self) -> Real:
        return self.coils + self.ends.inactive_coils

    @cached_property
    def solid_length(self) -> Real:
        height = self.stock.section.height
        nested = self.coils * (self.shares * (height - self.shut_pitches)).sum(axis=0)
        return np.maximum(self.ends.solid_length(self.total_coils) - nested, height)

    @cached_property
    def _base_pitches(self) -> Real:
        given = self._along(np.array([pitch or 0.0 for pitch in self.shape.pitches])[self.shape.nodes[2]])
        return np.where(given > 0, given, self.stock.section.height)

    @cached_property
    def spreads(self) -> Real:
        return self._along(np.array(self.shape.spreads)[self.shape.nodes[2]])

    def length_with(self, gap: Real) -> Real:
        """The free length at which the open segments have this gap between coils, times their spread."""
        mean_pitch = (self.shares * self._base_pitches).sum(axis=0) + gap * (self.shares * self.spreads).sum()
        return self.ends.free_length(mean_pitch, self.total_coils)

    def gap_for(self, pitches: Real) -> Real:
        """The largest gap at which no open element has more than its pitch here."""
        return np.where(self.spreads > 0, (pitches - self._base_pitches) / np.maximum(self.spreads, 1e-9), np.inf).min(
            axis=0
        )

    @cached_property
    def _length_line(self) -> tuple[Real, Real]:
        return self.length_with(0.0), self.length_with(1.0) - self.length_with(0.0)

    def pitches(self, free_length: Real) -> Real:
        if not any(self.shape.spreads):
            return self._base_pitches
        shut, per_gap = self._length_line
        return self._base_pitches + self.spreads * ((free_length - shut) / per_gap)

    def elements(self, free_length: Real) -> Elements:
        """Their travels add up to the spring's, as the handbooks' table of ends gives it."""
        gaps = self.shares * np.maximum(self.pitches(free_length) - self.shut_pitches, 0)
        scale = np.maximum(free_length - self.solid_length, 0) / np.maximum(gaps.sum(axis=0), 1e-30)
        return Elements(self.compliance, gaps * scale)
