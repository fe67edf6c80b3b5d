"""Khurmi and Gupta's clutches. Where the book rounds a size by hand, one solve finds it and another rates it."""

import math

import pytest
from helpers import assert_values, check, solve

import springcad

NM = 1000


def plate(**keys):
    return solve("plate_clutch", method="khurmi", **keys)


def cone(**keys):
    return solve("cone_clutch", method="khurmi", **keys)


def test_kg_23_11_plate_and_its_springs():
    job = {"power": "30 kW", "speed": 3000, "service_factor": 1.2, "max_surface_speed": "2300 m/min"}
    faces = {"allowable_pressure": 0.085, "friction_coefficient": 0.3}
    sized = plate(**job, **faces, radius_ratio=1.3, size_step=0)
    assert_values(sized, torque=95.49 * NM, design_torque=114.6 * NM, inner_radius=101.2)
    assert check(sized, "surface_speed").status == "pass"
    spring = {"mean_diameter": 25, "allowable_shear_stress": 420, "shear_modulus": 84_000, "active_coils": 8}
    rated = plate(
        **faces, speed=3000, inner_radius=102, outer_radius=133, spring_count=6, spring_overload_factor=1, spring=spring
    )
    assert_values(rated, axial_force=1689, torque_capacity=119.06 * NM, surface_speed=2215 / 60)
    # The book takes SWG 8 for a least wire of 3.72 mm.
    assert_values(rated, spring__max_load=281.5, spring__wire_diameter=4.064, spring__max_deflection=12.28)
    assert_values(rated, spring__total_coils=10, spring__free_length=54.77)


def test_kg_24_1_pressures_on_a_worn_in_face():
    design = plate(axial_force=4000, inner_radius=50, outer_radius=100, friction_coefficient=0.2)
    assert_values(design, max_pressure=0.2546, min_pressure=0.1273, average_pressure=0.1698)


def test_kg_24_2_new_and_worn_in():
    keys = {"outer_radius": 150, "friction_coefficient": 0.4, "allowable_pressure": 0.17, "theory": "uniform_pressure"}
    design = plate(**keys, power="110 kW", speed=1250, size_step=0)
    assert_values(design, torque=840.3 * NM, inner_radius=75.17, axial_force=9012)
    assert_values(design, worn_torque_capacity=811 * NM, worn_in_max_pressure=0.255)
    assert check(design, "worn_torque").status == "warn"


def test_kg_24_3_radii_from_their_ratio():
    keys = {"friction_coefficient": 0.255, "radius_ratio": 1.25, "allowable_pressure": 0.1, "size_step": 1}
    design = plate(power="25 kW", speed=3000, **keys)
    assert_values(design, torque=79.58 * NM, inner_radius=96, outer_radius=120, axial_force=1447)


def test_kg_24_4_compression_of_eight_springs():
    faces = {"radius_ratio": 1.25, "allowable_pressure": 0.07, "friction_coefficient": 0.3}
    assert_values(plate(**faces, torque="500 N-m", size_step=0), inner_radius=188.86)
    rated = plate(**faces, inner_radius=190, spring_count=8, spring={"rate": 40, "coil_step": 0})
    assert_values(rated, outer_radius=237.5, axial_force=3970)
    assert rated.values["spring.free_length"] - rated.values["spring.installed_length"] == pytest.approx(12.4, rel=0.01)


def test_kg_24_5_shaft_lining_and_springs():
    faces = {"mean_radius_to_face_width": 4, "allowable_pressure": 0.07, "friction_coefficient": 0.25}
    faces |= {"pressure_basis": "average", "spring_count": 6}
    sized = plate(**faces, power="7.5 kW", speed=900, size_step=0)
    assert_values(sized, torque=79.58 * NM, min_shaft_diameter=21.64, mean_radius=113.12)
    spring = {"spring_index": 6, "allowable_shear_stress": 420, "shear_modulus": 84_000, "active_coils": 4}
    rated = plate(**faces, mean_radius=114, spring=spring)
    assert_values(rated, face_width=28.5, outer_radius=128.25, inner_radius=99.75, axial_force=1429, max_pressure=0.08)
    assert_values(rated, spring__max_load=297.7, spring__wire_diameter=4.064, spring__mean_diameter=24.384)
    assert_values(rated, spring__max_deflection=6.028, spring__total_coils=6, spring__free_length=31.32)


CAR = {"torque": "250 N-m", "speed": 2000, "outer_radius": 125, "friction_coefficient": 0.3, "allowable_pressure": 0.13}


def test_kg_24_6_both_roots_for_the_inner_radius():
    """The book prints 70 mm, which is no root of its own equation."""
    design = plate(**CAR, pressure_basis="average", size_step=0)
    assert_values(design, inner_radius=72.9)
    assert design.report()["alternatives"][0]["inner_radius"] == pytest.approx(5.88, rel=0.01)
    with pytest.raises(springcad.Infeasible, match=r"at most 184\.2 N\*m"):
        plate(**CAR)


def test_kg_24_6_slip_with_its_signs_corrected():
    """The car is the faster side, so friction pulls the engine up and the car back."""
    engine = {"input_inertia": "1 kg*m^2", "input_torque": "100 N-m"}
    car = {"vehicle_mass": "1500 kg", "vehicle_speed": "55 km/h", "wheel_diameter": 700, "gear_ratio": 5}
    design = plate(**CAR, pressure_basis="average", engagement={**engine, **car, "wheel_torque": "175 N-m"})
    apart, closing = 218.25 - 209.44, (100 + 250) / 1 + (250 + 175 / 5) / (1500 * (0.35 / 5) ** 2)
    assert_values(design, slip_time=apart / closing, heat=250 * apart**2 / closing / 2)
    # With the car speeding up at the book's 4.76 rad/s^2 instead.
    pushed = {**engine, **car, "load_torque": "-285 N-m"}
    design = plate(**CAR, pressure_basis="average", engagement=pushed)
    assert_values(design, slip_time=0.0255, slip_angle=math.degrees(0.1125), heat=28.1)


def test_kg_24_7_rating_a_pack():
    keys = {"friction_pairs": 4, "allowable_pressure": 0.127, "friction_coefficient": 0.3, "speed": 500}
    design = plate(**keys, outer_radius=125, inner_radius=75)
    assert_values(design, disc_count=5, axial_force=2993, mean_radius=100, torque=359 * NM, power=18.8)


def test_kg_24_8_outer_radius_of_a_pack():
    keys = {"friction_pairs": 4, "inner_radius": 60, "allowable_pressure": 0.1, "friction_coefficient": 0.3}
    assert_values(plate(**keys, power="25 kW", speed=1575), torque=151.6 * NM, outer_radius=101.5)


def test_kg_24_9_number_of_discs():
    keys = {"friction_coefficient": 0.1, "allowable_pressure": 0.35, "pressure_basis": "average"}
    design = plate(**keys, power="4.5 kW", speed=750, inner_radius=40, outer_radius=70)
    assert_values(design, allowable_axial_force=3629, friction_pairs=4, disc_count=5, axial_force=2604)
    assert_values(design, average_pressure=0.2512, max_pressure=0.3454)


def test_kg_24_10_torque_left_after_wear():
    keys = {"friction_pairs": 4, "friction_coefficient": 0.3, "theory": "uniform_pressure", "wear_per_face": 1.25}
    springs = {"spring_count": 6, "spring": {"rate": 13, "coil_step": 0}}
    design = plate(**keys, **springs, outer_radius=120, inner_radius=60, power="25 kW", speed=1575)
    assert_values(design, friction_radius=93.33, axial_force=1353, total_wear=10)
    assert_values(design, worn_axial_force=573.4, worn_torque_capacity=61.92 * NM)


def test_kg_24_11_starting_a_flywheel():
    keys = {"mean_radius": 40, "semi_cone_angle": 15, "friction_coefficient": 0.3, "axial_force": 200, "speed": 900}
    design = cone(**keys, engagement={"output_inertia": "0.3584 kg*m^2"})
    assert_values(design, torque=9.273 * NM, slip_time=3.643, slip_angle=math.degrees(171.7), heat=1592)
    assert check(design, "self_locking").status == "warn"


def test_kg_24_12_face_width_and_engaging_force():
    keys = {"semi_cone_angle": 12.5, "mean_radius": 250, "friction_coefficient": 0.2, "allowable_pressure": 0.1}
    keys |= {"pressure_basis": "average"}
    assert_values(cone(**keys, power="45 kW", speed=1000, size_step=0), torque=429.7 * NM, face_width=54.71)
    assert_values(cone(**keys, face_width=55), normal_force=8639, engagement_force=2292, max_pressure=0.10244)


def test_kg_24_13_cone_from_its_proportions():
    """The book rounds the mean radius down to 250 mm, where the cone is 2 % short of its torque."""
    keys = {"semi_cone_angle": 12.5, "friction_coefficient": 0.2, "mean_radius_to_face_width": 3}
    keys |= {"allowable_pressure": 0.1, "pressure_basis": "average", "allowable_shaft_shear_stress": 42}
    job = {"power": "30 kW", "speed": 750, "service_factor": 1.75}
    assert_values(cone(**keys, **job), design_torque=668.4 * NM, min_shaft_diameter=43.28, mean_radius=251.76)
    rated = cone(**keys, mean_radius=250)
    assert_values(rated, face_width=83.33, outer_radius=259, inner_radius=241, torque_capacity=654.5 * NM)
    assert check(cone(**keys, **job, mean_radius=250), "pressure").status == "fail"


def test_kg_24_14_centrifugal_shoes():
    keys = {"drum_radius": 150, "shoe_cg_radius": 120, "friction_coefficient": 0.25, "allowable_pressure": 0.1}
    design = solve("centrifugal_clutch", method="khurmi", power="15 kW", speed=900, **keys)
    assert_values(design, torque=159.15 * NM, shoe_mass=2.275, shoe_length=157.1, shoe_contact_force=1061)
    assert_values(design, shoe_width=67.55, spring_force=1364)
