"""Pieces of a result that the wire springs have in common."""

from typing import Any

from springcad.core.arrays import Real
from springcad.core.checks import Check
from springcad.core.figures import Figure
from springcad.core.result import Row
from springcad.core.units import MASS
from springcad.springs.coil.coil import FEWEST_ACTIVE_COILS
from springcad.springs.coil.shear import ShearLimits
from springcad.springs.coil.spec import DIAMETER_KEYS
from springcad.springs.coil.stock import Stock
from springcad.springs.loads.states import pinned_loads

WIRE_KEYS = ("wire_diameter", "wire_width", "wire_height")
SEARCH_KEYS = ("wire_series", "coil_step", "size_step", "objective")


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


def resolved(limits: ShearLimits, spring: Any, *dimensions: str, **pins: Any) -> dict[str, Any]:
    """The spec of an axial spring with its wire, its strengths, these dimensions and its loads pinned."""
    replaced = (*DIAMETER_KEYS, *SEARCH_KEYS, "pitch", "inactive_coils")
    pins |= {name: getattr(spring, name) for name in dimensions} | pinned_loads(spring.work)
    return limits.spec.resolved(replaced, **limits.stock.pinned(), **limits.pinned(), **pins)
