"""Files that HiGHS, SCIP and Pyomo write, and solutions that the first two read back."""

import itertools
import json

import highspy
import pyomo.environ as pyo
import pyscipopt
from support import COMMAND, Case

POINTS = list(itertools.product(range(4), range(-1, 3), range(2)))
AWKWARD_NAMES = [("x-1", "x-2", "a+b"), ("x[a[1]]", "y[0][-1]", "b(1,2)"), ("*x", "$y", "2nd"), ("e1", "max", "b#1.a")]


def objective(x, y, b):
    return 2 * x - y + 3 * b + 3 * x * y - x * x + 0.5 * y * y - 4 * x * b + 1


def linear(x, y, b):
    return x + 2 * y - b


def curved(x, y, b):
    return x * x + 2 * x * y - y * b + b


def optimum(rows):
    return max(objective(*point) for point in POINTS if 1 <= linear(*point) <= 5 and (rows < 2 or curved(*point) <= 9))


def highs_model(names):
    model = highspy.Highs()
    model.silent()
    point = [model.addIntegral(*ends, obj=cost, name=name)
             for name, ends, cost in zip(names, ((0, 3), (-1, 2), (0, 1)), (2, -1, 3))]
    model.addConstr(1 <= linear(*point) <= 5)
    model.passHessian(3, 4, highspy.HessianFormat.kTriangular, [0, 3, 4, 4], [0, 1, 2, 1], [-2, 3, -4, 1])
    model.changeObjectiveSense(highspy.ObjSense.kMaximize)
    model.changeObjectiveOffset(1)
    return model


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

    def test_pyomo_with_awkward_names(self):
        for names in AWKWARD_NAMES:
            model = pyo.ConcreteModel()
            model.v = pyo.Var(names, bounds=dict(zip(names, ((0, 3), (-1, 2), (0, 1)))), domain=pyo.Integers)
            point = [model.v[name] for name in names]
            model.gain = pyo.Objective(expr=objective(*point), sense=pyo.maximize)
            model.add_component("row-1", pyo.Constraint(expr=pyo.inequality(1, linear(*point), 5)))
            for name in ("m.lp", "m.mps"):
                model.write(str(self.folder / name), io_options={"symbolic_solver_labels": True})
                self.check(name, 1)

    def test_scip_with_awkward_names(self):
        for names in AWKWARD_NAMES:
            model = pyscipopt.Model()
            model.hideOutput()
            point = model.addVar(names[0], "I", 0, 3), model.addVar(names[1], "I", -1, 2), model.addVar(names[2], "B")
            gain = model.addVar("net-gain", lb=None)
            model.addCons(gain <= objective(*point), "gain-1")
            model.addCons(1 <= (linear(*point) <= 5), "row[a[1]]")
            model.addCons(curved(*point) <= 9, "*curve")
            model.setObjective(gain, "maximize")
            for name in ("m.lp", "m.mps"):
                model.writeProblem(str(self.folder / name), verbose=False)
                self.assertEqual(set(self.check(name, 2)), {*names, "net-gain"})

    def test_highs_with_awkward_names(self):
        for names in AWKWARD_NAMES:
            model = highs_model(names)
            for name in ("m.lp", "m.mps"):
                model.writeModel(str(self.folder / name))
                self.check(name, 1)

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
        model = highs_model("xyb")
        for name in ("m.lp", "m.mps"):
            model.writeModel(str(self.folder / name))
            found = self.check(name, 1)
        self.assertEqual(model.readSolution(str(self.folder / "best.sol"), 0), highspy.HighsStatus.kOk)
        self.assertEqual(list(model.getSolution().col_value), [found[name] for name in "xyb"])

    def check_choices(self, name, value):
        result = json.loads(self.call(COMMAND, "solve", name, "--global", "--json").stdout)
        self.assertAlmostEqual(result["solution"]["value"], value, 5, name)

    def test_the_choices_of_scip(self):
        """The last two neighbours are best, and z = 0 caps the first of them at 3."""
        model = pyscipopt.Model()
        model.hideOutput()
        a = [model.addVar(f"a-{k}", ub=4) for k in range(3)]
        b = [model.addVar(f"b[{k}]", ub=1) for k in range(2)]
        z = model.addVar("z", "B")
        model.addConsSOS2(a, [1, 2, 3])
        model.addConsSOS1(b, [2, 1])
        model.addConsIndicator(a[1] <= 3, z, activeone=False)
        model.setObjective(2 * a[0] + a[1] + 3 * a[2] + 2 * b[0] + 3 * b[1] - 2 * z, "maximize")
        for name in ("m.lp", "m.mps"):
            model.writeProblem(str(self.folder / name), verbose=False)
            self.check_choices(name, 3 + 12 + 3)

    def test_the_sets_of_pyomo(self):
        model = pyo.ConcreteModel()
        model.a = pyo.Var(range(3), bounds=(0, 4))
        model.gain = pyo.Objective(expr=2 * model.a[0] + model.a[1] + 3 * model.a[2], sense=pyo.maximize)
        model.cap = pyo.Constraint(expr=sum(model.a.values()) <= 12)
        model.neighbours = pyo.SOSConstraint(var=model.a, sos=2)
        for name, labels in itertools.product(("m.lp", "m.mps"), (True, False)):
            model.write(str(self.folder / name), io_options={"symbolic_solver_labels": labels})
            self.check_choices(name, 4 + 12)

    def test_the_semicontinuous_variables_of_highs(self):
        model = highspy.Highs()
        model.silent()
        kinds = highspy.HighsVarType
        x = model.addVariable(3, 8, obj=1, type=kinds.kSemiContinuous, name="x")
        n = model.addVariable(2, 9, obj=1.1, type=kinds.kSemiInteger, name="n")
        model.addConstr(x + 2 * n >= 4.5)
        for name in ("m.lp", "m.mps"):
            model.writeModel(str(self.folder / name))
            self.check_choices(name, 3.3)

    def test_scip_takes_the_solution_of_a_quadratic_objective_with_one_more_line(self):
        self.write("m.lp", "Maximize\n 2 x + [ 2 x * y ] / 2\nSubject To\n x + y <= 3\nGenerals\n x y\nEnd\n")
        self.call(COMMAND, "solve", "m.lp", "--global", "--write-solution", "best.sol")
        self.write("best.sol", self.read("best.sol") + "quadobjvar unknown\n")
        model = pyscipopt.Model()
        model.hideOutput()
        model.readProblem(str(self.folder / "m.lp"))
        model.readSol(str(self.folder / "best.sol"))
        model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
        model.setPresolve(pyscipopt.SCIP_PARAMSETTING.OFF)
        model.setParams({"heuristics/completesol/freq": 0, "limits/nodes": 0})
        model.optimize()
        self.assertAlmostEqual(model.getPrimalbound(), 6, 5)

    def test_the_solutions_of_scip_and_highs_are_starts(self):
        highs, scip = highs_model("xyb"), pyscipopt.Model()
        highs.writeModel(str(self.folder / "m.mps"))
        found = self.check("m.mps", 1)
        for k, name in enumerate("xyb"):  # HiGHS cannot solve this model, but it can with every variable fixed.
            highs.changeColBounds(k, found[name], found[name])
        highs.passHessian(highspy.HighsHessian())
        highs.run()
        highs.writeSolution(str(self.folder / "highs.sol"), 0)
        scip.hideOutput()
        scip.readProblem(str(self.folder / "m.mps"))
        scip.optimize()
        scip.writeBestSol(str(self.folder / "scip.sol"))
        for name in ("highs.sol", "scip.sol"):
            done = self.call(COMMAND, "solve", "m.mps", "--start", name, "--max-nodes", 0, "--json")
            self.assertAlmostEqual(json.loads(done.stdout)["primal_value"], objective(*map(found.get, "xyb")), 5, name)
