"""The load keys of springs that move in a line."""

from typing import Annotated

from springcad.core.keys import Force, ForceOrZero, Length, Rate, key
from springcad.core.spec import Spec
from springcad.core.table import Nested
from springcad.springs.loads.duty import Buffer, Drop, Governor, Valve

LOAD_KEYS = ("max_load", "min_load", "rate", "max_deflection", "stroke", "length_at_max_load", "length_at_min_load")


class LoadSpec(Spec):
    min_load: ForceOrZero | None = key("The smaller working load.")
    max_load: Force | None = key("The larger working load.")
    max_deflection: Length | None = key("Travel from free to max_load.")
    stroke: Length | None = key("Travel between the two loads.")
    rate: Rate | None = key("Load per unit of travel.")
    duty: Annotated[Valve | Drop | Buffer | Governor, Nested((Valve, Drop, Buffer, Governor))] | None = key(
        "The spring's job, from which its loads follow."
    )

    @property
    def load_keys(self) -> list[str]:
        return [name for name in LOAD_KEYS if name in type(self).model_fields]


class LengthSpec(LoadSpec):
    """Of a spring whose length changes with its load."""

    length_at_min_load: Length | None = key("Length at the smaller load.")
    length_at_max_load: Length | None = key("Length at the larger load.")
    max_free_length: Length | None = key("Limit on the free length.")
