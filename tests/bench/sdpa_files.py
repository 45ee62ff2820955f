"""Semidefinite instances, as the SDPA files that every peer reads."""

import itertools
import math
import random
from pathlib import Path

from instances import random_edges


def write_sdpa(path: Path, sizes: list[int], c: list[float], entries: list[tuple[float, ...]]) -> Path:
    lines = [(len(c),), (len(sizes),), sizes, c, *(entry for entry in entries if entry[-1] != 0)]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    return path


def max_cut(graph_path: Path) -> Path:
    (size, _), *edges = ([int(word) for word in line.split()] for line in graph_path.read_text().splitlines())
    entries: list[tuple[float, ...]] = [(0, 1, min(i, j), max(i, j), -weight / 4) for i, j, weight in edges]
    degrees = [0] * (size + 1)
    for i, j, weight in edges:
        degrees[i] += weight
        degrees[j] += weight
    for i in range(1, size + 1):
        entries += [(0, 1, i, i, degrees[i] / 4), (i, 1, i, i, 1)]
    return write_sdpa(graph_path.with_suffix(".dat-s"), [size], [1.0] * size, entries)


def control(folder: Path, size: int, plants: int = 3) -> Path:
    """The common Lyapunov matrix of least trace: P >= 0, and A'P + PA <= -I for each of some stable A."""
    draw = random.Random(1)
    pairs = [(i, j) for j in range(size) for i in range(j + 1)]
    entries: list[tuple[float, ...]] = [(k, 1, i + 1, j + 1, 1) for k, (i, j) in enumerate(pairs, 1)]
    for block in range(2, plants + 2):
        a = [[draw.gauss(0, size**-0.5) - 1.6 * (i == j) for j in range(size)] for i in range(size)]
        entries += [(0, block, i, i, 1) for i in range(1, size + 1)]
        for k, (i, j) in enumerate(pairs, 1):
            terms: dict[tuple[int, int], float] = {}
            for (row, source), column in itertools.product({(i, j), (j, i)}, range(size)):
                place = min(row, column) + 1, max(row, column) + 1
                terms[place] = terms.get(place, 0) - a[source][column] * (1 + (row == column))
            entries += [(k, block, *place, value) for place, value in terms.items()]
    return write_sdpa(folder / f"control{size}.dat-s", [size] * (plants + 1), [int(i == j) for i, j in pairs], entries)


def truss(folder: Path, width: int, height: int, loads: int = 3) -> Path:
    """The lightest bars on a grid that is held on its left, with a compliance of at most 1 under each load."""
    draw, order = random.Random(1), 2 * width * height + 1
    nodes = itertools.product(range(width + 1), range(height))
    bars = [(p, q) for p, q in itertools.combinations(nodes, 2) if q[0] > 0 and math.dist(p, q) in (1, 2**0.5, 5**0.5)]
    entries: list[tuple[float, ...]] = [(k, loads + 1, k, k, 1) for k in range(1, len(bars) + 1)]
    for block in range(1, loads + 1):
        entries += [(0, block, 1, 1, -1), (0, block, 1, draw.randint(order // 2, order), 1)]
        for k, (p, q) in enumerate(bars, 1):
            strain = [(2 * ((x - 1) * height + y) + axis + 2, sign * (q[axis] - p[axis]) / math.dist(p, q)**2)
                      for (x, y), sign in ((p, -1), (q, 1)) for axis in (0, 1) if x > 0]
            entries += [(k, block, i, j, u * v) for i, u in strain for j, v in strain if i <= j]
    return write_sdpa(folder / f"truss{width}x{height}.dat-s", [order] * loads + [-len(bars)], [1] * len(bars), entries)


def moment(folder: Path, size: int) -> Path:
    """Lasserre's second relaxation of a random quartic over the unit ball."""
    def monomials(degree: int) -> list[tuple[int, ...]]:
        return [m for d in range(degree + 1) for m in itertools.combinations_with_replacement(range(size), d)]

    draw, index = random.Random(1), {m: k for k, m in enumerate(monomials(4))}
    factors: list[list[tuple[tuple[int, ...], int]]] = [[((), 1)], [((), 1), *(((v, v), -1) for v in range(size))]]
    entries: list[tuple[float, ...]] = []
    for block, factor in enumerate(factors, 1):
        for (i, a), (j, b) in itertools.combinations_with_replacement(enumerate(monomials(3 - block), 1), 2):
            terms = [(index[tuple(sorted(a + b + m))], value) for m, value in factor]
            entries += [(k, block, i, j, value if k > 0 else -value) for k, value in terms]
    costs = [draw.gauss(0, 1) for _ in range(len(index) - 1)]
    return write_sdpa(folder / f"moment{size}.dat-s", [len(monomials(2)), size + 1], costs, entries)


def theta(folder: Path, size: int, edge_count: int) -> Path:
    entries: list[tuple[float, ...]] = [(0, 1, i, j, 1) for j in range(1, size + 1) for i in range(1, j + 1)]
    entries += [(1, 1, i, i, 1) for i in range(1, size + 1)]
    entries += [(k + 2, 1, i, j, 1) for k, (i, j) in enumerate(random_edges(size, edge_count))]
    return write_sdpa(folder / f"theta{size}.dat-s", [size], [1.0] + [0.0] * edge_count, entries)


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
