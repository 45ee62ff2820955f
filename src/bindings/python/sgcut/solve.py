"""A model in, its answer out."""

import os
from concurrent.futures import Executor

from numpy.typing import ArrayLike

from ._library import Error, FilePath, Option
from ._running import Progress
from .pieces import Foreman
from .program import Model
from .result import Result
from .search import Search
from .solver import Solver


def bound(model: Model, *, certificate: FilePath | None = None, progress: Progress = False,
          **options: Option) -> Result:
    """Solves a semidefinite problem; or bounds a program by its relaxation, and rounds that to a solution."""
    solver = Solver(model, **options)
    result = solver.solve(progress)
    if certificate is not None and (result.bound is not None or result.status in ("infeasible", "unbounded")):
        solver.write_certificate(certificate)
    elif certificate is not None:
        result.notes.append("no certificate was written, because no bound is proved")
    return result


def optimise(model: Model, *, start: ArrayLike | None = None, certificate: FilePath | None = None,
             resume: FilePath | None = None, executor: Executor | None = None, workers: int | None = None,
             progress: Progress = False, **options: Option) -> Result:
    """The global optimum of a program, or of a problem with integer scalars.

    `certificate` is rewritten during the run, and `resume` goes on from such a file. With an `executor`, so many
    `workers` solve pieces of the tree at a time; by default as many as this machine has processors.
    """
    if workers is not None and (executor is None or workers < 1):
        raise Error("workers must be at least 1, and needs an executor")
    search = Search(model, **{"keep_proof": certificate is not None or executor is not None, **options})
    if certificate is not None:
        search.set_options(checkpoint=os.fspath(certificate))
    if resume is not None:
        search.merge(resume)
    if start is not None:
        search.offer_solution(start)
    if executor is None:
        result = search.solve(progress)
    else:
        result = Foreman(search, model, executor, workers or os.cpu_count() or 1, options, certificate).run(progress)
    try:
        if certificate is not None:
            search.write_certificate(certificate)
    except Error as error:
        result.notes.append(f"no certificate was written: {error}")  # which should not cost the result
    return result
