"""A volute spring's result."""

from dataclasses import replace

from springcad.core.result import Result
from springcad.springs.shaped.design import shaped_result
from springcad.springs.volute.sizing import best_spring
from springcad.springs.volute.spec import Volute


def solve(spec: Volute) -> Result:
    result = shaped_result(spec, [best_spring(spec)], "volute spring")
    return replace(result, headline=("strip_thickness", "strip_width", "coil_gap", *result.headline))
