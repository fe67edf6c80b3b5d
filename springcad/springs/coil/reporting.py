"""Pieces of a result that the wire springs have in common."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from springcad.core.arrays import Real
from springcad.core.checks import Check
from springcad.core.errors import SpecError
from springcad.core.figures import Figure
from springcad.core.result import Row, Series, State
from springcad.core.units import FORCE, LENGTH, MASS, STRESS
from springcad.springs.coil.axial_spec import LOAD_KEYS
from springcad.springs.coil.coil import FEWEST_ACTIVE_COILS
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.spec import DIAMETER_KEYS
from springcad.springs.coil.stock import Stock
from springcad.springs.coil.work import Work

WIRE_KEYS = ("wire_diameter", "wire_width", "wire_height")
SEARCH_KEYS = ("wire_series", "coil_step", "size_step", "objective")
LONGEST_STRETCH = 50  # Free lengths.


def named_loads(min_load: Real, max_load: Real, solid_load: Real = None) -> dict[str, float]:
    """The load in each named state that the spring has."""
    loads = {"free": 0.0, "min_load": min_load, "max_load": max_load, "solid": solid_load}
    return {name: float(load) for name, load in loads.items() if load is not None}


def deflection_in(state: State, work: Work, loads: Mapping[str, float]) -> float:
    """How far the spring is from free in a state, which must lie within its travel."""
    units, free = work.demand.spec.units, float(work.free_length)
    if state.dimension == LENGTH:
        deflection = work.demand.direction * (state.value - free)
    else:
        deflection = float(work.curve.deflection_at(loads.get(state.name, state.value)))
    reach = f"it is {LENGTH.text(free, units)} long when free"
    if "solid" in loads:
        travel = float(work.curve.deflection_at(loads["solid"]))
        reach += f" and {LENGTH.text(free - travel, units)} when solid, under {FORCE.text(loads['solid'], units)}"
    else:
        travel = LONGEST_STRETCH * free
        reach += f", and is not modelled beyond {1 + LONGEST_STRETCH} times that"
    if not -1e-4 * free <= deflection <= travel + 1e-4 * free:
        raise SpecError(f"the spring cannot reach the state {state.name}: {reach}", key="at")
    return min(max(deflection, 0.0), travel)


def working_points(work: Work, loads: Mapping[str, float], stress_in: Callable[[str], Real] | None) -> list[Row]:
    """A row for each named state."""
    return [
        {
            "state": name,
            "load": Figure(load, FORCE),
            "length": Figure(float(work.length_at(load)), LENGTH),
            "deflection": Figure(float(work.curve.deflection_at(load)), LENGTH),
            **({"stress": Figure(float(stress_in(name)), STRESS)} if stress_in else {}),
        }
        for name, load in loads.items()
    ]


def load_curve(work: Work, loads: Iterable[Real]) -> dict[str, Series]:
    """Through these loads, between which it must be straight."""
    ordered = sorted({float(load) for load in loads})
    deflections = [float(work.curve.deflection_at(load)) for load in ordered]
    return {"deflection": Series(LENGTH, deflections), "load": Series(FORCE, ordered)}


def alternative(stock: Stock, spring: object, mass: float, *names: str) -> Row:
    """A runner-up, as the keys that select it."""
    dimensions = stock.spec.dimensions()
    values = {name: getattr(stock, name) for name in WIRE_KEYS} | {name: getattr(spring, name) for name in names}
    figures = {name: Figure(float(value), dimensions[name]) for name, value in values.items() if value is not None}
    return {"material": stock.material.name, **figures, "mass": Figure(mass, MASS)}


def open_rate_checks(rate_is_fixed: object, active_coils: Real) -> tuple[Check, ...]:
    if rate_is_fixed:
        return ()
    message = f"nothing fixes the rate, so the search took {active_coils:.4g} active coils: give a deflection or a rate"
    return (Check("open_rate", "warn", float(active_coils), FEWEST_ACTIVE_COILS, message, "the spec"),)


def pinned_loads(work: Work) -> dict[str, Any]:
    """The working loads, in place of whichever keys gave them."""
    least = None if work.min_load is None else max(work.min_load, 0.0)
    return dict.fromkeys([*LOAD_KEYS, "duty"]) | {"min_load": least, "max_load": work.max_load}


def resolved(limits: ShearLimits, spring: Any, *dimensions: str, **pins: Any) -> dict[str, Any]:
    """The spec of an axial spring with its wire, its strengths, these dimensions and its loads pinned."""
    replaced = (*DIAMETER_KEYS, *SEARCH_KEYS, "pitch", "inactive_coils")
    pins |= {name: getattr(spring, name) for name in dimensions} | pinned_loads(spring.work)
    return limits.spec.resolved(replaced, **limits.stock.pinned(), **limits.pinned(), **pins)
