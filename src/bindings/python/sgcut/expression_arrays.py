"""Arrays of expressions have NumPy's indexing, broadcasting and matrix product."""

import operator
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from . import _arrays as arrays
from ._arrays import Reals
from ._library import Error
from .expressions import Expression, common_owner, total

Objects = NDArray[Any]


def _wrapped(items: Any) -> Any:
    return ExpressionArray(items) if isinstance(items, np.ndarray) else items


def _unwrapped(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return type(value)(map(_unwrapped, value))
    return value.items if isinstance(value, ExpressionArray) else value


def _rewrapped(result: Any) -> Any:
    """A function such as np.diag leaves plain numbers among the expressions."""
    if isinstance(result, list):
        return list(map(_rewrapped, result))
    if not isinstance(result, np.ndarray) or result.dtype != object:
        return result
    return _wrapped(np.frompyfunc(lambda item: item if isinstance(item, Expression) else total([item]), 1, 1)(result))


def _operand(value: Any) -> Any:
    if isinstance(value, ExpressionArray):
        return value.items
    return value.toarray() if scipy.sparse.issparse(value) else np.asarray(value)


def _elementwise(function: Callable[[Any, Any], Any], reflected: bool = False) -> Callable[..., Any]:
    def method(self: "ExpressionArray", other: Any) -> Any:
        both = self.items, _operand(other)
        return _wrapped(np.frompyfunc(function, 2, 1)(*both[::-1] if reflected else both))
    return method


def _comparison(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda self, other: np.frompyfunc(function, 2, 1)(self.items, _operand(other))


def _matrix_times(matrix: arrays.Sparse, column: Objects) -> list[Expression]:
    terms, owner = [item._terms for item in column], None
    for item in column:
        owner = common_owner(owner, item._owner)
    constants = matrix @ np.array([item.constant for item in column], np.float64)
    starts, places, values = matrix.indptr.tolist(), matrix.indices.tolist(), matrix.data.tolist()
    return [Expression([(i, j, a * b) for k, a in zip(places[start:end], values[start:end]) for i, j, b in terms[k]],
                       constant, owner) for start, end, constant in zip(starts, starts[1:], constants.tolist())]


def _product(left: Any, right: Objects) -> Any:
    """This returns left @ right as objects. The left one holds numbers or expressions."""
    if not (1 <= left.ndim <= 2 and 1 <= right.ndim <= 2 and left.shape[-1] == right.shape[0]):
        raise Error(f"the shapes {left.shape} and {right.shape} do not fit a matrix product")
    rows = left.reshape((1, -1)) if left.ndim == 1 else left
    columns = right[None] if right.ndim == 1 else right.T
    result = np.empty((rows.shape[0], len(columns)), object)
    if left.dtype == object:
        for i, j in np.ndindex(result.shape):
            result[i, j] = total(map(operator.mul, rows[i], columns[j]))
    else:
        matrix = arrays.sparse(rows, "the matrix")
        for j, column in enumerate(columns):
            result[:, j] = _matrix_times(matrix, column)
    return result.reshape(left.shape[:-1] + right.shape[1:])[()]


class ExpressionArray:
    """An array of expressions works with numbers, expressions, NumPy's arrays and SciPy's sparse matrices. A comparison
    gives an array of relations."""

    __array_ufunc__ = None  # NumPy then leaves its operators to this class.

    def __init__(self, items: Objects) -> None:
        self.items = items

    def __array__(self, *_: object, **__: object) -> Objects:
        """SciPy leaves its operators only to what NumPy takes for a single object."""
        single = np.empty((), object)
        single[()] = self
        return single

    def __array_function__(self, function: Callable[..., Any], _: object, args: Any, kwargs: dict[str, Any]) -> Any:
        """Functions such as np.dot and np.concatenate work on the items, and not on that single object."""
        result = function(*_unwrapped(args), **{name: _unwrapped(value) for name, value in kwargs.items()})
        return _rewrapped(result)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.items.shape

    @property
    def T(self) -> "ExpressionArray":
        return ExpressionArray(self.items.T)

    def reshape(self, *shape: Any) -> "ExpressionArray":
        return ExpressionArray(self.items.reshape(*shape))

    def sum(self, axis: int | None = None, out: None = None) -> Any:
        zero: Any = total(())
        return _wrapped(self.items.sum(axis, initial=zero))

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, index: Any) -> Any:
        return _wrapped(self.items[index])

    def __iter__(self) -> Iterator[Any]:
        return map(_wrapped, self.items)

    def __neg__(self) -> Any:
        return self * -1

    def __matmul__(self, other: Any) -> Any:
        right = other if scipy.sparse.issparse(other) else _operand(other)
        if right.dtype == object:
            return _wrapped(_product(self.items, right))
        turned = _product(right.T, self.items.T)
        return _wrapped(turned.T if isinstance(turned, np.ndarray) else turned)

    def __rmatmul__(self, other: Any) -> Any:
        return _wrapped(_product(other if scipy.sparse.issparse(other) else _operand(other), self.items))

    __add__ = __radd__ = _elementwise(operator.add)
    __mul__ = __rmul__ = _elementwise(operator.mul)
    __sub__, __rsub__ = _elementwise(operator.sub), _elementwise(operator.sub, reflected=True)
    __truediv__, __pow__ = _elementwise(operator.truediv), _elementwise(operator.pow)
    __le__, __ge__, __eq__ = _comparison(operator.le), _comparison(operator.ge), _comparison(operator.eq)

    def __lt__(self, _: object) -> NoReturn:
        raise TypeError("a row is written with <=, >= or ==")

    __gt__ = __ne__ = __lt__

    def at(self, x: Reals) -> Reals:
        """This returns the expressions' values at a point of the program."""
        return np.reshape([item.at(x) for item in self.items.flat], self.shape)

    def __repr__(self) -> str:
        return f"ExpressionArray({np.array2string(self.items, separator=', ')})"
