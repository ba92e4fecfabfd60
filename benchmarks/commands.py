"""Times the commands as a user meets them, start-up included, and prints the table of docs/benchmarks.md.

python benchmarks/commands.py
"""

import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

PROBLEMS = Path(__file__).parents[1] / "problems"
_REPEATS = 3
_POLL_SECONDS = 0.02


def measure(*arguments, cwd):
    """Wall time, and the peak of the memory that the command and its workers hold together, in MB."""
    start, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "sizing", *map(str, arguments)]
    process = psutil.Popen(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        with suppress(psutil.TimeoutExpired):
            if process.wait(_POLL_SECONDS):
                raise SystemExit(f"failed: {' '.join(command)}")
            return time.perf_counter() - start, peak / 1e6


def main():
    print("| Command | Time [s] | Memory [MB] |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        one_type = Path(folder) / "one_type.toml"
        one_type.write_text(
            (PROBLEMS / "minimal.toml").read_text("utf-8") + '\n[brake]\ntype = "drum_simplex"\n', "utf-8"
        )
        commands = [("--help",), ("size", one_type)]
        for path in sorted(PROBLEMS.glob("*.toml")):
            commands.append(("check" if "brakesize check" in path.read_text("utf-8") else "size", path))
        for command in commands:
            repeats = 1 if command[0] == "size" else _REPEATS
            times, peaks = zip(*(measure(*command, cwd=folder) for _ in range(repeats)), strict=True)
            shown = " ".join(getattr(word, "name", word) for word in command)
            print(f"| `{shown}` | {statistics.median(times):.1f} | {max(peaks):.0f} |", flush=True)


if __name__ == "__main__":
    main()
