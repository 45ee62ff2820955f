"""This module reads models, and checks certificates."""

import ctypes
import math
import warnings
from dataclasses import dataclass

from ._library import Error, FilePath, Option, call, create, text
from .problem import Problem
from .program import Model, Program, as_problem, as_searched


def _read(path: FilePath, options: dict[str, Option]) -> Problem:
    reader = create("reader", "reader_create")
    reader.set_options(options)
    problem = Problem._of(create("problem", "reader_read_problem", reader, path))
    for note in reader.notes():
        warnings.warn(f"{path}: {note}", stacklevel=3)
    return problem


def read_problem(path: FilePath, **options: Option) -> Problem:
    """This reads a file of any format as a semidefinite problem, with the reader's options. Notes come as warnings."""
    return _read(path, options)


def read(path: FilePath, **options: Option) -> Model:
    """This reads as `read_problem` does, but an LP, MPS, .nl, QPLIB, graph or BoxQP file gives the program itself, and
    not its relaxation."""
    problem = _read(path, options)
    model = as_searched(problem)
    if model is not problem and {"triangles", "trace_bound"} & set(options):
        raise Error("triangles and trace_bound are options of a relaxation, which read_problem gives")
    return model


@dataclass(frozen=True)
class Verdict:
    """A verdict is true if the certificate proves its claim. No feasible point is better than `bound`."""

    holds: bool
    bound: float | None  # The certificate proves this bound, whatever it claims.
    value: float | None  # This is the value of the certificate's solution.
    status: str | None  # The status is "infeasible" or "unbounded", if the certificate proves that.
    objection: str | None

    def __bool__(self) -> bool:
        return self.holds


def verify(model: Model, path: FilePath) -> Verdict:
    """This proves a certificate's claim again, without solving. A file that cannot be read is an Error."""
    status, bound, value = ctypes.c_int64(), ctypes.c_double(), ctypes.c_double()
    objection = None
    try:
        name, checked = ("program_verify", model) if isinstance(model, Program) else (
            "problem_verify_with_value", as_problem(model))
        call(name, checked._handle, path, ctypes.byref(status), ctypes.byref(bound), ctypes.byref(value))
    except Error as error:
        if error.code != "certificate":
            raise
        objection = str(error)
    proved, found = (None if math.isnan(number.value) else number.value for number in (bound, value))
    return Verdict(objection is None, proved, found, text("status_name", status) if status.value else None, objection)
