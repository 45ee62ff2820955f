"""This module has what a long call needs around it: Ctrl-C, progress, and a BLAS that does not spin."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._library import call, count
from .result import Result

Progress = bool | Callable[[Result], object]

SECONDS_BETWEEN_LINES = 1


class _BlasThreads:
    """The count belongs to the process, so the first run sets it and the last puts it back."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.users = 0
        self.before = 1

    @contextmanager
    def __call__(self, threads: int) -> Iterator[None]:
        with self.lock:
            if self.users == 0:
                self.before = count("blas_threads")
                call("set_blas_threads", threads)
            self.users += 1
        try:
            yield
        finally:
            with self.lock:
                self.users -= 1
                if self.users == 0:
                    call("set_blas_threads", self.before)


blas_threads = _BlasThreads()


def reporter(progress: Progress, look: Callable[[], Result]) -> Callable[[bool], None]:
    """This returns a function to call after each step, with whether that was the last."""
    due = 0.0

    def report(last: bool) -> None:
        nonlocal due
        if callable(progress):
            progress(look())
        elif progress and (last or time.monotonic() >= due):
            due = time.monotonic() + SECONDS_BETWEEN_LINES
            print(look(), file=sys.stderr, flush=True)
    return report


def step_to_end(step: Callable[[], str], report: Callable[[bool], None], cancel: Callable[[], None]) -> None:
    """Python hears Ctrl-C only on its main thread, and not during a C call. So that thread waits for another."""
    errors: list[BaseException] = []
    ended = threading.Event()

    def work() -> None:
        running = True
        try:
            while running:
                running = step() == "running"
                report(not running)
        except BaseException as error:
            errors.append(error)
        finally:
            ended.set()

    if threading.current_thread() is not threading.main_thread():
        work()
    else:
        threading.Thread(target=work, daemon=True).start()
    while not ended.is_set():
        try:
            ended.wait(0.1)
        except BaseException as error:
            # The handle is in use until the step ends, so even SystemExit waits for that.
            cancel()
            if not isinstance(error, KeyboardInterrupt):
                errors.append(error)
    if errors:
        raise errors[0]
