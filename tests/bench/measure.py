"""Running a process for its time and its peak memory."""

import json
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from instances import SPARSITY


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def run(words: list[Any], limit: float, threads: int = 1, folder: Path | None = None, repeats: int = 3) -> Run:
    """A quick process is run several times, and the median counts."""
    environment = dict(os.environ, OPENBLAS_NUM_THREADS=str(threads), OMP_NUM_THREADS=str(threads))
    runs: list[Run] = []
    while len(runs) < (repeats if not runs or runs[0].seconds < 2.5 else 1):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen(list(map(str, words)), stdout=output, stderr=subprocess.DEVNULL,
                                       env=environment, cwd=folder)
            timer = threading.Timer(limit, process.kill)
            timer.start()
            _, process.returncode, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            timer.cancel()
            output.seek(0)
            runs.append(Run(seconds, usage.ru_maxrss / 1024, output.read()))
    return sorted(runs, key=lambda one: one.seconds)[len(runs) // 2]


def memory(done: Run) -> str:
    """A child's peak counts that of this interpreter at the fork, so a smaller one cannot be seen."""
    floor = run(["true"], 10).megabytes
    return f"{done.megabytes:.0f} MB" if done.megabytes > floor + 1 else f"< {floor + 1:.0f} MB"


def solve(command: str, path: Path, *options: Any, threads: int = 1) -> tuple[Run, dict[str, Any]]:
    sparsity = ["--sparsity", SPARSITY] if path.suffix == ".csv" else []
    done = run([command, "solve", path, "--json", "--threads", threads, *sparsity, *options], 3600, threads)
    return done, json.loads(done.output)


def unit(program: str, order: int) -> float:
    return float(subprocess.run([program, str(order)], capture_output=True, check=True).stdout)


def row(*cells: Any) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")
