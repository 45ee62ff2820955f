"""This module has the gauges, the separation oracle, and its cuts."""

import ctypes
import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from ._arrays import Integers, MatrixLike, Reals, Sparse
from ._library import FilePath, Handle, Owner, call, count, create, known, output, pending, raw

Numbers = ctypes.POINTER(ctypes.c_double)
Maximiser = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, Numbers, Numbers, Numbers, ctypes.c_void_p)
Value = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, Numbers, Numbers, ctypes.c_void_p)


def _shielded(body: Callable[..., None]) -> Callable[..., int]:
    def callback(*arguments: Any) -> int:
        try:
            body(*arguments)
        except BaseException as error:
            pending.error = error
            return 1
        return 0
    return callback


class Gauge(Owner):
    """A symmetric gauge is made from its exponent p or a name such as "kyfan:3" or "owl:3,2,1"."""

    def __init__(self, name: float | str = 2) -> None:
        self._handle = create("gauge", "gauge_parse", str(name))

    def _keeping(self, callbacks: object) -> "Gauge":
        """This keeps the callbacks alive for as long as the library may call them."""
        self._callbacks = callbacks
        return self

    @staticmethod
    def custom(maximiser: Callable[[Reals], ArrayLike], value: Callable[[Reals], float] | None = None) -> "Gauge":
        """Given y, positive and nonincreasing, `maximiser` returns a z >= 0 in the unit ball that maximises y'z."""
        def maximise(size: int, y: Any, z: Any, dual: Any, _: Any) -> None:
            given = np.array(y[:size])
            np.ctypeslib.as_array(z, (size,))[:] = found = arrays.reals(maximiser(given.copy()), "z", (size,))
            dual[0] = given @ found

        def evaluate(size: int, z: Any, result: Any, _: Any) -> None:
            result[0] = value(np.array(z[:size])) if value else math.nan

        callbacks = Maximiser(_shielded(maximise)), Value(_shielded(evaluate)) if value else None
        return Gauge._of(create("gauge", "gauge_create_custom", *callbacks, None, None))._keeping(callbacks)

    def rank_limited(self, rank: int) -> "Gauge":
        """This returns the gauge whose separators are this one's best with at most that rank."""
        return Gauge._of(create("gauge", "gauge_create_rank_limited", self._handle, rank))._keeping(self)

    def __call__(self, z: ArrayLike) -> float:
        vector = arrays.reals(z, "z", (None,))
        return float(output(ctypes.c_double, "gauge_value", self._handle, len(vector), vector))

    def dual(self, y: ArrayLike) -> float:
        vector = arrays.reals(y, "y", (None,))
        return float(output(ctypes.c_double, "gauge_dual", self._handle, len(vector), vector))

    def maximiser(self, y: ArrayLike) -> Reals:
        """This returns a z in the unit ball that maximises y'z."""
        vector = arrays.reals(y, "y", (None,))
        z = np.empty(len(vector))
        call("gauge_maximiser", self._handle, len(vector), vector, z)
        return z


class Cut(Owner):
    """A cut is the inequality <S, X> >= 0, where S as it is stored is exactly positive semidefinite."""

    def __init__(self, matrix: MatrixLike) -> None:
        dense = arrays.square(matrix, "the matrix")
        self._handle = create("cut", "cut_create", len(dense), dense, len(dense))

    @property
    def order(self) -> int:
        return count("cut_order", self._handle)

    @property
    def violation(self) -> float | None:
        """The violation is -<S, X> at the point that an oracle made the cut for."""
        return known("cut_violation", self._handle)

    @property
    def depth(self) -> float | None:
        """The depth is the distance from the half-space of the point that an oracle made the cut for."""
        return known("cut_depth", self._handle)

    @property
    def support(self) -> Integers:
        indices = np.empty(count("cut_support_size", self._handle), np.int64)
        call("cut_support", self._handle, len(indices), indices)
        return indices

    def matrix(self) -> Reals:
        dense = arrays.room(self.order)
        call("cut_matrix", self._handle, self.order, dense, self.order)
        return dense

    def sparse(self) -> Sparse:
        size = count("cut_nonzero_count", self._handle)
        entries = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size)
        call("cut_triplets", self._handle, size, *entries)
        return arrays.mirrored(*entries, self.order)

    def factor(self) -> Reals:
        """This returns F with S = F F', up to rounding."""
        factor = np.empty((self.order, count("cut_rank", self._handle)), order="F")
        call("cut_factor", self._handle, *factor.shape, factor, self.order)
        return factor

    def sparsify(self, threshold: float) -> "Cut":
        """This returns a valid cut without the entries below that share of the largest."""
        return Cut._of(create("cut", "cut_sparsify", self._handle, threshold))


class Oracle:
    """An oracle takes a symmetric matrix, and returns violated cuts. Give each thread its own.

    `rank` is "all", a count, a window such as "90%", or "random". The nonzeros of a separator may be kept to the rows
    and columns in `support`, to any `max_support` of them, or to the diagonal and the nonzeros of `pattern`.
    """

    def __init__(self, gauge: Gauge | float | str = 2, *, rank: int | str = "all", max_cuts: int = 1,
                 tolerance: float = 0, seed: int = 0, support: ArrayLike | None = None,
                 max_support: int | None = None, pattern: MatrixLike | None = None) -> None:
        if sum(given is not None for given in (support, max_support, pattern)) > 1:
            raise TypeError("give at most one of support, max_support and pattern")
        self._gauge = gauge if isinstance(gauge, Gauge) else Gauge(gauge)
        self._handle = create("oracle", "oracle_create", self._gauge._handle)
        settings = {"rank_rule": str(rank), "max_cuts": max_cuts, "tolerance": tolerance, "seed": seed,
                    "max_support": max_support}
        for name, value in settings.items():
            if value is not None:
                call("oracle_set_" + name, self._handle, value)
        if support is not None:
            indices = arrays.integers(support)
            call("oracle_set_support", self._handle, len(indices), indices)
        if pattern is not None:
            i, j, _ = arrays.triplets(arrays.sparse(pattern, "the pattern"))
            call("oracle_set_pattern", self._handle, len(i), i, j)

    def separate(self, point: MatrixLike) -> list[Cut]:
        """The optimal separator comes first. The list is empty if the point is in the cone."""
        dense = arrays.square(point, "the point")
        found = output(ctypes.c_int64, "oracle_separate", self._handle, len(dense), dense, len(dense))
        return [Cut._of(create("cut", "oracle_cut", self._handle, k)) for k in range(found)]

    @property
    def value(self) -> float | None:
        """The value is the least <S, X> of the last separation."""
        return known("oracle_value", self._handle)

    @property
    def exact(self) -> bool:
        """This says whether the value of the last separation is known to be the least."""
        return bool(raw("oracle_is_exact", self._handle) == 1)


def pack_cuts(cuts: Iterable[tuple[int, Cut]]) -> Handle:
    handle = create("cut_set", "cut_set_create")
    for block, cut in cuts:
        call("cut_set_add", handle, block, cut._handle)
    return handle


def unpack_cuts(handle: Handle) -> list[tuple[int, Cut]]:
    return [(count("cut_set_block", handle, k), Cut._of(create("cut", "cut_set_cut", handle, k)))
            for k in range(count("cut_set_size", handle))]


def write_cuts(cuts: Iterable[tuple[int, Cut]], path: FilePath) -> None:
    """Each cut comes with its block."""
    call("cut_set_write", pack_cuts(cuts), path)


def read_cuts(path: FilePath) -> list[tuple[int, Cut]]:
    """Each cut is proved valid again."""
    return unpack_cuts(create("cut_set", "cut_set_read", path))
