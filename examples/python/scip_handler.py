"""The oracle inside SCIP, as a constraint handler for X >= 0: `python scip_handler.py GRAPH`.

A matrix of +-1 with a unit diagonal is semidefinite only if it is s s' for the signs s of a cut. So the handler is
all that stands between a binary variable for each pair of nodes and the maximum cut.
"""

import sys
from typing import Any

import numpy as np
from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

import sgcut


class Semidefinite(Conshdlr):  # type: ignore[misc]
    """X has 1 - 2 z off its diagonal."""

    def __init__(self, order: int, z: dict[tuple[int, int], Any]) -> None:
        self.order, self.z = order, z
        self.oracle = sgcut.Oracle(gauge=2, max_cuts=4, tolerance=1e-4)

    def violated(self, solution: Any = None) -> list[sgcut.Cut]:
        x = np.eye(self.order)
        for (i, j), variable in self.z.items():
            x[i, j] = x[j, i] = 1 - 2 * self.model.getSolVal(solution, variable)
        return self.oracle.separate(x)

    def add_cuts(self, otherwise: Any, least_depth: float = 0) -> dict[str, Any]:
        cuts = [cut.matrix() for cut in self.violated() if (cut.depth or 0) > least_depth]
        for s in cuts:  # <S, X> >= 0
            row = self.model.createEmptyRowUnspec(lhs=None, rhs=s.sum(), local=False)
            for pair, variable in self.z.items():
                self.model.addVarToRow(row, self.model.getTransformedVar(variable), 4 * s[pair])
            self.model.addCut(row, forcecut=True)
            self.model.releaseRow(row)
        return {"result": SCIP_RESULT.SEPARATED if cuts else otherwise}

    def conssepalp(self, *_: Any) -> dict[str, Any]:
        return self.add_cuts(SCIP_RESULT.DIDNOTFIND, least_depth=0.1)

    def consenfolp(self, *_: Any) -> dict[str, Any]:
        return self.add_cuts(SCIP_RESULT.FEASIBLE)

    def consenfops(self, *_: Any) -> dict[str, Any]:
        return self.conscheck(None, None)

    def conscheck(self, _: Any, solution: Any, *__: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.INFEASIBLE if self.violated(solution) else SCIP_RESULT.FEASIBLE}

    def conslock(self, _: Any, kind: Any, down: int, up: int) -> None:
        for variable in self.z.values():
            self.model.addVarLocksType(variable, kind, down + up, down + up)


def maximum_cut(weights: Any) -> float:
    model = Model()
    model.hideOutput()
    model.setParam("misc/usesymmetry", 0)  # SCIP cannot see inside the handler
    z = {(i, j): model.addVar(vtype="B") for j in range(len(weights)) for i in range(j)}
    model.setObjective(quicksum(weights[pair] * variable for pair, variable in z.items()), "maximize")
    handler = Semidefinite(len(weights), z)
    model.includeConshdlr(handler, "psd", "X is semidefinite", sepapriority=1, sepafreq=1, enfopriority=-1,
                          chckpriority=-1)
    model.addPyCons(model.createCons(handler, "psd"))
    model.optimize()
    return float(model.getObjVal())


if __name__ == "__main__":
    graph = sgcut.read(sys.argv[1], format="graph")
    assert isinstance(graph, sgcut.Program)
    print(f"SCIP, with the oracle: {maximum_cut(-graph.objective()[0].toarray()):.6g}")
    print(f"sgcut's own search: {sgcut.optimise(graph).value:.6g}")
