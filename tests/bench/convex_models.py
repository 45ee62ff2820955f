"""These are sparse convex models of four kinds, with their files."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

from instances import write_lines


@dataclass
class Model:
    """It minimises x'Px / 2 + c'x with A x = b, within bounds. Its first variables form cones of three each."""

    p: Any
    c: Any
    a: Any
    b: Any
    lower: Any
    upper: Any
    cones: int = 0


def scattered(rows: int, columns: int, per_row: int, draw: np.random.Generator) -> Any:
    """Each row has its entries within a hundred columns, as local data do."""
    i = np.repeat(np.arange(rows), per_row)
    j = (i * columns // rows + draw.integers(0, 100, len(i))) % columns
    return sp.csc_matrix((draw.normal(size=len(i)), (i, j)), shape=(rows, columns))


def control(steps: int, draw: np.random.Generator) -> Model:
    """Four bounded inputs steer twelve states toward zero."""
    dynamics = np.linalg.qr(draw.normal(size=(12, 12)))[0]
    a = sp.hstack([sp.eye(12 * steps) - sp.kron(sp.eye(steps, k=-1), dynamics),
                   -sp.kron(sp.eye(steps), draw.normal(size=(12, 4)))])
    limit = np.r_[np.full(12 * steps, np.inf), np.full(4 * steps, 0.2)]
    return Model(sp.diags(np.r_[np.full(12 * steps, 2.0), np.full(4 * steps, 0.2)]), np.zeros(16 * steps), a,
                 np.r_[5 * draw.normal(size=12), np.zeros(12 * steps - 12)], -limit, limit)


def lasso(features: int, draw: np.random.Generator) -> Model:
    """The variables are the residuals, and the positive and negative parts of the coefficients."""
    rows = 2 * features
    data = scattered(rows, features, 5, draw)
    b = data @ (draw.normal(size=features) * (draw.random(features) < 0.1)) + 0.1 * draw.normal(size=rows)
    return Model(sp.diags(np.r_[np.ones(rows), np.zeros(rows)]), np.r_[np.zeros(rows), np.full(rows, 0.5)],
                 sp.hstack([sp.eye(rows), data, -data]), b, np.r_[np.full(rows, -np.inf), np.zeros(rows)],
                 np.full(2 * rows, np.inf))


def portfolio(assets: int, draw: np.random.Generator) -> Model:
    """The risk has thirty factors, and nothing is sold short."""
    loadings = draw.normal(size=(30, assets)) * (draw.random((30, assets)) < 0.3)
    a = sp.bmat([[sp.csc_matrix(loadings), -sp.eye(30)], [np.ones((1, assets)), None]])
    return Model(sp.diags(np.r_[1 + 9 * draw.random(assets), np.full(30, 2.0)]),
                 np.r_[-draw.normal(size=assets), np.zeros(30)], a, np.r_[np.zeros(30), 1],
                 np.r_[np.zeros(assets), np.full(30, -np.inf)], np.full(assets + 30, np.inf))


def norms(count: int, draw: np.random.Generator) -> Model:
    """A path in the plane is short, and near given points. Each norm is a cone."""
    points = count // 2
    differences = sp.kron(sp.vstack([sp.eye(points), 3 * (sp.eye(points) - sp.eye(points, k=1))]), sp.eye(2))
    a = sp.hstack([sp.kron(sp.eye(count), sp.eye(2, 3, k=1)), -differences])
    size = a.shape[1]
    return Model(sp.csc_matrix((size, size)), np.r_[np.tile([1.0, 0, 0], count), np.zeros(count)], a,
                 np.r_[draw.normal(size=(points, 2)).cumsum(axis=0).ravel(), np.zeros(count)],
                 np.full(size, -np.inf), np.full(size, np.inf), count)


def entries(matrix: Any) -> list[tuple[int, int, float]]:
    by_columns = sp.csc_matrix(matrix).tocoo()
    return [entry for entry in zip(by_columns.row.tolist(), by_columns.col.tolist(), by_columns.data.tolist())
            if entry[2] != 0]


def write_mps(model: Model, stem: Path) -> Path:
    lines = ["NAME", "ROWS", " N r0", *(f" E r{i + 1}" for i in range(len(model.b))), "COLUMNS"]
    lines += [f" x{j} r{i} {value!r}" for i, j, value in entries(sp.vstack([sp.csr_matrix(model.c), model.a]))]
    lines += ["RHS", *(f" b r{i + 1} {value!r}" for i, value in enumerate(model.b.tolist()) if value), "BOUNDS"]
    for j, (lower, upper) in enumerate(zip(model.lower.tolist(), model.upper.tolist())):
        lines += [f" MI b x{j}" if lower == -np.inf else f" LO b x{j} {lower!r}"]
        lines += [f" UP b x{j} {upper!r}"] if upper < np.inf else []
    lines += ["QUADOBJ", *(f" x{i} x{j} {value!r}" for i, j, value in entries(model.p)), "ENDATA"]
    return write_lines(stem.with_suffix(".mps"), lines)


def write_cbf(model: Model, stem: Path) -> Path:
    rows, size = model.a.shape
    lines = ["VER", "3", "OBJSENSE", "MIN", "VAR", f"{size} {model.cones + 1}", *["Q 3"] * model.cones,
             f"F {size - 3 * model.cones}", "CON", f"{rows} 1", f"L= {rows}"]
    for keyword, items in (("OBJACOORD", [f"{j} {value!r}" for j, value in enumerate(model.c.tolist()) if value]),
                           ("ACOORD", [f"{i} {j} {value!r}" for i, j, value in entries(model.a)]),
                           ("BCOORD", [f"{i} {-value!r}" for i, value in enumerate(model.b.tolist()) if value])):
        lines += [keyword, str(len(items)), *items]
    return write_lines(stem.with_suffix(".cbf"), lines)
