"""Bodies that the kernel builds from prisms and solids of revolution, and whose volume follows without it."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from springcad.cad import kernel
from springcad.core.arrays import Array
from springcad.core.parts import Body, Component, Triangles, placement
from springcad.geometry.outline import Loop, area_of, circle, rectangle


class KernelBody(Body):
    @abstractmethod
    def unchecked(self) -> Any:
        """The kernel's shape, as it comes."""

    @cached_property
    def _solid(self) -> Any:
        with kernel.building("a part"):
            return kernel.checked(self.unchecked(), self.volume)

    def shape(self) -> Any:
        solid = self._solid
        from springcad.cad.modelling import copied

        return copied(solid)

    def triangles(self, tolerance: float | None) -> Triangles:
        shape = self.shape()
        with kernel.building("a mesh"):
            from springcad.cad.meshing import shape_triangles

            return shape_triangles(shape, self.volume, tolerance)


@dataclass(frozen=True, eq=False)
class Prism(KernelBody):
    """A loop and its holes, drawn in the XY plane of `frame` and extruded along its Z from `start` to `end`."""

    loops: Sequence[Loop]
    start: float
    end: float
    frame: Array = field(default_factory=lambda: np.eye(4))

    @property
    def volume(self) -> float:
        return area_of(self.loops) * (self.end - self.start)

    def unchecked(self) -> Any:
        from springcad.cad.modelling import prism

        return prism(self.loops, self.end - self.start, self.frame @ placement(z=self.start))


@dataclass(frozen=True, eq=False)
class Cut:
    """A tool that reaches outside the part, and the volume that it takes from it."""

    tool: KernelBody
    volume: float


@dataclass(frozen=True, eq=False)
class Machined(KernelBody):
    """Pieces that touch but do not overlap, joined, and then cut. A plain body as a cut must lie wholly inside."""

    pieces: Sequence[KernelBody]
    cuts: Sequence[Cut | KernelBody] = ()

    @property
    def volume(self) -> float:
        return sum(piece.volume for piece in self.pieces) - sum(cut.volume for cut in self.cuts)

    def unchecked(self) -> Any:
        from springcad.cad.modelling import combined

        tools = [cut.tool if isinstance(cut, Cut) else cut for cut in self.cuts]
        return combined([piece.unchecked() for piece in self.pieces], [tool.unchecked() for tool in tools])


def tube(inner_diameter: float, outer_diameter: float, bottom: float, top: float) -> Prism:
    """About Z. With no inner diameter it is a cylinder."""
    return Prism([circle(size) for size in (outer_diameter, inner_diameter) if size], bottom, top)


@dataclass(frozen=True, eq=False)
class BoundingBox(KernelBody):
    """Round placed parts. They are meshed only if it is asked for."""

    components: Sequence[Component]

    @cached_property
    def _box(self) -> Prism:
        meshes = [(each.triangles(), each.placements) for each in self.components]
        points = np.concatenate([mesh.placed(place).vertices for mesh, places in meshes for place in places])
        low, high = points.min(axis=0), points.max(axis=0)
        return Prism([rectangle(complex(*low[:2]), complex(*high[:2]))], low[2], high[2])

    @property
    def volume(self) -> float:
        return self._box.volume

    def unchecked(self) -> Any:
        return self._box.unchecked()
