"""Binary STL, in millimetres."""

from pathlib import Path

import numpy as np

from springcad.core.errors import BuildError
from springcad.export.scene import Scene

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_CHUNK = 20_000


def write_stl(scene: Scene, path: Path) -> None:
    meshes = [mesh for _, mesh in scene.placed_meshes()]
    with path.open("wb") as file:
        # A header that starts with "solid" reads as a text STL, so the user's name never comes first.
        file.write(f"springcad, mm: {scene.name}".encode("ascii", "replace")[:80].ljust(80))
        file.write(sum(len(mesh.faces) for mesh in meshes).to_bytes(4, "little"))
        for mesh in meshes:
            stored = mesh.vertices.astype(np.float32)
            for start in range(0, len(mesh.faces), _CHUNK):
                corners = stored[mesh.faces[start : start + _CHUNK]]
                normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
                size = np.sqrt(np.einsum("ij,ij->i", normals, normals))
                if not size.all():
                    message = "some triangles are too small for the single precision of STL"
                    raise BuildError(message, suggestion="ask for a larger tolerance")
                facets = np.zeros(len(corners), _FACET)
                facets["normal"], facets["corners"] = normals / size[:, None], corners
                file.write(facets.data)
