"""The functions and constants that the public C headers declare."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def header_text():
    text = "".join(path.read_text() for path in sorted((ROOT / "include/sgcut").glob("*.h")))
    return re.sub(r"/\*.*?\*/", "", text, flags=re.S)


def kind(declaration):
    """A C type as another language sees it: integer, real, string, handle and so on."""
    words = re.findall(r"\w+", declaration.replace("const ", ""))
    stars = declaration.count("*")
    if words[0].endswith("_callback"):
        return "callback"
    if words[0] in ("int64_t", "sgc_error", "sgc_status", "sgc_norm", "sgc_sense", "sgc_shape", "sgc_row_kind",
                    "sgc_variable_type", "sgc_choice_type"):
        return "integer" + "*" * stars
    if words[0] == "void" and stars == 0:
        return "void"
    return {"double": "real" + "*" * stars, "char": "string"}.get(words[0], "handle" + "*" * (stars - 1))


def declarations():
    """Maps each name to the kind of its result, and the kinds and names of its parameters."""
    found = re.findall(r"SGC_API\s+([\w *]+?)\s*\b(sgc_\w+)\(([^)]*)\);", header_text())
    return {name: (kind(result), [(kind(part), re.findall(r"\w+", part)[-1])
                                  for part in parameters.split(",") if part != "void"])
            for result, name, parameters in found}


def functions():
    """The same without the parameters' names."""
    return {name: (result, [kind for kind, _ in parameters]) for name, (result, parameters) in declarations().items()}


def constants():
    return {name: int(value) for name, value in re.findall(r"\b(SGC_\w+) = (-?\d+)", header_text())}
