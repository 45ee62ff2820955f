"""This module runs one search on the workers of an executor.

A piece is a certificate whose one open leaf is the work, and it holds the best solution so far. It comes back as a
certificate too, which is proved before it is merged. So a piece may come back late, twice, or wrong.
"""

import dataclasses
import math
import pickle
import tempfile
import time
import uuid
import warnings
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from pathlib import Path
from typing import Any

from ._library import FilePath, Option
from ._running import Progress, blas_threads, reporter
from .program import Model, as_searched
from .result import Result
from .search import Search

# A piece starts cold, which costs about a node, so it should last. But one that lasts hides its solutions and its open
# leaves from the other workers. It gets this share of the time so far, within these limits.
SLICE_SHARE = 0.15
SLICE_SECONDS = (0.5, 30)
CHECKPOINT_SECONDS = 30
MOST_TRIES = 3
# If no worker has answered for this long past a slice, the caller solves pieces itself until one does.
PATIENCE_SECONDS = 3
LOCAL_NOTE = "no worker has answered for a while, so this process solves pieces meanwhile"


def solve_piece(model: bytes, piece: bytes, options: dict[str, Option], seconds: float,
                _token: str = "") -> tuple[bytes, Result]:
    """This runs on a worker, until the first node that ends after so many seconds. Dask answers equal arguments with
    the earlier result, even a failure, so each submission has a token of its own."""
    end = time.monotonic() + seconds
    search = Search(pickle.loads(model), **options)
    with tempfile.TemporaryDirectory() as folder, blas_threads(1):
        path = Path(folder) / "piece"
        path.write_bytes(piece)
        search.merge(path)
        while search.step() == "running":
            if time.monotonic() >= end:
                search.cancel()
        search.write_certificate(path)
        return path.read_bytes(), search.result


class Foreman:
    """A foreman keeps the workers busy, and holds the search to its limits."""

    def __init__(self, search: Search, model: Model, executor: Executor, workers: int, options: dict[str, Option],
                 certificate: FilePath | None) -> None:
        self.search, self.executor, self.workers, self.certificate = search, executor, workers, certificate
        self.model = pickle.dumps(as_searched(model))
        self.options = {name: value for name, value in options.items() if name != "checkpoint"}
        limits = (str(options.get(name)).lower() for name in ("time_limit", "max_nodes"))
        self.time_limit, self.max_nodes = (math.inf if limit == "none" else float(limit) for limit in limits)
        self.start = self.saved = self.heard = time.monotonic()
        # Each piece that is out is kept with its number of tries and its limit on nodes.
        self.out: dict[Future[tuple[bytes, Result]], tuple[bytes, int, float]] = {}
        self.nodes = self.iterations = 0
        self.method = ""
        self.notes: list[str] = []
        self.sharing = True

    def elapsed(self) -> float:
        return time.monotonic() - self.start

    def nodes_left(self) -> float:
        return self.max_nodes - self.nodes - sum(nodes for _, _, nodes in self.out.values() if nodes < math.inf)

    def slice_seconds(self) -> float:
        return min(max(SLICE_SHARE * self.elapsed(), SLICE_SECONDS[0]), SLICE_SECONDS[1])

    def options_for(self, nodes: float) -> dict[str, Option]:
        return self.options | {"time_limit": max(self.time_limit - self.elapsed(), 0),
                               "max_nodes": int(nodes) if nodes < math.inf else None}

    def send(self, piece: bytes, tries: int) -> None:
        # While a worker would be idle, one node is enough to make more pieces.
        scarce = self.search.open_nodes < self.workers
        nodes = 1 if scarce else max(self.nodes_left() / self.workers, 1)
        try:
            future = self.executor.submit(solve_piece, self.model, piece, self.options_for(nodes), self.slice_seconds(),
                                          uuid.uuid4().hex)
        except Exception as error:
            return self.stop_sharing(error)
        self.out[future] = piece, tries + 1, nodes

    def stop_sharing(self, error: BaseException) -> None:
        if self.sharing:
            self.notes.append(f"the executor failed, and the rest was solved without it: {error!r}")
        self.sharing = False

    def receive(self, future: Future[Any], path: Path) -> None:
        piece, tries, _ = self.out.pop(future)
        self.heard = time.monotonic()
        try:
            proof, result = future.result()
            self.take(proof, result, path)
        except Exception as error:
            self.send(piece, tries) if self.sharing and tries < MOST_TRIES else self.stop_sharing(error)

    def take(self, proof: bytes, result: Result, path: Path) -> None:
        path.write_bytes(proof)
        self.search.merge(path)
        self.nodes += result.nodes or 0
        self.iterations += result.iterations
        self.method = result.method
        # A leaf that cannot be closed would go round for ever.
        self.sharing &= result.status != "stalled"

    def solve_here(self, path: Path) -> None:
        """This takes back the piece that has been out for longest."""
        if LOCAL_NOTE not in self.notes:
            self.notes.append(LOCAL_NOTE)
            warnings.warn(LOCAL_NOTE, stacklevel=5)
        future = next(iter(self.out))
        future.cancel()
        piece = self.out.pop(future)[0]
        self.take(*solve_piece(self.model, piece, self.options_for(max(self.nodes_left(), 1)), self.slice_seconds()),
                  path)

    def look(self, result: Result) -> Result:
        return dataclasses.replace(
            result, nodes=self.nodes + (result.nodes or 0), iterations=self.iterations + result.iterations,
            seconds=self.elapsed(), method=result.method if result.nodes else self.method or result.method,
            notes=self.notes + result.notes)

    def share(self, path: Path, progress: Progress) -> None:
        report = reporter(progress, lambda: dataclasses.replace(self.look(self.search.result), status="running"))
        while True:
            while (self.sharing and len(self.out) < self.workers and self.elapsed() < self.time_limit
                   and self.nodes_left() >= 1 and self.search.hand_out(path)):
                self.send(path.read_bytes(), 0)
            # Pieces get a moment past the limit to come back.
            if not self.out or self.search.open_nodes == 0 or self.elapsed() > self.time_limit + 2:
                return
            silent = time.monotonic() > self.heard + self.slice_seconds() + PATIENCE_SECONDS
            done = wait(self.out, timeout=0 if silent else 0.5, return_when=FIRST_COMPLETED).done
            for future in done:
                self.receive(future, path)
                report(False)
            if silent and not done:
                self.solve_here(path)
                report(False)
            if self.certificate is not None and time.monotonic() >= self.saved + CHECKPOINT_SECONDS:
                self.search.write_certificate(self.certificate)
                self.saved = time.monotonic()

    def run(self, progress: Progress) -> Result:
        """The search's own last run takes back whatever is still out, and gives the status."""
        try:
            with tempfile.TemporaryDirectory() as folder:
                self.share(Path(folder) / "piece", progress)
        except KeyboardInterrupt:
            self.search.cancel()
        finally:
            for future in self.out:
                future.cancel()
        self.search.set_options(time_limit=max(self.time_limit - self.elapsed(), 0),
                                max_nodes=max(self.max_nodes - self.nodes, 0) if self.max_nodes < math.inf else None)
        report = reporter(progress, lambda: self.look(self.search.result))
        return self.look(self.search.solve(lambda result: report(result.status != "running")))
