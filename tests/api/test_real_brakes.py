"""A brake in service passes, and our figures are near its maker's. The known misses stay as they are declared."""

import pytest
from real_brakes import REAL_BRAKES

import sizing

NEAR = 0.15


@pytest.mark.parametrize("real", REAL_BRAKES, ids=lambda real: real.name)
def test_a_brake_in_service_passes(real):
    found = sizing.check(real.problem)
    assert set(found["violations"]) <= set(real.misses)
    for name, reported in real.figures.items():
        low, high = reported if isinstance(reported, tuple) else ((1 - NEAR) * reported, (1 + NEAR) * reported)
        assert (low <= found[name] <= high) == (name not in real.misses), (name, found[name])
