"""The keys of a torsion spring."""

from typing import Annotated, Any, ClassVar, Literal

from springcad.core import units
from springcad.core.keys import Amount, Choice, Length, Pair, key
from springcad.springs.coil.spec import USUAL_INDEX
from springcad.springs.coil.tailed import EndAngle, TailedSpec
from springcad.springs.loads.turning import TurningSpec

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

    # The tables behind these two keys are for wire in torsion, and this wire is bent.
    service: ClassVar[None] = None  # type: ignore[misc]
    preset: ClassVar[bool] = False  # type: ignore[misc]

    @property
    def angle_offset(self) -> float:
        """What the legs add to the angle between their roots: a tangent points a quarter turn past its root."""
        return sum(90.0 for form in self.legs if form in ("tangential", "hooked"))

    @property
    def last_turn(self) -> float | None:
        """How far into a turn the body must end."""
        return None if self.leg_angle is None else (self.leg_angle - self.angle_offset) / 360 % 1

    @property
    def usual_index(self) -> tuple[float, float]:
        """A coil on a mandrel cannot tangle or bow, so it may be as loose as EN 13906 allows."""
        return (USUAL_INDEX[0], 20.0) if self.mandrel_diameter else USUAL_INDEX

    def ways_out(self) -> list[dict[str, Any]]:
        return [{"leg_angle": None}, {"leg_length": None}, *super().ways_out()]
