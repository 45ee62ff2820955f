"""The docs' code samples are compiled and run, and their tables are checked."""

import ctypes
import os
import re
import shutil

from headers import ROOT, functions
from support import BUILD, COMMAND, LIBRARY, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMPILERS = {
    "c": ["cc", "-std=c99", "-pedantic", "sample.c"],
    "cpp": ["c++", "-std=c++20", "sample.cpp"],
    "fortran": ["gfortran", "-ffpe-trap=invalid,zero,overflow", ROOT / "include/sgcut/sgcut.f90", "sample.f90"],
}


class Docs(Case):
    def test_every_sample_compiles_and_runs(self):
        samples = re.findall(r"```(c|cpp|fortran)\n(.*?)```", "".join(page.read_text() for page in PAGES), re.S)
        self.assertEqual({language for language, _ in samples}, set(COMPILERS))
        for language, code in samples:
            words = COMPILERS[language]
            if not shutil.which(words[0]):
                continue
            self.write(words[-1], code)
            self.call(*words, "-Wall", "-Wextra", "-Werror", "-I", ROOT / "include", "-I", ROOT / "cxx", LIBRARY, "-lm")
            done = self.call("./a.out", env=dict(os.environ, LD_LIBRARY_PATH=str(BUILD / "src")))
            for expected in re.findall(r"prints (.+?)(?: \*/)?$", code, re.M):
                self.assertIn(expected.rstrip("."), done.stdout)

    def test_every_shown_command_runs_and_ends_as_shown(self):
        page = (ROOT / "docs/programs.md").read_text()
        self.write("field.lp", re.search(r"```lp\n(.*?)```", page, re.S)[1])
        for words, first in re.findall(r"^\$ sgcut (.*)\n(\w+ \w+)", page, re.M):
            self.assertTrue(self.call(COMMAND, *words.split()).stdout.startswith(first), words)
        self.assertIn("cart 1\n", self.read("field.sol"))

    def test_the_option_reference_is_the_option_table(self):
        library = ctypes.CDLL(str(LIBRARY))
        page = (ROOT / "docs/command.md").read_text()
        typed = "".join((ROOT / "cxx/sgcut" / name).read_text() for name in ("solver.hpp", "search.hpp", "reader.hpp"))

        def field(name, index):
            function = getattr(library, "sgc_option_" + name)
            function.restype = ctypes.c_char_p
            return function(ctypes.c_int64(index)).decode()

        rows = []
        for index in range(library.sgc_option_count()):
            name, values, default, text = (field(part, index) for part in ("name", "values", "default", "description"))
            rows.append(f"| `{name}` | {values} | {default} | {text} |")
            self.assertIn(f'"{name}", options.{name.replace("-", "_")})', typed)
        self.assertEqual(re.findall(r"^\| `[a-z].*", page.split("## Options")[1].split("\n## ")[0], re.M), rows)

    def test_the_set_up_names_every_package(self):
        packages = re.search(r"build_packages=\((.*?)\)", (ROOT / ".ci/packages.sh").read_text(), re.S)[1]
        self.assertLessEqual(set(packages.split()), set((ROOT / "docs/api.md").read_text().split()))

    def test_every_flag_is_documented(self):
        page = (ROOT / "docs/command.md").read_text()
        for command in ("solve", "separate", "compare", "verify", "generate"):
            for flag in set(re.findall(r"--(?:no-)?([a-z-]+)", self.call(COMMAND, command, "--help").stdout)):
                self.assertRegex(page, f"(--|`){flag}\\b")

    def test_links_paths_functions_and_tests_exist(self):
        tests = "".join(path.read_text() for path in (ROOT / "tests/cxx").glob("*.cpp"))
        known = "".join(path.read_text() for path in (ROOT / "include/sgcut").glob("*.*"))
        for page in PAGES:
            text = page.read_text()
            for link in re.findall(r"\]\(([^):#]+)[)#]", text):
                self.assertTrue((page.parent / link).exists(), link)
            for path in re.findall(r"`((?:src|tests|examples|cxx|include|\.ci)/[\w./]+)`", text):
                self.assertTrue((ROOT / path).exists(), path)
            for name in set(re.findall(r"`(sgc_\w+)`", text)) - set(functions()):
                self.assertRegex(known, rf"\b{name}\b")
            for suite, name in re.findall(r"`([A-Z][a-z]\w+)\.([A-Z]\w+)`", text):
                self.assertIn(f"({suite}, {name})", tests)
