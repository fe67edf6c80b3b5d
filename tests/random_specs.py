"""Seeded, valid specs of every kind: parts from their dimensions, and jobs from their loads."""

import math

import numpy as np
from helpers import log_uniform, pick, random_wire

from springcad.data.disc_sizes import disc_sizes

ENDS = ("plain", "ground", "closed", "closed_ground")
HOOKS = ("full_loop", "half_loop", "raised", "short_twisted", "side_loop", "none")
LEGS = ("tangential", "radial", "axial", "hooked")
EYES = ("upturned", "downturned", "berlin", "none")


def _coil(random, kind, largest):
    wire, width, height = random_wire(random, log_uniform(random, 0.1, largest))
    keys = {"kind": kind, **wire, "hand": pick(random, "left", "right"), "method": pick(random, "shigley", "en13906")}
    return keys | pick(random, {}, {}, {"material": "302"}, {"material": "brass"}), width, height


def compression(random):
    keys, width, height = _coil(random, "compression", 60)
    turns, index = log_uniform(random, 1.5, pick(random, 20, 20, 20, 100)), log_uniform(random, 3, 25)
    ends = [pick(random, *(ENDS if turns > 2.6 else ENDS[:1])) for _ in range(2)]
    pitch = height * 1.3 + random.uniform(0, 0.5) * index * width
    return keys | {"spring_index": index, "total_coils": turns, "pitch": pitch, "ends": ends}


def extension(random):
    keys, width, height = _coil(random, "extension", 20)
    hooks = [pick(random, *HOOKS), pick(random, *HOOKS)]
    index = log_uniform(random, (4 if "short_twisted" in hooks else 3) * max(1, height / width), 20)
    gap = pick(random, 0, 0, 0.7 * height)
    return keys | {"spring_index": index, "body_coils": log_uniform(random, 1.5, 25), "hooks": hooks, "coil_gap": gap}


def torsion(random):
    keys, width, height = _coil(random, "torsion", 20)
    keys |= {
        "spring_index": log_uniform(random, 3 * max(1, height / width), 20),
        "body_coils": log_uniform(random, 1.5, 25),
    }
    return keys | {"legs": [pick(random, *LEGS), pick(random, *LEGS)], "coil_gap": pick(random, 0, 0, 0.5 * height)}


def shaped(random):
    keys, width, height = _coil(random, "progressive", 30)
    small, shape = (
        width * log_uniform(random, 3 * max(1, height / width), 10),
        pick(random, "conical", "conical", "form", "segments"),
    )
    keys["ends"] = [pick(random, *ENDS), pick(random, *ENDS)]
    if shape == "segments":
        sizes = [
            (log_uniform(random, 1.5, 5), random.uniform(1.1, 3), random.uniform(1, 1.8))
            for _ in range(random.integers(1, 5))
        ]
        return keys | {"segments": [{"coils": n, "pitch": height * p, "mean_diameter": small * d} for n, p, d in sizes]}
    keys |= {"small_mean_diameter": small, "large_mean_diameter": small * log_uniform(random, 1.1, 3)}
    keys |= {"active_coils": log_uniform(random, 2.5, 14), "pitch": height * random.uniform(1.2, 4)}
    return keys | (
        {"kind": "conical"} if shape == "conical" else {"form": pick(random, "barrel", "hourglass", "beehive")}
    )


def spring_set(random):
    kind, size = pick(random, "compression", "extension"), log_uniform(random, 0.5, 8)

    def member():
        coil = {"kind": kind, "wire_diameter": size * pick(random, 0.8, 1), "mean_diameter": size * pick(random, 6, 8)}
        return coil | (
            {"total_coils": pick(random, 5, 7.5), "free_length": 14 * size}
            if kind == "compression"
            else {"body_coils": pick(random, 5, 7.5)}
        )

    return {
        "kind": "spring_set",
        "arrangement": pick(random, "series", "parallel"),
        "springs": [member() for _ in range(random.integers(2, 4))],
    }


def leaf(random):
    form, thickness = (
        pick(random, "semi_elliptic", "semi_elliptic", "full_elliptic", "cantilever", "flat"),
        log_uniform(random, 1.5, 14),
    )
    width, span = thickness * log_uniform(random, 5, 12), thickness * log_uniform(random, 80, 160)
    keys = {"kind": "leaf", "form": form, "span": span if "elliptic" in form else span / 2}
    keys |= {"leaf_width": width, "leaf_thickness": thickness}
    if form == "flat":
        return keys
    count = int(random.integers(1, 9))
    return keys | {
        "leaf_count": count,
        "full_length_leaves": int(random.integers(1, min(count, 3) + 1)),
        "eye": pick(random, *EYES[: 3 if form == "full_elliptic" else 4]),
        "leaf_ends": pick(random, "square", "diamond", "round", "tapered"),
        "nipped": pick(random, False, True),
        **pick(random, {}, {"band_width": 0}, {"u_bolt_spacing": 1.5 * width}),
    }


def disc(random):
    outer = log_uniform(random, 6, 400)
    thickness = outer / log_uniform(random, 14, 50)
    own = {"outer_diameter": outer, "inner_diameter": outer * random.uniform(0.3, 0.6), "thickness": thickness}
    own |= {"height": thickness * random.uniform(1.2, 2.2), "reduced_thickness": thickness * pick(random, 1, 0.94)}
    stacking = {"in_series": int(random.integers(1, 5)), "in_parallel": int(random.integers(1, 4))}
    return {"kind": "disc", **pick(random, own, {"size": pick(random, *disc_sizes()).name}), **stacking}


def _strip(random, kind):
    thickness = log_uniform(random, 0.2, 8)
    keys = {"kind": kind, "strip_thickness": thickness, "strip_width": thickness * log_uniform(random, 3, 12)}
    return keys | {"hand": pick(random, "left", "right")}, thickness


def spiral(random):
    keys, thickness = _strip(random, "spiral")
    return keys | {
        "strip_length": thickness * log_uniform(random, 150, 900),
        "outer_end": pick(random, "pinned", "clamped"),
    }


def volute(random):
    keys, thickness = _strip(random, "volute")
    keys |= {"small_mean_diameter": thickness * log_uniform(random, 6, 12), "active_coils": log_uniform(random, 2, 6)}
    return keys | {"pitch": keys["strip_width"] * random.uniform(0.1, 0.7)}


def coil_job(random):
    kind, load = (
        pick(random, "compression", "compression", "extension", "conical", "progressive", "concentric"),
        log_uniform(random, 20, 3000),
    )
    travel = log_uniform(random, 0.6, 1.3) * math.sqrt(load)
    keys = {"kind": kind, "max_load": load, "method": pick(random, "shigley", "shigley", "en13906")}
    keys |= pick(random, {"max_deflection": travel}, {"min_load": load / 2, "stroke": travel / 2})
    keys |= pick(
        random,
        {},
        {},
        {"material": "oil-tempered wire"},
        {"cycles": 1e6, "shot_peened": True},
        {"safety_factor": 1.2},
        {"wire_section": "square"},
    )
    keys |= {"hooks": pick(random, *HOOKS[:5])} if kind == "extension" else {"ends": pick(random, *ENDS)}
    return keys | (
        {"form": pick(random, "variable_pitch", "barrel", "hourglass", "beehive")} if kind == "progressive" else {}
    )


def other_job(random):
    size = log_uniform(random, 0.4, 2.5)
    moment = {"max_moment": f"{1000 * size**3:.4g} N*mm", "max_angle": log_uniform(random, 45, 360)}
    return pick(
        random,
        {"kind": "torsion", **moment, "legs": pick(random, *LEGS)},
        {"kind": "spiral", **moment, "outer_end": pick(random, "pinned", "clamped")},
        {"kind": "disc", "max_load": 4000 * size**2, "max_deflection": size * log_uniform(random, 1, 12)},
        {"kind": "volute", "max_load": 2000 * size**2, "max_deflection": size * log_uniform(random, 15, 35)},
        {
            "kind": "leaf",
            "span": 800 * size**0.5,
            "max_load": 5000 * size,
            "max_deflection": size**0.5 * log_uniform(random, 35, 70),
        },
    )


def printed(random):
    kind, load = pick(random, "compression", "extension", "conical"), log_uniform(random, 4, 40)
    job = {"kind": kind, "max_load": load, "max_deflection": log_uniform(random, 6, 20)}
    job = pick(random, job, job, {"kind": "torsion", "max_moment": f"{10 * load:.4g} N*mm", "max_angle": 60})
    printer = pick(random, {"process": "sla"}, {"process": "sls", "scale": 1.5}, {"ties": True})
    return job | {"material": pick(random, "PLA", "PETG", "ABS", "nylon", "tough resin"), "print": printer}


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


CLUTCHES = (single_plate, multi_disc, cone, centrifugal, jaw)
SPRINGS = (compression, extension, torsion, shaped, spring_set, leaf, disc, spiral, volute)
JOBS = (coil_job, other_job, printed)


def seeded(maker, seed):
    """The spec, and the generator that made it."""
    random = np.random.default_rng([seed, *maker.__name__.encode()])
    return maker(random), random


def some_state(random, design):
    """One that the design can reach."""
    values, kind = design.values, design.report()["kind"]
    if "solid_angle" in values:
        return pick(random, "free", "solid", values["solid_angle"] / 2)
    if kind == "torsion":
        return pick(random, "free", 20 * values["body_coils"])
    if kind == "extension":
        return pick(random, "free", values["free_length"] + values["body_length"] / 2)
    if most := values.get("solid_load") or values.get("flat_load"):
        return pick(random, "free", "solid", f"{most / 3} N")
    if kind == "leaf":
        return pick(
            random, "free", f"{min(values['max_safe_load'], values.get('max_load', math.inf)) * pick(random, 0.5, 1)} N"
        )
    return "free"
