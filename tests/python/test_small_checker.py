"""The small checker accepts the proofs that hold, and refuses each forgery for its own cause."""

import gzip
import importlib.machinery
import importlib.util
import json
import random
import re
import sys
import unittest
from contextlib import nullcontext
from fractions import Fraction
from unittest import mock

from forgeries import CASES
from headers import ROOT
from support import Case

CHECKER = ROOT / "src/cli/sgcut-check"
EXAMPLE = (ROOT / "docs/proof.md").read_text(encoding="utf-8").split("```proof\n")[1].split("```")[0]


def load():
    loader = importlib.machinery.SourceFileLoader("sgcut_check", str(CHECKER))
    module = sys.modules[loader.name] = importlib.util.module_from_spec(
        importlib.util.spec_from_loader(loader.name, loader))
    with mock.patch.object(sys, "dont_write_bytecode", True):
        loader.exec_module(module)
    return module


checker = load()


class Rules(Case):
    def check(self, text):
        (self.folder / "proof").write_bytes(text if isinstance(text, bytes) else text.encode())
        return checker.check(str(self.folder / "proof"))

    def test_each_case_holds_and_proves_nothing_false(self):
        for case in CASES:
            with self.subTest(case.name):
                status, text, report = self.check(case.proof)
                self.assertEqual(status, 0, text)
                self.assertEqual(report["status"], case.optimum if isinstance(case.optimum, str) else None)
                if report["bound"] is not None:
                    low, high = (report["bound"], case.optimum)[::1 if report["sense"] == "min" else -1]
                    self.assertLessEqual(low, high)

    def test_each_forgery_is_refused_for_its_cause(self):
        for case in CASES:
            for old, new, cause in case.forgeries:
                with self.subTest(case.name, new=new[:100]):
                    self.assertEqual(case.proof.count(old), 1)
                    status, text, report = self.check(case.proof.replace(old, new))
                    self.assertIn(status, (1, 2))
                    self.assertRegex(text, r": line \d+: .*" + re.escape(cause))
                    self.assertEqual((report["holds"], report["bound"], report["status"]), (False, None, None))

    def test_the_page_s_example_holds_however_its_lines_are_cut_into_pieces(self):
        for piece in range(18, 60):
            with mock.patch.object(checker, "PIECE", piece):
                for text in (EXAMPLE, EXAMPLE.replace("\n", "\r\n"), EXAMPLE.rstrip()):
                    self.assertEqual(self.check(text)[2]["bound"], 2)

    def test_a_truncated_proof_is_malformed(self):
        for whole in (EXAMPLE.rstrip().encode(), gzip.compress(EXAMPLE.encode())):
            for length in range(len(whole)):
                self.assertNotEqual(self.check(whole[:length])[0], 0)

    def test_the_large_limits_are_met_exactly(self):
        for name, size in (("MOST_BYTES", len(EXAMPLE.encode())), ("MOST_VARIABLES", 2), ("MOST_ROWS", 1)):
            for limit, status in ((size, 0), (size - 1, 2)):
                with self.subTest(name), mock.patch.object(checker, name, limit):
                    self.assertEqual(self.check(gzip.compress(EXAMPLE.encode()))[0], status)

    def test_a_bound_between_doubles_is_rounded_outward(self):
        # The result is 2^53 + 3, whose nearest double is the one above it.
        for sense, sign in (("minimise", 1), ("maximise", -1)):
            report = self.check(f"sgcut-certificate 3\nwhole 0 inf\n{sense} {3 * sign} {4 * sign}*x0\n"
                                f"row {2**51} inf 1*x0\nclaim nothing\nbound {2**53}\n4 a0\nend\n")[2]
            self.assertEqual(report["bound"], sign * (2**53 + 2))

    def test_cholesky_agrees_with_matrices_near_a_singular_one(self):
        dice = random.Random(1)
        for _ in range(200):
            order = dice.randint(2, 7)
            factor = [[dice.randint(-9, 9) or 1 for _ in range(order - 1)] for _ in range(order)]
            scales = [3**dice.randrange(200) for _ in range(order)]
            for shift in (Fraction(1, 2**50), Fraction(-1, 2**50), Fraction(-1, 2**90), Fraction(-1, 2**200)):
                form = {(i, j): (sum(a * b for a, b in zip(factor[i], factor[j])) + shift * (i == j)) * (1 + (i != j))
                        * scales[i] * scales[j] for j in range(order) for i in range(j + 1)}
                with nullcontext() if shift > 0 else self.assertRaisesRegex(Exception, "not proved semidefinite"):
                    checker.eliminate(checker.polynomial_of(form).terms, set(range(order)), 1)


class Command(Case):
    def run_checker(self, *words, status=0):
        return self.call(sys.executable, "-I", "-S", CHECKER, *words, status=status)

    def test_it_says_what_was_proved(self):
        said = self.run_checker(self.write("proof", EXAMPLE)).stdout
        self.assertIn("the objective is at most 2.0", said)
        self.assertIn("Variables: 2 (1 whole). Rows: 1.", said)

    def test_it_reads_gzip_and_writes_json(self):
        (self.folder / "proof").write_bytes(gzip.compress(EXAMPLE.encode()))
        self.assertEqual(json.loads(self.run_checker("proof", "--json").stdout),
                         {"holds": True, "sense": "max", "bound": 2, "value": 2, "status": None})

    def test_a_failed_argument_gives_its_first_line_and_no_bound(self):
        done = self.run_checker(self.write("proof", EXAMPLE.replace("bound -2", "bound -1")), "--json", status=1)
        self.assertEqual(done.stderr, "sgcut-check: proof: line 9: this step does not hold, since the remainder may be "
                                      "negative\n")
        self.assertEqual(json.loads(done.stdout),
                         {"holds": False, "sense": "max", "bound": None, "value": None, "status": None})

    def test_a_file_that_cannot_be_checked_gives_status_2(self):
        self.assertIn("cannot be read", self.run_checker("absent", status=2).stderr)
        self.assertIn("`sgcut verify`", self.run_checker(self.write("old", "sgcut-certificate 1\n"), status=2).stderr)


if __name__ == "__main__":
    unittest.main()
