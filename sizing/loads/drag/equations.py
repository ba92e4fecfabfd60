"""The equations of a drag."""

from sizing.drafting.working import Figure, Working
from sizing.loads.base import Slip
from sizing.loads.drag import Drag


def equations(w: Working, load: Drag, slip: Slip) -> str:
    load.declare(w, T_d="torque", n="brakes", ω_1="speed", t_b="duration")
    w.step("T_b = T_d/n", Figure("torque that it rubs at", slip.torque, "torque"), "The force is trimmed to give it.")
    w.step("S_f = T/T_b", "service_factor")
    return "ω_1"
