"""Benchmark instances, and the form of each that suits an interior-point solver."""

import random
import subprocess
from pathlib import Path

SPARSITY = 10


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
    """An unweighted graph as an edge list, and its maximum cut as an LP file."""
    edges = random_edges(size, round(density * size * (size - 1) / 2))
    lines = ["Maximize", *(f"+ {sum(k in edge for edge in edges)} x{k}" for k in range(1, size + 1))]
    lines += ["+ [", *(f"- 4 x{i} * x{j}" for i, j in edges), "] / 2", "Subject To", "Binaries"]
    lines += [*(f"x{k}" for k in range(1, size + 1)), "End"]
    name = f"cut{size}-{density}"
    return (write_lines(folder / f"{name}.mc", [f"{size} {len(edges)}", *(f"{i} {j} 1" for i, j in edges)]),
            write_lines(folder / f"{name}.lp", lines))


def random_edges(size: int, count: int) -> list[tuple[int, int]]:
    return random.Random(1).sample([(i, j) for j in range(1, size + 1) for i in range(1, j)], count)


def write_sdpa(path: Path, sizes: list[int], c: list[float], entries: list[tuple[float, ...]]) -> Path:
    lines = [(len(c),), (len(sizes),), sizes, c, *(entry for entry in entries if entry[-1] != 0)]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    return path


def max_cut(folder: Path, size: int, edge_count: int) -> Path:
    edges = random_edges(size, edge_count)
    entries: list[tuple[float, ...]] = [(0, 1, i, j, -0.25) for i, j in edges]
    for i in range(1, size + 1):
        entries += [(0, 1, i, i, sum(i in edge for edge in edges) / 4), (i, 1, i, i, 1)]
    return write_sdpa(folder / f"maxcut{size}.dat-s", [size], [1.0] * size, entries)


def theta(folder: Path, size: int, edge_count: int) -> Path:
    entries: list[tuple[float, ...]] = [(0, 1, i, j, 1) for j in range(1, size + 1) for i in range(1, j + 1)]
    entries += [(1, 1, i, i, 1) for i in range(1, size + 1)]
    entries += [(k + 2, 1, i, j, 1) for k, (i, j) in enumerate(random_edges(size, edge_count))]
    return write_sdpa(folder / f"theta{size}.dat-s", [size], [1.0] + [0.0] * edge_count, entries)


def order(path: Path) -> int:
    """Of the largest block."""
    with open(path) as file:
        lines = (line for line in file if line[0] not in '"*')
        first = next(lines)
        if path.suffix != ".dat-s":
            return int(first) + 1 if path.suffix == ".in" else first.count(",") + 1
        next(lines)
        return max(int(word.strip("{}(),")) for word in next(lines).replace(",", " ").split())


def boxqp_as_inequality(path: Path, target: Path) -> Path:
    """With the entries of X as the variables, the Schur complement has a quarter of the order that it
    would have with the McCormick rows as equalities. The objective is negated."""
    n, *numbers = (float(word) for word in path.read_text().split())
    size = int(n)
    pairs = [(i, j) for j in range(1, size + 1) for i in range(j + 1)]
    index = {pair: k + 1 for k, pair in enumerate(pairs)}
    c: list[float] = []
    entries: list[tuple[float, ...]] = [(0, 1, 1, 1, -1)]
    rows: list[list[tuple[int, int]]] = []
    for i, j in pairs:
        entries.append((index[i, j], 1, i + 1, j + 1, 1))
        if i == 0:
            c.append(-numbers[j - 1])
            continue
        c.append(-(numbers[i * size + j - 1] + numbers[j * size + i - 1]) / (4 if i == j else 2))
        product, left, right = index[i, j], index[0, i], index[0, j]
        rows.append([(left, 1), (product, -1)])
        if i < j:
            rows += [[(right, 1), (product, -1)], [(product, 1)], [(product, 1), (left, -1), (right, -1), (0, -1)]]
    entries += [(k, 2, r + 1, r + 1, value) for r, row in enumerate(rows) for k, value in row]
    return write_sdpa(target, [size + 1, -len(rows)], c, entries)
