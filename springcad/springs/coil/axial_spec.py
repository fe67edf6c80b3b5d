"""The keys of wire springs that are pushed or pulled along their axis."""

from springcad.core.keys import Frequency, Strength, key
from springcad.springs.coil.spec import WireSpec
from springcad.springs.loads.spec import LengthSpec


class AxialSpec(LengthSpec, WireSpec):
    allowable_shear_stress: Strength | None = key("Limit on the stress at max_load. Default: by method and material.")
    shear_yield_strength: Strength | None = key("Stress at which the spring takes a set. Default: by material.")
    shear_endurance_strength: Strength | None = key("Peak stress of a zero-to-maximum cycle that the wire survives.")
    forcing_frequency: Frequency | None = key("How fast the load cycles, for the check against surge.")
