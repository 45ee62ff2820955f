"""Benchmark instances: the paper's two families, quadratic programs and graphs."""

import itertools
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

SPARSITY = 10
Edge = tuple[int, int, int]  # its two nodes, which count from 1, and its weight


def generate(command: str, folder: Path, kind: str, size: int, seed: int = 1) -> Path:
    path = folder / f"{kind}{size}-{seed}.{'in' if kind == 'boxqp' else 'csv'}"
    subprocess.run([command, "generate", kind, "--size", str(size), "--seed", str(seed), "-o", path], check=True)
    return path


def write_lines(path: Path, lines: list[str]) -> Path:
    path.write_text("".join(line + "\n" for line in lines))
    return path


def quadratic_program(folder: Path, size: int) -> Path:
    """Dense and indefinite, over a box, with one equality and five inequalities."""
    draw = random.Random(1)
    names = [f"x{j}" for j in range(size)]
    lines = ["Minimize", "["]
    lines += [f"{draw.randint(-50, 50):+} {a} * {b}" for k, a in enumerate(names) for b in names[k:]]
    lines += ["] / 2", "Subject To", " + ".join(names) + f" = {size / 2}"]
    lines += [" ".join(f"+ {draw.randint(1, 9)} {name}" for name in names) + f" <= {2.4 * size}" for _ in range(5)]
    lines += ["Bounds", *(f"{name} <= 1" for name in names), "End"]
    return write_lines(folder / f"program{size}.lp", lines)


def box_program(folder: Path, size: int, density: float, draw: random.Random) -> Path:
    lines = ["Maximize", *(f"{draw.randint(-100, 100):+} x{j}" for j in range(size)), "+ ["]
    lines += [f"{draw.randint(-50, 50) * (1 if i == j else 2):+} x{i} * x{j}"
              for j in range(size) for i in range(j + 1) if draw.random() < density]
    lines += ["] / 2", "Subject To", "Bounds", *(f"x{j} <= 1" for j in range(size)), "End"]
    return write_lines(folder / f"box{size}-{density}.lp", lines)


def facilities(folder: Path, sites: int, clients: int, draw: random.Random) -> Path:
    """Facility location with capacities, where a few pairs of sites cost less together. It is mostly linear."""
    pairs = [(i, j) for i in range(sites) for j in range(clients)]
    lines = ["Minimize", *(f"+ {draw.randint(60, 120)} y{i}" for i in range(sites))]
    lines += [f"+ {draw.randint(1, 40)} x{i}_{j}" for i, j in pairs]
    lines += ["+ [", *(f"- 30 y{i} * y{i + 1}" for i in range(0, sites - 1, 2)), "] / 2", "Subject To"]
    lines += [" + ".join(f"x{i}_{j}" for i in range(sites)) + " = 1" for j in range(clients)]
    lines += [" + ".join(f"x{i}_{j}" for j in range(clients)) + f" - 9 y{i} <= 0" for i in range(sites)]
    lines += [f"x{i}_{j} - y{i} <= 0" for i, j in pairs]
    lines += ["Binaries", *(f"y{i}" for i in range(sites)), "End"]
    return write_lines(folder / f"facilities{sites}x{clients}.lp", lines)


def graph(folder: Path, size: int, density: float) -> tuple[Path, Path]:
    edges = random_edges(size, round(density * size * (size - 1) / 2))
    return in_both_formats(folder / f"cut{size}-{density}", size, [(i, j, 1) for i, j in edges])


def spin_glass(folder: Path, side: int, dimensions: int) -> tuple[Path, Path]:
    size = side**dimensions
    return in_both_formats(folder / f"glass{side}-{dimensions}d", size, list(torus_edges(side, dimensions)))


def in_both_formats(stem: Path, size: int, edges: list[Edge]) -> tuple[Path, Path]:
    """Writes a graph as an edge list, and its maximum cut as an LP file."""
    degrees = [sum(weight for i, j, weight in edges if k in (i, j)) for k in range(1, size + 1)]
    lines = ["Maximize", *(f"{degree:+} x{k}" for k, degree in enumerate(degrees, 1))]
    lines += ["+ [", *(f"{-4 * weight:+} x{i} * x{j}" for i, j, weight in edges), "] / 2", "Subject To", "Binaries"]
    lines += [*(f"x{k}" for k in range(1, size + 1)), "End"]
    return edge_list(Path(f"{stem}.mc"), size, edges), write_lines(Path(f"{stem}.lp"), lines)


def random_edges(size: int, count: int) -> list[tuple[int, int]]:
    return random.Random(1).sample([(i, j) for j in range(1, size + 1) for i in range(1, j)], count)


def edge_list(path: Path, size: int, edges: list[Edge]) -> Path:
    return write_lines(path, [f"{size} {len(edges)}", *(f"{i} {j} {weight}" for i, j, weight in edges)])


def sparse_graph(folder: Path, size: int, degree: int) -> Path:
    draw = random.Random(1)
    pairs = {tuple(sorted(draw.sample(range(1, size + 1), 2))) for _ in range(size * degree // 2)}
    return edge_list(folder / f"random{size}-{degree}.mc", size, [(i, j, 1) for i, j in sorted(pairs)])


def torus_edges(side: int, dimensions: int) -> Iterator[Edge]:
    """Each node has an edge of weight 1 or -1 to its successor along each axis."""
    draw = random.Random(1)
    for node, axis in itertools.product(range(side**dimensions), range(dimensions)):
        stride = side**axis
        place = node // stride % side
        yield node + 1, node + ((place + 1) % side - place) * stride + 1, draw.choice((1, -1))


def torus(folder: Path, side: int) -> Path:
    """It is written as it is made, so that this process stays small."""
    path = folder / f"torus{side}.mc"
    with open(path, "w") as file:
        print(side**2, 2 * side**2, file=file)
        for edge in torus_edges(side, 2):
            print(*edge, file=file)
    return path


def order(path: Path) -> int:
    """Of the largest block."""
    with open(path) as file:
        lines = (line for line in file if line[0] not in '"*')
        first = next(lines)
        if path.suffix != ".dat-s":
            return int(first) + 1 if path.suffix == ".in" else first.count(",") + 1
        next(lines)
        return max(int(word.strip("{}(),")) for word in next(lines).replace(",", " ").split())
