"""Rules for any wire spring that is pushed: going solid, buckling and the slope of its coils."""

import numpy as np

from springcad.core.arrays import Real
from springcad.core.checks import Rule, Weight
from springcad.core.units import LENGTH, STRESS
from springcad.mechanics import coil as formulas
from springcad.mechanics import stability
from springcad.springs.coil.ends import PushedSpec
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.stock import Stock
from springcad.springs.service import STATIC_CYCLES


def least_gap(spec: PushedSpec, stock: Stock, mean_diameter: Real, active_coils: Real, deflection: Real) -> Real:
    """The travel that must be left at max_load, in mm."""
    if deflection is None:
        return None
    share = spec.defaults.clash_allowance if spec.clash_allowance is None else spec.clash_allowance
    if share is not None:
        return share * deflection
    dynamic = (spec.cycles or 0) > STATIC_CYCLES
    return active_coils * formulas.least_gap_per_coil(stock.section.height, mean_diameter, stock.is_hot_coiled, dynamic)


def travel_rules(spec: PushedSpec, free_length: Real, solid_length: Real, deflection: Real, gap: Real) -> list[Rule]:
    rules = [
        Rule("free_length", Weight.EXISTENCE, "free length against solid length", free_length, LENGTH, solid_length)
    ]
    if deflection is None:
        travel, advice = free_length - solid_length, "the coils already touch"
        if np.ndim(travel) == 0 and travel < 1e-6 * free_length:
            rules.append(Rule("travel", Weight.NOTE, "travel to solid", 0.0, LENGTH, 1e-3 * free_length, advice=advice))
        return rules
    length = free_length - deflection
    source = spec.defaults.source if spec.clash_allowance is None else "the spec"
    return [
        *rules,
        Rule(
            "solid_length",
            Weight.REQUIRED,
            "solid length",
            solid_length,
            LENGTH,
            None,
            length,
            source,
            "the spring is solid before it reaches max_load",
            "the length at max_load",
        ),
        Rule(
            "clash_allowance",
            Weight.PRACTICE,
            "travel left at max_load",
            length - solid_length,
            LENGTH,
            gap,
            None,
            source,
            "coils may clash",
            "the clash allowance",
        ),
    ]


def solid_stress_rule(limits: ShearLimits, stress: Real) -> Rule:
    source = "the spec" if limits.spec.shear_yield_strength else limits.spec.defaults.source
    advice = "it takes a set if pressed solid; fit a stop" + ("" if limits.spec.preset else ", or have it preset")
    return Rule(
        "solid_stress",
        Weight.PRACTICE,
        "stress when solid",
        stress,
        STRESS,
        None,
        limits.shear_yield_strength,
        source,
        advice,
        "yield",
    )


def buckling_ratio(spec: PushedSpec, stock: Stock, slenderness: Real) -> Real:
    if spec.seating == "guided":
        return 1.0
    if spec.defaults.buckling == "table":
        return stability.tabulated_ratio(slenderness, spec.seating)
    return stability.haringx_ratio(
        slenderness, spec.seating, stock.section, stock.shear_modulus / stock.elastic_modulus
    )


def buckling_rules(spec: PushedSpec, ratio: Real, free_length: Real, deflection: Real, travel: Real) -> list[Rule]:
    """Buckling before max_load fails. With no load given, buckling before solid warns."""
    if spec.seating == "guided":
        return []
    source = "Khurmi and Gupta, Table 23.4" if spec.defaults.buckling == "table" else "EN 13906-1"
    advice = 'it buckles; put it on a rod or in a tube, and say seating = "guided"'

    def rule(name: str, weight: Weight, label: str, moved: Real) -> Rule:
        return Rule(
            name,
            weight,
            f"{label} over free length",
            moved / free_length,
            high=ratio,
            source=source,
            advice=advice,
            bound="the buckling limit",
        )

    if deflection is None:
        return [rule("buckling", Weight.PRACTICE, "travel to solid", travel)]
    return [rule("buckling", Weight.REQUIRED, "deflection", deflection)]


def surge_frequency(spec: PushedSpec, rate: Real, active_mass: Real) -> Real:
    """A spring with a free end surges at half the frequency of one between plates."""
    return formulas.surge_frequency(rate, active_mass) * (0.5 if spec.seating == "fixed_free" else 1.0)


def growth_rules(spec: PushedSpec, grown: Real) -> list[Rule]:
    if (hole := spec.max_outer_diameter) is None:
        return []
    label, advice = "outer diameter when solid", "it may bind in its hole"
    return [Rule("diameter_growth", Weight.PRACTICE, label, grown, LENGTH, None, hole, "EN 13906-1", advice)]
