"""The ABI, and the interfaces in other languages, against the C headers."""

import ctypes
import re
import unittest

from generate_bindings import FILES
from headers import ROOT, constants, functions
from support import LIBRARY, Case

JULIA = ROOT / "src/bindings/julia"
JULIA_TYPES = {
    "Int64": ("integer", ctypes.c_int64),
    "Float64": ("real", ctypes.c_double),
    "Cstring": ("string", ctypes.c_char_p),
    "Cvoid": ("void", None),
    "Ptr{Cvoid}": ("handle", ctypes.c_void_p),
    "Ptr{Ptr{Cvoid}}": ("handle*", ctypes.POINTER(ctypes.c_void_p)),
    "Ptr{Int64}": ("integer*", ctypes.POINTER(ctypes.c_int64)),
    "Ptr{Float64}": ("real*", ctypes.POINTER(ctypes.c_double)),
}


def text_of(pattern):
    return "".join(path.read_text() for path in sorted(ROOT.glob(pattern)))


def commas(text):
    """Those that stand in the text before its first bracket that closes an earlier one."""
    depth = count = 0
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        count += letter == "," and depth == 0
        if depth < 0:
            break
    return count


def ccalls():
    """Yields the name, result type, parameter types and argument count of each ccall."""
    text = text_of("src/bindings/julia/src/*.jl")
    found = list(re.finditer(r"ccall\(\(:(\w+), libsgcut\),\s*([\w{}]+),\s*\(([^)]*)\)", text))
    assert len(found) == text.count("ccall(")
    for match in found:
        yield match[1], match[2], re.findall(r"[\w{}]+", match[3]), commas(text[match.end():])


def fortran_kind(declaration, is_result=False):
    by_reference = not is_result and "value" not in declaration
    if declaration.startswith("character(kind=c_char)"):
        return "string"
    base = {"integer(c_int64_t)": "integer", "real(c_double)": "real", "type(c_ptr)": "handle",
            "type(c_funptr)": "callback"}[declaration.split(",")[0]]
    return base + "*" * by_reference


def fortran_interfaces():
    text = re.sub(r" &\n\s*", " ", text_of("include/sgcut/fortran/*.inc"))
    pattern = r"(?:(\S+) function|subroutine) (\w+)\(([^)]*)\) bind\(c(?:, name='(\w+)')?\)\n(.*?)end "
    for result, name, parameters, label, body in re.findall(pattern, text, re.S):
        kinds = {dummy: fortran_kind(declaration) for declaration, dummies in re.findall(r"(\S.*) :: (.*)", body)
                 for dummy in re.findall(r"\w+", dummies)}
        returned = fortran_kind(result, True) if result else "void"
        if label:
            assert f"function {label}(" in text
            returned = returned.replace("handle", "string")
        yield label or name, (returned, [kinds[dummy] for dummy in re.findall(r"\w+", parameters)])


class Abi(Case):
    def test_the_library_exports_the_headers_functions_and_nothing_else(self):
        lines = self.call("nm", "-D", "--defined-only", LIBRARY).stdout.splitlines()
        symbols = {line.split()[2] for line in lines if line.split()[1] != "A"}
        self.assertEqual({symbol.split("@")[0] for symbol in symbols}, set(functions()))
        self.assertEqual({symbol.split("@")[-1] for symbol in symbols}, {"SGCUT_1.0", "SGCUT_1.1", "SGCUT_1.2"})
        self.assertIn("libsgcut.so.1]", self.call("readelf", "-d", LIBRARY).stdout)

    def test_each_header_is_valid_c99_on_its_own(self):
        for header in (ROOT / "include/sgcut").glob("*.h"):
            self.call("cc", "-std=c99", "-pedantic-errors", "-Wall", "-Wextra", "-Wstrict-prototypes",
                      "-Werror", "-fsyntax-only", "-I", ROOT / "include", "-x", "c", header)

    def test_each_function_has_a_comment(self):
        commented = re.findall(r"\*/\nSGC_API[^(]*?(\w+)\(", text_of("include/sgcut/*.h"))
        self.assertEqual(set(commented), set(functions()))

    def test_the_version_is_the_same_everywhere(self):
        version = re.search(r"version: '([\d.]+)'", (ROOT / "meson.build").read_text())[1]
        major, minor, patch = map(int, version.split("."))
        self.assertEqual(constants()["SGC_HEADER_VERSION"], 10000 * major + 100 * minor + patch)

    def test_the_cxx_layer_and_the_argument_test_reach_every_function(self):
        for pattern in ("cxx/sgcut/*.hpp", "tests/cxx/argument_test.cpp"):
            self.assertEqual(set(functions()) - set(re.findall(r"\w+", text_of(pattern))), set(), pattern)

    def test_each_folder_uses_only_those_before_it(self):
        layers = ["sgcut", *re.findall(r"^\| `src/(\w+)` \|", (ROOT / "docs/architecture.md").read_text(), re.M)]
        for path in ROOT.glob("src/**/*.?pp"):
            folder = path.relative_to(ROOT / "src").parts[0]
            used = set(re.findall(r'#include "(\w+)/', path.read_text()))
            allowed = layers[:2] if folder == "cli" else layers[:layers.index(folder) + 1]
            self.assertLessEqual(used, set(allowed), path)

    def test_each_folder_opens_with_a_header_that_names_only_its_own_parts(self):
        for folder in {path.parent for path in ROOT.glob("src/**/*.cpp")}:
            names = set(re.findall(r"`(\w+)`", (folder / "about.hpp").read_text()))
            self.assertTrue(names, folder)
            self.assertLessEqual(names, {path.stem for path in folder.iterdir()}, folder)


class Fortran(unittest.TestCase):
    def test_the_module_declares_every_function_with_its_types(self):
        self.assertEqual(dict(fortran_interfaces()), functions())

    def test_no_result_has_a_deferred_length(self):
        self.assertNotIn("character(:)", text_of("include/sgcut/**/*.[fi][9n][0c]"))

    def test_the_module_has_every_constant(self):
        found = re.findall(r"\b(SGC_\w+) = (-?\d+)", text_of("include/sgcut/sgcut.f90"))
        self.assertEqual({name: int(value) for name, value in found}, constants())


class Julia(Case):
    def test_the_generated_layers_are_up_to_date(self):
        for path, text in FILES.items():
            self.assertEqual(path.read_text(), text(), "run tests/python/generate_bindings.py")

    def test_each_function_has_a_ccall_that_matches_its_header(self):
        found = {}
        for name, result, parameters, count in ccalls():
            found[name] = JULIA_TYPES[result][0], [JULIA_TYPES[parameter][0] for parameter in parameters]
            self.assertEqual(count, len(parameters), name)
        self.assertEqual(found, {name: (result, [kind.replace("callback", "handle") for kind in kinds])
                                 for name, (result, kinds) in functions().items()})

    def test_the_written_part_calls_only_what_there_is_and_defines_what_it_exports(self):
        text = "".join(path.read_text() for path in JULIA.glob("src/*.jl") if path.name != "capi.jl")
        self.assertLessEqual(set(re.findall(r"\bC\.(\w+)", text)), {*functions(), *constants()})
        for match in re.finditer(r"\bC\.(\w+)\(", text):
            count = 0 if text[match.end()] == ")" else commas(text[match.end():]) + 1
            self.assertEqual(count, len(functions()[match[1]][1]), match[1])
        for name in re.findall(r"[\w!]+", " ".join(re.findall(r"^export (.*)", text, re.M))):
            self.assertRegex(text, rf"(?m)^(function |struct |const )?{name}[ (]")

    def test_the_library_loads_at_run_time_and_answers_those_signatures(self):
        library = ctypes.CDLL(str(LIBRARY), ctypes.RTLD_LOCAL)
        for name, result, parameters, _ in ccalls():
            getattr(library, name).restype = JULIA_TYPES[result][1]
            getattr(library, name).argtypes = [JULIA_TYPES[parameter][1] for parameter in parameters]
        problem, solver, status = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_int64()
        q, c = (ctypes.c_double * 4)(-4, 1, 1, -2), (ctypes.c_double * 2)(1, 0.5)
        self.assertEqual(library.sgc_problem_create_boxqp(2, q, 2, c, problem), 0)
        self.assertEqual(library.sgc_solver_create(problem, solver), 0)
        self.assertEqual(library.sgc_solver_set_option(solver, b"gap", b"-1"), 1)
        self.assertIn(b"gap", library.sgc_last_error())
        for method in (b"kelley", b"proximal"):
            self.assertEqual(library.sgc_solver_set_option(solver, b"method", method), 0)
            self.assertEqual(library.sgc_solver_solve(solver, status), 0)
            self.assertEqual(library.sgc_status_name(status), b"optimal")
            self.assertAlmostEqual(library.sgc_solver_bound(solver), 2 / 7, delta=1e-4)
        library.sgc_problem_free(problem)
        library.sgc_solver_free(solver)
