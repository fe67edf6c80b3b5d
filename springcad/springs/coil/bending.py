"""The bending stress that a wire or strip may carry, static and in fatigue."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springcad.core.arrays import Real
from springcad.core.checks import Rule, Weight
from springcad.data.wire_materials import FATIGUE_LIVES
from springcad.mechanics import fatigue
from springcad.springs.coil.stock import Stock
from springcad.springs.service import bending_stress_rule, fatigue_rule, life_index, unloaded_fatigue_rule

SHIGLEY = "Shigley, section 10-12"
LONGEST_LIFE = FATIGUE_LIVES[1]


@dataclass(frozen=True)
class BendingLimits:
    stock: Stock
    given_allowable: float | None

    @cached_property
    def _yield_strength(self) -> Real:
        return self.stock.tensile_strength * self.stock.by_material(lambda each: each.family.torsion)

    @cached_property
    def allowable_bending_stress(self) -> Real:
        share = None if self.stock.material.family.is_polymer else self.stock.spec.defaults.torsion_share
        return self.given_allowable or (share * self.stock.tensile_strength if share else self._yield_strength)

    @property
    def working_limit(self) -> Real:
        return self.allowable_bending_stress / (self.stock.spec.safety_factor or 1.0)

    @property
    def _life_is_stated(self) -> bool:
        return self.stock.spec.first_given("cycles", "fatigue_criterion") is not None

    def cycle(self, least: Real, most: Real) -> fatigue.Cycle | None:
        """For a stress that swings between two values. Without a smaller one, a stated life takes it as zero."""
        if most is None or (least is None and not self._life_is_stated):
            return None
        stock, spec, least = self.stock, self.stock.spec, 0.0 if least is None else least
        life = min(life_index(spec), 1)
        share = stock.by_material(lambda m: (m.peened_bending_fatigue if spec.shot_peened else m.bending_fatigue)[life])
        strength = self._yield_strength if spec.criterion == "soderberg" else stock.tensile_strength
        endurance = np.minimum(share * stock.tensile_strength, strength)
        return fatigue.Cycle((most - least) / 2, (most + least) / 2, endurance, strength, spec.criterion)

    def rules(self, stress: Real, fatigue_factor: Real) -> list[Rule]:
        if stress is None:
            return unloaded_fatigue_rule(self.stock.spec)
        spec = self.stock.spec
        source = "EN 13906-3" if spec.defaults.torsion_share else SHIGLEY
        source = "the spec" if self.given_allowable else f"{source}; {self.stock.material.source}"
        line = f"{spec.criterion.title()} line; {SHIGLEY}"
        rules = [
            bending_stress_rule(stress, self.working_limit, source),
            *fatigue_rule(spec, "fatigue", "fatigue safety factor", fatigue_factor, self._life_is_stated, line),
        ]
        if (spec.cycles or 0) > LONGEST_LIFE:
            advice = "the fatigue data end there, and their last figure is used"
            rules.append(
                Rule(
                    "fatigue_range",
                    Weight.NOTE,
                    "cycles",
                    spec.cycles,
                    high=LONGEST_LIFE,
                    source=SHIGLEY,
                    advice=advice,
                )
            )
        return rules
