"""Specs that the soak has failed on."""

import pytest
from properties import assert_consistent, assert_true_geometry

import springcad

CASES = {
    "leaves a hair from flat": (
        {"kind": "leaf", "span": 836.7556, "max_load": 5470, "max_deflection": 65.14},
        "5470 N",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_it_builds(name):
    spec, at = CASES[name]
    design = springcad.solve(spec)
    assert_true_geometry(design, at)
    assert_consistent(spec, design)
