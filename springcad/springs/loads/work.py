"""Where a finished spring works, and whether that is where it was asked to."""

from dataclasses import dataclass
from functools import cached_property

from springcad.core.arrays import Real
from springcad.core.checks import Rule, Weight
from springcad.core.spec_rules import as_asked_rule
from springcad.core.units import FORCE, NUMBER
from springcad.springs.loads.curve import Curve, Line
from springcad.springs.loads.demand import Demand


@dataclass(frozen=True)
class Work:
    """The working points of a finished spring. None is a point that the spec does not give."""

    demand: Demand
    curve: Curve
    free_length: Real

    @cached_property
    def _loads(self) -> tuple[Real, Real]:
        return self.demand.loads(self.curve, self.free_length)

    @property
    def rate(self) -> Real:
        return self.curve.rate

    @property
    def min_load(self) -> Real:
        return self._loads[0]

    @property
    def max_load(self) -> Real:
        return self._loads[1]

    @cached_property
    def max_deflection(self) -> Real:
        """One that gave the load is kept: a disc's curve can have two deflections for one load."""
        demand = self.demand
        if demand.max_deflection is not None and demand.max_load is None and demand.impact is None:
            return demand.max_deflection
        return None if self.max_load is None else self.curve.deflection_at(self.max_load)

    @cached_property
    def min_deflection(self) -> Real:
        demand = self.demand
        if demand.min_deflection is not None and demand.min_load is None:
            return demand.min_deflection
        return None if self.min_load is None else self.curve.deflection_at(self.min_load)

    @property
    def stroke(self) -> Real:
        return None if self.min_load is None else self.max_deflection - self.min_deflection

    def length_after(self, deflection: Real) -> Real:
        if deflection is None or self.free_length is None:
            return None
        return self.free_length + self.demand.direction * deflection

    @property
    def length_at_min_load(self) -> Real:
        return self.length_after(self.min_deflection)

    @property
    def length_at_max_load(self) -> Real:
        return self.length_after(self.max_deflection)

    @property
    def rules(self) -> list[Rule]:
        demand, spec, rules, least, most = self.demand, self.demand.spec, [], self.min_load, self.max_load
        advice = "the given or rounded sizes do not meet it; the loads are held, so the deflections differ"
        asked = {name: getattr(spec, name, None) for name in ("length_at_min_load", "length_at_max_load")}
        if demand.rate:
            asked["rate"] = demand.rate
        if not (demand.rate and isinstance(self.curve, Line)):
            asked["max_deflection"] = (
                demand.max_deflection and (demand.max_load or demand.impact) and demand.max_deflection
            )
            asked["stroke"] = demand.stroke and demand.max_load and demand.min_load is not None and demand.stroke
        for name, value in asked.items():
            if value:
                rules += as_asked_rule(spec, name, getattr(self, name), value, advice)
        if least is not None and demand.min_load is None:
            advice = "the stroke is longer than the travel to max_load"
            rules.append(
                Rule(
                    "preload", Weight.EXISTENCE, "min_load over max_load", least / most, NUMBER, -1e-6, 1, advice=advice
                )
            )
        elif most is not None and demand.max_load is None:
            rules.append(Rule("load", Weight.EXISTENCE, "max_load", most, FORCE, low=demand.min_load or 1e-9))
        return rules
