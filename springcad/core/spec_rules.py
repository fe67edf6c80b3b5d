"""Rules that come straight from a spec's keys."""

import numpy as np

from springcad.core.arrays import Real
from springcad.core.checks import Rule, Weight
from springcad.core.spec import AGREEMENT, Spec
from springcad.core.units import LENGTH, PERCENT


def limit_rule(spec: Spec, name: str, value: Real) -> list[Rule]:
    """The rule for a `max_` or `min_` key of length, if it is given."""
    limit = getattr(spec, name)
    if limit is None:
        return []
    bound = {"high" if name.startswith("max_") else "low": limit}
    return [Rule(name, Weight.REQUIRED, name[4:].replace("_", " "), value, LENGTH, **bound)]


def as_asked_rule(spec: Spec, name: str, value: Real, asked: float | None, advice: str = "") -> list[Rule]:
    """The rule that rounding moves an asked value by at most 1 %."""
    if not asked:
        return []
    label = f"difference from the asked {name.replace('_', ' ')} of {spec.text(name, asked)}:"
    miss = 100 * np.abs(value / asked - 1)
    return [Rule(name, Weight.PRACTICE, label, miss, PERCENT, high=100 * AGREEMENT, advice=advice)]
