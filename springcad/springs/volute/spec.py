"""The keys of a volute spring."""

from typing import Any, ClassVar, Literal

from springcad.core.keys import Length, key
from springcad.springs.coil.spec import SectionName, WireSize
from springcad.springs.shaped.spec import ShapedSpec


class Volute(ShapedSpec):
    """A strip wound into a telescoping cone. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["volute"] = key("What to design.", "volute")
    strip_width: WireSize | None = key("Width of the strip, along the axis. It is also the solid length.")
    strip_thickness: WireSize | None = key("Thickness of the strip, along the radius.")
    coil_gap: Length | None = key(
        "Radial gap between the turns. Default: 0.15 thicknesses, or what the diameters leave."
    )

    # The strip stands in for the wire, and its ends are always flat.
    wire_diameter: ClassVar[None] = None  # type: ignore[misc]
    wire_section: ClassVar[None] = None  # type: ignore[misc]
    wire_width: ClassVar[None] = None  # type: ignore[misc]
    wire_height: ClassVar[None] = None  # type: ignore[misc]
    ends: ClassVar[Any] = ("closed_ground", "closed_ground")  # type: ignore[misc]

    @property
    def section_name(self) -> SectionName:
        return "rectangular"

    @property
    def usual_index(self) -> tuple[float, float]:
        """Of the smallest active turn. A strip's turns hold each other, so they may be looser than a wire's."""
        return 4.0, 16.0

    @property
    def wire_sides(self) -> tuple[float | None, float | None]:
        return self.strip_thickness, self.strip_width
