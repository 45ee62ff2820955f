"""What was written against a release, or stored by it, still works. The releases come from git's history."""

import os
import re
import shutil
import subprocess
import unittest

from headers import ROOT
from support import COMMAND, LIBRARY, Case

RELEASE = "5814d1e"  # 1.0.0
HAS_HISTORY = shutil.which("git") and subprocess.run(
    ["git", "-C", ROOT, "cat-file", "-e", RELEASE], capture_output=True).returncode == 0


@unittest.skipUnless(HAS_HISTORY, "this copy lacks the history of the releases")
class Release(Case):
    def setUp(self):
        super().setUp()
        self.call("git", "-C", ROOT, "archive", "-o", self.folder / "release.tar", RELEASE)
        self.call("tar", "xf", "release.tar")

    def test_its_functions_keep_their_version_node(self):
        symbols = self.call("nm", "-D", "--defined-only", LIBRARY).stdout
        headers = "".join(path.read_text() for path in self.folder.glob("include/sgcut/*.h"))
        self.assertEqual(set(re.findall(r"(\w+)@@SGCUT_1\.0", symbols)),
                         set(re.findall(r"^SGC_API[^(]*?(sgc_\w+)\(", headers, re.M)))

    def test_its_examples_run_on_this_library_with_its_headers_and_with_these(self):
        environment = dict(os.environ, LD_LIBRARY_PATH=str(LIBRARY.parent))
        for root in (self.folder, ROOT):
            module = root / "include/sgcut/sgcut.f90"
            for words, expected in ((["cc", "examples/c/custom_gauge.c"], "6.5"),
                                    (["cc", "examples/c/branch_and_cut.c", "-lglpk"], ""),
                                    (["c++", "-std=c++20", "examples/cxx/boxqp_global.cpp"], "optimum 1\n"),
                                    (["gfortran", module, "examples/fortran/bound_and_cut.f90"], "2.2500")):
                self.call(*words, "-I", root / "include", "-I", root / "cxx", LIBRARY, "-lm")
                self.assertIn(expected, self.call("./a.out", "tests/fuzz/seeds/boxqp", env=environment).stdout)

    def test_its_options_flags_keys_and_julia_names_are_still_there(self):
        for page, pattern in (("docs/command.md", r"^\| `([-\w]+)"), ("examples/julia/src/SGCut.jl", r"^export (.*)")):
            then, now = ({*re.findall(r"[-\w!]+", " ".join(re.findall(pattern, (root / page).read_text(), re.M)))}
                         for root in (self.folder, ROOT))
            self.assertTrue(then)
            self.assertEqual(then - now, set())

    def test_its_stored_files_are_the_ones_that_the_other_tests_open(self):
        for name in ("sdpa", "certificate", "cuts"):
            self.assertEqual(self.read("tests/fuzz/seeds/" + name), (ROOT / "tests/fuzz/seeds" / name).read_text())
        self.call(COMMAND, "verify", "tests/fuzz/seeds/sdpa", "tests/fuzz/seeds/certificate")
