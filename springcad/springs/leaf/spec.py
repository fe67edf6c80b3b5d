"""The keys of a leaf spring."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from springcad.core import sizes, units
from springcad.core.errors import SpecError
from springcad.core.keys import Amount, Choice, Factor, Length, LengthOrZero, Pressure, Strength, key
from springcad.core.limits import MAX_LEAVES
from springcad.springs.loads.spec import LoadSpec
from springcad.springs.strip import BentStripSpec

Form = Literal["semi_elliptic", "full_elliptic", "cantilever", "flat"]
Model = Literal["mixed", "uniform_strength"]
EyeName = Literal["upturned", "downturned", "berlin", "none"]
EndName = Literal["square", "diamond", "round", "tapered"]
LeafCount = Annotated[int, Amount(units.NUMBER, 1, MAX_LEAVES, whole=True)]

USUAL_BAND = 0.08  # Of the distance between two eyes (our own choice).
_FORM = Choice(
    Form, {"semi elliptical": "semi_elliptic", "elliptic": "full_elliptic", "quarter elliptic": "cantilever"}
)


class Leaf(LoadSpec, BentStripSpec):
    """A leaf spring. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["leaf"] = key("What to design.", "leaf")
    form: Annotated[Form, _FORM] = key("flat is a cantilever of one plain strip.", "semi_elliptic")
    span: Length = key("Between the eye centres with the master leaf flat; for a cantilever, from the bolt.", ...)
    leaf_count: LeafCount | None = key("Leaves in the stack; in each half of a full elliptic spring.")
    full_length_leaves: LeafCount | None = key("How many run the whole span, the master included. Default: 2.")
    leaf_model: Annotated[Model, Choice(Model)] = key("uniform_strength takes every leaf as graduated.", "mixed")
    leaf_width: Length | None = key("Width of every leaf.")
    leaf_thickness: Length | None = key("Thickness of every leaf.")
    depth_to_width_ratio: Factor | None = key("Depth of the stack over its width.")
    band_width: LengthOrZero | None = key("Length of the band along the spring. 0: no clamp. Default: 8 % of the span.")
    u_bolt_spacing: Length | None = key("Between two U-bolts, instead of a band.")
    nipped: bool = key("Whether the leaves are formed so that all have one stress at max_load.", False)
    camber: Annotated[float, Amount(units.LENGTH, -1e5, 1e5)] | None = key(
        "From the line of the eye centres down to the master leaf's top face. Default: flat at max_load."
    )
    eye: Annotated[EyeName, Choice(EyeName)] | None = key("How the master leaf ends. Default: upturned.")
    eye_diameter: Length | None = key("Bore of the rolled eye.")
    bush_thickness: LengthOrZero | None = key(
        "Wall of the bush in the eye. 0: none. Default: by size; none for khurmi."
    )
    leaf_ends: Annotated[EndName, Choice(EndName)] = key("Form of the other leaves' ends.", "square")
    clips: Annotated[int, Amount(units.NUMBER, 0, 8, whole=True)] | None = key(
        "Rebound clips on the stack. Default: by the number of leaves."
    )
    allowable_pin_bearing_pressure: Pressure | None = key("Limit on the eye pin. Default: 8 MPa.")
    allowable_pin_bending_stress: Strength | None = key(
        "Limit on the eye pin, and twice that in shear. Default: 80 MPa."
    )

    @property
    def arms(self) -> int:
        """On one side of the stack's bolt, or on both."""
        return 2 if self.form.endswith("elliptic") else 1

    @property
    def halves(self) -> int:
        return 2 if self.form == "full_elliptic" else 1

    @property
    def eye_form(self) -> EyeName:
        return self.eye or ("none" if self.form == "flat" else "upturned")

    @property
    def reach(self) -> float:
        """From the centre bolt to an eye, along the master leaf."""
        return self.span / self.arms

    @property
    def clamp_length(self) -> float:
        given = self.u_bolt_spacing or self.band_width
        if given is not None or self.form == "flat":
            return given or 0.0
        usual = 2 * USUAL_BAND * self.reach
        return float(sizes.nearest(usual, 25 * sizes.fine_step(usual, self.units)))

    @property
    def ineffective_length(self) -> float:
        """A band holds all of its length stiff, and U-bolts two thirds of theirs (Khurmi and Gupta, 23.21)."""
        return self.clamp_length * (2 / 3 if self.u_bolt_spacing else 1)

    @model_validator(mode="after")
    def _keys_suit_each_other(self) -> Self:
        def refuse(name: str, message: str) -> None:
            raise SpecError(message, key=name)

        if self.u_bolt_spacing and self.band_width:
            refuse("u_bolt_spacing", "is an alternative to band_width; give one of them")
        if self.clamp_length > self.reach:
            refuse(str(self.first_given("u_bolt_spacing", "band_width")), "clamps over half of the spring")
        if self.leaf_count and (self.full_length_leaves or 0) > self.leaf_count:
            refuse("full_length_leaves", f"is more than the leaf_count of {self.leaf_count}")
        if self.nipped and self.leaf_model == "uniform_strength":
            refuse("nipped", "needs leaf_model = mixed: leaves of uniform strength have one stress already")
        if self.form == "full_elliptic" and self.eye == "none":
            refuse("eye", "is needed to join the halves of a full elliptic spring")
        if self.eye_form == "none" and (name := self.first_given("eye_diameter", "bush_thickness")):
            refuse(name, "needs an eye")
        if self.form == "flat" and ((self.leaf_count or 1) > 1 or self.u_bolt_spacing or self.clips):
            refuse("form", "flat is one strip with no hardware; a stack with one eye is a cantilever")
        if self.clips and self.clips % self.arms:
            refuse("clips", "must be even: they go in pairs")
        return self

    def ways_out(self) -> list[dict[str, Any]]:
        return [{"nipped": True}, {"shot_peened": True}, {"size_step": 1}]
