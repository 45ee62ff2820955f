"""These functions take a model, and return its answer."""

import os
from concurrent.futures import Executor

from ._library import Error, FilePath, Option
from ._running import Progress
from .pieces import Foreman
from .program import Model
from .result import Result
from .search import Search, Start
from .solver import Solver


def save_proof(run: Solver | Search, certificate: FilePath | None, result: Result) -> None:
    """A search's certificate is also its checkpoint, and a failure to write that should not cost the result."""
    if certificate is None:
        return
    if isinstance(run, Solver) and result.bound is None and result.status not in ("infeasible", "unbounded"):
        return result.notes.append("no certificate was written, because no bound is proved")
    try:
        run.write_certificate(certificate)
    except Error as error:
        if isinstance(run, Solver):
            raise
        result.notes.append(f"no certificate was written: {error}")


def bound(model: Model, *, certificate: FilePath | None = None, progress: Progress = False,
          **options: Option) -> Result:
    """This solves a semidefinite problem; or bounds a program by its relaxation, and rounds that to a solution."""
    solver = Solver(model, **options)
    result = solver.solve(progress)
    save_proof(solver, certificate, result)
    return result


def optimise(model: Model, *, start: Start | None = None, certificate: FilePath | None = None,
             resume: FilePath | None = None, executor: Executor | None = None, workers: int | None = None,
             progress: Progress = False, **options: Option) -> Result:
    """This finds the global optimum of a program, or of a problem with integer scalars.

    `start` is a vector, the values of some variables, or a solution file.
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
    start_failed = start is not None and not search.offer_solution(start)
    if executor is None:
        result = search.solve(progress)
    else:
        result = Foreman(search, model, executor, workers or os.cpu_count() or 1, options, certificate).run(progress)
    if start_failed:
        result.notes.append("the start is not feasible, and could not be repaired")
    save_proof(search, certificate, result)
    return result
