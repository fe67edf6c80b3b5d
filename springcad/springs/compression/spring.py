"""A compression spring of known dimensions: what it does, and the rules that it is held to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springcad.core.arrays import Real
from springcad.core.checks import Rule, Weight
from springcad.core.figures import reported
from springcad.core.units import ANGLE, ENERGY, FORCE, FREQUENCY, LENGTH, NUMBER, STRESS
from springcad.mechanics import coil as formulas
from springcad.mechanics.section import Section
from springcad.springs.coil import pushed
from springcad.springs.coil.coil import Coil, limit_rule
from springcad.springs.coil.demand import Demand
from springcad.springs.coil.ends import Ends
from springcad.springs.coil.shear import ShearLimits, surge_rule
from springcad.springs.coil.spec import Objective
from springcad.springs.compression.spec import Compression


@dataclass(frozen=True)
class CompressionSpring(Coil):
    spec: Compression
    demand: Demand
    ends: Ends
    limits: ShearLimits
    rate: Real
    free_length: Real

    @property
    def section(self) -> Section:
        return self.stock.section

    @cached_property
    def total_coils(self) -> Real:
        return np.round(self.active_coils + self.ends.inactive_coils, 9)

    @cached_property
    def pitch(self) -> Real:
        return self.ends.pitch(self.free_length, self.total_coils)

    @reported(ANGLE)
    def helix_angle(self) -> Real:
        """Slope of the active coils with no load."""
        return formulas.helix_angle(self.pitch, self.mean_diameter)

    @cached_property
    def _loads(self) -> tuple[Real, Real]:
        return self.demand.loads(self.rate, self.free_length)

    @property
    def min_load(self) -> Real:
        return self._loads[0]

    @property
    def max_load(self) -> Real:
        return self._loads[1]

    @cached_property
    def max_deflection(self) -> Real:
        return None if self.max_load is None else self.max_load / self.rate

    @property
    def stroke(self) -> Real:
        return None if self.min_load is None else (self.max_load - self.min_load) / self.rate

    @property
    def length_at_min_load(self) -> Real:
        return None if self.min_load is None else self.free_length - self.min_load / self.rate

    @cached_property
    def length_at_max_load(self) -> Real:
        return None if self.max_load is None else self.free_length - self.max_deflection

    @reported(LENGTH)
    def solid_length(self) -> Real:
        """Length with every coil touching."""
        return self.ends.solid_length(self.total_coils)

    @cached_property
    def travel(self) -> Real:
        return np.maximum(self.free_length - self.solid_length, 0.0)

    @reported(FORCE)
    def solid_load(self) -> Real:
        """Load that presses the spring solid."""
        return self.rate * self.travel

    @cached_property
    def clash_allowance(self) -> Real:
        return None if self.max_load is None else self.travel / self.max_deflection - 1

    @reported(NUMBER)
    def stress_correction(self) -> Real:
        """The value of the stress factor."""
        return formulas.STRESS_FACTORS[self.limits.stress_factor](self.spring_index)

    @cached_property
    def _stress_per_axial_load(self) -> Real:
        return formulas.stress_per_load(self.section, self.mean_diameter, self.limits.stress_factor)

    @cached_property
    def _off_centre(self) -> Real:
        """How much a load off the axis raises the stress: (2e + D) / D (Khurmi and Gupta, 23.10)."""
        return 1 + 2 * self.spec.eccentricity / self.mean_diameter if self.spec.eccentricity else 1.0

    def stress_at(self, load: Real) -> Real:
        return None if load is None else load * self._off_centre * self._stress_per_axial_load

    @reported(STRESS)
    def shear_stress(self) -> Real:
        """Corrected stress at max_load."""
        return self.stress_at(self.max_load)

    @reported(STRESS)
    def solid_shear_stress(self) -> Real:
        """Corrected stress when pressed solid between flat plates."""
        return self.solid_load * self._stress_per_axial_load

    @reported(FORCE)
    def max_safe_load(self) -> Real:
        """Load at the allowable stress, after the safety factor. The spring may be solid before it."""
        return self.limits.working_limit / self.stress_at(1.0)

    @reported(NUMBER)
    def fatigue_safety_factor(self) -> Real:
        """How far both loads could grow together before fatigue."""
        factor = self.limits.fatigue_factor(self.mean_diameter, self.min_load, self.max_load)
        return None if factor is None else factor / self._off_centre

    @reported(ENERGY)
    def energy(self) -> Real:
        """Stored at max_load or, with no load given, when solid."""
        return (self.solid_load if self.max_load is None else self.max_load) ** 2 / (2000 * self.rate)

    @reported(FREQUENCY)
    def surge_frequency(self) -> Real:
        """First natural frequency of the coils."""
        return pushed.surge_frequency(self.spec, self.rate, self.mass_of(self.active_coils))

    @cached_property
    def _buckling_ratio(self) -> Real:
        return pushed.buckling_ratio(self.spec, self.stock, self.free_length / self.mean_diameter)

    @reported(FORCE)
    def buckling_load(self) -> Real:
        """Load at which it bows sideways. If it cannot, rate times free length, which no spring reaches."""
        return self._buckling_ratio * self.free_length * self.rate

    @reported(LENGTH)
    def diameter_growth(self) -> Real:
        """How much the outer diameter grows when the spring is pressed solid."""
        return formulas.diameter_growth(self.pitch, self.section.height, self.mean_diameter)

    def cost(self, objective: Objective) -> Real:
        mass = self.mass_of(self.total_coils - self.ends.ground_off_turns, self.free_length)
        return pushed.cost(objective, mass, self.outer_diameter, self.free_length)

    @cached_property
    def rules(self) -> list[Rule]:
        spec, lengths = self.spec, (self.length_at_min_load, self.length_at_max_load)
        least_gap = pushed.least_gap(spec, self.stock, self.mean_diameter, self.active_coils, self.max_deflection)
        return [
            *self.limits.stress_rules(self.shear_stress),
            *self.limits.fatigue_rules(self.fatigue_safety_factor),
            pushed.solid_stress_rule(self.limits, self.solid_shear_stress),
            *pushed.travel_rules(spec, self.free_length, self.solid_length, self.max_deflection, least_gap),
            *pushed.buckling_rules(spec, self._buckling_ratio, self.free_length, self.max_deflection, self.travel),
            *surge_rule(spec, self.surge_frequency if spec.forcing_frequency else None),
            *self.demand.rules(self.rate, self.min_load, self.max_load, lengths),
            *limit_rule(spec, "max_free_length", self.free_length),
            *limit_rule(spec, "max_solid_length", self.solid_length),
            *self.coil_rules,
            *self._growth_rules,
            pushed.helix_angle_rule(self.helix_angle),
            *self.ends.rules(self.total_coils),
        ]

    @property
    def _growth_rules(self) -> list[Rule]:
        if (hole := self.spec.max_outer_diameter) is None:
            return []
        grown, advice = self.outer_diameter + self.diameter_growth, "it may bind in its hole"
        return [
            Rule(
                "diameter_growth",
                Weight.PRACTICE,
                "outer diameter when solid",
                grown,
                LENGTH,
                None,
                hole,
                "EN 13906-1",
                advice,
            )
        ]
