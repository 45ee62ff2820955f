"""This times a tree of each kind of node on one thread and on two."""

import argparse
import json
import random
import tempfile
from pathlib import Path

import choices
import instances
import sparse_programs
from measure import heading, row, run
from optima import own_cell


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("--limit", type=float, default=20)
    arguments = parser.parse_args()
    heading("instance", "kind", "nodes", "1 thread", "nodes", "2 threads", "ratio of nodes a second")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in (sparse_programs.spreading(folder, 6), instances.graph(folder, 120, 0.5)[0],
                     instances.spin_glass(folder, 9, 3)[0], choices.portfolio(folder, 90, random.Random(1))):
            runs = [run([arguments.command, "solve", path, "--global", "--json", "--time-limit", arguments.limit,
                         "--threads", threads], 2 * arguments.limit) for threads in (1, 2)]
            results = [json.loads(done.output) for done in runs]
            rates = [result["nodes"] / done.seconds for result, done in zip(results, runs)]
            row(path.stem, results[0]["node_kind"], results[0]["nodes"], own_cell(runs[0]), results[1]["nodes"],
                own_cell(runs[1]), f"{rates[1] / rates[0]:.2f}")


if __name__ == "__main__":
    main()
