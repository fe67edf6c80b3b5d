"""A torsion spring's result: its figures, working points, checks and parts."""

from dataclasses import replace
from functools import partial

from springcad.core.checks import checks_of
from springcad.core.drawing import Drawing
from springcad.core.errors import SpecError
from springcad.core.figures import end_figures, figures_of
from springcad.core.result import Result
from springcad.core.units import ANGLE, LENGTH, TORQUE
from springcad.geometry.tailed_coil import tailed_coil
from springcad.springs.coil import reporting
from springcad.springs.coil.drawing import body_measure, coil_drawing
from springcad.springs.coil.model import WireModel
from springcad.springs.coil.spec import DIAMETER_KEYS, LEAST_INDEX
from springcad.springs.coil.tailed import COUNT_KEYS
from springcad.springs.drawing import fatigue_diagram
from springcad.springs.torsion.sizing import best_springs
from springcad.springs.torsion.spec import Torsion
from springcad.springs.torsion.spring import TorsionSpring
from springcad.springs.torsion.study import torsion_study

HEADLINE = (
    *reporting.WIRE_KEYS, "outer_diameter", "mean_diameter", "inner_diameter", "wound_inner_diameter", "spring_index",
    "body_coils", "active_coils", "body_length", "leg_length", "leg_angle", "angular_rate", "max_safe_moment", "mass",
)  # fmt: skip


def solve(spec: Torsion) -> Result:
    spring, *runners_up = best_springs(spec)
    free, work, stock = model_of(spring), spring.work, spring.stock
    lengths = float(spring.ends[0].length), float(spring.ends[1].length)
    rate_is_fixed = work.asked.angular_rate or spec.first_given(*COUNT_KEYS)
    legs = " and ".join(dict.fromkeys(spec.legs))
    pins = {
        **stock.pinned(),
        **work.pinned(),
        "mean_diameter": spring.mean_diameter,
        "body_coils": spring.body_coils,
        "leg_length": lengths,
        "allowable_bending_stress": spring.limits.allowable_bending_stress,
    }
    return Result(
        spec=spec,
        summary=f"torsion spring: {stock.description}, {legs} legs, {spec.hand} hand",
        figures=figures_of(spec, spring, work, stock, spring.limits, free) | end_figures(LENGTH, leg_length=lengths),
        headline=HEADLINE,
        checks=checks_of(spring.rules, spec.units) + reporting.open_rate_checks(rate_is_fixed, spring.active_coils),
        resolved=spec.resolved((*DIAMETER_KEYS, *COUNT_KEYS, *reporting.SEARCH_KEYS, "leg_angle"), **pins),
        pose=lambda state: (free if state.name == "free" else model_of(spring, work.angle_in(state))).pose(),
        states=tuple(work.moments),
        state_dimensions=(ANGLE, TORQUE),
        working_points=work.points(spring.stress_per_moment),
        curves=work.curves(spring.max_safe_moment),
        alternatives=[
            reporting.alternative(each.stock, each, model_of(each).mass, "outer_diameter", "body_coils", "leg_angle")
            for each in runners_up
        ],
        drawing=partial(_drawing, spring, free),
        study=lambda options: torsion_study(spring, free, options),
    )


def model_of(spring: TorsionSpring, angle: float = 0.0) -> WireModel:
    """The legs stay straight, so the body takes the whole angle, at the diameter that its own share gives."""
    section, diameter = spring.stock.section, float(spring.mean_diameter_at(angle))
    if diameter < LEAST_INDEX * section.width * (1 - 1e-9):
        raise SpecError(f"wound up by {angle:.4g} deg, the coil would be tighter than any wire can be", key="at")
    turns, close = float(spring.body_coils + angle / 360), spring.barrel(diameter, gap=0.0)
    barrel = replace(close, pitch=max(close.pitch, float(spring.body_length - section.height) / turns))
    wire = tailed_coil(barrel, turns, (spring.ends[0].tail(barrel), spring.ends[1].tail(barrel)))
    bore = min(diameter - section.width, max(float(spring.wound_inner_diameter), 0.0))
    return WireModel(spring.stock, wire, turns * barrel.pitch + 2 * barrel.lift + section.height, bore)


def _drawing(spring: TorsionSpring, free: WireModel) -> Drawing:
    spec, datums = spring.spec, {"radial": "the axis", "axial": "the end of the body"}
    coil = "where it leaves the coil"
    legs = {
        f"{end} leg": f"{leg.form}, {LENGTH.text(float(leg.length), spec.units)} from {datums.get(leg.form, coil)}"
        for end, leg in zip(("bottom", "top"), spring.ends, strict=True)
    }
    legs["leg angle"] = (
        f"{ANGLE.text(float(spring.leg_angle), spec.units)} from the bottom leg to the top one, as wound"
    )
    legs |= {"mandrel": spec.text("mandrel_diameter")} if spec.mandrel_diameter else {}
    lengths = [body_measure(free, float(spring.body_length))]
    return coil_drawing(spring, free, lengths, legs, fatigue_diagram(spring.cycle, "bending"))
