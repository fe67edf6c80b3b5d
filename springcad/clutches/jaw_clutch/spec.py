"""The keys of a jaw clutch."""

from typing import Annotated, Any, Literal

from springcad.clutches.spec import ClutchSpec
from springcad.core import units
from springcad.core.keys import Amount, Choice, Length, key
from springcad.springs.coil.spec import HAND, Hand

JawForm = Literal["square", "spiral"]
JawStress = Annotated[float, Amount(units.STRESS, 0.5, 2000, typical=(5, 500))]


class JawClutch(ClutchSpec):
    """A jaw (dog) clutch. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["jaw_clutch"] = key("What to design.", "jaw_clutch")
    jaw_form: Annotated[JawForm, Choice(JawForm)] = key(
        "Square jaws drive both ways, and spiral ones one way.", "square"
    )
    hand: Annotated[Hand, HAND] = key("Of spiral jaws: right drives counter-clockwise, seen from above.", "right")
    jaw_count: Annotated[int, Amount(units.NUMBER, 2, 60, whole=True)] = key("Jaws on each half.", 3)
    outer_diameter: Length | None = key("Over the jaws.")
    inner_diameter: Length | None = key("Inside the jaws. Default: just clear of the keyway.")
    jaw_height: Length | None = key("Of a jaw, along the axis.")
    backlash: Annotated[float, Amount(units.ANGLE, 0.05, 20)] = key("How far the meshed halves turn freely.", 1.0)
    allowable_bearing_stress: JawStress | None = key("Limit on the jaws' flanks. Default: by material.")
    allowable_shear_stress: JawStress | None = key("Limit at the jaws' roots. Default: by material.")

    def ways_out(self) -> list[dict[str, Any]]:
        return [{name: None} for name in ("shaft_diameter", "inner_diameter", "outer_diameter") if name in self.given]
