"""These are sparse programs from several trades, as LP files."""

import itertools
import random
from pathlib import Path

from instances import facilities, write_lines


def pooling(folder: Path, sources: int, pools: int, products: int, draw: random.Random) -> Path:
    """Sources of several qualities are mixed in pools, and each product has a limit on its quality."""
    quality = [draw.uniform(1, 5) for _ in range(sources)]
    inflows = [(s, p) for s in range(sources) for p in range(pools) if (s + p) % 3 != 0]
    outflows = list(itertools.product(range(pools), range(products)))
    limits = [draw.uniform(2, 3.5) for _ in range(products)]
    lines = ["Maximize", *(f"- {18 - 3 * quality[s] + draw.random():.2f} f{s}_{p}" for s, p in inflows)]
    lines += [*(f"+ {21 - 3 * limits[t]:.2f} g{p}_{t}" for p, t in outflows), "Subject To"]
    for pool in range(pools):
        own = [s for s, p in inflows if p == pool]
        lines.append(" ".join([*(f"+ f{s}_{pool}" for s in own), *(f"- g{pool}_{t}" for t in range(products)), "= 0"]))
        lines.append(" ".join([*(f"+ {quality[s]:.2f} f{s}_{pool}" for s in own), "+ [",
                               *(f"- q{pool} * g{pool}_{t}" for t in range(products)), "] = 0"]))
    for t in range(products):
        lines.append(" ".join([*(f"- {limits[t]:.2f} g{p}_{t}" for p in range(pools)), "+ [",
                               *(f"+ q{p} * g{p}_{t}" for p in range(pools)), "] <= 0"]))
        lines.append(" ".join(f"+ g{p}_{t}" for p in range(pools)) + f" <= {draw.randint(40, 120)}")
    lines += ["Bounds", *(f"f{s}_{p} <= {draw.randint(20, 60)}" for s, p in inflows)]
    lines += [*(f"1 <= q{p} <= 5" for p in range(pools)), "End"]
    return write_lines(folder / f"pooling{sources}x{pools}x{products}.lp", lines)


def spreading(folder: Path, count: int) -> Path:
    """Points in the unit square are to be as far apart as they can."""
    lines = ["Maximize", "d", "Subject To", *(f"x{k} - x{k + 1} <= 0" for k in range(count - 1))]
    lines += [f"- d + [ x{i}^2 - 2 x{i} * x{j} + x{j}^2 + y{i}^2 - 2 y{i} * y{j} + y{j}^2 ] >= 0"
              for i, j in itertools.combinations(range(count), 2)]
    lines += ["Bounds", *(f"{axis}{k} <= 1" for axis in "xy" for k in range(count)), "End"]
    return write_lines(folder / f"spreading{count}.lp", lines)


def commitment(folder: Path, units: int, hours: int, draw: random.Random) -> Path:
    """Generators with convex costs and a cost to start meet a demand in each hour."""
    slots = list(itertools.product(range(units), range(hours)))
    size = [draw.randint(50, 300) for _ in range(units)]
    price = [draw.uniform(15, 30) for _ in range(units)]
    lines = ["Minimize", *(f"+ {price[u]:.2f} p{u}_{h} + {3 * size[u]} on{u}_{h} + {8 * size[u]} up{u}_{h}"
                           for u, h in slots)]
    lines += ["+ [", *(f"+ {2 / size[u]:.5f} p{u}_{h}^2" for u, h in slots), "] / 2", "Subject To"]
    for u, h in slots:
        lines += [f"p{u}_{h} - {size[u]} on{u}_{h} <= 0", f"p{u}_{h} - {size[u] // 3} on{u}_{h} >= 0",
                  f"up{u}_{h} - on{u}_{h} + on{u}_{(h - 1) % hours} >= 0"]
    lines += [" ".join(f"+ p{u}_{h}" for u in range(units)) + f" = {sum(size) * draw.uniform(0.3, 0.8):.0f}"
              for h in range(hours)]
    lines += ["Binaries", *(f"on{u}_{h}" for u, h in slots), "End"]
    return write_lines(folder / f"commitment{units}x{hours}.lp", lines)


def portfolio(folder: Path, assets: int, holdings: int, draw: random.Random) -> Path:
    """The risk has three factors, and only so many assets may be held."""
    loads = [[draw.gauss(0, 1) for _ in range(3)] for _ in range(assets)]
    lines = ["Minimize", "["]
    for i, j in itertools.combinations_with_replacement(range(assets), 2):
        shared = sum(a * b for a, b in zip(loads[i], loads[j]))
        lines.append(f"{2 * shared + draw.uniform(0.2, 1) if i == j else 4 * shared:+.6f} w{i} * w{j}")
    lines += ["] / 2", "Subject To", " + ".join(f"w{k}" for k in range(assets)) + " = 1"]
    lines += [" + ".join(f"z{k}" for k in range(assets)) + f" <= {holdings}"]
    lines += [*(f"w{k} - z{k} <= 0" for k in range(assets)), "Binaries", *(f"z{k}" for k in range(assets)), "End"]
    return write_lines(folder / f"portfolio{assets}-{holdings}.lp", lines)


def generated(folder: Path) -> list[Path]:
    draw = random.Random(1)
    return [pooling(folder, 6, 3, 4, draw), pooling(folder, 9, 4, 5, draw), spreading(folder, 4), spreading(folder, 6),
            commitment(folder, 6, 12, draw), commitment(folder, 12, 24, draw), portfolio(folder, 15, 4, draw),
            portfolio(folder, 25, 5, draw), facilities(folder, 15, 40, draw), facilities(folder, 25, 60, draw)]
