"""The load and stress keys of springs that are pushed or pulled along their axis."""

from typing import Annotated

from springcad.core.keys import Force, ForceOrZero, Frequency, Length, Rate, Strength, key
from springcad.core.spec import Nested
from springcad.springs.coil.duty import Buffer, Drop, Governor, Valve
from springcad.springs.coil.spec import WireSpec

LOAD_KEYS = ("max_load", "min_load", "rate", "max_deflection", "stroke", "length_at_max_load", "length_at_min_load")


class AxialSpec(WireSpec):
    min_load: ForceOrZero | None = key("The smaller working load.")
    max_load: Force | None = key("The larger working load.")
    max_deflection: Length | None = key("Travel from the free length to max_load.")
    stroke: Length | None = key("Travel between the two loads.")
    rate: Rate | None = key("Load per unit of travel.")
    length_at_min_load: Length | None = key("Length at the smaller load.")
    length_at_max_load: Length | None = key("Length at the larger load.")
    max_free_length: Length | None = key("Limit on the free length.")
    allowable_shear_stress: Strength | None = key("Limit on the stress at max_load. Default: by method and material.")
    shear_yield_strength: Strength | None = key("Stress at which the spring takes a set. Default: by material.")
    shear_endurance_strength: Strength | None = key("Peak stress of a zero-to-maximum cycle that the wire survives.")
    forcing_frequency: Frequency | None = key("How fast the load cycles, for the check against surge.")
    duty: Annotated[Valve | Drop | Buffer | Governor, Nested((Valve, Drop, Buffer, Governor))] | None = key(
        "The spring's job, from which its loads follow."
    )
