"""How reading and the root of a quadratic program grow, with all row families on."""

import sys
import tempfile
from pathlib import Path

import instances
from measure import heading, memory, row, solve

STEPS = 300


def main(command: str) -> None:
    heading("n", "file", "reading", "bytes / letter", f"{STEPS} steps", "bytes / n²")
    with tempfile.TemporaryDirectory() as folder:
        for size in (50, 160, 500):
            path = instances.quadratic_program(Path(folder), size)
            letters = path.stat().st_size
            read, _ = solve(command, path, "--max-iterations", 0)
            root, _ = solve(command, path, "--triangles", "--max-iterations", STEPS)
            cells = [f"{root.seconds:.2g} s, {memory(root)}", f"{root.megabytes * 2**20 / size**2:.0f}"]
            row(size, f"{letters / 1e6:.2g} MB", f"{read.seconds:.2g} s, {memory(read)}",
                f"{read.megabytes * 2**20 / letters:.0f}", *cells)


if __name__ == "__main__":
    main(*sys.argv[1:])
