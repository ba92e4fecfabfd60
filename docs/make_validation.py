"""Write the validation page from tests/published.py and real_brakes.py. Run it after changing either, or a formula."""

import runpy
from pathlib import Path

from scipy.optimize import brentq

import sizing
from sizing.quantities import quantity
from sizing.units import format_value

PAGE = Path(__file__).parent / "reference" / "validation.md"
_PUBLISHED = runpy.run_path(str(PAGE.parents[2] / "tests" / "published.py"))
_REAL = runpy.run_path(str(PAGE.parents[2] / "tests" / "real_brakes.py"))["REAL_BRAKES"]
_BOUGHT = runpy.run_path(str(PAGE.parents[2] / "tests" / "bought_brakes.py"))
_HEAD = """\
<!-- Written by docs/make_validation.py. Change tests/published.py or tests/real_brakes.py and run that. -->
# Validation

The mechanics are checked against published calculations. That shows that the textbook models are worked correctly, and
not how closely a real brake follows them. The heat is held against [finite elements](finite-elements.md) and one
measured run. "Second-hand" marks a source that was not read itself.

## Against a measurement

RIT Racing logged 585 s of an endurance run of its car F34, with a sensor on a front and a rear disc
(github.com/OliverO963/RIT-Brake-System-Analysis at 4030301). The log has no licence, so it is not here. The discs'
tracks and thicknesses are assumed from their masses, and so are drag and grip. Ours are the ring's mean by finite
elements, with both factors at 1. No constant was set from this log.

| | Front: measured | Ours | Rear: measured | Ours |
|---|--:|--:|--:|--:|
| Peak rise, K | 508 | 586 | 290 | 497 |
| Mean rise, K | 383 | 479 | 176 | 400 |
| Rate of cooling at 16 m/s, 1/s | 0.013 | 0.017 | 0.021 | 0.021 |
| At rest, over 365 s | 0.0031 | 0.0037 | 0.0040 | 0.0037 |

**The front's peak is 1.15 of the measured and the rear's 1.7, which is unexplained.** Both also heat up sooner than
the readings do. The sensors' kind and place are unknown, and they read 30 to 50 K lower moving than at rest. The
logged pressures suggest 14 % less heat than the speed does. [`fit`](logs.md#fitting-the-heat) follows the readings
within 18 and 12 K rms, but with factors near 0.5 and 0.2, and so warns of an input or the sensor.

W. C. Branham's rule lets a solid disc at 149 °C shed 2.08 kW/m² of its two faces at any speed. Ours is the steady
drag that brings a steel disc of 4 mm, with a track of 30 mm on a 25 mm shaft, to that temperature. It is the more
cautious at a crawl, and **the bolder above 100 rpm**, where it counts on the air that the disc moves.

"""
_ABOUT_PUBLISHED = f"""
## Published examples

The inputs are in `tests/published.py`, and a test holds every figure to {_PUBLISHED["TOLERANCE"] * 100:g} %.
Sliding shoes, the duo-servo, the back-stop, actuators and fasteners have no published example here.
FOSSEE stands for that project's textbook companions.

"""
_BRANHAM = {160: 83, 254: 211, 406: 540}  # mm: W
_ABOUT_REAL = """
## Brakes in service

A brake that is in service should pass `check`. The inputs are in `tests/real_brakes.py`; all sources were read
second-hand, and what they do not give is assumed. **Where the last column names something, that was set from this very
brake, so its agreement proves nothing.**

"""
_MISSES = """
The truck's descent is a miss, on the hot side. The fit behind it has a brake act as 53 to 64 kJ/K, about twice its
drum, and shed 53 W/K. Little heat reaches our wheel's hub through the drum's web.
"""
_ABOUT_BOUGHT = """
## Bought brakes

**Our masses were [set from these](rules.md#what-applies-it), so their agreement proves nothing.** The motor brakes are
mayr's, against our lightest two-face pack; their torques are assumed. The drum brakes are Galvi's and the calipers
SIBRE's, both without rotor. Ours count a thruster, which SIBRE's figures do not.

"""
_ABOUT_WORK = """
The friction work of motor brakes, from their makers' data, is set against that of our lightest pack of `rigid_block`
for the same torque. Our wear rate was not set from it. The work in all is of the right order, but by two errors that
cancel: our lining wears faster than mayr's, and we let more of it wear. So **our time between adjustments is far
shorter than a good motor brake's**. Give your maker's `wear_rate`.

"""
_ERRORS = """
## Errors in the sources that are not reproduced

- The text behind Double external shoe 2 prints 1732 N·m. It takes 0.94 as the largest sine on a lining that passes
  through 90°, where the sine is 1, and it gives the peak pressure to the trailing shoe instead of the leading one.
- One course text places a long shoe's peak pressure at the end of the lining or at 90°, whichever comes first. On a
  lining that begins after 90°, the peak is at its beginning.
- Díaz Cortés converts cast iron's 100 to 250 psi to 690 to 720 kPa. The upper figure is 1720 kPa.
"""


_TRACES = """
## Traces

For 40 random traces of 1 to 25 laps, on cars' discs and on a shaft's discs and drums, the rises of surface and bulk are
0.99 to 1.07 of those that finite elements give for the whole trace. A trace of equal stops is within 3 % of the same
duty stated directly. With the noise, held values and dropouts of a logger at 10 to 1000 Hz, a lap's heat is within 5 %
of the true one. `tests/model/test_laps.py` has the method, and runs eight such traces. All the traces are synthetic.
"""


def _markdown(rows: list[list[str]]) -> str:
    return "".join(
        "| " + " | ".join(cell.replace("*", "·") if "**" not in cell else cell for cell in row) + " |\n" for row in rows
    )


def _table(heading: str, *, derived: bool) -> str:
    rows = [["Example", "Source", heading, "Largest difference"], [*["---"] * 3, "---:"]]
    for example in (each for each in _PUBLISHED["EXAMPLES"] if each.derived == derived):
        found, figures = sizing.check(example.problem), example.figures.items()
        shown = ", ".join(f"`{name}` {format_value(x, quantity(name).kind, 'si', digits=5)}" for name, x in figures)
        worst = max((found[name] / expected - 1 for name, expected in figures), key=abs)
        source = example.source.replace("from the FOSSEE textbook companion", "FOSSEE")
        rows.append([example.name, source, shown, f"{100 * worst:z.2f} %"])
    return _markdown(rows)


def _drag_table() -> str:
    def beyond(power: float, diameter: int, rpm: int) -> float:
        disc = {"type": "disc", "lining": "resin_pad", "rotor": "steel", "pad_angle": "25 deg", "torque": "2000 N*m"}
        disc |= {"outer_diameter": f"{diameter} mm", "pad_height": "30 mm"}
        disc |= {"rotor_thickness": "4 mm", "web_thickness": "4 mm"}
        load = {"kind": "drag", "speed": f"{rpm} rpm", "power": f"{power:.3f} W", "shaft_diameter": "25 mm"}
        return sizing.check({"brake": disc, "load": load})["bulk_temperature"] - (273.15 + 149)

    rows = [["Disc, mm", "The rule, W", "Ours at 5 rpm", "100 rpm", "500 rpm"], ["---:"] * 5]
    for diameter, rule in _BRANHAM.items():
        ours = (brentq(beyond, rule / 5, 5 * rule, (diameter, rpm), xtol=0.01) for rpm in (5, 100, 500))
        rows.append([str(diameter), str(rule), *(f"{float(f'{each:.2g}'):g}" for each in ours)])
    return _markdown(rows)


def _real_table() -> str:
    def shown(name: str, value: float | tuple[float, float]) -> str:
        ends = value if isinstance(value, tuple) else (value,)
        return " to ".join(format_value(end, quantity(name).kind, "si", digits=3) for end in ends)

    rows = [["Brake", "Source", "Assumed", "`check`", "Reported", "Ours", "Used to set"], ["---"] * 7]
    for real in _REAL:
        found = sizing.check(real.problem)
        verdict = (
            "**fails** " + ", ".join(f"`{name}`" for name in found["violations"]) if found["violations"] else "passes"
        )
        reported = "; ".join(f"`{name}` {shown(name, value)}" for name, value in real.figures.items())
        ours = "; ".join(shown(name, found[name]) for name in real.figures)
        rows.append([real.name, real.source, real.assumed, verdict, reported, ours, real.used_for])
    return _markdown(rows)


def _bought_table() -> str:
    rows = [
        [name, f"{theirs:g}", f"{(mass := ours()):.3g}", f"{mass / theirs:.2f}"]
        for name, theirs, ours in _BOUGHT["rows"]()
    ]
    return _markdown([["Spring-applied", "Maker's, kg", "Ours, kg", "Ratio"], ["---", *["---:"] * 3], *rows])


def _work_table() -> str:
    rows = [["Motor brake", "Maker's MJ for 0.1 mm", "Ours", "Maker's MJ in all", "Ours"], ["---", *["---:"] * 4]]
    for (torque, maker), (step, *ends) in _BOUGHT["FRICTION_WORK"].items():
        own_step, own = (f"{float(f'{each:.2g}'):g}" for each in _BOUGHT["friction_work"](torque))
        in_all = " to ".join(f"{each:.0f}" for each in dict.fromkeys(ends))
        rows.append([f"{maker}, {torque} N·m", f"{step or ''}", own_step, in_all, own])
    return _markdown(rows)


def page() -> str:
    return (
        f"{_HEAD}{_drag_table()}{_ABOUT_REAL}{_real_table()}{_MISSES}{_ABOUT_BOUGHT}{_bought_table()}"
        f"{_ABOUT_WORK}{_work_table()}{_TRACES}"
        f"{_ABOUT_PUBLISHED}{_table('Published', derived=False)}"
        f"\n## Derived for this project, not published\n\n{_table('Derived', derived=True)}{_ERRORS}"
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
