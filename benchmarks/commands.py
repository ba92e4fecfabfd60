"""Times the commands beside a stock genetic search, and prints that table of docs/reference/benchmarks.md.

python benchmarks/commands.py [ROUNDS]
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import tomllib
from contextlib import suppress
from pathlib import Path

import psutil
import tomli_w
from rivals import stock_pymoo
from search import car, conveyor

import sizing

PROBLEMS = Path(__file__).parents[1] / "problems"
_ROUNDS = 5
_POLL_SECONDS = 0.2
_BATCH_ROWS = 20
_COMPARED = ("`size`, one type", "`size`, every type", "`size`, a car")
_VARIANTS = {
    "": {},
    "Without forking": {"BRAKESIZE_NO_FORK": "1"},
    "With SLSQP": {"program": [str(Path(__file__).with_name("slsqp.py"))]},
}


def measure(*arguments, cwd, program=("-m", "sizing"), **variables):
    """Wall time, the time at which the lightest brake is shown, and the peak memory of all its processes in MB."""
    start, peak, shown = time.perf_counter(), 0, []
    command = [sys.executable, *program, *map(str, arguments)]
    process = psutil.Popen(
        command, cwd=cwd, env=os.environ | variables, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )

    def listen():
        shown.extend(time.perf_counter() - start for line in process.stderr if line.startswith(b"Lightest"))

    listener = threading.Thread(target=listen)
    listener.start()
    while listener.is_alive():
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        listener.join(_POLL_SECONDS)
    if process.wait():
        raise SystemExit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, shown[0] if shown else None, peak / 1e6


def stock_run():
    """Seconds for the unit: NSGA-II on one drum type, without imports or output."""
    problem = sizing.pymoo_problem(conveyor("drum_simplex", 1))
    start = time.perf_counter()
    stock_pymoo(problem, 1)
    return time.perf_counter() - start


def commands(folder):
    def written(name, document):
        (folder / name).write_text(tomli_w.dumps(document), "utf-8")
        return folder / name

    minimal = tomllib.loads((PROBLEMS / "minimal.toml").read_text("utf-8"))
    rows = "".join(f"{6 + 6 * row / _BATCH_ROWS}\n" for row in range(_BATCH_ROWS))
    (folder / "sweep.csv").write_text("load.inertia [kg*m^2]\n" + rows, "utf-8")
    batch = "batch", written("disc.toml", conveyor("disc", 1)), folder / "sweep.csv", "--workers"
    return {
        "`check`, one brake": ("check", PROBLEMS / "existing_drum.toml"),
        "`size`, one type": ("size", written("one.toml", minimal | {"brake": {"type": "drum_simplex"}})),
        "`size`, every type": ("size", PROBLEMS / "minimal.toml"),
        "`size`, two types in preferred sizes": ("size", PROBLEMS / "conveyor.toml"),
        "`size`, a car": ("size", written("car.toml", car(1))),
        "`size`, the same with `fmvss_135`": ("size", written("ruled.toml", car(1, with_rule=True))),
        "`size`, one type, 1000 designs": ("size", written("many.toml", conveyor("drum_simplex", 1, 1000))),
        f"`batch`, {_BATCH_ROWS} discs, one worker": (*batch, 1),
        f"`batch`, {_BATCH_ROWS} discs, two workers": (*batch, 2),
    }


def main():
    compileall.compile_dir(Path(sizing.__file__).parent, quiet=1)  # as an installer does
    units, found = [], {}
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else _ROUNDS):
            units.append(stock_run())
            for name, command in commands(Path(folder)).items():
                for variant in _VARIANTS if name in _COMPARED else [""]:
                    with tempfile.TemporaryDirectory() as fresh:
                        run = measure(*command, cwd=fresh, **_VARIANTS[variant])
                    found.setdefault(name, {}).setdefault(variant, []).append(run)
    unit = statistics.median(units)

    def median(seconds):
        return f"{statistics.median(seconds) / unit:.2f}" if seconds and None not in seconds else ""

    print(f"The stock run takes {unit:.1f} s ({min(units):.1f} to {max(units):.1f}).\n")
    print(f"| Command | Time | Lightest brake shown after | Memory{' | '.join(_VARIANTS)} |\n|---{'|--:' * 5}|")
    for name, runs in found.items():
        plain, *others = (median([run[0] for run in runs.get(variant, [])]) for variant in _VARIANTS)
        shown, peak = median([run[1] for run in runs[""]]), max(run[2] for run in runs[""])
        print(f"| {' | '.join([name, plain, shown, f'{peak:.0f} MB', *others])} |")


if __name__ == "__main__":
    main()
