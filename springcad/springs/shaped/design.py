"""A conical or progressive spring's result."""

from collections.abc import Sequence
from dataclasses import replace

from springcad.core.result import Result, Series
from springcad.core.units import STRESS
from springcad.springs.coil.pushed_result import pushed_result
from springcad.springs.shaped.sizing import rate_is_fixed
from springcad.springs.shaped.spec import ShapedSpec
from springcad.springs.shaped.spring import ShapedSpring

HEADLINE = (
    "outer_diameter", "large_mean_diameter", "small_mean_diameter", "inner_diameter", "active_coils", "total_coils",
    "free_length", "pitch", "rate", "first_contact_load", "max_safe_load", "mass",
)  # fmt: skip


def shaped_result(spec: ShapedSpec, springs: Sequence[ShapedSpring], title: str) -> Result:
    """With the peak stress beside each point of the curve."""
    spring = springs[0]
    result = pushed_result(springs, title, HEADLINE, rate_is_fixed(spec, spring.coiling.shape, spring.demand))
    curve = result.curves["load_deflection"]
    stresses = Series(STRESS, [float(spring.stress_at(load)) for load in curve["load"].values])
    return replace(result, curves={"load_deflection": {**curve, "stress": stresses}})
