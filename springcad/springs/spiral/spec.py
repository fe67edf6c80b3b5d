"""The keys of a flat spiral spring."""

from typing import Annotated, Any, Literal

from springcad.core.keys import Choice, Length, key
from springcad.springs.coil.spec import HAND, Hand
from springcad.springs.loads.turning import TurningSpec
from springcad.springs.strip import BentStripSpec

OuterEnd = Literal["pinned", "clamped"]


class Spiral(TurningSpec, BentStripSpec):
    """A flat spiral spring whose turns do not touch. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["spiral"] = key("What to design.", "spiral")
    strip_width: Length | None = key("Width of the strip, along the axis. Default: about 15 thicknesses.")
    strip_thickness: Length | None = key("Thickness of the strip, along the radius.")
    strip_length: Length | None = key("Length of the strip that bends, without its tab and eye.")
    outer_end: Annotated[OuterEnd, Choice(OuterEnd, {"hinged": "pinned", "fixed": "clamped"})] = key(
        "An eye that can turn on a pin, or a tab that is held.", "pinned"
    )
    arbor_diameter: Length | None = key("The slotted shaft that holds the inner tab. Default: 15 thicknesses.")
    coil_gap: Length | None = key("Gap between the free turns. Default: what the wind-up needs.")
    max_outer_diameter: Length | None = key("Limit: the case that the free turns must fit.")
    hand: Annotated[Hand, HAND] = key("right runs outward counter-clockwise, seen from above.", "right")

    def ways_out(self) -> list[dict[str, Any]]:
        return [{"outer_end": "clamped"}, {"coil_gap": None}, {"arbor_diameter": None}, {"strip_width": None}]
