"""The max-cut bound of sparse graphs beside the Mixing method and SDPA, and how it grows on a torus."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import instances
import sdpa_files
from measure import heading, memory, row, run, solve
from peers import program_cell

LIMIT = 20


def mixing_cell(path: Path, value: float) -> str:
    """It cannot know when it is within the gap. So it is stopped when it is, and only its sweeps are timed."""
    if not shutil.which("mixing"):
        return "not run"
    words = ["mixing", "-s", "maxcut", "-k", "32", "-e", "0", "-t", "max", str(path)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        steps = (line.split() for line in process.stdout or () if line.startswith("iter"))
        last = next(step for step in steps if -float(step[5]) >= value * (1 - 1e-4) or float(step[3]) > LIMIT)
        process.kill()
    return f"{float(last[3]):.2g} s" if float(last[3]) <= LIMIT else f"> {LIMIT} s"


def beside_peers(command: str, folder: Path) -> None:
    heading("graph", "sgcut", "without a cut", "Mixing", "SDPA")
    graphs = [instances.sparse_graph(folder, size, degree) for size, degree in ((800, 48), (2000, 20), (7000, 5))]
    for path in [*graphs, instances.torus(folder, 30), instances.torus(folder, 140)]:
        form, value = sdpa_files.max_cut(path), solve(command, path, "--gap", 1e-5)[1]["bound"]
        row(path.stem, *(f"{solve(command, file)[0].seconds:.2g} s" for file in (path, form)),
            mixing_cell(path, value), program_cell("sdpa", form, folder, value, LIMIT))


def growth(command: str, folder: Path) -> None:
    heading("nodes", "status", "sweeps", "seconds", "on 2 threads", "memory", "verify", "cut / bound")
    for side in (100, 316, 1000):
        path, proof = instances.torus(folder, side), folder / "proof"
        two = solve(command, path, "--write-certificate", proof, threads=2)[0].seconds
        one, result = solve(command, path, "--write-certificate", proof)
        checked = run([command, "verify", path, proof], 600)
        row(side**2, result["status"], result["iterations"], f"{one.seconds:.2g}", f"{two:.2g}", memory(one),
            f"{checked.seconds:.2g} s", f"{result['solution']['value'] / result['bound']:.3f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        growth(sys.argv[1], Path(name))
        beside_peers(sys.argv[1], Path(name))
