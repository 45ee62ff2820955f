"""Portfolios, best subsets, cliques and sparse components, with each kind of node and beside SCIP."""

import argparse
import itertools
import json
import random
import tempfile
from pathlib import Path

from measure import heading, row, run
from optima import own_cell, scip_cell


def gram(columns: list[list[float]]) -> str:
    """Returns the sum of the squared rows, as the products of an LP file's objective."""
    pairs = itertools.combinations_with_replacement(enumerate(columns), 2)
    terms = (f"{(2 if i == j else 4) * sum(p * q for p, q in zip(a, b)):+.17g} x{i} * x{j}" for (i, a), (j, b) in pairs)
    return "[ " + "\n ".join(terms) + " ] / 2"


def selection(path: Path, objective: str, rows: list[str], size: int, ends: tuple[float, float], limit: int) -> Path:
    """Each x is 0 or between the ends, by rows with a big M."""
    rows = rows + [f"x{k} {-end:+} z{k} {way} 0" for k in range(size) for end, way in zip(ends, (">=", "<="))]
    rows.append(" + ".join(f"z{k}" for k in range(size)) + f" <= {limit}")
    path.write_text("\n ".join(["Minimize", objective, "Subject To", *rows, "Bounds",
                               *(f"{min(ends[0], 0)} <= x{k} <= {ends[1]}" for k in range(size)),
                               "Binaries", *(f"z{k}" for k in range(size)), "End"]))
    return path


def portfolio(folder: Path, size: int, draw: random.Random) -> Path:
    factors = [[draw.gauss(0, 1) for _ in range(5)] for _ in range(4 * size)]
    returns = []
    for _ in range(size):
        loads, noise = [draw.gauss(0.05, 0.1) for _ in range(5)], draw.uniform(0.1, 0.3)
        returns.append([sum(p * q for p, q in zip(loads, day)) + draw.gauss(0, noise) for day in factors])
    rows = [" + ".join(f"x{k}" for k in range(size)) + " = 1",
            " + ".join(f"{draw.uniform(0, 0.1)} x{k}" for k in range(size)) + " >= 0.06"]
    return selection(folder / f"portfolio{size}.lp", gram(returns), rows, size, (0.03, 0.4), 8)


def best_subset(folder: Path, size: int, draw: random.Random) -> Path:
    """Neighbouring features are correlated, and twelve of them matter."""
    features = [[draw.gauss(0, 1) for _ in range(3 * size)]]
    while len(features) < size:
        features.append([0.7 * value + draw.gauss(0, 0.7) for value in features[-1]])
    weights = {k: draw.gauss(0, 0.5) for k in draw.sample(range(size), 12)}
    y = [sum(w * features[k][t] for k, w in weights.items()) + draw.gauss(0, 2) for t in range(3 * size)]
    linear = " ".join(f"{-2 * sum(p * q for p, q in zip(a, y)):+.17g} x{k}" for k, a in enumerate(features))
    objective = f"{linear} + {gram(features)} + {sum(value * value for value in y)}"
    return selection(folder / f"subset{size}.lp", objective, [], size, (-3, 3), 8)


def clique(folder: Path, size: int, draw: random.Random) -> Path:
    names = [f"x{k}" for k in range(size)]
    rows = [f"{a} + {b} <= 1" for a, b in itertools.combinations(names, 2) if draw.random() < 0.3]
    path = folder / f"clique{size}.lp"
    path.write_text("\n ".join(["Maximize", " + ".join(names), "Subject To", *rows, "Binaries", *names, "End"]))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("--limit", type=float, default=5)
    arguments = parser.parse_args()
    command, limit, draw = arguments.command, arguments.limit, random.Random(1)

    def cell(path: Path, *words: object) -> str:
        return own_cell(run([command, "solve", path, "--global", "--json", "--time-limit", limit, *words], 3 * limit))

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        heading("instance", "sgcut", "linear nodes", "without perspective, cliques and swaps", "SCIP")
        for path in (portfolio(folder, 60, draw), portfolio(folder, 100, draw), best_subset(folder, 50, draw),
                     best_subset(folder, 100, draw), clique(folder, 100, draw)):
            row(path.stem, cell(path), cell(path, "--nodes", "linear"),
                cell(path, "--nodes", "linear", "--without", "perspective,cliques,swaps"), scip_cell(path, limit))
        heading("variables", "loadings", "nodes", "sgcut")
        for size, loadings in ((200, 10), (200, 30), (2000, 10)):
            table = folder / "table.csv"
            run([command, "generate", "spca", "--size", size, "--output", table], 60)
            done = run([command, "solve", table, "--sparsity", loadings, "--global", "--json", "--time-limit", limit],
                       3 * limit)
            row(size, loadings, json.loads(done.output)["nodes"], own_cell(done))


if __name__ == "__main__":
    main()
