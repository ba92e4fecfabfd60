"""The equations of a hold."""

from sizing.drafting.working import Working
from sizing.loads.hold import Hold


def equations(w: Working, load: Hold) -> str:
    load.declare(w, T_d="torque", n="brakes")
    w.step("S_h = n*T/T_d", "holding_factor")
    return ""
