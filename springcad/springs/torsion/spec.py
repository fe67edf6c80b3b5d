"""The keys of a torsion spring."""

from typing import Annotated, Any, Literal

from springcad.core import units
from springcad.core.keys import Amount, Choice, Length, Pair, key
from springcad.springs.coil.tailed import EndAngle, TailedSpec
from springcad.springs.coil.turning import TurningSpec

LegName = Literal["tangential", "radial", "axial", "hooked"]

_LEG = Choice(LegName, {"straight": "tangential", "tangent": "tangential", "hook": "hooked"})


class Torsion(TurningSpec, TailedSpec):
    """A helical torsion spring, loaded so that it winds up. Whatever you give is held; the rest is solved."""

    kind: Literal["torsion"] = key("What to design.", "torsion")
    legs: Annotated[tuple[LegName, LegName], Pair(_LEG)] = key(
        "Form of both legs, or a list of two: bottom, top.", ("tangential", "tangential")
    )
    leg_length: Annotated[tuple[float, float], Pair(Amount(units.LENGTH, 1e-4, 1e5))] | None = key(
        "Length of both legs, or a list of two. Default: 1.5 mean diameters."
    )
    leg_angle: EndAngle | None = key("Free angle between the legs, in the direction of winding. 0 is side by side.")
    mandrel_diameter: Length | None = key("The pin that the wound-up coil must clear.")
    mandrel_length: Length | None = key("The room along the pin that the wound-up body must fit.")

    def ways_out(self) -> list[dict[str, Any]]:
        return [{"leg_angle": None}, {"leg_length": None}, *super().ways_out()]
