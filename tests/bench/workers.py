"""One search on a local Dask cluster. It needs the Python package and `distributed`."""

import importlib.util
import tempfile
from pathlib import Path

import instances
from measure import heading, row


def main() -> None:
    import distributed
    import sgcut
    with tempfile.TemporaryDirectory() as folder:
        graph = sgcut.read(instances.graph(Path(folder), 110, 0.5)[0])
    heading("run", "status", "nodes", "seconds")
    for number in (1, 2):
        result = sgcut.optimise(graph, threads=number, keep_proof=True)
        row(f"threads={number}", result.status, result.nodes, f"{result.seconds:.3g}")
        with distributed.Client(n_workers=number, threads_per_worker=1, host="127.0.0.1",
                                dashboard_address=None) as client:
            result = sgcut.optimise(graph, executor=client.get_executor(), workers=number)
        row(f"workers={number}", result.status, result.nodes, f"{result.seconds:.3g}")


if __name__ == "__main__":
    if not all(map(importlib.util.find_spec, ("sgcut", "distributed"))):
        print(__doc__)
        raise SystemExit(77)  # which Meson counts as skipped
    main()
