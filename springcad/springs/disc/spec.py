"""The keys of a disc spring or stack."""

from typing import Annotated, Any, ClassVar, Literal

from springcad.core import units
from springcad.core.keys import Amount, Length, Strength, Text, key
from springcad.core.limits import MAX_DISCS
from springcad.springs.loads.spec import LengthSpec
from springcad.springs.service import ServiceSpec

DiscCount = Annotated[int, Amount(units.NUMBER, 1, MAX_DISCS, whole=True)]
Friction = Annotated[float, Amount(units.NUMBER, 0, 0.3)]
DIMENSION_KEYS = ("outer_diameter", "inner_diameter", "thickness", "reduced_thickness", "height")


class Disc(LengthSpec, ServiceSpec):
    """A disc spring, or a stack of them. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["disc"] = key("What to design.", "disc")
    size: Text | None = key('A standard disc, such as "A45": see `springcad list discs`.')
    outer_diameter: Length | None = key("Outside diameter of the free disc.")
    inner_diameter: Length | None = key("Inside diameter of the free disc.")
    thickness: Length | None = key("Nominal thickness.")
    reduced_thickness: Length | None = key("Real thickness of a disc with contact flats.")
    height: Length | None = key("Overall height of one free disc.")
    in_series: DiscCount | None = key("Packs that face each other in turn. Default: 1, or what the travel needs.")
    in_parallel: DiscCount | None = key("Discs nested in each pack. Default: the fewest that carry the load.")
    max_outer_diameter: Length | None = key("Limit: the hole that the spring must fit.")
    min_inner_diameter: Length | None = key("Limit: the rod that the spring must clear.")
    allowable_stress: Strength | None = key("Limit on stress_om. Default: the material's yield strength.")
    surface_friction: Friction | None = key("Friction factor between nested discs. Default: by the disc's shape.")
    edge_friction: Friction | None = key("Friction factor at the loaded edges. Default: by the disc's shape.")

    # A disc is not sized for a life, so these keys of other springs would do nothing.
    fatigue_criterion: ClassVar[None] = None  # type: ignore[misc]
    shot_peened: ClassVar[bool] = False  # type: ignore[misc]

    def ways_out(self) -> list[dict[str, Any]]:
        return [{name: None} for name in ("size", "in_parallel", "in_series") if name in self.given]
