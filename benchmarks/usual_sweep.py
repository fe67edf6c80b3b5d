"""The baseline: a closed and ground spring as CadQuery users write it: a sweep, a boolean and the kernel's mesher."""

from pathlib import Path

import cadquery as cq
import numpy as np

POINTS_PER_TURN = 24


def build(wire: float, mean_diameter: float, active_coils: float, length: float, folder: Path) -> None:
    total, closed = active_coils + 2, 1.02 * wire
    turn = np.linspace(0, total, round(total * POINTS_PER_TURN) + 1)
    z = np.interp(turn, [0, 1, total - 1, total], [0, closed, length - closed, length])
    plan = mean_diameter / 2 * np.exp(2j * np.pi * turn)
    path = cq.Edge.makeSpline([cq.Vector(*point) for point in zip(plan.real, plan.imag, z, strict=True)])
    section = cq.Wire.makeCircle(wire / 2, path.startPoint(), path.tangentAt(0))
    slab = cq.Solid.makeBox(3 * mean_diameter, 3 * mean_diameter, length, (-1.5 * mean_diameter,) * 2 + (0,))
    spring = cq.Solid.sweep(section, [], path, isFrenet=True).intersect(slab)
    spring.exportStep(str(folder / "usual.step"))
    spring.exportStl(str(folder / "usual.stl"), tolerance=wire / 200, angularTolerance=0.5, relative=False)
