"""The hooks of an extension spring. `height` runs from the body's end face to the inside of the hook's crown, and
`opening` from that face to the hook's tip.
"""

import math

import numpy as np

from springcad.geometry.bends import Path, Riser, Z
from springcad.geometry.tailed_coil import SHORTEST_STRAIGHT, Barrel, Tail

FURTHEST_CURL = math.radians(70)  # Past the half circle. To reach lower, the hook runs straight down instead.
WIDEST_MOUTH = math.radians(45)  # Short of the half circle. A hook that stops sooner would not hold a pin.


def machine_loop(barrel: Barrel, height: float, opening: float, bend_radius: float, *, curled: bool) -> Tail:
    """The wire bends up at the side of the coil, and then over the axis in a loop of the coil's diameter."""
    section, radius = barrel.section, barrel.radius
    centre = section.height / 2 + height + section.width / 2 - radius
    riser = Riser(radius, barrel.slope, bend_radius)
    if centre - riser.rise < SHORTEST_STRAIGHT * section.thickness:
        riser = Riser(radius, barrel.slope, bend_radius * centre / riser.rise)
    path = Path.of(riser).straight(centre - riser.rise)
    drop, inward = centre - section.height / 2 - opening, np.array([-1.0, 0.0, 0.0])
    curl = _curl(drop, radius, section.width)
    if drop > SHORTEST_STRAIGHT * section.thickness and (curl > FURTHEST_CURL or not curled):
        return Tail(riser.lead, path.bend(inward, radius, math.pi).straight(drop).stretches)
    return Tail(riser.lead, path.bend(inward, radius, math.pi + curl).stretches)


def twisted_loop(barrel: Barrel, height: float, opening: float, bend_radius: float) -> Tail:
    """The wire turns in across the end of the coil, and curls up into a loop that stands on the axis."""
    section, radius, slope = barrel.section, barrel.radius, barrel.slope
    bend_radius = min(bend_radius, radius / 2)
    swing = math.asin(min(bend_radius / (radius - bend_radius), 1.0))
    path = barrel.path(swing / math.tau).veer(bend_radius, math.pi / 2 + swing)
    to_axis = float(path.point[0])
    over_axis = path.point[2] + to_axis * math.tan(slope)
    loop = (section.height + height - over_axis) / (1 + 1 / math.cos(slope))
    path = path.straight(to_axis / math.cos(slope) + loop * math.tan(slope))
    return Tail(swing / math.tau, _loop(path, barrel, loop, max(path.point[2], 0.0) + opening).stretches)


def side_loop(barrel: Barrel, height: float, opening: float) -> Tail:
    """The wire curls straight up, into a loop that stands on the side of the coil."""
    loop = (barrel.section.height + height) / (1 + math.cos(barrel.slope))
    return Tail(0.0, _loop(barrel.path(0.0), barrel, loop, opening).stretches)


def _loop(path: Path, barrel: Barrel, radius: float, opening: float) -> Path:
    depth = barrel.section.height
    drop = path.point[2] + radius * math.cos(barrel.slope) - depth / 2 - opening
    return path.bend(Z, radius, 1.5 * math.pi - barrel.slope + _curl(drop, radius, depth))


def _curl(drop: float, radius: float, depth: float) -> float:
    """How far past level a loop runs for the lowest edge of its tip to be `drop` below its centre."""
    return math.asin(np.clip(drop / (radius + math.copysign(depth / 2, drop)), -1, 1))
