"""sgcut beside CSDP, SDPA and SCS: whole processes, one thread, to a relative accuracy of 1e-4."""

import argparse
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import instances
from measure import Run, heading, memory, row, run, solve, unit

ACCURACY = 2e-4  # twice the gap that every solver is asked for
# Past this many equalities, the Schur complement alone would outlast the time limit.
LARGEST_SCHUR = 6000
CSDP_PARAMETERS = "axtol=1e-5 atytol=1e-5 objtol=1e-4 pinftol=1e8 dinftol=1e8 maxiter=100 minstepfrac=0.9 " \
    "maxstepfrac=0.97 minstepp=1e-8 minstepd=1e-8 usexzgap=1 tweakgap=0 affine=0 printlevel=1 perturbobj=1 fastmode=0"
# SDPA's defaults, in its order, but for the two tolerances and for not printing the matrices.
SDPA_PARAMETERS = "100 1e-4 1e2 2.0 -1e9 1e9 0.1 0.2 0.9 1e-5 NOPRINT NOPRINT NOPRINT %+10.16e"
PEERS: dict[str, tuple[list[str], str]] = {
    "sdpa": (["-o", "out", "-p", "param.sdpa", "-numThreads", "1", "-ds"], "objValPrimal ="),
    "csdp": ([], "Dual objective value:"),
}


def judged(done: Run, pattern: str, value: float, limit: float) -> tuple[str, float | None]:
    found = re.search(pattern + r"\s*(\S+)", done.output)
    if not found:
        return f"> {limit:g} s" if done.seconds >= limit else "failed", None
    error = abs(abs(float(found[1])) / abs(value) - 1)
    if error > ACCURACY:
        return f"{error:.0e} off after {done.seconds:.3g} s", None
    return f"{done.seconds:.3g} s, {memory(done)}", done.seconds


def interior_point_form(command: str, path: Path, folder: Path) -> Path | None:
    size = instances.order(path)
    if path.suffix == ".dat-s":
        return path
    if size * size / 2 > LARGEST_SCHUR:
        return None
    if path.suffix == ".in":
        return instances.boxqp_as_inequality(path, folder / "form.dat-s")
    solve(command, path, "--max-iterations", 0, "--write-sdpa", folder / "form.dat-s")
    return folder / "form.dat-s"


def scs_cell(program: str, path: Path, value: float, limit: float) -> str:
    """SCS's tolerance is not one on the objective, so it gets the loosest that reaches the accuracy."""
    for tolerance in (1e-3, 1e-4, 1e-5, 1e-6):
        done = run([program, path, instances.SPARSITY, tolerance, limit], 2 * limit)
        cell, seconds = judged(done, "value", value, limit)
        if seconds is not None or done.seconds >= limit:
            break
    return cell


def generated(command: str, folder: Path) -> list[Path]:
    sizes = [("boxqp", size) for size in (20, 30, 40, 50, 60, 125, 250)] + [("spca", 40), ("spca", 300)]
    paths = [instances.generate(command, folder, kind, size) for kind, size in sizes]
    return paths + [instances.max_cut(folder, 500, 1250), instances.theta(folder, 300, 4400)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("unit")
    parser.add_argument("--scs", help="the program built from scs.cpp")
    parser.add_argument("--data", default="", help="a folder of .in, .csv and .dat-s files")
    parser.add_argument("--limit", type=float, default=30)
    arguments = parser.parse_args()
    scratch = tempfile.TemporaryDirectory()
    folder = Path(scratch.name)
    (folder / "param.csdp").write_text(CSDP_PARAMETERS.replace(" ", "\n") + "\n")
    (folder / "param.sdpa").write_text("".join(word + " ;\n" for word in SDPA_PARAMETERS.split()))
    given = sorted(Path(arguments.data).resolve().iterdir()) if arguments.data else []
    paths = [path for path in given if path.suffix in (".in", ".csv", ".dat-s")] or generated(arguments.command, folder)

    speedups = []
    heading("instance", "sgcut", "units", "SDPA", "CSDP", "SCS")
    for path in paths:
        own, result = solve(arguments.command, path, "--time-limit", arguments.limit)
        tight = solve(arguments.command, path, "--gap", 1e-6, "--time-limit", arguments.limit / 4)[1]
        value = tight["bound"] if tight["gap"] and tight["gap"] < 1e-4 and tight["bound"] else tight["estimate"]
        form = interior_point_form(arguments.command, path, folder)
        cells = []
        for program, (flags, pattern) in PEERS.items():
            cell, seconds = "not run", None
            if form is not None and shutil.which(program):
                done = run([program, *flags, form], arguments.limit, folder=folder)
                cell, seconds = judged(done, pattern, value, arguments.limit)
            if program == "sdpa" and seconds and path.suffix == ".in" and instances.order(path) <= 61:
                speedups.append(seconds / own.seconds)
            cells.append(cell)
        ending = "" if result["status"] == "optimal" else ", " + result["status"]
        row(path.stem, f"{own.seconds:.3g} s, {memory(own)}{ending}",
            f"{own.seconds / unit(arguments.unit, instances.order(path)):.0f}", *cells,
            scs_cell(arguments.scs, path, value, arguments.limit) if arguments.scs else "not run")
    if not speedups:
        return 0
    mean = statistics.geometric_mean(speedups)
    print(f"\nOn {len(speedups)} BoxQPs with n <= 60, SDPA takes {mean:.1f} times as long, in the geometric mean.")
    return 0 if mean >= 10 else 1


if __name__ == "__main__":
    sys.exit(main())
