"""Files that HiGHS, SCIP and Pyomo write, and solutions that the first two read back."""

import itertools
import json

import highspy
import pyomo.environ as pyo
import pyscipopt
from support import COMMAND, Case

POINTS = list(itertools.product(range(4), range(-1, 3), range(2)))


def objective(x, y, b):
    return 2 * x - y + 3 * b + 3 * x * y - x * x + 0.5 * y * y - 4 * x * b + 1


def linear(x, y, b):
    return x + 2 * y - b


def curved(x, y, b):
    return x * x + 2 * x * y - y * b + b


def optimum(rows):
    return max(objective(*point) for point in POINTS if 1 <= linear(*point) <= 5 and (rows < 2 or curved(*point) <= 9))


class PeerFiles(Case):
    def check(self, name, rows):
        """The variables are whole, so the best of a few points is the optimum."""
        done = self.call(COMMAND, "solve", name, "--global", "--json", "--write-solution", "best.sol")
        result = json.loads(done.stdout)
        self.assertAlmostEqual(result["solution"]["value"], optimum(rows), 5, name)
        self.assertGreaterEqual(result["bound"], optimum(rows), name)
        return dict(zip(result["solution"]["names"], result["solution"]["x"]))

    def test_pyomo(self):
        model = pyo.ConcreteModel()
        model.v = pyo.Var(range(2), bounds={0: (0, 3), 1: (-1, 2)}, domain=pyo.Integers)
        model.b = pyo.Var(domain=pyo.Binary)
        point = model.v[0], model.v[1], model.b
        model.gain = pyo.Objective(expr=objective(*point), sense=pyo.maximize)
        model.ranged = pyo.Constraint(expr=pyo.inequality(1, linear(*point), 5))
        model.curve = pyo.Constraint(expr=curved(*point) <= 9)
        for name, labels in itertools.product(("m.lp", "m.mps"), (True, False)):
            model.write(str(self.folder / name), io_options={"symbolic_solver_labels": labels})
            self.check(name, 2)

    def test_scip(self):
        model = pyscipopt.Model()
        model.hideOutput()
        point = model.addVar("x", "I", 0, 3), model.addVar("y[1]", "I", -1, 2), model.addVar("b", "B")
        gain = model.addVar("gain", lb=None)
        model.addCons(gain <= objective(*point))
        model.addCons(1 <= (linear(*point) <= 5))
        model.addCons(curved(*point) <= 9)
        model.setObjective(gain, "maximize")
        for name in ("m.lp", "m.mps"):
            model.writeProblem(str(self.folder / name), verbose=False)
            self.check(name, 2)
        solution = model.readSolFile(str(self.folder / "best.sol"))
        self.assertTrue(model.checkSol(solution, original=True))
        self.assertAlmostEqual(model.getSolVal(solution, gain), optimum(2), 5)

    def test_highs(self):
        model = highspy.Highs()
        model.silent()
        point = [model.addIntegral(*ends, obj=cost, name=name)
                 for name, ends, cost in (("x", (0, 3), 2), ("y", (-1, 2), -1), ("b", (0, 1), 3))]
        model.addConstr(1 <= linear(*point) <= 5)
        model.passHessian(3, 4, highspy.HessianFormat.kTriangular, [0, 3, 4, 4], [0, 1, 2, 1], [-2, 3, -4, 1])
        model.changeObjectiveSense(highspy.ObjSense.kMaximize)
        model.changeObjectiveOffset(1)
        for name in ("m.lp", "m.mps"):
            model.writeModel(str(self.folder / name))
            found = self.check(name, 1)
        self.assertEqual(model.readSolution(str(self.folder / "best.sol"), 0), highspy.HighsStatus.kOk)
        self.assertEqual(list(model.getSolution().col_value), [found[name] for name in "xyb"])
