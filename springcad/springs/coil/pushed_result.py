"""The result of any spring that stands between two seats."""

from collections.abc import Sequence

from springcad.core.checks import checks_of
from springcad.core.figures import figures_of
from springcad.core.result import Pose, Result, State
from springcad.core.units import FORCE, LENGTH
from springcad.springs.coil import reporting
from springcad.springs.coil.pushed_spring import PushedSpring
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
    )
