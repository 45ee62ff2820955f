"""One search on the workers of an executor."""

import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from graphs import weights

import sgcut


@pytest.fixture(scope="module")
def graph():
    """One that takes about twenty nodes."""
    return sgcut.maxcut(weights(80, seed=1))


@pytest.fixture(scope="module")
def optimum(graph):
    result = sgcut.optimise(graph, threads=2)
    assert result.nodes > 8
    return result.value


def assert_whole(result, graph, optimum):
    verdict = sgcut.verify(graph, "proof")
    assert (result.status, result.value) == ("optimal", optimum)
    assert verdict and (verdict.bound, verdict.value) == (optimum, optimum)


def troubles(result):
    """A busy machine may keep the workers silent for long enough to earn a note."""
    return [note for note in result.notes if "no worker has answered" not in note]


class Faulty(ThreadPoolExecutor):
    """Passes each result through a function, with its number."""

    def __init__(self, spoil):
        super().__init__(2)
        self.spoil, self.count = spoil, 0

    def submit(self, function, *arguments):
        self.count = number = self.count + 1
        return super().submit(lambda: self.spoil(number, *function(*arguments)))


def test_a_dask_worker_is_killed_in_mid_run_and_the_proof_is_whole(graph, optimum):
    killed = []
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster, \
            Client(cluster) as client:
        processes = client.run(os.getpid)

        def kill_one_at_work(seen):
            busy = [address for address, tasks in client.processing().items() if tasks]
            if seen.nodes > 1 and busy and not killed:
                killed.append(busy[0])
                os.kill(processes[busy[0]], signal.SIGKILL)

        result = sgcut.optimise(graph, executor=client.get_executor(), workers=2, certificate="proof",
                                progress=kill_one_at_work)
    assert killed and troubles(result) == []
    assert_whole(result, graph, optimum)


def test_with_no_dask_worker_the_caller_works_and_says_so():
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client, \
            pytest.warns(UserWarning, match="no worker has answered"):
        result = sgcut.optimise(sgcut.maxcut(weights(20)), executor=client.get_executor())
    assert result.status == "optimal" and result.notes != troubles(result)


def test_dask_runs_a_piece_again_after_it_has_failed(monkeypatch):
    calls, real = [], sgcut.pieces.Search

    def fail_once(*arguments, **options):
        calls.append(1)
        return real(*arguments, **options) if len(calls) > 1 else 1 / 0

    monkeypatch.setattr(sgcut.pieces, "Search", fail_once)
    with Client(processes=False, n_workers=1, protocol="tcp", host="127.0.0.1", dashboard_address=None) as client:
        result = sgcut.optimise(sgcut.maxcut(weights(20)), executor=client.get_executor(), workers=1)
    assert result.status == "optimal" and troubles(result) == [] and len(calls) > 1


def test_processes_keep_a_limit_on_nodes_and_the_run_resumes(graph, optimum):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        first = sgcut.optimise(graph, executor=pool, workers=2, certificate="proof", max_nodes=3)
        assert (first.status, first.nodes) == ("node_limit", 3) and sgcut.verify(graph, "proof").bound == first.bound
        second = sgcut.optimise(graph, executor=pool, workers=2, resume="proof", certificate="proof")
    assert_whole(second, graph, optimum)


def test_a_piece_that_comes_back_broken_is_sent_again(graph, optimum):
    with Faulty(lambda number, proof, result: (proof[:-20] if number == 2 else proof, result)) as pool:
        result = sgcut.optimise(graph, executor=pool, workers=2, certificate="proof")
    assert troubles(result) == []
    assert_whole(result, graph, optimum)


def test_an_executor_that_always_fails_leaves_the_work_to_the_caller():
    with Faulty(lambda *_: 1 / 0) as pool:
        result = sgcut.optimise(sgcut.maxcut(weights(20)), executor=pool)
    assert result.status == "optimal" and "ZeroDivisionError" in troubles(result)[0]


def test_ctrl_c_keeps_what_has_come_back(graph):
    def interrupt(seen):
        if seen.status == "running":
            raise KeyboardInterrupt

    with ThreadPoolExecutor(2) as pool:
        result = sgcut.optimise(graph, executor=pool, workers=2, certificate="proof", progress=interrupt)
    assert result.status == "interrupted" and sgcut.verify(graph, "proof").bound == result.bound > result.value


def test_an_infeasible_program_is_proved_so():
    program = sgcut.Program()
    program.add_binaries(7)
    program.add_row(linear=[2] * 7, lower=7, upper=7)
    with ThreadPoolExecutor(2) as pool:
        assert sgcut.optimise(program, executor=pool, workers=2, certificate="proof").status == "infeasible"
    assert sgcut.verify(program, "proof").status == "infeasible"
