"""A conical spring's result."""

from springcad.core.result import Result
from springcad.springs.conical.spec import Conical
from springcad.springs.shaped.design import shaped_result
from springcad.springs.shaped.shape import Shape
from springcad.springs.shaped.sizing import best_springs

CONE = Shape.usual((0, 1), (1, 0), taper=0.6)  # It stands on its large end. The taper is our own choice.


def solve(spec: Conical) -> Result:
    return shaped_result(spec, best_springs(spec, CONE), "conical spring")
