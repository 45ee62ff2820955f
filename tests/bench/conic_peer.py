"""Solves an SDPA file by a Python package: conic_peer.py scs|clarabel FILE TOLERANCE SECONDS.

Prints the value, and the seconds of the solver's own set-up and solve.
"""

import re
import sys
import time
from typing import Any

import numpy as np
import scipy.sparse


def read(path: str, by_rows: bool) -> tuple[Any, Any, Any, int, list[int]]:
    """As min c'x with b - A x in the cones: signs first, then upper triangles with a factor of sqrt 2."""
    with open(path) as file:
        words = re.sub(r"[{}(),]", " ", "".join(line for line in file if line[0] not in '"*')).split()
    count, blocks = int(words[0]), int(words[1])
    sizes, c, rest = np.split(np.array(words[2:], float), [blocks, blocks + count])
    sizes, entries = sizes.astype(int), rest.reshape(-1, 5)
    k, block, i, j = entries[:, :4].T.astype(int) - 1
    i, j, n = np.minimum(i, j), np.maximum(i, j), sizes[block]
    lengths, ranking = np.where(sizes < 0, -sizes, sizes * (sizes + 1) // 2), np.argsort(sizes > 0, kind="stable")
    starts = np.empty(blocks, int)
    starts[ranking] = np.cumsum(lengths[ranking]) - lengths[ranking]
    places = starts[block] + np.where(n < 0, i, i * n - i * (i + 1) // 2 + j if by_rows else j * (j + 1) // 2 + i)
    whole = scipy.sparse.csc_matrix((-entries[:, 4] * np.where(i == j, 1, 2**0.5), (places, k + 1)),
                                    shape=(lengths.sum(), count + 1))
    return c, whole[:, 1:], whole[:, 0].toarray().ravel(), int(-sizes[sizes < 0].sum()), sizes[sizes > 0].tolist()


def main(name: str, path: str, tolerance: float, seconds: float) -> None:
    peer = __import__(name)
    c, a, b, signs, orders = read(path, by_rows=name == "scs")
    start = time.perf_counter()
    if name == "scs":
        value = peer.solve({"A": a, "b": b, "c": c}, {"l": signs, "s": orders}, eps_abs=tolerance, eps_rel=tolerance,
                           time_limit_secs=seconds, verbose=False)["info"]["pobj"]
    else:
        settings = peer.DefaultSettings()
        settings.verbose, settings.max_threads, settings.time_limit = False, 1, seconds
        settings.tol_gap_rel = settings.tol_feas = tolerance
        cones = [peer.NonnegativeConeT(signs), *map(peer.PSDTriangleConeT, orders)]
        value = peer.DefaultSolver(scipy.sparse.csc_matrix((len(c), len(c))), c, a, b, cones, settings).solve().obj_val
    print("value", value, "seconds", time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]), float(sys.argv[4]))
