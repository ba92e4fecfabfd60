"""The balance of two axles' brakes."""

from sizing.drafting.working import Working
from sizing.loads.bench import Bench


def equations(w: Working, load: Bench) -> str:
    if all(load.fit.counts):
        front, rear = load.fit.counts
        w.step(f"Φ = {front}*T_f/({front}*T_f + {rear}*T_r)", "front_brake_share", load.assumption)
    return ""
