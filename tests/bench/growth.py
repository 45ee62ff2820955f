"""How time and memory grow with the order, and what a second thread gives."""

import sys
import tempfile
from pathlib import Path

import instances
from measure import heading, memory, row, solve, unit

SIZES = {"boxqp": (50, 125, 250, 500, 1000), "spca": (250, 500, 1000, 2000, 4000)}


def main(command: str, unit_program: str) -> None:
    heading("problem", "n", "status", "steps", "seconds", "units", "on 2 threads", "memory", "bytes / n²")
    with tempfile.TemporaryDirectory() as folder:
        for kind, sizes in SIZES.items():
            for size in sizes:
                path = instances.generate(command, Path(folder), kind, size)
                one, result = solve(command, path)
                two, _ = solve(command, path, threads=2)
                row(kind, size, result["status"], result["iterations"], f"{one.seconds:.3g}",
                    f"{one.seconds / unit(unit_program, instances.order(path)):.0f}", f"{two.seconds:.3g}",
                    memory(one), f"{one.megabytes * 2**20 / size**2:.0f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
