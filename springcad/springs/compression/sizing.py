"""Sizing a compression spring: from whatever is given to a spring of known dimensions."""

from functools import partial

import numpy as np

from springcad.core import sizes
from springcad.core.arrays import Real
from springcad.mechanics.coil import diameter_for_rate, rate_of_one_coil, stress_per_load
from springcad.springs.coil import pushed
from springcad.springs.coil.coil import rounded_coils
from springcad.springs.coil.diameter import given_mean_diameter, with_implied_wire
from springcad.springs.coil.ends import Ends, given_active_coils, given_inactive_coils, require_coils_agree
from springcad.springs.coil.search import Search
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.spec import DIAMETER_KEYS
from springcad.springs.coil.stock import Stock, section_at
from springcad.springs.compression.spec import Compression
from springcad.springs.compression.spring import CompressionSpring
from springcad.springs.loads.curve import Line
from springcad.springs.loads.demand import Demand, demand_of
from springcad.springs.service import size_step


def best_springs(spec: Compression) -> list[CompressionSpring]:
    """The best spring for the spec, and its runners-up."""
    spec = with_implied_wire(spec)
    has_diameter = spec.first_given(*DIAMETER_KEYS) is not None
    has_coils = spec.has_coil_count
    if spec.wire_is_given and has_coils:
        _require_consistent_dimensions(spec)
    demand = demand_of(spec, free_length=spec.free_length)
    if not (demand.rate and spec.free_length):
        demand.require_a_load(spec.wire_is_given)

    only_wire_sets_rate = demand.rate and has_diameter and has_coils
    return Search(
        spec,
        partial(_size, spec, demand),
        open_diameter=not has_diameter and not (has_coils and demand.rate),
        open_coils=not has_coils and not demand.rate,
        pinned=bool(has_diameter or has_coils or spec.wire_is_given or spec.pitch or spec.free_length),
        by_hand=spec.defaults.by_hand and (has_diameter or has_coils),
        misfit=(lambda spring: np.abs(np.log(spring.rate / demand.rate))) if only_wire_sets_rate else None,
    ).best()


def _size(spec: Compression, demand: Demand, stock: Stock, diameter: Real, coils: Real) -> CompressionSpring:
    """The spring in this wire. `diameter` and `coils` are the search's choices, where nothing else fixes them."""
    ends, limits = Ends(spec, stock, given_inactive_coils(spec)), ShearLimits.in_compression(spec, stock)
    section, modulus = stock.section, stock.shear_modulus

    coils = given_active_coils(ends) if coils is None else coils
    diameter = given_mean_diameter(spec, section.width) if diameter is None else diameter
    if diameter is None:
        exact = diameter_for_rate(section, demand.rate, coils, modulus)
        diameter = sizes.nearest(exact, size_step(spec, exact))
    one_coil = rate_of_one_coil(section, diameter, modulus)
    if coils is None:
        coils = rounded_coils(spec, one_coil / demand.rate)
    rate = one_coil / coils

    length = _given_free_length(spec, demand, ends, coils, rate)
    if length is None:
        solid_length = ends.solid_length(coils + ends.inactive_coils)
        load = demand.loads(Line(rate))[1]
        if load is None:
            length = _longest_without_set(spec, limits, diameter, rate, solid_length)
        else:
            travel = _travel_for(spec, demand, stock, diameter, coils, load / rate)
            length = sizes.up(solid_length + travel, size_step(spec, travel))
    return CompressionSpring(stock, diameter, coils, spec, demand, ends, limits, length, rate)


def _given_free_length(spec: Compression, demand: Demand, ends: Ends, coils: Real, rate: Real) -> Real:
    if spec.free_length:
        return spec.free_length
    if spec.pitch:
        return ends.free_length(spec.pitch, coils + ends.inactive_coils)
    length = demand.free_length(Line(rate))
    return None if length is None else sizes.nearest(length, spec.size_step or 0)


def _travel_for(spec: Compression, demand: Demand, stock: Stock, diameter: Real, coils: Real, deflection: Real) -> Real:
    """Travel from free to solid: the deflection and the clash allowance."""
    gap = pushed.least_gap(spec, stock, diameter, coils, deflection)
    if not (spec.defaults.by_hand and demand.max_deflection):
        return deflection + gap
    # The book allows for the asked deflection. We follow it unless rounding has used up half of the allowance.
    by_book = (deflection + gap) * demand.max_deflection / deflection
    return np.where(by_book - deflection >= gap / 2, by_book, deflection + gap)


def _longest_without_set(
    spec: Compression, limits: ShearLimits, diameter: Real, rate: Real, solid_length: Real
) -> Real:
    """With no load to go by, the free length from which the spring can just be pressed solid."""
    travel = limits.shear_yield_strength / stress_per_load(limits.stock.section, diameter, limits.stress_factor) / rate
    return sizes.down(solid_length + travel, size_step(spec, travel))


def _require_consistent_dimensions(spec: Compression) -> None:
    """Refuse given dimensions that contradict each other, or the load keys."""
    stock = Stock(spec, section_at(spec, None))
    ends = Ends(spec, stock, given_inactive_coils(spec))
    free_length = require_coils_agree(ends)
    diameter = given_mean_diameter(spec, stock.section.width)
    if diameter is not None:
        rate = rate_of_one_coil(stock.section, diameter, stock.shear_modulus) / given_active_coils(ends)
        demand_of(spec, free_length=free_length, rate=rate)
