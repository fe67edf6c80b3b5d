"""A wire's centreline as CSV."""

from pathlib import Path

import numpy as np

from springcad.export.scene import Scene


def is_one_wire(scene: Scene) -> bool:
    return not scene.is_assembly and scene.components[0].body.centreline() is not None


def write_centreline(scene: Scene, path: Path) -> None:
    points = scene.components[0].body.centreline()
    assert points is not None
    np.savetxt(path, np.round(points, 7) + 0.0, "%.7f", ",", header="x [mm],y [mm],z [mm]", comments="")
