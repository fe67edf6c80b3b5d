"""The drawing of a coil spring."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from springcad.core.drawing import Drawing, FatigueDiagram, Measure, View, diameter
from springcad.core.figures import Figure
from springcad.core.units import LENGTH
from springcad.geometry.tailed_coil import body_of
from springcad.mechanics import tolerances
from springcad.springs.coil.coil import Coil
from springcad.springs.coil.model import WireModel


def coil_drawing(
    coil: Coil,
    model: WireModel,
    lengths: Sequence[Measure],
    facts: Mapping[str, str],
    fatigue: FatigueDiagram | None,
    rate: float | None = None,
) -> Drawing:
    """With a `rate`, the spring is a compression spring and its free length gets a tolerance too."""
    stock, spec, wire = coil.stock, coil.stock.spec, model.handed_wire
    points = wire.stretches[body_of(wire)].frames(np.linspace(0, 1, 201)).point
    radii, size = np.hypot(*points[:, :2].T), float(stock.section.width)
    sizes = size, float(coil.mean_diameter), float(coil.active_coils)
    is_usual = (
        stock.section.is_round
        and np.ptp(radii) < 1e-6
        and not (stock.is_hot_coiled or stock.material.family.is_polymer)
    )
    limits = {}
    if is_usual and tolerances.are_covered(*sizes, model.length):
        limits["outer_diameter"] = tolerances.diameter_tolerance(*sizes[:2])
        limits |= {"free_length": float(f"{tolerances.length_tolerance(*sizes, rate):.2g}")} if rate else {}
    widest, tightest = points[radii.argmax(), 2], points[len(radii) - 1 - radii.round(6)[::-1].argmin(), 2]
    measures = [
        diameter("outer_diameter", float(coil.outer_diameter), points[0, 2] if is_usual else widest, "bottom"),
        diameter("inner_diameter", float(coil.inner_diameter), tightest, "top"),
        *lengths,
    ]
    standard = "EN 15800 grade 2" + ("" if rate else ", on the diameter") if limits else "agree with the maker"
    treatments = [
        name for name, is_done in (("shot peened", spec.shot_peened), ("preset", getattr(spec, "preset", 0))) if is_done
    ]
    return Drawing(
        views=[View("front", [replace(each, tolerance=limits.get(each.name)) for each in measures]), View("top")],
        facts={
            "material": stock.description,
            "hand": spec.hand,
            **facts,
            **({"treatment": ", ".join(treatments)} if treatments else {}),
            "tolerances": standard,
        },
        tolerances={name: Figure(value, LENGTH) for name, value in limits.items()},
        fatigue=fatigue,
    )


def body_measure(model: WireModel, nominal: float) -> Measure:
    """Over the coils of a spring with hooks or legs."""
    wire = model.handed_wire
    frames = wire.stretches[body_of(wire)].frames(np.array([0.0, 1.0]))
    (low, high), radius = frames.point[:, 2], float(np.hypot(*frames.point[0, :2]))
    half = max(nominal, high - low + wire.section.height) / 2
    return Measure(
        "body_length",
        complex(radius, (low + high) / 2 - half),
        complex(radius, (low + high) / 2 + half),
        "right",
        None,
        nominal,
    )
