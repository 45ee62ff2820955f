"""This module puts NumPy arrays and SciPy sparse matrices into the forms that the C library takes and gives."""

from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._library import DENSE_LIMIT, Error

Reals = NDArray[np.float64]
Integers = NDArray[np.int64]
Sparse = Any  # This stands for a SciPy sparse array.
MatrixLike = ArrayLike | Sparse

# Mirror entries may differ by this much of the largest entry, as in the library.
SYMMETRY_TOLERANCE = 1e-9


def reals(values: MatrixLike, name: str, shape: tuple[int | None, ...]) -> Reals:
    """This returns a column-major array. None in the shape stands for any length."""
    array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
    if np.iscomplexobj(array):
        raise Error(f"{name} is complex")
    if array.ndim != len(shape) or any(wanted not in (None, found) for wanted, found in zip(shape, array.shape)):
        raise Error(f"{name} has the shape {array.shape}, and not {shape}".replace("None", "any"))
    return np.asfortranarray(array, dtype=np.float64)


def spread(values: ArrayLike, name: str, size: int) -> Reals:
    """The values are one number for all, or one for each."""
    return reals(np.full(size, values) if np.ndim(values) == 0 else values, name, (size,))


def square(values: MatrixLike, name: str) -> Reals:
    array = reals(values, name, (None, None))
    return reals(array, name, (len(array), len(array)))


def integers(values: ArrayLike, name: str = "an index") -> Integers:
    array = np.asarray(values)
    if array.size > 0 and array.dtype.kind not in "iu":
        raise Error(f"{name} must be of an integer type")
    return np.ascontiguousarray(array, dtype=np.int64).ravel()


def sparse(values: MatrixLike, name: str, shape: tuple[int | None, int | None] = (None, None)) -> Sparse:
    """This returns a matrix that is stored by rows, with no entry twice and no zeros."""
    if not scipy.sparse.issparse(values):
        return scipy.sparse.csr_array(reals(values, name, shape))
    matrix = scipy.sparse.csr_array(values, copy=True)
    if np.iscomplexobj(matrix.data):
        raise Error(f"{name} is complex")
    if matrix.ndim != 2 or any(wanted not in (None, found) for wanted, found in zip(shape, matrix.shape)):
        raise Error(f"{name} has the shape {matrix.shape}, and not {shape}".replace("None", "any"))
    matrix = matrix.astype(np.float64)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return matrix


def triplets(matrix: Sparse) -> tuple[Integers, Integers, Reals]:
    entries = matrix.tocoo()
    return integers(entries.row), integers(entries.col), np.ascontiguousarray(entries.data)


def upper_triplets(values: MatrixLike, name: str, order: int | None = None) -> tuple[Integers, Integers, Reals]:
    """This returns the upper triangle of a matrix that must be symmetric."""
    matrix = sparse(values, name, (order, order))
    if matrix.shape[0] != matrix.shape[1]:
        raise Error(f"{name} has the shape {matrix.shape}, and must be square")
    i, j, difference = triplets(abs(matrix - matrix.T))
    if len(difference) > 0 and difference.max() > SYMMETRY_TOLERANCE * abs(matrix.data).max():
        raise Error(f"{name} is not symmetric: see entry ({i[difference.argmax()]}, {j[difference.argmax()]})")
    return triplets(scipy.sparse.triu(matrix))


def mirrored(i: Integers, j: Integers, values: Reals, order: int) -> Sparse:
    """This returns the symmetric matrix with this upper triangle."""
    upper = scipy.sparse.csr_array((values, (i, j)), shape=(order, order))
    return scipy.sparse.csr_array(upper + scipy.sparse.triu(upper, 1).T)


def room(order: int) -> Reals:
    """This returns an array for a dense result, or an empty one if the library is going to refuse its order."""
    return np.empty((order, order) if order <= DENSE_LIMIT else (0, 0), order="F")
