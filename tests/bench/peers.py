"""sgcut beside SDPA, CSDP, Clarabel and SCS: on one thread, to a relative accuracy of 1e-4."""

import argparse
import importlib.util
import re
import shutil
import sys
import tempfile
from pathlib import Path

import instances
import sdpa_files
from measure import Run, heading, row, run, solve

ACCURACY = 2e-4  # twice the gap that every solver is asked for
# Past so many equalities the Schur complement alone would outlast the time limit, and so would Clarabel's system past
# this order of a dense block.
LARGEST_SCHUR = 6000
LARGEST_FOR_CLARABEL = 130
CSDP_PARAMETERS = "axtol=1e-5 atytol=1e-5 objtol=1e-4 pinftol=1e8 dinftol=1e8 maxiter=100 minstepfrac=0.9 " \
    "maxstepfrac=0.97 minstepp=1e-8 minstepd=1e-8 usexzgap=1 tweakgap=0 affine=0 printlevel=1 perturbobj=1 fastmode=0"
# SDPA's defaults, in its order, but for the two tolerances and for not printing the matrices.
SDPA_PARAMETERS = "100 1e-4 1e2 2.0 -1e9 1e9 0.1 0.2 0.9 1e-5 NOPRINT NOPRINT NOPRINT %+10.16e"
PROGRAMS: dict[str, tuple[list[str], str]] = {
    "sdpa": (["-o", "out", "-p", "param.sdpa", "-numThreads", "1", "-ds"], "objValPrimal ="),
    "csdp": ([], "Dual objective value:"),
}


def judged(done: Run, pattern: str, value: float, limit: float) -> str:
    found = re.search(pattern + r"\s*(\S+)", done.output)
    if done.seconds >= limit or not found:
        return f"> {limit:g} s" if done.seconds >= limit else "failed"
    error = abs(abs(float(found[1])) / abs(value) - 1)
    return f"{done.seconds:.2g} s" + ("" if error <= ACCURACY else f", {error:.0e} off")


def program_cell(name: str, form: Path, folder: Path, value: float, limit: float) -> str:
    with open(form) as file:
        equalities = int(next(line for line in file if line[0] not in '"*').split()[0])
    if equalities > LARGEST_SCHUR or not shutil.which(name):
        return "not run"
    (folder / "param.csdp").write_text(CSDP_PARAMETERS.replace(" ", "\n") + "\n")
    (folder / "param.sdpa").write_text("".join(word + " ;\n" for word in SDPA_PARAMETERS.split()))
    flags, pattern = PROGRAMS[name]
    return judged(run([name, *flags, form], limit, folder=folder), pattern, value, limit)


def package_cell(name: str, form: Path, value: float, limit: float) -> str:
    """Its tolerance is not one on the objective, so it gets the loosest that reaches the accuracy."""
    if not importlib.util.find_spec(name) or name == "clarabel" and instances.order(form) > LARGEST_FOR_CLARABEL:
        return "not run"
    for tolerance in (1e-3, 1e-4, 1e-5, 1e-6):
        done = run([sys.executable, Path(__file__).with_name("conic_peer.py"), name, form, tolerance, limit], limit + 5)
        done.seconds = float(done.output.split()[-1]) if "seconds" in done.output else done.seconds
        if not (cell := judged(done, "value", value, limit)).endswith("off"):
            break
    return cell


def sdpa_form(command: str, path: Path, folder: Path) -> Path:
    if path.suffix == ".in":
        return sdpa_files.boxqp_as_inequality(path, folder / "form.dat-s")
    if path.suffix == ".csv":
        solve(command, path, "--max-iterations", 0, "--write-sdpa", folder / "form.dat-s")
    return path if path.suffix == ".dat-s" else folder / "form.dat-s"


def generated(command: str, folder: Path) -> list[Path]:
    sizes = [("boxqp", 30), ("boxqp", 60), ("boxqp", 250), ("spca", 40), ("spca", 300)]
    return [*(instances.generate(command, folder, kind, size) for kind, size in sizes),
            sdpa_files.max_cut(instances.sparse_graph(folder, 500, 5)), sdpa_files.theta(folder, 300, 4400),
            sdpa_files.control(folder, 15), sdpa_files.control(folder, 35), sdpa_files.truss(folder, 5, 3),
            sdpa_files.truss(folder, 12, 6), sdpa_files.moment(folder, 6), sdpa_files.moment(folder, 11)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("--data", default="", help="a folder of .in, .csv and .dat-s files")
    parser.add_argument("--limit", type=float, default=20)
    arguments = parser.parse_args()
    given = sorted(Path(arguments.data).resolve().iterdir()) if arguments.data else []
    heading("instance", "sgcut", "by", "SDPA", "CSDP", "Clarabel", "SCS")
    with tempfile.TemporaryDirectory() as name:
        folder, command, limit = Path(name), arguments.command, arguments.limit
        for path in [path for path in given if path.suffix in (".in", ".csv", ".dat-s")] or generated(command, folder):
            own, result = solve(command, path, "--time-limit", limit)
            tight = solve(command, path, "--gap", 1e-6, "--time-limit", limit / 4)[1]
            best = tight if tight["gap"] is not None and tight["gap"] < 1e-4 else result
            value, form = best["bound"] or best["estimate"], sdpa_form(command, path, folder)
            ending = "" if result["status"] == "optimal" else ", " + result["status"]
            row(path.stem, f"{own.seconds:.2g} s{ending}{', not proved' * (result['bound'] is None)}", result["method"],
                *(program_cell(program, form, folder, value, limit) for program in PROGRAMS),
                *(package_cell(package, form, value, limit) for package in ("clarabel", "scs")))


if __name__ == "__main__":
    main()
