import math

import numpy as np
import pytest
import random_specs
from helpers import (
    assert_rebuilds,
    assert_sound,
    assert_values,
    flagged,
    refusal,
    self_clearance,
    solve,
    wire_of,
)  # fmt: skip

import springcad

STRIP = {"strip_thickness": 0.5, "strip_width": 8, "strip_length": 500}
VOLUTE = {
    "strip_thickness": 3,
    "strip_width": 30,
    "small_mean_diameter": 30,
    "large_mean_diameter": 65,
    "active_coils": 5,
}


def random_spring(seed):
    spec, random = random_specs.seeded(random_specs.volute if seed % 2 else random_specs.spiral, seed)
    design = solve(**spec)
    return design, random_specs.some_state(random, design)


@pytest.mark.parametrize("seed", range(12))
def test_random_springs_are_sound_and_clear_of_themselves(seed):
    design, at = random_spring(seed)
    report, meshes = assert_sound(design, at)
    height = report["values"].get("model_length", design.values["strip_width"])
    assert meshes["spring"].bounds[:, 2] == pytest.approx([0, height], abs=0.01 * design.values["strip_thickness"])
    wire = wire_of(design, at)
    if seed % 2:
        radii = np.hypot(*wire.stretches[0].frames(np.array([0, 1 / wire.stretches[0].turns])).point[:, :2].T)
        assert np.ptp(radii) > design.values["strip_thickness"]
    else:
        assert self_clearance(wire) > 0
    assert_rebuilds(design)


@pytest.mark.parametrize("at", ["free", 200])
def test_the_spiral_is_archimedean_and_of_the_stated_length(at):
    design = solve("spiral", **STRIP, arbor_diameter=10, coil_gap=1)
    points = wire_of(design, at).stretches[2].frames(np.linspace(0, 1, 20_000)).point
    radius, angle = np.hypot(*points[:, :2].T), np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    assert np.linalg.norm(np.diff(points, axis=0), axis=1).sum() == pytest.approx(500, rel=1e-5)
    assert radius == pytest.approx(np.linspace(5.25, radius[-1], 20_000))
    assert math.degrees(angle[-1]) == pytest.approx(360 * design.values["turns"] + (at != "free") * 200)


def test_the_two_outer_ends():
    keys = STRIP | {"max_moment": "100 N*mm", "elastic_modulus": 200_000}
    angle = math.degrees(100 * 500 * 12 / (200_000 * 8 * 0.5**3))
    assert_values(solve("spiral", **keys, outer_end="clamped"), 1e-9, max_angle=angle, bending_stress=300)
    assert_values(solve("spiral", **keys), 1e-9, max_angle=1.25 * angle, bending_stress=600)


@pytest.mark.parametrize("given", [{}, {"strip_width": 10}, {"strip_thickness": 0.7}, {"strip_length": 900}], ids=str)
def test_a_spiral_from_its_moment(given):
    design = solve("spiral", max_moment="0.6 N*m", max_angle=360, **given)
    assert_values(design, max_angle=360, **given)
    assert design.status == "ok"


def test_the_turns_must_fit_between_arbor_and_case():
    keys = STRIP | {"max_moment": "180 N*mm"}
    assert flagged(solve("spiral", **keys, coil_gap=0.1)) == {"wind_up": "fail"}
    assert flagged(solve("spiral", **keys, coil_gap=2, max_outer_diameter=30)) == {"max_outer_diameter": "fail"}
    assert refusal("spiral", **keys, arbor_diameter=2).key == "arbor_diameter"
    with pytest.raises(springcad.SpecError, match="solid after"):
        solve("spiral", **keys).export("out", "stl", at="9 turn")


def test_a_volute_is_the_conical_model_with_a_rectangular_section():
    """G d^4 / 8 becomes 4 G J / pi, with Saint-Venant's 0.313 for sides of 10 to 1, and it telescopes fully."""
    stiffness, (small, large), free = 4 * 80_000 * 0.313 * 30 * 27 / math.pi, (30, 65), 50
    load = 10 * stiffness / free**3
    closed = 5 * (large - free) / (large - small)
    deflection = load * 5 * (free**4 - small**4) / (4 * stiffness * (large - small)) + 10 * closed
    design = solve("volute", **VOLUTE, free_length=80, shear_modulus=80_000, max_load=load, stress_factor="none")
    assert_values(design, 0.005, rate=4 * stiffness / (5 * (small + large) * (small**2 + large**2)), solid_length=30)
    assert_values(design, 0.005, max_deflection=deflection, coil_gap=0.5)
    assert_values(design, 0.015, shear_stress=load * free / 2 / (0.313 * 30 * 9))


def test_a_volutes_ends_are_flat_and_its_diameters_are_the_models():
    design = solve("volute", **VOLUTE, free_length=80)
    x, y, z = design.parts[0].mesh().vertices.T
    for level in (0, 80):
        angles = np.sort(np.arctan2(y, x)[np.abs(z - level) < 0.005])
        assert np.diff(np.r_[angles, angles[0] + math.tau]).max() < math.radians(140)
    assert_values(design, 0.002, outer_diameter=2 * np.hypot(x, y).max(), inner_diameter=2 * np.hypot(x, y).min())


@pytest.mark.parametrize(
    "job",
    [
        {"max_load": 500, "max_deflection": 20},
        {"max_load": 30_000, "max_deflection": 80},
        {"min_load": 500, "max_load": 2000, "stroke": 15},
        {"max_load": 2000, "max_deflection": 30, "outer_diameter": 110},
    ],
    ids="+".join,
)
def test_a_volute_from_its_loads(job):
    design = solve("volute", **job)
    assert_values(design, **job)
    assert set(flagged(design)) <= {"fatigue_range"}


def test_turns_that_cannot_pass_each_other_are_refused():
    assert refusal("volute", **VOLUTE | {"active_coils": 7}, free_length=80).key == "active_coils"
    assert refusal("volute", **VOLUTE, wire_diameter=3).key == "wire_diameter"


def test_a_plastic_volute_meets_its_travel():
    assert_values(solve("volute", material="ABS", max_load=20, max_deflection=15), max_deflection=15)
