"""The result of any spring that stands between two seats."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from springcad.core.checks import checks_of
from springcad.core.drawing import Drawing, Measure
from springcad.core.errors import SpecError
from springcad.core.fea_options import Fea
from springcad.core.figures import figures_of
from springcad.core.result import Pose, Result, State
from springcad.core.study import Expected, Study
from springcad.core.units import FORCE, FREQUENCY, LENGTH, RATE
from springcad.springs.coil import reporting, seated_study
from springcad.springs.coil.drawing import coil_drawing
from springcad.springs.coil.model import WireModel
from springcad.springs.coil.pushed_spring import PushedSpring
from springcad.springs.drawing import fatigue_diagram
from springcad.springs.loads.states import States


def pushed_result(
    springs: Sequence[PushedSpring], title: str, headline: Sequence[str], rate_is_fixed: object
) -> Result:
    """From the best spring and its runners-up."""
    spring, *runners_up = springs
    spec, free, work = spring.spec, spring.model(), spring.work
    states = States(work, spring.travel)

    def pose(state: State) -> Pose:
        return (free if state.name == "free" else spring.model(states.deflection_in(state))).pose()

    def stress_in(name: str) -> float:
        return spring.stress_at(states.load(name), between_plates=name == "solid")

    return Result(
        spec=spec,
        summary=f"{title}: {spring.stock.description}, {spring.ends.description}, {spec.hand} hand",
        figures=figures_of(spec, spring, work, spring.stock, spring.limits, spring.ends, free),
        headline=(*reporting.WIRE_KEYS, *headline),
        checks=checks_of(spring.rules, spec.units) + reporting.open_rate_checks(rate_is_fixed, spring.active_coils),
        resolved=reporting.resolved(spring.limits, spring, **spring.pinned()),
        pose=pose,
        states=states.names,
        state_dimensions=(LENGTH, FORCE),
        working_points=states.rows(stress_in),
        curves=states.curves(spring.bends),
        alternatives=[
            reporting.alternative(each.stock, each, each.model().mass, "outer_diameter", "active_coils", "free_length")
            for each in runners_up
        ],
        study=partial(_study, spring, free),
        drawing=partial(_drawing, spring, free),
    )


def _study(spring: PushedSpring, free: WireModel, options: Fea) -> Study:
    work = spring.work
    load = float(min(work.max_load or spring.solid_load, spring.straight_until))
    if load <= 0:
        raise SpecError("the free spring is already solid, so it has no load to be solved for", key="free_length")
    surge, theory = float(spring.wave_frequency), seated_study.COIL_THEORY
    expected = {
        "rate": Expected(RATE, float(spring.curve.rate), seated_study.RATE_TOLERANCE, theory),
        "frequency": Expected(
            FREQUENCY, surge, seated_study.FREQUENCY_TOLERANCE, theory, float(spring.surge_frequency)
        ),
    }
    stress, held = float(spring.stress_at(load, between_plates=True)), spring.ends.inactive_at_ends
    case = seated_study.seated_case(free, options, held, -load, stress, expected)
    if work.max_load and load < work.max_load:
        case = replace(case, notes=[*case.notes, "So the load is that at which they first would, not max_load."])
    return Study([case])


def _drawing(spring: PushedSpring, free: WireModel) -> Drawing:
    edge = -float(spring.outer_diameter) / 2
    length = Measure("free_length", complex(edge), complex(edge, free.length), "left", None, float(spring.free_length))
    cycle = spring.worst_cycle if spring.fatigue_safety_factor else None
    facts = {"ends": spring.ends.description.removesuffix(" ends")}
    return coil_drawing(spring, free, [length], facts, fatigue_diagram(cycle, "shear"), float(spring.curve.rate))
