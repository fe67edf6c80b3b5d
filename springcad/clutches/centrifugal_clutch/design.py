"""A centrifugal clutch's result."""

from dataclasses import replace

import numpy as np

from springcad.clutches.centrifugal_clutch.parts import centrifugal_parts
from springcad.clutches.centrifugal_clutch.sizing import sized_clutch
from springcad.clutches.centrifugal_clutch.spec import CentrifugalClutch
from springcad.clutches.drive import Drive
from springcad.clutches.result import clutch_result, with_friction
from springcad.clutches.shaft import Keyed
from springcad.core.figures import Figure
from springcad.core.result import Result, Row, Series
from springcad.core.units import SPEED, TORQUE

_SIZES = ("shoe_mass", "shoe_cg_radius", "shoe_width", "spring_force")
HEADLINE = ("drum_radius", "shoe_count", *_SIZES, "shoe_length", "engagement_speed", "average_pressure")


def solve(spec: CentrifugalClutch) -> Result:
    clutch = sized_clutch(spec)
    job, assembly = clutch.job, centrifugal_parts(clutch)
    drive = Drive(spec, clutch.torque_at(job.speed))
    pins = {
        **job.facing.pinned(),
        **{name: getattr(clutch, name) for name in _SIZES},
        **{name: getattr(job, name) for name in ("drum_radius", "shoe_arc_angle")},
        **dict.fromkeys(("engagement_speed", "engagement_speed_ratio")),
    }
    models, joints = (clutch, job, job.facing), [Keyed(clutch.shaft)]
    result = clutch_result("centrifugal clutch", drive, assembly, joints, models, clutch.rules, HEADLINE, pins)
    points = {"engagement": clutch.engagement_speed, "running": job.speed}
    speeds = sorted({0.0, job.speed, *np.linspace(clutch.engagement_speed, 1.15 * max(points.values()), 21).tolist()})
    curve = {"speed": Series(SPEED, speeds), "torque": Series(TORQUE, [clutch.torque_at(each) for each in speeds])}
    rows: list[Row] = [
        {"state": name, "speed": Figure(speed, SPEED), "torque": Figure(clutch.torque_at(speed), TORQUE)}
        for name, speed in points.items()
    ]
    result = replace(result, curves={"torque_speed": curve}, working_points=rows)
    return with_friction(result, drive, job.facing, assembly, clutch.spring, clutch.torque_at)
