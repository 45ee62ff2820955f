"""What was written against a release, or stored by it, still works. The releases come from git's history."""

import csv
import json
import os
import re
import shutil
import subprocess
import unittest

from headers import ROOT
from support import COMMAND, LIBRARY, Case

HAS_HISTORY = shutil.which("git") and subprocess.run(
    ["git", "-C", ROOT, "cat-file", "-e", "5814d1e"], capture_output=True).returncode == 0


@unittest.skipUnless(HAS_HISTORY, "this copy lacks the history of the releases")
class FirstRelease(Case):
    commit, nodes = "5814d1e", r"1\.0"

    def setUp(self):
        super().setUp()
        self.call("git", "-C", ROOT, "archive", "-o", self.folder / "release.tar", self.commit)
        self.call("tar", "xf", "release.tar")

    def run_with_both_headers(self, words, expected):
        environment = dict(os.environ, LD_LIBRARY_PATH=str(LIBRARY.parent))
        for root in (self.folder, ROOT):
            module = [root / "include/sgcut/sgcut.f90"] if words[0] == "gfortran" else []
            self.call(words[0], *module, *words[1:], "-I", root / "include", "-I", root / "cxx", LIBRARY, "-lm")
            self.assertIn(expected, self.call("./a.out", "tests/fuzz/seeds/boxqp", env=environment).stdout)

    def require_names_kept(self, page, pattern, moved_to=None):
        then, now = ({*re.findall(r"[-\w!]+", " ".join(re.findall(pattern, path.read_text(), re.M)))}
                     for path in (self.folder / page, ROOT / (moved_to or page)))
        self.assertTrue(then)
        self.assertEqual(then - now, set())

    def test_its_functions_keep_their_version_node(self):
        symbols = self.call("nm", "-D", "--defined-only", LIBRARY).stdout
        headers = "".join(path.read_text() for path in self.folder.glob("include/sgcut/*.h"))
        self.assertEqual(set(re.findall(rf"(\w+)@@SGCUT_{self.nodes}$", symbols, re.M)),
                         set(re.findall(r"^SGC_API[^(]*?(sgc_\w+)\(", headers, re.M)))

    def test_its_examples_run_on_this_library_with_its_headers_and_with_these(self):
        self.run_with_both_headers(["cc", "examples/c/custom_gauge.c"], "6.5")
        self.run_with_both_headers(["cc", "examples/c/branch_and_cut.c", "-lglpk"], "")
        self.run_with_both_headers(["c++", "-std=c++20", "examples/cxx/boxqp_global.cpp"], "optimum 1\n")
        self.run_with_both_headers(["gfortran", "examples/fortran/bound_and_cut.f90"], "2.2500")

    def test_its_options_flags_keys_and_julia_names_are_still_there(self):
        self.require_names_kept("docs/command.md", r"^\| `([-\w]+)")
        self.require_names_kept("examples/julia/src/SGCut.jl", r"^export (.*)")

    def test_its_stored_files_are_the_ones_that_the_other_tests_open(self):
        for path in (*self.folder.glob("tests/fuzz/seeds/*"), *self.folder.glob("tests/stored/*")):
            self.assertEqual(path.read_bytes(), (ROOT / path.relative_to(self.folder)).read_bytes(), path.name)
        self.call(COMMAND, "verify", "tests/fuzz/seeds/sdpa", "tests/fuzz/seeds/certificate")


class SecondRelease(FirstRelease):
    commit, nodes = "1e0f4ef", r"1\.[01]"

    def test_its_samples_of_programs_and_searches_print_what_they_did(self):
        pages = self.read("docs/programs.md") + self.read("docs/search.md")
        samples = re.findall(r"```(c|cpp)\n(.*?)```", pages, re.S)
        self.assertEqual(len(samples), 3)
        for language, code in samples:
            compiler = ["cc"] if language == "c" else ["c++", "-std=c++20"]
            expected = re.findall(r"prints (.+?)(?: \*/)?$", code, re.M)[-1]
            self.run_with_both_headers([*compiler, self.write("sample." + language, code)], expected)

    def test_its_python_names_are_still_there(self):
        self.require_names_kept("src/python/sgcut/__init__.py", r'"(\w+)"', "src/bindings/python/sgcut/__init__.py")


class StoredBySecondRelease(Case):
    """The command of release 1.1 wrote these certificates, and gave the bounds and optima of the table."""

    stored = ROOT / "tests/stored/1.1"

    def ask(self, *words):
        return json.loads(self.call(COMMAND, *words, "--json").stdout)

    def cases(self):
        with open(self.stored / "index.csv", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def compare(self, verdict, case):
        self.assertEqual(verdict["status"] or "", case.get("status", ""))
        if case["bound"]:
            self.assertAlmostEqual(verdict["bound"] / float(case["bound"]), 1, delta=1e-9)

    def test_each_certificate_proves_what_it_did(self):
        for case in self.cases():
            with self.subTest(case["proof"]):
                files = self.stored / case["model"], self.stored / case["proof"]
                self.compare(self.ask("verify", *files, *case["options"].split()), case)

    def test_each_search_resumes_with_its_bound_and_ends_at_the_optimum(self):
        for case in (case for case in self.cases() if case["optimum"]):
            with self.subTest(case["proof"]):
                model = (self.stored / case["model"], *case["options"].split())
                start = self.ask("solve", *model, "--resume", self.stored / case["proof"], "--max-nodes", 0,
                                 "--write-certificate", "again")
                self.assertAlmostEqual(start["bound"] / float(case["bound"]), 1, delta=1e-7)
                end = self.ask("solve", *model, "--resume", "again", "--write-certificate", "proof")
                self.assertEqual(end["status"], "optimal")
                self.assertAlmostEqual(self.ask("verify", *model, "proof")["bound"] / float(case["optimum"]), 1,
                                       delta=2e-4)


class StoredByThirdRelease(StoredBySecondRelease):
    """The command of release 1.2 wrote these, with every kind of node and of claim."""

    stored = ROOT / "tests/stored/1.2"

    def test_the_exact_checker_agrees_on_each_proof_of_a_program(self):
        for case in (case for case in self.cases() if not case["model"].endswith(".cbf")):
            with self.subTest(case["proof"]):
                done = self.call(ROOT / "src/cli/sgcut-check", self.stored / case["proof"], "--json")
                self.compare(json.loads(done.stdout), case)
