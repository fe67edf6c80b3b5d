"""The keys of an extension spring."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import model_validator

from springcad.core import units
from springcad.core.errors import SpecError
from springcad.core.keys import Amount, Choice, ForceOrZero, Length, Pair, key
from springcad.springs.coil.axial_spec import AxialSpec
from springcad.springs.coil.tailed import EndAngle, TailedSpec

HookName = Literal["full_loop", "half_loop", "raised", "short_twisted", "side_loop", "none"]

_HOOK = Choice(
    HookName,
    {
        **dict.fromkeys(("full", "loop", "machine loop", "german loop", "1/1 deutsche oese"), "full_loop"),
        **dict.fromkeys(("half", "half hook", "machine half loop", "1/2 deutsche oese"), "half_loop"),
        **dict.fromkeys(("raised hook", "extended", "extended hook"), "raised"),
        **dict.fromkeys(("twisted", "short twisted loop", "crossover", "english loop"), "short_twisted"),
        "side": "side_loop",
        "plain": "none",
    },
)
EachHook = Annotated[tuple[float, float], Pair(Amount(units.LENGTH, 0, 1e5))]


class Extension(AxialSpec, TailedSpec):
    """A helical extension spring. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["extension"] = key("What to design.", "extension")
    free_length: Length | None = key("Length inside the hooks with no load.")
    initial_tension: ForceOrZero | None = key("Load that the closed coils hold before they part. Default: by method.")
    hooks: Annotated[tuple[HookName, HookName], Pair(_HOOK)] = key(
        "Form of both hooks, or a list of two: bottom, top.", ("full_loop", "full_loop")
    )
    hook_angle: EndAngle | None = key("Angle between the hooks, in the direction of winding. 0 and 180 are in line.")
    hook_height: EachHook | None = key("From the end of the body to the inside of the hook. One value, or two.")
    hook_opening: EachHook | None = key("From the end of the body to the hook's tip. One value, or two.")
    hook_bend_radius: EachHook | None = key(
        "Radius, to the wire's centre, of the bend where a hook leaves the body. One value, or two."
    )

    preset: ClassVar[bool] = False  # type: ignore[misc]  # Presetting would let the initial tension out.

    @property
    def last_turn(self) -> float | None:
        """How far into a turn the body must end."""
        return None if self.hook_angle is None else self.hook_angle / 360 % 1

    @model_validator(mode="after")
    def _open_coils_hold_no_tension(self) -> Self:
        if self.print:
            self.__dict__["initial_tension"] = None
        if self.coil_gap and self.initial_tension:
            raise SpecError("needs coils that touch", key="initial_tension", suggestion="leave coil_gap out")
        return self

    def printing_changes(self) -> list[str]:
        return [*super().printing_changes(), "Open coils hold no initial tension."]

    def ways_out(self) -> list[dict[str, Any]]:
        choices: list[dict[str, Any]] = [{"hooks": "raised"}, {"hooks": "half_loop"}, {"hooks": "full_loop"}]
        return [*choices, {"hook_angle": None}, {"hook_height": None}, *super().ways_out()]
