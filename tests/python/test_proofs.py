"""`sgcut verify` and `sgcut-check` share no code, and must agree on every proof."""

import csv
import json
import random
import re
import subprocess

from forgeries import CASES, broken, lp_of
from headers import ROOT
from support import COMMAND, Case
from test_small_checker import EXAMPLE, checker

STORED = ROOT / "tests/stored/1.1"


def random_program(dice):
    """Returns an LP file with every kind of variable and row, and decimal data."""
    def terms(names, share=0.7):
        return " ".join(f"{dice.randint(-30, 30) / 10 or 1:+} {name}" for name in names if dice.random() < share)

    boxed = ["b0", "b1", "n", "x0", "x1", "x2"]
    pairs = [f"{a} * {b}" for k, a in enumerate(boxed) for b in boxed[k:]]
    return f"""{dice.choice(["Minimize", "Maximize"])}
         {terms(boxed + ["e0", "e1", "free_", "open_", "alone"], 1)} + [ {terms(pairs, 0.5)} + 1.1 e0 * x0 ] / 2
        Subject To
         {terms(boxed, 1)} <= 2.3
         0.3 x0 + 0.7 x1 + 1.1 b0 = 1.3
         x2 + [ 0.7 x2 ^ 2 {terms(pairs[:8], 0.3)} ] <= 3.1
         0.3 e0 + [ 1.3 e0 ^ 2 + 0.9 e0 * e1 + 0.7 e1 ^ 2 ] <= 2.9
         0.3 free_ {terms(boxed, 1)} = 0.7
         0.7 open_ - 0.1 free_ {terms(boxed)} <= 9
        Bounds
         -2 <= n <= 3
         -1.5 <= x0 <= 2.5
         x1 <= 3.3
         -inf <= x2 <= 4
         x2 >= -7.7
         -1 <= alone <= 0.3
         e0 free
         e1 free
         free_ free
        Binaries
         b0 b1
        Generals
         n
        End
        """


def edited(text, dice):
    """Changes, drops or repeats one line after the program."""
    lines = text.splitlines(keepends=True)
    place = dice.randrange(next(k for k, line in enumerate(lines) if line.startswith("claim")), len(lines))
    numbers = list(re.finditer(r"-?\d+\.?\d*", lines[place]))
    if numbers and dice.random() < 0.8:
        spot = dice.choice(numbers)
        other = dice.choice([f"-{spot[0]}".replace("--", ""), "0", "1", "2", float(spot[0]) * dice.choice([0.5, 1.01])])
        lines[place] = f"{lines[place][:spot.start()]}{other}{lines[place][spot.end():]}"
    else:
        lines[place] *= dice.choice([0, 2])
    return "".join(lines)


class Checkers(Case):
    def ask(self, *words):
        return json.loads(self.call(COMMAND, *words, "--json").stdout)

    def save(self, proof, name="proof"):
        (self.folder / name).write_bytes(proof.encode())

    def verify(self, model, proof="proof"):
        """Returns the verdict, or the message of a refusal."""
        done = subprocess.run([COMMAND, "verify", model, proof, "--json"], cwd=self.folder, capture_output=True,
                              text=True, errors="replace")
        self.assertIn(done.returncode, (0, 1, 2), done.stderr)
        return json.loads(done.stdout) if done.returncode == 0 else done.stderr

    def agreed(self, model, proof="proof"):
        """Returns the verdict of both checkers, or None if both refuse."""
        verdict = self.verify(model, proof)
        status, text, report = checker.check(str(self.folder / proof))
        self.assertEqual(isinstance(verdict, dict), status == 0, f"{verdict}\n{text}")
        if status != 0:
            return None
        self.assertEqual([verdict[key] for key in ("bound", "status")], [report[key] for key in ("bound", "status")])
        return verdict

    def test_both_accept_each_worked_proof(self):
        for name, proof, lp in [("the page's", EXAMPLE, lp_of(EXAMPLE)), *(case[:3] for case in CASES)]:
            with self.subTest(name):
                self.save(proof)
                self.assertTrue(self.agreed(self.write("model.lp", lp)), self.verify("model.lp"))

    def test_verify_refuses_each_forgery_with_its_line(self):
        for case in CASES:
            for old, new, _ in case.forgeries:
                with self.subTest(case.name, new=new[:100]):
                    forged = case.proof.replace(old, new)
                    self.save(forged)
                    self.assertRegex(str(self.verify(self.write("model.lp", case.lp))), r"proof: line \d+: ")
                    # A forged program is a stranger to that file, so it must also fail beside its own.
                    try:
                        own = lp_of(forged)
                    except (ValueError, AssertionError, IndexError):
                        continue
                    if own != case.lp:
                        self.assertIsInstance(self.verify(self.write("model.lp", own)), str)

    def test_a_search_that_takes_over_a_worked_proof_writes_one_that_proves_as_much(self):
        taken = 0
        for case in CASES:
            with self.subTest(case.name):
                self.save(case.proof)
                before = self.verify(self.write("model.lp", case.lp))
                words = [COMMAND, "solve", "model.lp", "--resume", "proof", "--max-nodes", "0"]
                done = subprocess.run([*words, "--write-certificate", "again"], cwd=self.folder, capture_output=True,
                                      text=True)
                if done.returncode != 0:
                    self.assertRegex(done.stderr, "cannot go on from there|a search needs one")
                elif before["status"] != "unbounded":
                    self.assertEqual(self.agreed("model.lp", "again")["bound"], before["bound"])
                    taken += 1
        self.assertGreater(taken, len(CASES) // 2)

    def test_both_prove_the_bound_of_a_search_whether_or_not_it_keeps_its_proof(self):
        ended = 0
        for seed in range(24):
            with self.subTest(seed):
                model = self.write("model.lp", random_program(random.Random(seed)))
                search = ("solve", model, "--global", "--max-nodes", 3 + 10 * (seed % 4))
                result = self.ask(*search, "--write-certificate", "proof")
                self.assertEqual(self.agreed(model)["bound"], result["bound"])
                self.assertEqual(self.ask(*search)["bound"], result["bound"])
                ended += result["status"] in ("optimal", "infeasible")
        self.assertGreater(ended, 12)

    def test_both_prove_about_the_bound_of_a_plain_solve_by_each_method(self):
        proved = 0
        for seed in range(24):
            with self.subTest(seed):
                model = self.write("model.lp", random_program(random.Random(seed)))
                plain = ("solve", model, "--method", ("auto", "proximal", "interior", "kelley")[seed % 4],
                         "--max-iterations", 40 if seed % 4 == 3 else 2000, *["--triangles"] * (seed % 3 == 0))
                done = subprocess.run([COMMAND, *map(str, plain), "--write-certificate", "proof", "--json"],
                                      cwd=self.folder, capture_output=True, text=True)
                if (result := json.loads(done.stdout))["bound"] is not None:
                    lost = (result["bound"] - self.agreed(model)["bound"]) * (1 if result["sense"] == "min" else -1)
                    self.assertLessEqual(lost, 1e-6 * abs(result["bound"]))
                    proved += 1
        self.assertGreater(proved, 16)

    def test_both_prove_that_a_linear_program_is_unbounded(self):
        model = self.write("model.lp", "Maximize\n x + 0.1 y\nSubject To\n 0.3 x - 0.7 y + 0.1 z = 1.1\n"
                                       " 0.1 x - 0.9 z <= 0.2\n x - 3 y <= 5\nBounds\n z free\nEnd\n")
        self.assertEqual(self.ask("solve", model, "--write-certificate", "proof")["status"], "unbounded")
        self.assertEqual(self.agreed(model)["status"], "unbounded")

    def test_they_agree_on_random_edits_and_neither_proves_a_false_bound(self):
        dice, verdicts = random.Random(1), []
        for seed in range(6):
            model = self.write("model.lp", random_program(random.Random(seed)))
            result = self.ask("solve", model, "--global", "--max-nodes", 30, "--write-certificate", "whole")
            sign = 1 if result["sense"] == "min" else -1
            for _ in range(50):
                self.save(edited(self.read("whole"), dice))
                verdicts.append(verdict := self.agreed(model))
                if verdict and result.get("solution"):
                    self.assertIsNone(verdict["status"])
                    self.assertLessEqual(sign * (verdict["bound"] or -sign * 1e300),
                                         sign * result["solution"]["value"] + 1e-5)
        self.assertTrue(any(verdicts) and not all(verdicts))

    def test_an_old_search_becomes_a_proof_that_stands_alone(self):
        with open(STORED / "index.csv", encoding="utf-8") as file:
            cases = [case for case in csv.DictReader(file) if case["optimum"] and case["model"].endswith(".lp")]
        for case in cases:
            with self.subTest(case["proof"]):
                self.ask("solve", STORED / case["model"], "--resume", STORED / case["proof"], "--max-nodes", 0,
                         "--write-certificate", "proof")
                self.assertAlmostEqual(self.agreed(STORED / case["model"])["bound"] / float(case["bound"]), 1, 7)

    def test_a_proof_of_another_program_is_refused_at_the_line_that_differs(self):
        self.save(EXAMPLE)
        model = self.write("model.lp", lp_of(EXAMPLE).replace("<= 3\nBounds", "<= 4\nBounds"))
        self.assertRegex(self.verify(model), "line 5: the proof belongs to another problem, whose row 1 differs")

    def resumed(self, model, proof, nodes):
        self.save(proof)
        result = self.ask("solve", model, "--resume", "proof", "--max-nodes", nodes, "--write-certificate", "again")
        return result["bound"], self.agreed(model, "again")["bound"]

    def test_a_resumed_proof_keeps_the_ends_that_only_a_fact_uses(self):
        proof = broken("sgcut-certificate 3; real 0 1; minimise 1*x0 -1*x0*x0; claim lower 0; ends x0; "
                       "show 0 -1*x0 1*x0*x0; split 1 0 1 1*x0; bound 0; else; bound 0; join; done; "
                       "bound 0; 0 0; 1 l0 u0; end;")
        self.assertEqual(self.resumed(self.write("model.lp", lp_of(proof)), proof, 0), (0, 0))

    def test_a_resumed_proof_without_a_mirror_pays_for_the_one_that_the_search_adds(self):
        model = self.write("g.mc", "3 3\n1 2 0.1\n2 3 0.2\n1 3 0.7\n")
        self.ask("solve", model, "--global", "--max-nodes", 0, "--write-certificate", "empty")
        proof = self.read("empty").replace("end\n", broken("split 0 0 1 1*x2; bound -4; else; join; end;"))
        self.save(proof)
        self.ask("solve", model, "--resume", "proof", "--max-nodes", 1, "--write-certificate", "again")
        self.assertTrue(self.verify(model, "again")["holds"])
        self.assertEqual(checker.check(str(self.folder / "again"))[0], 0)
