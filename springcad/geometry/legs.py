"""The legs of a torsion spring."""

import math

import numpy as np

from springcad.geometry.bends import Path, Riser
from springcad.geometry.tailed_coil import Barrel, Tail

HOOK_RETURN = 2.0  # Wire widths of straight after the bend of a hooked leg.


def tangential_leg(barrel: Barrel, length: float) -> Tail:
    """`length` runs from where the leg leaves the coil to its tip."""
    return Tail(0.0, barrel.path(0.0).straight(length).stretches)


def hooked_leg(barrel: Barrel, length: float, bend_radius: float) -> Tail:
    """A tangential leg that bends back outward. `length` runs to the outside of the bend."""
    width = barrel.section.width
    path = barrel.path(0.0).straight(length - bend_radius - width / 2)
    return Tail(0.0, path.bend(path.end[1], bend_radius, math.pi).straight(HOOK_RETURN * width).stretches)


def radial_leg(barrel: Barrel, length: float, bend_radius: float) -> Tail:
    """`length` runs from the axis to the tip."""
    lead = math.asin(bend_radius / (barrel.radius + bend_radius)) / math.tau
    path, outward = barrel.path(lead), np.array([1.0, 0.0, 0.0])
    path = path.bend(outward, bend_radius, math.acos(path.tangent @ outward))
    return Tail(lead, path.straight(length - path.point[0]).stretches)


def axial_leg(barrel: Barrel, length: float, bend_radius: float) -> Tail:
    """`length` runs from the body's end face to the tip."""
    riser = Riser(barrel.radius, barrel.slope, bend_radius)
    return Tail(riser.lead, Path.of(riser).straight(barrel.section.height / 2 + length - riser.rise).stretches)
