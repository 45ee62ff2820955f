"""This races the search against SCIP on sparse programs, and measures what each technique and gauge earns."""

import argparse
import importlib.util
import json
import math
import sys
import tempfile
from pathlib import Path
from typing import Any

import sparse_programs
from measure import heading, row, run

SCIP = """import sys, time, pyscipopt
model = pyscipopt.Model()
model.hideOutput()
start = time.perf_counter()
model.readProblem(sys.argv[1])
model.setParams({"limits/time": float(sys.argv[2]), "limits/gap": 1e-4})
model.optimize()
print(model.getStatus(), time.perf_counter() - start)"""
TECHNIQUES = ("presolve propagation probing lp-tightening reduced-costs cones perspective rlt cliques odd-cycles "
              "spectral gomory mir strong-branching diving local-search swaps neighbourhood").split()
GAUGES = ("1", "2", "inf", "kyfan:2", "kyfan-dual:2")
SHIFT = 0.05  # seconds, which keeps the quickest models from ruling a geometric mean
LEAST_TIME = 0.03  # a quicker model says little about a technique


def mean(times: list[float]) -> float:
    return math.exp(sum(math.log(seconds + SHIFT) for seconds in times) / len(times)) - SHIFT


def search(command: str, path: Path, limit: float, *options: Any) -> tuple[float, dict[str, Any]]:
    """Returns the time, which is the limit for a model that is not solved, and the result."""
    done = run([command, "solve", path, "--global", "--json", "--time-limit", limit, *options], 2 * limit + 5,
               repeats=1)
    result = json.loads(done.output)
    return min(done.seconds, limit) if result["status"] == "optimal" else limit, result


def scip_seconds(path: Path, limit: float) -> float:
    words = run([sys.executable, "-c", SCIP, path, limit], 2 * limit + 5, repeats=1).output.split()
    return min(float(words[-1]), limit) if words and words[-2] in ("optimal", "gaplimit") else limit


def race(command: str, paths: list[Path], limit: float, proof: Path) -> None:
    has_scip = importlib.util.find_spec("pyscipopt") is not None
    times: dict[str, list[float]] = {"sgcut": [], "SCIP": []}
    heading("model", "nodes", "kind", *times)
    for path in paths:
        seconds, result = search(command, path, limit, "--write-certificate", proof)
        times["sgcut"].append(seconds)
        times["SCIP"] += [scip_seconds(path, limit)] if has_scip else []
        row(path.name, result.get("nodes"), result.get("node_kind"),
            *("not run" if not own else f"{own[-1]:.2g} s" if own[-1] < limit else "not solved"
              for own in times.values()))
    row("solved; mean", "", "",
        *(f"{sum(t < limit for t in own)}; {mean(own):.2g} s" if own else "not run" for own in times.values()))


def techniques(command: str, paths: list[Path], limit: float) -> None:
    """Linear nodes do without each technique, on the models that they solve with all in half of the limit."""
    results: dict[str, list[tuple[float, dict[str, Any]]]] = {name: [] for name in ("none", *TECHNIQUES)}
    for path in paths:
        if not LEAST_TIME < search(command, path, limit / 2, "--nodes", "linear")[0] < limit / 2:
            continue
        # One model's runs stand together, since a machine's speed drifts.
        for name, runs in results.items():
            runs.append(search(command, path, limit, "--nodes", "linear", "--without", name))
    heading("without", f"solved of {len(results['none'])}", "mean time", "mean nodes")
    for name, runs in results.items():
        if not runs:
            break
        nodes = math.exp(sum(math.log(result["nodes"] + 1) for _, result in runs) / len(runs))
        row(name, sum(seconds < limit for seconds, _ in runs), f"{mean([seconds for seconds, _ in runs]):.3f} s",
            f"{nodes:.0f}")


def gauges(command: str, paths: list[Path], limit: float) -> None:
    """The paper's cuts close a share of the gap that the root leaves without them."""
    closed: dict[str, list[float]] = {gauge: [] for gauge in GAUGES}
    times: dict[str, list[float]] = {name: [] for name in ("no cuts", *GAUGES)}
    root = ("--nodes", "linear", "--max-nodes", 1, "--without")
    others = "lp-tightening,reduced-costs,gomory,mir,diving"
    for path in paths:
        _, bare = search(command, path, limit, *root, others + ",spectral")
        if bare["status"] != "node_limit" or bare["bound"] is None:
            continue
        bounds = {gauge: search(command, path, limit, *root, others, "--gauge", gauge)[1]["bound"] for gauge in GAUGES}
        if all(bound is None or abs(bound - bare["bound"]) <= 1e-3 * abs(bare["bound"]) for bound in bounds.values()):
            continue
        seconds, best = search(command, path, limit, "--nodes", "linear", "--without", "spectral")
        times["no cuts"].append(seconds)
        for gauge, bound in bounds.items():
            if best["primal_value"] is not None and bound is not None:
                closed[gauge].append((bound - bare["bound"]) / (best["primal_value"] - bare["bound"]))
            times[gauge].append(search(command, path, limit, "--nodes", "linear", "--gauge", gauge)[0])
    heading("gauge", f"root gap closed on {len(times['no cuts'])} models", "solved", "mean time")
    for name, own in times.items():
        if own:
            share = f"{100 * sum(closed[name]) / len(closed[name]):.0f}%" if closed.get(name) else ""
            row(name, share, sum(seconds < limit for seconds in own), f"{mean(own):.3f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("--data", default="", help="a folder of LP files, in place of the generated ones")
    parser.add_argument("--limit", type=float, default=5)
    parser.add_argument("--table", choices=("race", "techniques", "gauges"), default="race")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        paths = (sorted(Path(arguments.data).glob("*.lp*")) if arguments.data
                 else sparse_programs.generated(Path(folder)))
        if not paths:
            parser.error(f"{arguments.data} has no LP file")
        if arguments.table == "race":
            race(arguments.command, paths, arguments.limit, Path(folder) / "proof")
        else:
            (techniques if arguments.table == "techniques" else gauges)(arguments.command, paths, arguments.limit)


if __name__ == "__main__":
    main()
