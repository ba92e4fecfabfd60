"""Runs the batch that .ci/outputs left in the current folder on a Dask cluster, and expects the same summary."""

import subprocess
import sys
from pathlib import Path

from distributed import LocalCluster

if __name__ == "__main__":
    with LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        batch = ["batch", "conveyor.toml", "rows.csv", "-o", "cluster", "--scheduler", cluster.scheduler_address]
        subprocess.run([sys.executable, "-m", "sizing", *batch], check=True, timeout=600)
    assert Path("cluster/summary.csv").read_bytes() == Path("rows-results/summary.csv").read_bytes()
