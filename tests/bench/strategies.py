"""At equal time, does the default Kelley method close as much gap as the best fixed strategy?"""

import csv
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import instances
from measure import heading, row

SECONDS = 2
FAMILIES: dict[str, tuple[str, tuple[int, ...], list[str]]] = {
    "BoxQP": ("boxqp", (35, 45, 80), []),
    "SPCA": ("spca", (60, 120, 250), ["--sparsity", "10"]),
    "SPCA, minimised": ("spca", (30, 60, 120), ["--sparsity", "10", "--flip-sense"]),
}


def main(command: str) -> int:
    met = True
    heading("family", "default", "best fixed", "which is")
    for family, (kind, sizes, options) in FAMILIES.items():
        with tempfile.TemporaryDirectory() as name:
            paths = [str(instances.generate(command, Path(name), kind, size)) for size in sizes]
            words = [command, "compare", *paths, *options, "--time-limit", str(SECONDS), "--csv", name + "/runs"]
            subprocess.run(words, check=True, capture_output=True)
            closed = defaultdict(list)
            for run in csv.DictReader(Path(name, "runs").read_text().splitlines()):
                closed[run["strategy"]].append(float(run["gap_closed"]))
        means = {strategy: statistics.mean(values) for strategy, values in closed.items() if strategy != "proximal"}
        default = means.pop("Kelley, default")
        best = max(means, key=lambda strategy: means[strategy])
        row(family, f"{default:.1f}%", f"{means[best]:.1f}%", best)
        met &= round(default, 1) >= round(means[best], 1)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
