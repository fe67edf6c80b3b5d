"""A spiral spring's result: its figures, working points, checks and parts."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from springcad.cad.bodies import RevolvedBody, WireBody
from springcad.core.checks import Check, checks_of
from springcad.core.drawing import Blank, Drawing, Measure, Side, View, diameter
from springcad.core.errors import SpecError
from springcad.core.figures import Figure, figures_of, reported
from springcad.core.parts import Component
from springcad.core.result import Pose, Result, Row, State
from springcad.core.units import ANGLE, LENGTH, MASS, TORQUE
from springcad.geometry.revolved import tube_profile
from springcad.geometry.spiral import pitch_for, plan_of, spiral_strip
from springcad.geometry.tailed_coil import outline_points
from springcad.geometry.wire import Wire
from springcad.mechanics.section import Section
from springcad.springs.drawing import fatigue_diagram
from springcad.springs.spiral.sizing import best_springs
from springcad.springs.spiral.spec import Spiral
from springcad.springs.spiral.spring import SpiralSpring
from springcad.springs.spiral.study import spiral_study

_STRIP_KEYS = ("strip_thickness", "strip_width", "strip_length")
_DIAMETERS: tuple[tuple[str, Side], ...] = (("outer_diameter", "bottom"), ("arbor_diameter", "top"))
HEADLINE = (
    *_STRIP_KEYS,
    "arbor_diameter",
    "coil_gap",
    "outer_diameter",
    "turns",
    "solid_angle",
    "angular_rate",
    "max_safe_moment",
    "mass",
)


@dataclass(frozen=True)
class _Model:
    spring: SpiralSpring
    angle: float

    @cached_property
    def wire(self) -> Wire:
        spring = self.spring
        start, turns = float(spring.start_radius), float(spring.turns + self.angle / 360)
        pitch = pitch_for(start, turns, spring.strip_length) if self.angle else spring.strip_thickness + spring.coil_gap
        section = Section(False, spring.strip_thickness, spring.strip_width)
        return spiral_strip(section, start, float(pitch), turns, spring.spec.outer_end == "pinned").handed(
            spring.spec.hand
        )

    @cached_property
    def component(self) -> Component:
        return self.spring.limits.strip.component("spring", WireBody(self.wire))

    @reported(LENGTH)
    def blank_length(self) -> float:
        """Of the strip with its tab and eye."""
        return self.wire.length

    @reported(MASS)
    def mass(self) -> float:
        """Of the finished spring."""
        return self.component.mass

    def pose(self) -> Pose:
        reach = float(np.hypot(*outline_points(self.wire)[:, :2].T).max())
        return Pose((self.component,), RevolvedBody(tube_profile(0.0, 2 * reach, 0.0, self.spring.strip_width)))


def solve(spec: Spiral) -> Result:
    spring, *runners_up = best_springs(spec)
    free, work, limits = _Model(spring, 0.0), spring.work, spring.limits

    def pose(state: State) -> Pose:
        angle = float(spring.solid_angle if state.name == "solid" else work.angle_in(state))
        if angle > spring.solid_angle * (1 + 1e-9):
            reach = f"its turns are solid after {ANGLE.text(float(spring.solid_angle), spec.units)}"
            raise SpecError(f"the spring cannot reach the state {state.name}: {reach}", key="at")
        return (_Model(spring, angle) if angle else free).pose()

    checks = list(checks_of(spring.rules, spec.units))
    if not (spring.asked.angular_rate or spec.strip_length):
        message = "nothing fixes the rate, so the strip has about six turns: give an angle or a rate"
        checks.append(Check("open_rate", "warn", float(work.angular_rate), 0.0, message, "the spec"))
    pins = {name: float(getattr(spring, name)) for name in (*_STRIP_KEYS, "arbor_diameter", "coil_gap")}
    blank = {"length": free.blank_length, "width": spring.strip_width, "thickness": spring.strip_thickness}
    return Result(
        spec=spec,
        summary=f"spiral spring: {limits.strip.steel.name}, {spec.outer_end} outer end",
        figures=figures_of(spec, work, spring, limits, limits.strip, free),
        headline=HEADLINE,
        checks=checks,
        resolved=spec.resolved(("size_step",), **pins, **limits.pinned(), **work.pinned()),
        pose=pose,
        states=(*work.moments, "solid"),
        state_dimensions=(ANGLE, TORQUE),
        working_points=work.points(spring.stress_per_moment),
        curves=work.curves(min(spring.max_safe_moment, work.angular_rate * spring.solid_angle)),
        alternatives=_unlike([_alternative(each) for each in (spring, *runners_up)])[1:],
        cut_list=[{"part": "spring", **{name: Figure(value, LENGTH) for name, value in blank.items()}}],
        drawing=partial(_drawing, spring, free),
        study=lambda options: spiral_study(spring, free.wire, free.component.elastic, options),
    )


def _unlike(rows: list[Row]) -> list[Row]:
    return [row for number, row in enumerate(rows) if row not in rows[:number]]


def _alternative(spring: SpiralSpring) -> Row:
    sizes = {name: Figure(float(getattr(spring, name)), LENGTH) for name in (*_STRIP_KEYS, "outer_diameter")}
    return {**sizes, "mass": Figure(_Model(spring, 0.0).mass, MASS)}


def _drawing(spring: SpiralSpring, free: _Model) -> Drawing:
    wire, width, spec = free.wire, float(spring.strip_width), spring.spec
    above = [diameter(name, float(getattr(spring, name)), 0, side) for name, side in _DIAMETERS]
    edge = float(spring.outer_diameter) / 2
    front = [Measure("strip_width", complex(-edge), complex(-edge, width), "left")]
    return Drawing(
        views=[View("front", front), View("top", above)],
        facts={
            "material": spring.limits.strip.steel.name,
            "outer end": spec.outer_end,
            "hand": f"{spec.hand}, seen from above",
        },
        fatigue=fatigue_diagram(spring.cycle, "bending"),
        blanks=[Blank("spiral", [plan_of(wire).corners], width)],
    )
