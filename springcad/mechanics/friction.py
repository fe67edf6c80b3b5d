"""Annular friction faces, flat or conical, and a slipping clutch (Khurmi and Gupta, 24.9 to 24.12)."""

import math
from typing import Literal

Theory = Literal["uniform_wear", "uniform_pressure"]

ENGAGING_FRICTION = 0.25  # The share of friction that resists a cone's entry, found by experiment (24.12).


def friction_radius(outer: float, inner: float, theory: Theory) -> float:
    """Where the friction force acts.

    >>> friction_radius(120, 60, "uniform_wear"), round(friction_radius(120, 60, "uniform_pressure"), 2)
    (90.0, 93.33)
    """
    if theory == "uniform_wear":
        return (outer + inner) / 2
    return 2 / 3 * (outer**2 + outer * inner + inner**2) / (outer + inner)


def average_pressure(axial_force: float, outer: float, inner: float) -> float:
    """On a cone too: its slope raises the normal force and the area alike."""
    return axial_force / (math.pi * (outer**2 - inner**2))


def pressure_at(radius: float, axial_force: float, outer: float, inner: float, theory: Theory) -> float:
    """Under uniform wear, pressure times radius is constant.

    >>> round(pressure_at(50, 4000, 100, 50, "uniform_wear"), 4)
    0.2546
    """
    spread = (outer + inner) / (2 * radius) if theory == "uniform_wear" else 1.0
    return spread * average_pressure(axial_force, outer, inner)


def engaging_force(normal_force: float, semi_angle: float, friction: float) -> float:
    """The push that seats a turning cone. The angle is in degrees."""
    angle = math.radians(semi_angle)
    return normal_force * (math.sin(angle) + ENGAGING_FRICTION * friction * math.cos(angle))


def releasing_force(normal_force: float, semi_angle: float, friction: float) -> float:
    """The pull that frees a cone: none if the tangent of its angle exceeds the friction coefficient."""
    angle = math.radians(semi_angle)
    return normal_force * max(friction * math.cos(angle) - math.sin(angle), 0.0)


def radians_per_second(rpm: float) -> float:
    return rpm * math.tau / 60
