"""A conical spring's result."""

from springcad.core.result import Result
from springcad.springs.conical.spec import Conical
from springcad.springs.shaped.design import shaped_result
from springcad.springs.shaped.shape import CONE
from springcad.springs.shaped.sizing import best_springs


def solve(spec: Conical) -> Result:
    return shaped_result(spec, best_springs(spec, CONE), "conical spring")
