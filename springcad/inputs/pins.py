"""A report pins figures that follow from other keys. Overriding such a key must let go of what followed from it."""

from collections.abc import Collection, Mapping
from typing import Any

from springcad.core.table import key_name
from springcad.inputs.headings import dimension_of

_LIMITS = {
    "allowable_shear_stress", "shear_yield_strength", "shear_endurance_strength", "stress_factor",
    "allowable_bending_stress", "allowable_stress",
}  # fmt: skip
_MODULI = {"elastic_modulus", "shear_modulus"}
_SECTION = {"wire_diameter", "wire_width", "wire_height", "leaf_thickness", "strip_thickness", "thickness"}
# Keys, and the pinned figures that follow from them. A figure that the user gave stays.
_FOLLOWERS = (
    ({"material", "method", *_SECTION}, {"density", "tensile_strength", *_MODULI, *_LIMITS}),
    ({"lining"}, {"friction_coefficient", "allowable_pressure"}),
    ({"material", "tensile_strength"}, {"allowable_hub_stress", "allowable_bearing_stress", "allowable_shear_stress"}),
    ({"temperature", "poisson_ratio", *_MODULI}, _MODULI),
    ({"tensile_strength", "service", "preset", "shot_peened", "cycles", "fatigue_criterion"}, _LIMITS),
)
# Keys, and the pinned dimensions or loads that say the same thing in another way.
_ALTERNATIVES = (
    ({"outer_diameter", "inner_diameter", "spring_index"}, {"mean_diameter"}),
    ({"outer_diameter"}, {"large_mean_diameter"}),
    ({"inner_diameter"}, {"small_mean_diameter"}),
    ({"total_coils", "body_coils", "body_length"}, {"active_coils"}),
    ({"active_coils", "ends"}, {"total_coils"}),
    ({"active_coils", "body_length"}, {"body_coils"}),
    ({"pitch"}, {"free_length"}),
    ({"free_length", "hooks"}, {"hook_height", "hook_opening", "hook_bend_radius"}),
    ({"max_deflection", "length_at_max_load"}, {"max_load"}),
    ({"stroke", "length_at_min_load"}, {"min_load"}),
    ({"outer_diameter"}, {"outer_radius"}),
    ({"inner_diameter"}, {"inner_radius"}),
    ({"power"}, {"torque"}),
    ({"engagement_speed_ratio", "spring_force"}, {"engagement_speed"}),
    ({"max_angle"}, {"max_moment"}),
)


def _with_units(value: Any, name: str = "") -> Any:
    """A report's bare numbers are metric, and must stay so under other units."""
    if isinstance(value, Mapping):
        return {key: _with_units(each, str(key)) for key, each in value.items() if key != "units"}
    if isinstance(value, list):
        return [_with_units(each, name) for each in value]
    dimension = dimension_of(name) if isinstance(value, int | float) else None
    return f"{value!r} {dimension.unit}" if dimension and dimension.unit else value


def released(resolved: Mapping[str, Any], given: Mapping[str, Any], changing: Collection[str]) -> dict[str, Any]:
    """The pinned keys less those that the `changing` ones, which may have dots, make stale."""
    if "units" in map(key_name, changing):
        resolved = _with_units(resolved)
    own = {key_name(name) for name in changing if "." not in name}
    stale = {pin for keys, pins in _FOLLOWERS if keys & own for pin in pins} - {key_name(name) for name in given}
    stale |= {pin for keys, pins in _ALTERNATIVES if keys & own for pin in pins}

    def inner(path: str, value: Any) -> Any:
        if isinstance(value, list):
            return [inner(f"{path}.{number}", each) for number, each in enumerate(value, 1)]
        if not isinstance(value, Mapping):
            return value
        deeper = [name[len(path) + 1 :] for name in changing if name.lower().startswith(f"{path}.")]
        # A spring of a group pins what it took from the group, too.
        shared = own & value.keys() | own & {"temperature", "service", "cycles"} if "kind" in value else set()
        return {name: each for name, each in released(value, {}, [*deeper, *shared]).items() if name not in shared}

    return {name: inner(name, value) for name, value in resolved.items() if name not in stale}
