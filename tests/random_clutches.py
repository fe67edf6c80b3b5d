"""Seeded clutch specs from 5 to 2,000 N*m."""

from helpers import log_uniform, pick


def _job(random):
    keys = {"torque": f"{log_uniform(random, 5, 2000)} N-m", "service_factor": pick(random, 1, 1, 1.3, 2)}
    return keys | {"material": pick(random, "steel", "steel", "cast iron", "aluminium")}


def _faces(random):
    return {
        "lining": pick(random, "moulded", "woven", "sintered", "cast iron", "leather"),
        "theory": pick(random, "uniform_wear", "uniform_pressure"),
        "pressure_basis": pick(random, "peak", "average"),
        "method": pick(random, "shigley", "shigley", "en13906", "khurmi"),
    }


def single_plate(random):
    shape = pick(random, {}, {"radius_ratio": log_uniform(random, 1.15, 1.9)}, {"mean_radius_to_face_width": 4})
    return {"kind": "plate_clutch", **_job(random), **_faces(random), **shape, "wear_per_face": pick(random, 0, 0.4)}


def multi_disc(random):
    pack = {"friction_pairs": pick(random, 1, 3, 4, 6, 9), "lining": pick(random, "paper", "moulded", "bronze")}
    return single_plate(random) | pack | {"wear_per_face": pick(random, 0, 0.1)}


def cone(random):
    shape = pick(random, {}, {"semi_cone_angle": log_uniform(random, 8, 40)}, {"mean_radius_to_face_width": 5})
    return {"kind": "cone_clutch", **_job(random), **_faces(random), **shape}


def centrifugal(random):
    shoes = {"shoe_count": pick(random, 2, 3, 4, 6), "engagement_speed_ratio": pick(random, 0.5, 0.75)}
    lining = pick(random, "moulded", "woven", "cast iron")
    return {
        "kind": "centrifugal_clutch",
        **_job(random),
        **shoes,
        "speed": log_uniform(random, 700, 2000),
        "lining": lining,
    }


def jaw(random):
    form = {"jaw_form": pick(random, "square", "spiral"), "hand": pick(random, "left", "right")}
    return {
        "kind": "jaw_clutch",
        **_job(random),
        **form,
        "jaw_count": pick(random, 2, 3, 4, 7),
        "backlash": pick(random, 0.3, 1, 4),
    }


MAKERS = (single_plate, multi_disc, cone, centrifugal, jaw)
