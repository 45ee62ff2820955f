"""This times sparse convex models beside PIQP and Clarabel: convex.py COMMAND.

A peer runs in a process of its own, as convex.py piqp|clarabel FILE, which prints its value, the seconds of its
set-up and solve, and the megabytes that those add to the process.
"""

import importlib.util
import pickle
import resource
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

import convex_models
from convex_models import Model
from measure import heading, row, run, solve

GAP = 1e-6
SIZES = {"control": 1000, "lasso": 2000, "portfolio": 5000, "norms": 5000}


def by_piqp(piqp: Any, model: Model) -> float:
    solver = piqp.SparseSolver()
    solver.settings.eps_duality_gap_rel = solver.settings.eps_rel = GAP
    solver.setup(sp.csc_matrix(model.p), model.c, sp.csc_matrix(model.a), model.b, x_l=model.lower, x_u=model.upper)
    solver.solve()
    return float(solver.result.info.primal_obj)


def by_clarabel(clarabel: Any, model: Model) -> float:
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.tol_gap_rel, settings.tol_feas = False, 1, GAP, GAP
    unit, below, above = sp.eye(len(model.c), format="csr"), model.lower > -np.inf, model.upper < np.inf
    a = sp.vstack([model.a, -unit[below], unit[above], -unit[:3 * model.cones]], format="csc")
    b = np.r_[model.b, -model.lower[below], model.upper[above], np.zeros(3 * model.cones)]
    cones = [clarabel.ZeroConeT(len(model.b)), clarabel.NonnegativeConeT(int(below.sum() + above.sum())),
             *[clarabel.SecondOrderConeT(3)] * model.cones]
    return float(clarabel.DefaultSolver(sp.csc_matrix(model.p), model.c, a, b, cones, settings).solve().obj_val)


PEERS = {"piqp": by_piqp, "clarabel": by_clarabel}


def as_peer(name: str, path: Path) -> None:
    model, module = pickle.loads(path.read_bytes()), __import__(name)
    resident = int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() / 2**20
    start = time.perf_counter()
    value = PEERS[name](module, model)
    seconds = time.perf_counter() - start
    peak = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    print(value, seconds, peak - resident)


def peer_cell(name: str, model: Model, path: Path, bound: float) -> str:
    if importlib.util.find_spec(name) is None or (model.cones and name == "piqp"):
        return "not run"
    path.write_bytes(pickle.dumps(model))
    value, seconds, megabytes = map(float, run([sys.executable, __file__, name, path], 600).output.split())
    return f"{seconds:.2g} s, {megabytes:.0f} MB" + (" (another value)" if abs(value / bound - 1) > 100 * GAP else "")


def main(command: str) -> None:
    heading("model", "variables", "sgcut", "of which solving", "PIQP", "Clarabel")
    with tempfile.TemporaryDirectory() as folder:
        stem, peak = Path(folder) / "model", Path(folder) / "peak"
        for name, size in ((name, factor * size) for name, size in SIZES.items() for factor in (1, 10)):
            model = getattr(convex_models, name)(size, np.random.default_rng(1))
            path = convex_models.write_cbf(model, stem) if model.cones else convex_models.write_mps(model, stem)
            options = ["--gap", GAP, *([] if model.cones else ["--global"])]
            done, result = solve(command, path, *options)
            assert result["status"] == "optimal" and result["bound"] is not None, (name, size, result["status"])
            # A child of this interpreter would count the interpreter's memory as its own.
            run(["time", "-f", "%M", "-o", peak, command, "solve", path, "--threads", 1, *options], 600, repeats=1)
            row(f"{name}{size}", len(model.c), f"{done.seconds:.2g} s, {int(peak.read_text()) / 1024:.0f} MB",
                f"{result['seconds']:.2g} s", *(peer_cell(peer, model, stem, result["bound"]) for peer in PEERS))


if __name__ == "__main__":
    if sys.argv[1] in PEERS:
        as_peer(sys.argv[1], Path(sys.argv[2]))
    else:
        main(sys.argv[1])
