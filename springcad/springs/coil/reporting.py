"""Pieces of a result that the wire springs have in common."""

from collections.abc import Callable, Mapping
from typing import Any

from springcad.core.arrays import Real
from springcad.core.checks import Check
from springcad.core.errors import SpecError
from springcad.core.figures import Figure
from springcad.core.result import Row, State
from springcad.core.spec import Spec
from springcad.core.units import FORCE, LENGTH, STRESS
from springcad.springs.coil.axial_spec import LOAD_KEYS
from springcad.springs.coil.coil import FEWEST_ACTIVE_COILS
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.spec import DIAMETER_KEYS
from springcad.springs.coil.stock import Stock

WIRE_KEYS = ("wire_diameter", "wire_width", "wire_height")
SEARCH_KEYS = ("wire_series", "coil_step", "size_step", "objective")


def named_loads(min_load: Real, max_load: Real, solid_load: Real = None) -> dict[str, float]:
    """The load in each named state that the spring has."""
    loads = {"free": 0.0, "min_load": min_load, "max_load": max_load, "solid": solid_load}
    return {name: float(load) for name, load in loads.items() if load is not None}


def pushed_length(spec: Spec, state: State, loads: Mapping[str, float], length_at: Callable[[float], float]) -> float:
    """The length of a pushed spring in a state, which must lie between free and solid."""
    load = loads.get(state.name, state.value)
    length = state.value if state.dimension == LENGTH else length_at(load)
    longest, shortest = length_at(0.0), length_at(loads["solid"])
    too_heavy = state.dimension != LENGTH and load > loads["solid"] * (1 + 1e-4)
    if too_heavy or not shortest * (1 - 1e-4) <= length <= longest * (1 + 1e-4):
        free, solid = (LENGTH.text(each, spec.units) for each in (longest, shortest))
        reach = f"it runs from {free} free to {solid} solid, under {FORCE.text(loads['solid'], spec.units)}"
        raise SpecError(f"the spring cannot reach the state {state.name}: {reach}", key="at")
    return length


def axial_point(name: str, load: Real, length: Real, deflection: Real, stress: Real) -> Row:
    figures = {
        "load": (load, FORCE),
        "length": (length, LENGTH),
        "deflection": (deflection, LENGTH),
        "stress": (stress, STRESS),
    }
    return {"state": name, **{key: Figure(float(value), dimension) for key, (value, dimension) in figures.items()}}


def alternative(stock: Stock, spring: object, *names: str) -> dict[str, Figure | str]:
    """A runner-up, as the keys that select it."""
    dimensions = stock.spec.dimensions()
    values = {name: getattr(stock, name) for name in WIRE_KEYS} | {name: getattr(spring, name) for name in names}
    figures = {name: Figure(float(value), dimensions[name]) for name, value in values.items() if value is not None}
    return {"material": stock.material.name, **figures}


def open_rate_checks(rate_is_fixed: object, active_coils: Real) -> tuple[Check, ...]:
    if rate_is_fixed:
        return ()
    message = f"nothing fixes the rate, so the search took {active_coils:.4g} active coils: give a deflection or a rate"
    return (Check("open_rate", "warn", float(active_coils), FEWEST_ACTIVE_COILS, message, "the spec"),)


def resolved(limits: ShearLimits, spring: Any, *dimensions: str) -> dict[str, Any]:
    """The spec of an axial spring with its wire, its strengths, these dimensions and its loads pinned."""
    replaced = (*DIAMETER_KEYS, *LOAD_KEYS, *SEARCH_KEYS, "duty", "pitch", "inactive_coils")
    pins = {name: getattr(spring, name) for name in (*dimensions, "min_load", "max_load")}
    if pins["min_load"] is not None:
        pins["min_load"] = max(pins["min_load"], 0.0)
    return limits.spec.resolved(replaced, **limits.stock.pinned(), **limits.pinned(), **pins)
