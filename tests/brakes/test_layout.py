"""Layouts at the edge of the rules."""

import pytest
from helpers import given

import sizing


# Two external shoes mirror each other in the line square to the force (sin φ, −cos φ): at +φ from the pivot line.
@pytest.mark.parametrize(
    ("start", "end", "tilt", "overlaps"), [(50, 160, -30, True), (20, 130, 30, True), (10, 120, -20, False)]
)
def test_external_shoes_with_a_tilted_force(start, end, tilt, overlaps):
    angles = {"start_angle": f"{start} deg", "end_angle": f"{end} deg", "force_angle": f"{tilt} deg"}
    assert ("shoe_overlap" in sizing.check(given("shoe_external_double", **angles))["violations"]) == overlaps


def test_a_band_over_half_the_drum_has_a_believable_mass():
    found = sizing.check(given("band_simple", wrap_angle="180 deg"))
    assert not found["feasible"] or found["mass"] < 100
