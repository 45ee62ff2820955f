"""The search beside SCIP on the same LP files, and beside serial BiqBin on the same graphs."""

import argparse
import importlib.util
import json
import random
import re
import shutil
import sys
import tempfile
from pathlib import Path

import instances
from measure import Run, heading, row, run

SCIP = """import sys, pyscipopt
model = pyscipopt.Model()
model.hideOutput()
model.readProblem(sys.argv[1])
model.setParams({"limits/time": float(sys.argv[2]), "limits/gap": 1e-4})
model.optimize()
print(model.getStatus(), model.getPrimalbound(), model.getDualbound())"""


def gap_text(value: float, bound: float) -> str:
    gap = abs(value - bound) / max(abs(value), abs(bound))
    return f"{100 * gap:.2g}% left" if gap < 1 else "no finite gap"


def scip_cell(path: Path, limit: float) -> str:
    if not importlib.util.find_spec("pyscipopt"):
        return "not run"
    done = run([sys.executable, "-c", SCIP, path, limit], 2 * limit)
    if not done.output:
        return f"> {limit:g} s"
    status, value, bound = done.output.split()[-3:]
    return gap_text(float(value), float(bound)) if status == "timelimit" else f"{done.seconds:.2g} s"


def biqbin_cell(path: Path, limit: float) -> str:
    """Its file of parameters is the one that stands beside the program."""
    program = shutil.which("biqbin")
    if program is None or path.suffix != ".mc":
        return "not run"
    done = run([program, path, Path(program).resolve().parent / "params"], limit, folder=path.parent)
    if re.search("Maximum value", done.output):
        return f"{done.seconds:.2g} s"
    return f"> {limit:g} s" if done.seconds >= limit else "failed"


def own_cell(done: Run) -> str:
    result = json.loads(done.output)
    if result["status"] == "optimal":
        return f"{done.seconds:.2g} s"
    return gap_text(result["primal_value"], result["bound"]) if result["gap"] else "no finite gap"


def generated(folder: Path) -> list[tuple[Path, Path]]:
    """Each instance as sgcut reads it, and as an LP file."""
    graphs = [instances.graph(folder, size, density) for size, density in ((60, 0.5), (100, 0.5), (150, 0.03))]
    graphs += [instances.spin_glass(folder, 40, 2), instances.spin_glass(folder, 7, 3)]
    draw = random.Random(1)
    programs = [instances.box_program(folder, 70, 0.5, draw), instances.box_program(folder, 125, 0.75, draw),
                instances.box_program(folder, 200, 0.015, draw), instances.quadratic_program(folder, 40),
                instances.facilities(folder, 15, 40, draw)]
    return [*graphs, *((path, path) for path in programs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("--limit", type=float, default=30)
    arguments = parser.parse_args()
    heading("instance", "nodes", "kind", "sgcut", "verify", "SCIP", "BiqBin")
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof"
        for path, as_lp in generated(Path(folder)):
            words = [arguments.command, "solve", path, "--global", "--json", "--time-limit", arguments.limit,
                     "--write-certificate", proof]
            done = run(words, 2 * arguments.limit)
            result = json.loads(done.output)
            checked = run([arguments.command, "verify", path, proof], arguments.limit)
            row(path.stem, result["nodes"], result["node_kind"], own_cell(done), f"{checked.seconds:.2g} s",
                scip_cell(as_lp, arguments.limit), biqbin_cell(path, arguments.limit))


if __name__ == "__main__":
    main()
