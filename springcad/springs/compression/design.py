"""A compression spring's result: its figures, working points, checks and parts."""

from springcad.core.checks import checks_of
from springcad.core.figures import Figure, figures_of
from springcad.core.result import Pose, Result, Row, Series, State
from springcad.core.units import FORCE, LENGTH, MASS
from springcad.springs.coil import reporting
from springcad.springs.compression.parts import CompressionModel
from springcad.springs.compression.sizing import best_springs
from springcad.springs.compression.spec import Compression
from springcad.springs.compression.spring import CompressionSpring

HEADLINE = (
    *reporting.WIRE_KEYS, "outer_diameter", "mean_diameter", "inner_diameter", "spring_index", "active_coils",
    "total_coils", "free_length", "pitch", "rate", "max_safe_load", "surge_frequency", "mass",
)  # fmt: skip


def solve(spec: Compression) -> Result:
    spring, *runners_up = best_springs(spec)
    return result_of(spring, runners_up)


def result_of(spring: CompressionSpring, runners_up: list[CompressionSpring]) -> Result:
    spec, free = spring.spec, CompressionModel(spring, float(spring.free_length))
    loads = reporting.named_loads(spring.min_load, spring.max_load, spring.solid_load)

    def length_at(load: float) -> float:
        return float(spring.free_length - load / spring.rate)

    def pose(state: State) -> Pose:
        length = reporting.pushed_length(spec, state, loads, length_at)
        return (free if state.name == "free" else CompressionModel(spring, length)).pose()

    def stress_at(name: str) -> float:
        return spring.solid_shear_stress if name == "solid" else spring.stress_at(loads[name])

    assumed = reporting.open_rate_checks(spring.demand.rate or spec.has_coil_count, spring.active_coils)
    return Result(
        spec=spec,
        summary=f"compression spring: {spring.stock.description}, {spring.ends.description}, {spec.hand} hand",
        figures=figures_of(spec, spring, spring.stock, spring.limits, spring.ends, free),
        headline=HEADLINE,
        checks=checks_of(spring.rules, spec.units) + assumed,
        resolved=reporting.resolved(
            spring.limits, spring, "mean_diameter", "active_coils", "total_coils", "free_length"
        ),
        pose=pose,
        states=tuple(loads),
        state_dimensions=(LENGTH, FORCE),
        working_points=[
            reporting.axial_point(name, load, length_at(load), load / spring.rate, stress_at(name))
            for name, load in loads.items()
        ],
        curves={
            "load_deflection": {
                "deflection": Series(LENGTH, [0.0, float(spring.travel)]),
                "load": Series(FORCE, [0.0, float(spring.solid_load)]),
            }
        },
        alternatives=[_alternative(each) for each in runners_up],
    )


def _alternative(spring: CompressionSpring) -> Row:
    mass = Figure(CompressionModel(spring, float(spring.free_length)).mass, MASS)
    return reporting.alternative(spring.stock, spring, "outer_diameter", "active_coils", "free_length") | {"mass": mass}
