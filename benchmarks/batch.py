"""Times `brakesize batch` on one and two workers, and on a table ten times as long. Prints a Markdown table.

python benchmarks/batch.py [ROWS]

ROWS is the short table's length, 20 unless given. Start-up is included, and memory is that of all processes together.
"""

import sys
import tempfile
from pathlib import Path

from commands import PROBLEMS, measure

_ROWS = 20
_LONGER = 10
_INERTIAS = (6, 12)  # kg*m^2; every table spans them evenly, so its rows cost the same on average


def sweep(rows, workers):
    """Seconds and MB for a sweep of the conveyor's inertia, with discs only."""
    low, high = _INERTIAS
    lines = [f"{low + (high - low) * (row + 0.5) / rows:.4f},disc,resin_pad\n" for row in range(rows)]
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "sweep.csv"
        table.write_text("load.inertia [kg*m^2],brake.type,brake.lining\n" + "".join(lines), "utf-8")
        seconds, memory = measure("batch", PROBLEMS / "conveyor.toml", table, "--workers", workers, cwd=folder)
    print(f"| {rows} | {workers} | {seconds:.1f} | {memory:.0f} |", flush=True)
    return seconds, memory


def main():
    rows = int(sys.argv[1]) if len(sys.argv) > 1 else _ROWS
    print("| Rows | Workers | Time [s] | Peak memory [MB] |\n|---|---|---|---|")
    short_alone, short = sweep(rows, 1), sweep(rows, 2)
    long_alone, long = sweep(_LONGER * rows, 1), sweep(_LONGER * rows, 2)
    print("\n| Ratio | Measured | Target |\n|---|---|---|")
    for count, one, two in ((rows, short_alone, short), (_LONGER * rows, long_alone, long)):
        print(f"| Speed of 2 workers against 1, {count} rows | {one[0] / two[0]:.2f} | at least 1.7 |")
    print(f"| Time of {_LONGER * rows} rows against {rows}, 2 workers | {long[0] / short[0]:.2f} | {_LONGER} |")
    print(f"| Memory of {_LONGER * rows} rows against {rows}, 2 workers | {long[1] / short[1]:.2f} | 1 |")


if __name__ == "__main__":
    main()
