"""The keys of a compression spring with more than one diameter."""

from springcad.core.keys import Length, key
from springcad.springs.coil.ends import PushedSpec
from springcad.springs.coil.spec import CoilSpec, SpringIndex

SHAPED_DIAMETER_KEYS = (
    "large_mean_diameter", "outer_diameter", "small_mean_diameter", "inner_diameter", "mean_diameter", "spring_index",
)  # fmt: skip


class ShapedSpec(PushedSpec, CoilSpec):
    small_mean_diameter: Length | None = key("Mean diameter of the smallest coil.")
    large_mean_diameter: Length | None = key("Mean diameter of the largest coil.")
    mean_diameter: Length | None = key("Average of the small and the large mean diameter.")
    outer_diameter: Length | None = key("Outside diameter of the largest coil.")
    inner_diameter: Length | None = key("Inside diameter of the smallest coil.")
    spring_index: SpringIndex | None = key("mean_diameter over the wire's diameter, or its radial side.")
    pitch: Length | None = key("Average rise per active coil with no load.")
