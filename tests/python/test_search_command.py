"""solve --global, as a user meets it."""

import csv
import json
import os
import signal
import subprocess
import time
from xml.etree import ElementTree

from headers import ROOT
from support import COMMAND, Case

MODEL = ROOT / "tests/stored/field.lp"
MODEL_OPTIMUM = 8.0625


class Global(Case):
    def ask(self, *words):
        return json.loads(self.call(COMMAND, *words, "--json").stdout)

    def test_the_root_points_to_the_search_and_verify_proves_its_optimum(self):
        self.assertIn("--global closes", self.call(COMMAND, "solve", MODEL).stdout)
        result = self.ask("solve", MODEL, "--global", "--write-certificate", "proof", "--trace", "t.csv",
                          "--plot", "p.svg")
        self.assertEqual((result["status"], result["solution"]["names"]), ("optimal", list("abcxy")))
        self.assertAlmostEqual(result["solution"]["value"], MODEL_OPTIMUM, 5)
        verdict = self.ask("verify", MODEL, "proof")
        self.assertEqual((verdict["bound"], verdict["value"]), (result["bound"], result["solution"]["value"]))
        last = list(csv.DictReader(self.read("t.csv").splitlines()))[-1]
        self.assertEqual((int(last["nodes"]), float(last["bound"])), (result["nodes"], result["bound"]))
        for label in ("best solution", "relative gap"):
            self.assertIn(label, "".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))

    def test_the_summary_and_the_json_name_the_kind_of_node(self):
        for kind in ("linear", "semidefinite"):
            self.assertEqual(self.ask("solve", MODEL, "--global", "--nodes", kind)["node_kind"], kind)
            summary = self.call(COMMAND, "solve", MODEL, "--global", "--nodes", kind).stdout
            self.assertRegex(summary, "node kind +" + kind)
        self.assertIn("lp-tightening", self.call(COMMAND, "solve", MODEL, "--global", "--without", "luck",
                                                 status=2).stderr)

    def test_an_unbounded_program_is_proved_so_by_both_checkers(self):
        self.write("u.lp", "Maximize\n a + b\nSubject To\n 2 a - 3 b = 1\nGenerals\n a b\nEnd\n")
        done = self.call(COMMAND, "solve", "u.lp", "--global", "--write-certificate", "proof")
        self.assertIn("unbounded, as proved", done.stdout)
        self.assertEqual(self.call(COMMAND, "verify", "u.lp", "proof").stdout,
                         "Proved that the problem is unbounded.\n")
        self.call(f"{COMMAND}-check", "proof")
        self.assertEqual(self.ask("solve", "u.lp", "--resume", "proof", "--max-nodes", 0)["status"], "unbounded")

    def test_a_killed_or_interrupted_run_resumes_from_its_certificate(self):
        self.call(COMMAND, "generate", "maxcut", "--size", 130, "--density", 0.9, "-o", "g")
        for name, how in (("killed", signal.SIGKILL), ("interrupted", signal.SIGINT)):
            words = [COMMAND, "solve", "g", "--global", "--write-certificate", name]
            with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE) as process:
                while not (self.folder / name).exists() and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(how)
                self.assertEqual(b"Interrupted" in process.communicate()[0], how == signal.SIGINT)
            resumed = self.ask("solve", "g", "--resume", name, "--max-nodes", 0)
            self.assertEqual(resumed["status"], "node_limit")
            self.assertEqual(resumed["bound"], self.ask("verify", "g", name)["bound"])
            self.assertGreater(resumed["bound"], resumed["solution"]["value"])

    def test_integer_variables_of_an_sdpa_file_are_heeded_and_not_called_relaxed(self):
        self.write("m.dat-s", "1\n1\n2\n1\n0 1 1 2 1.5\n1 1 1 1 1\n1 1 2 2 1\n*INTEGER\n*1\n")
        result = self.ask("solve", "m.dat-s", "--lmi", "--global")
        self.assertEqual((result["bound"], result["solution"]["x"], result["notes"]), (2, [2], []))

    def test_the_best_component_of_observations_is_named_and_its_search_resumes(self):
        self.write("t.csv", "a,b,c\n1,5,2\n2,1,4\n3,4,6\n4,2,8\n7,3,14\n")
        words = "t.csv", "--sparsity", 2
        self.ask("solve", *words, "--global", "--max-nodes", 0, "--write-certificate", "proof")
        result = self.ask("solve", *words, "--resume", "proof", "--write-certificate", "proof")
        self.assertEqual((result["status"], result["node_kind"]), ("optimal", "support"))
        loadings = zip(result["solution"]["names"], result["solution"]["x"])
        self.assertEqual([name for name, x in loadings if x], ["a", "c"])
        self.assertAlmostEqual(self.ask("verify", *words, "proof")["bound"], 2, 3)

    def test_what_a_search_cannot_use_is_refused_or_noted(self):
        self.ask("solve", MODEL, "--trace-bound", 50, "--write-certificate", "root")
        self.assertIn("holds no search", self.call(COMMAND, "solve", MODEL, "--resume", "root", status=2).stderr)
        self.call(COMMAND, "solve", MODEL, "--global", "--solve-lp", status=2)
        done = self.call(COMMAND, "solve", MODEL, "--resume", "root", "--trace", "root", status=2)
        self.assertIn("overwritten", done.stderr)
        self.assertIn("no effect", self.call(COMMAND, "solve", MODEL, "--max-nodes", 3).stderr)

    def test_the_summary_of_a_graph_names_the_maximum_cut(self):
        self.write("triangle.mc", "3 3\n1 2 1\n2 3 1\n1 3 1\n")
        for words in ((), ("--global",)):
            self.assertIn("the maximum cut", self.call(COMMAND, "solve", "triangle.mc", *words).stdout)
        self.assertNotIn("cut", self.call(COMMAND, "solve", MODEL, "--global").stdout)

    def test_awkward_names_break_neither_the_solution_file_nor_the_plot(self):
        name = self.write("a\ufffe.mps",
                          "NAME\nROWS\n N cost\nCOLUMNS\n =obj= cost -2\nBOUNDS\n UP b =obj= 3\nENDATA\n")
        self.call(COMMAND, "solve", name, "--global", "--write-solution", "s.sol", "--plot", "p.svg")
        self.assertEqual(self.read("s.sol"), "=obj= -6\n=obj=_ 3\n")
        self.assertIn("a???.mps", "".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))

    def test_a_start_is_the_first_solution_and_an_unknown_name_in_it_is_refused(self):
        best = self.ask("solve", MODEL, "--global", "--write-solution", "best.sol")["solution"]["value"]
        self.assertAlmostEqual(self.ask("solve", MODEL, "--start", "best.sol", "--max-nodes", 0)["primal_value"], best)
        done = self.call(COMMAND, "solve", MODEL, "--start", self.write("other.sol", "a 1\nw 2\n"), status=2)
        self.assertIn("line 2: the model has no variable 'w'", done.stderr)

    def test_ampls_protocol_answers_in_a_sol_file_with_the_options_of_both_sources(self):
        self.write("m.nl", (ROOT / "tests/fuzz/seeds/nl").read_text())
        x = self.ask("solve", "m.nl", "--global")["solution"]["x"]
        limited = dict(os.environ, sgcut_options="max_nodes=0")
        self.call(COMMAND, "m", "-AMPL", env=limited)
        self.assertIn("\nobjno 0 4", self.read("m.sol"))
        self.call(COMMAND, "m", "-AMPL", "max_nodes=1000", env=limited)
        numbers = [float(line) for line in self.read("m.sol").split("Options\n")[1].split("objno 0 0\n")[0].split()]
        self.assertEqual(numbers, [3, 1, 1, 0, 3, 0, 4, 4, *x])
