"""The path of a wire, as stretches that join with one tangent."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springcad.core.arrays import Array, Real

LONGEST_SPAN = 0.5  # Turns. Short faces are what lets other programs mesh and cut the solid quickly.


@dataclass(frozen=True)
class Frames:
    """Points along a path, with the section's unit axes at each: up = across x tangent."""

    point: Array
    across: Array
    up: Array
    speed: Array  # Length of path per unit of parameter.

    @property
    def tangent(self) -> Array:
        return np.cross(self.up, self.across)

    @property
    def stacked(self) -> Array:
        """Point, across and up along the last axis but one."""
        return np.stack([self.point, self.across, self.up], axis=-2)


class Stretch(ABC):
    """A piece of path, with a parameter that runs from 0 to 1."""

    @abstractmethod
    def frames(self, at: Array) -> Frames: ...

    @property
    @abstractmethod
    def turns(self) -> float:
        """About how many full turns the path's direction makes."""

    @property
    def breaks(self) -> Sequence[float]:
        """Parameters inside the stretch at which its curvature changes law."""
        return ()

    def spans(self, start: float = 0.0, end: float = 1.0) -> Array:
        """Parameters that cut the stretch into smooth spans of at most half a turn."""
        least = 0.02 / max(self.turns, 0.02)
        cuts = [start]
        for at in self.breaks:
            if cuts[-1] + least < at < end - least:
                cuts.append(at)
        pieces = (
            np.linspace(a, b, max(1, math.ceil((b - a) * self.turns / LONGEST_SPAN - 0.05)) + 1)[1:]
            for a, b in pairwise([*cuts, end])
        )
        return np.concatenate([[start], *pieces])


@dataclass(frozen=True)
class Law:
    """A value against turns: straight lines through `values`, with each corner rounded over `blend` turns.

    The slope changes smoothly, so a path built on it has no kink. Outside the blends the lines are exact.
    """

    turns: tuple[float, ...]
    values: tuple[float, ...]
    blend: float = 0.25

    def __call__(self, turns: Real) -> tuple[Real, Real]:
        """The value and its slope per turn."""
        slopes = np.diff(self.values) / np.diff(self.turns)
        value, slope = self.values[0] + slopes[0] * turns, slopes[0] + 0 * turns
        for corner, change in zip(self.turns[1:-1], np.diff(slopes), strict=True):
            past = (turns - corner) / self.blend + 0.5
            u = np.clip(past, 0, 1)
            value = value + change * self.blend * (u * u * u * (1 - u / 2) + np.maximum(past - 1, 0))
            slope = slope + change * u * u * (3 - 2 * u)
        return value, slope

    @property
    def breaks(self) -> list[float]:
        return [corner + side * self.blend / 2 for corner in self.turns[1:-1] for side in (-1, 1)]


@dataclass(frozen=True)
class Helix(Stretch):
    """A right-hand coil about Z that starts on +X. Its section's `across` axis stays level."""

    radius: Law
    height: Law

    @property
    def turns(self) -> float:
        return self.height.turns[-1]

    @property
    def breaks(self) -> Sequence[float]:
        return sorted(at / self.turns for at in {*self.radius.breaks, *self.height.breaks})

    def frames(self, at: Array) -> Frames:
        turns = at * self.turns
        (radius, spread), (height, pitch) = self.radius(turns), self.height(turns)
        cos, sin = np.cos(math.tau * turns), np.sin(math.tau * turns)
        x, y = spread * cos - math.tau * radius * sin, spread * sin + math.tau * radius * cos
        level = np.hypot(x, y)
        speed = np.hypot(level, pitch)
        x, y, climb = x / level, y / level, pitch / speed
        return Frames(
            point=np.stack([radius * cos, radius * sin, height], axis=-1),
            across=np.stack([y, -x, 0 * x], axis=-1),
            up=np.stack([-x * climb, -y * climb, level / speed], axis=-1),
            speed=speed * self.turns,
        )


@dataclass(frozen=True)
class Mirrored(Stretch):
    """A stretch reflected in the XZ plane, which changes its hand."""

    original: Stretch

    @property
    def turns(self) -> float:
        return self.original.turns

    @property
    def breaks(self) -> Sequence[float]:
        return self.original.breaks

    def frames(self, at: Array) -> Frames:
        frames, mirror = self.original.frames(at), np.array([1.0, -1.0, 1.0])
        return Frames(frames.point * mirror, -frames.across * mirror, frames.up * mirror, frames.speed)
