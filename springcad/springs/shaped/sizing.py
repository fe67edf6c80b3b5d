"""Sizing a conical or progressive spring. Its curve is not straight, so coils and length are found by iteration."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from springcad.core import sizes
from springcad.core.arrays import Real
from springcad.core.checks import Weight
from springcad.core.errors import Infeasible, SpecError
from springcad.mechanics.coil import stress_per_load
from springcad.springs.coil import pushed
from springcad.springs.coil.coil import rounded_coils
from springcad.springs.coil.diameter import with_implied_wire
from springcad.springs.coil.ends import Ends, given_active_coils, given_inactive_coils, require_enough_coils
from springcad.springs.coil.search import Search
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.spec import LEAST_INDEX, USUAL_INDEX
from springcad.springs.coil.stock import Stock, section_at
from springcad.springs.loads.curve import Line
from springcad.springs.loads.demand import Demand, demand_of
from springcad.springs.loads.work import Work
from springcad.springs.service import size_step
from springcad.springs.shaped.coiling import Coiling
from springcad.springs.shaped.shape import Shape
from springcad.springs.shaped.spec import SHAPED_DIAMETER_KEYS, ShapedSpec
from springcad.springs.shaped.spring import ShapedSpring

INDEX_SPACING = 0.006
# Tapers and spare travels to try where length is short: few, open coils on a steep cone nest furthest.
NESTING = ((0.35, 0.8),)
SETTLED = 1e-4


def best_springs(spec: ShapedSpec, shape: Shape) -> list[ShapedSpring]:
    """The best spring for the spec, and its runners-up."""
    spec = with_implied_wire(spec) if shape.is_cylinder else spec
    demand = demand_of(spec, free_length=spec.free_length, linear=False)
    demand.require_a_load(spec.wire_is_given)
    has_diameter = bool(shape.diameters or spec.first_given(*SHAPED_DIAMETER_KEYS))
    has_coils = bool(shape.coils or spec.has_coil_count)
    if spec.wire_is_given:
        _require_consistent_dimensions(spec, shape, demand, has_diameter, has_coils)

    def best(shape: Shape) -> list[ShapedSpring]:
        return Search(
            spec,
            partial(_size, spec, shape, demand),
            open_diameter=not has_diameter,
            open_coils=not rate_is_fixed(spec, shape, demand),
            pinned=has_diameter or has_coils or spec.wire_is_given or bool(spec.pitch or spec.free_length),
            spacing=INDEX_SPACING,
        ).best()

    is_short = spec.first_given("max_solid_length", "max_free_length", "length_at_max_load", "free_length")

    def works(springs: list[ShapedSpring]) -> bool:
        return all(rule.holds() for rule in springs[0].rules if rule.weight >= Weight.REQUIRED)

    def nesting() -> list[ShapedSpring] | None:
        for taper, spare in NESTING if is_short and not (shape.is_cylinder or shape.diameters) else ():
            with suppress(Infeasible, SpecError):
                if works(springs := best(replace(shape, taper=taper, spare_travel=spare))):
                    return springs
        return None

    try:
        usual = best(shape)
    except Infeasible:
        if springs := nesting():
            return springs
        raise
    return usual if works(usual) else nesting() or usual


def rate_is_fixed(spec: ShapedSpec, shape: Shape, demand: Demand) -> bool:
    return bool(shape.coils or spec.has_coil_count or demand.rate or _asked_travel(demand))


def _asked_travel(demand: Demand) -> str | None:
    """Which travel the spec gives together with its loads."""
    if demand.max_load and demand.min_load is not None and demand.stroke:
        return "stroke"
    return "max_deflection" if (demand.max_load or demand.impact) and demand.max_deflection else None


def _size(spec: ShapedSpec, shape: Shape, demand: Demand, stock: Stock, large: Real, coils: Real) -> ShapedSpring:
    """The spring in this wire. `large` and `coils` are the search's choices, where nothing else fixes them."""
    ends, limits = Ends(spec, stock, given_inactive_coils(spec)), ShearLimits.in_compression(spec, stock)
    small, large = _diameters(spec, shape, stock.section.width, large)
    coils = shape.coils or given_active_coils(ends) if coils is None else coils
    coiling = Coiling(stock, shape, ends, small, large, 1.0 if coils is None else coils)
    if coils is None and demand.rate:
        coiling = replace(coiling, coils=rounded_coils(spec, 1 / (coiling.compliance.sum(axis=0) * demand.rate)))
    coils_are_open = coils is None and not demand.rate
    coiling, held = settled(coiling, demand, limits, coils_are_open)
    length = free_length_of(coiling, held, limits, meet_travel=not coils_are_open)
    mean = (small + large) / 2
    return ShapedSpring(stock, mean, coiling.coils, spec, demand, ends, limits, length, coiling)


def _diameters(spec: ShapedSpec, shape: Shape, width: Real, large: Real) -> tuple[Real, Real]:
    """The small and the large mean diameter, from any two of them and their average, or one and the taper."""
    if shape.diameters:
        return shape.diameters
    small: Real = spec.small_mean_diameter or (spec.inner_diameter and spec.inner_diameter + width)
    if large is None:
        large = spec.large_mean_diameter or (spec.outer_diameter and spec.outer_diameter - width)
    mean: Real = spec.mean_diameter or (spec.spring_index and spec.spring_index * width)
    if shape.is_cylinder:
        only = next(each for each in (mean, large, small) if each is not None)
        return only, only
    if large is None:
        large = 2 * mean - small if mean is not None and small is not None else None
    if large is None:
        exact = small / shape.taper if mean is None else 2 * mean / (1 + shape.taper)
        large = sizes.nearest(exact, size_step(spec, exact))
    if small is None and mean is None:
        bore = np.maximum(USUAL_INDEX[0] * width, (spec.min_inner_diameter or 0) + width)
        exact = np.clip(bore, shape.taper * large, 0.85 * large)
        small = sizes.up(exact, size_step(spec, exact))
    return 2 * mean - large if small is None else small, large


def settled(coiling: Coiling, demand: Demand, limits: ShearLimits, coils_are_open: bool) -> tuple[Coiling, Demand]:
    """The coils that give the asked travel, and the demand with an impact turned into the load that it causes."""
    spec, impact, travel = limits.spec, demand.impact, _asked_travel(demand)
    if not (coils_are_open or impact):
        return coiling, demand
    held = demand
    if impact and not demand.max_load:
        by_travel = demand.max_deflection and impact.load_for_deflection(demand.max_deflection)
        held = replace(demand, max_load=by_travel or impact.load_for_rate(1 / coiling.compliance.sum(axis=0)))
    if coils_are_open:
        span = (held.max_load or 0.0) - ((travel == "stroke" and held.min_load) or 0.0)
        coiling = replace(coiling, coils=getattr(demand, str(travel)) / (span * coiling.compliance.sum(axis=0)))
    for _ in range(14):
        length = free_length_of(coiling, held, limits, meet_travel=False, rounded=False)
        work, more_coils, more_load = Work(held, coiling.elements(length), length), 1.0, 1.0
        if coils_are_open:
            more_coils = _unless_settled(getattr(demand, str(travel)) / getattr(work, str(travel)))
            coiling = replace(coiling, coils=coiling.coils * more_coils)
        if impact and not demand.max_load:
            deflection, stored = work.max_deflection * more_coils, work.curve.energy_at(held.max_load) * more_coils
            more_load = ((impact.energy + impact.weight * deflection) / stored) ** (1 if coils_are_open else 0.5)
            more_load = _unless_settled(more_load)
            held = replace(held, max_load=held.max_load * more_load)
        if np.all((more_coils == 1) & (more_load == 1)):
            break
    return replace(coiling, coils=rounded_coils(spec, coiling.coils)) if coils_are_open else coiling, held


def _unless_settled(factor: Real) -> Real:
    """Each candidate stops by itself, so that it ends the same alone as among others."""
    return np.where(np.abs(factor - 1) > 10 * SETTLED, np.clip(factor, 0.5, 2), 1.0)


def free_length_of(
    coiling: Coiling, demand: Demand, limits: ShearLimits, meet_travel: bool, rounded: bool = True
) -> Real:
    spec, stock, solid = coiling.ends.spec, coiling.stock, coiling.solid_length
    if not any(coiling.shape.spreads):
        return coiling.length_with(0.0)
    if spec.pitch and not spec.free_length:
        return coiling.ends.free_length(spec.pitch, coiling.total_coils)
    if demand.length_at_max_load and demand.max_deflection:
        return demand.length_at_max_load + demand.max_deflection
    if spec.free_length:
        return spec.free_length

    linear = Work(demand, Line(1 / coiling.compliance.sum(axis=0)), None)
    if linear.max_load is None:
        per_load = stress_per_load(stock.section, coiling.diameters, limits.stress_factor)
        travel_per_coil = limits.shear_yield_strength / per_load * coiling.compliance / (coiling.shares * coiling.coils)
        length = coiling.length_with(coiling.gap_for(coiling.shut_pitches + travel_per_coil))
        return sizes.down(length, size_step(spec, length - solid))

    def spare(work: Work) -> Real:
        """How much longer the spring is at work than it has to be."""
        if demand.length_at_max_load:
            return work.length_at_max_load - demand.length_at_max_load
        if demand.length_at_min_load and work.min_load is not None:
            return work.length_at_min_load - demand.length_at_min_load
        mean = (coiling.small + coiling.large) / 2
        gap = pushed.least_gap(spec, stock, mean, coiling.coils, work.max_deflection)
        return work.length_at_max_load - solid - np.maximum(gap, coiling.shape.spare_travel * work.max_deflection)

    def work_at(length: Real) -> Work:
        return Work(demand, coiling.elements(length), length)

    longest = -spare(replace(linear, free_length=0.0))  # What a spring that never stiffened would need.
    length = _root_from_above(lambda length: spare(work_at(length)), longest, linear.max_deflection)
    travel = _asked_travel(demand) if meet_travel else None
    if travel and not (demand.length_at_max_load or demand.length_at_min_load):
        length = _opened_for(lambda length: getattr(work_at(length), travel), getattr(demand, travel), length, solid)
    return sizes.up(length, size_step(spec, length - solid)) if rounded else length


def _root_from_above(excess: Callable[[Real], Real], start: Real, scale: Real) -> Real:
    """By secants, which stay above the root of a rising, convex function."""
    before, length = start + scale / 4, start
    earlier = excess(before)
    for _ in range(12):
        now = excess(length)
        moving = now > SETTLED * scale
        if not np.any(moving):
            break
        slope = np.clip((earlier - now) / np.maximum(before - length, 1e-30), 0.02, 2)
        before, earlier, length = length, now, length - np.where(moving, now / slope, 0.0)
    return length


def _opened_for(travel_at: Callable[[Real], Real], asked: float, length: Real, solid: Real) -> Real:
    """With the coils fixed, a longer spring stiffens later. The least length that gives the asked travel, if any."""
    low, high = length, solid + 4 * (length - solid)
    reachable = (travel_at(low) < asked) & (travel_at(high) >= asked * (1 - 50 * SETTLED))
    target = np.minimum(asked, travel_at(high) * (1 - SETTLED))
    for _ in range(12 if np.any(reachable) else 0):
        middle = (low + high) / 2
        short = travel_at(middle) < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return np.where(reachable, high, length)


def _require_consistent_dimensions(
    spec: ShapedSpec, shape: Shape, demand: Demand, has_diameter: bool, has_coils: bool
) -> None:
    """Refuse given dimensions that contradict each other, or the rate."""
    stock = Stock(spec, section_at(spec, None))
    ends, width = Ends(spec, stock, given_inactive_coils(spec)), stock.section.width
    if has_coils:
        require_enough_coils(ends, shape.coils or float(given_active_coils(ends)), "segments" if shape.coils else None)
    if not has_diameter:
        return
    small, large = _diameters(spec, shape, width, None)
    name = "segments" if shape.diameters else spec.first_given(*SHAPED_DIAMETER_KEYS[2:], *SHAPED_DIAMETER_KEYS[:2])
    if small > large:
        raise SpecError(
            f"makes the small coil larger than the large one, {spec.text('mean_diameter', large)}", key=name
        )
    if small < LEAST_INDEX * width * (1 - 1e-9):
        message = f"is too small for the wire: the smallest coil has an index of {small / width:.3g}"
        raise SpecError(message, key=name, suggestion=f"a coil needs an index of at least {LEAST_INDEX:g}")
    implied = large, large + width, small, small - width, (small + large) / 2, (small + large) / 2 / width
    for each, value in zip(SHAPED_DIAMETER_KEYS, implied, strict=True):
        spec.require_agreement(each, float(value), "the other diameters")
    if has_coils:
        with np.errstate(all="ignore"):
            spring = _size(spec, shape, demand, stock, None, None)
        for each in ("active_coils", "total_coils", "free_length", "pitch"):
            spec.require_agreement(each, float(getattr(spring, each)), "the other dimensions")
        spec.require_agreement("rate", float(spring.curve.rate), "the dimensions")
