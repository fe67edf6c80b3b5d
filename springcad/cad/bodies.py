"""Bodies whose volume and mesh need no CAD kernel. It loads only for their solids."""

from dataclasses import dataclass
from typing import Any

from springcad.cad import kernel
from springcad.core.arrays import Array
from springcad.core.parts import Body, Triangles
from springcad.geometry.revolved import Profile
from springcad.geometry.wire import Wire
from springcad.geometry.wire_mesh import centreline_points, wire_triangles


@dataclass(frozen=True)
class WireBody(Body):
    wire: Wire

    @property
    def volume(self) -> float:
        return self.wire.volume

    def shape(self) -> Any:
        with kernel.building("the wire"):
            from springcad.cad.wire_solid import wire_solid

            return kernel.checked(wire_solid(self.wire), self.volume)

    def triangles(self, tolerance: float | None) -> Triangles:
        return wire_triangles(self.wire, tolerance)

    def centreline(self) -> Array:
        return centreline_points(self.wire)


@dataclass(frozen=True)
class RevolvedBody(Body):
    profile: Profile

    @property
    def volume(self) -> float:
        return self.profile.volume

    def shape(self) -> Any:
        with kernel.building("a solid of revolution"):
            from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
            from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
            from OCP.gp import gp, gp_Pnt

            outline = BRepBuilderAPI_MakePolygon()
            for radius, height in self.profile.corners:
                outline.Add(gp_Pnt(radius, 0, height))
            outline.Close()
            face = BRepBuilderAPI_MakeFace(outline.Wire(), True).Face()
            return kernel.checked(BRepPrimAPI_MakeRevol(face, gp.OZ_s()).Shape(), self.volume)

    def triangles(self, tolerance: float | None) -> Triangles:
        return self.profile.triangles(tolerance)
