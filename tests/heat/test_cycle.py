"""The closed form where the finite elements cannot judge it: its smoothness, which the search's slopes rest on."""

import numpy as np
import pytest
from helpers import given

import sizing
from sizing.model.evaluation import Model

SERIES = {"interval": "40 s", "stops": 12, "running": 0.5}
DUTIES = {
    "stop": {},
    "series": {"duty": SERIES},
    "steady cycle": {"duty": {"interval": "200 s"}},
    "hot start": {"duty": {"start_temperature": "200 degC"}},
    "endless drag": {"load": {"kind": "drag", "speed": "100 rad/s", "torque": "8 N*m"}},
    "after": {"case": [{"name": "a", "duty": SERIES}, {"name": "b", "duty": {"after": "a", "pause": "9 s"}}]},
}


@pytest.mark.parametrize("duty", DUTIES)
@pytest.mark.parametrize(("kind", "mounting"), [("disc", "web"), ("disc", "hat"), ("drum_simplex", "web")])
def test_a_tiny_step_gives_the_same_slope_as_a_small_one(kind, mounting, duty):
    design = sizing.check(given(kind, mounting=mounting) | DUTIES[duty])
    steps = np.array([0, 1e-7, 1e-4])
    values = {name: np.full(3, value) for name, value in design.values_of_variables.items()}
    found = Model(design.problem, design.layout)(values | {"rotor_thickness": values["rotor_thickness"] * (1 + steps)})
    for name in ("surface_temperature", "bulk_temperature", "rotor_stress"):
        figures = found.nominal("b." + name if duty == "after" else name)
        tiny, small = (figures[1:] / figures[0] - 1) / steps[1:]
        assert tiny == pytest.approx(small, abs=1e-3), name
