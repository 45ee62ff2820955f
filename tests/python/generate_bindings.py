"""Writes the Python package's table of signatures and the Julia package's C layer from the headers.

Run it after changing a header. A test fails while either file is out of date.
"""

import textwrap

from headers import ROOT, constants, declarations

NOTICE = "Written by tests/python/generate_bindings.py from the C headers; do not edit."
LETTERS = {"integer": "i", "real": "r", "string": "s", "void": "-"}
JULIA_TYPES = {"integer": "Int64", "real": "Float64", "string": "Cstring", "void": "Cvoid", "handle": "Ptr{Cvoid}",
               "callback": "Ptr{Cvoid}", "integer*": "Ptr{Int64}", "real*": "Ptr{Float64}",
               "handle*": "Ptr{Ptr{Cvoid}}"}


def python_table():
    lines = [f'"""{NOTICE}"""', "",
             "# The result, and then the parameters: integer, real, string, pointer, or - for none.", "SIGNATURES = {"]
    for name, (result, parameters) in declarations().items():
        letters = [LETTERS.get(kind, "p") for kind in (result, *(kind for kind, _ in parameters))]
        lines.append(f'    "{name[4:]}": "{"".join(letters)}",')
    return "\n".join([*lines, "}", ""])


def julia_layer():
    lines = [f"# {NOTICE}", "", "# Every C function under its own name. Indices start at 0, and errors are codes.",
             "module C", "", "import ..libsgcut", ""]
    lines += [f"const {name} = {value}" for name, value in constants().items()]
    for name, (result, parameters) in declarations().items():
        names = [label + "_" * (label in ("const", "end", "function", "global")) for _, label in parameters]
        types = ", ".join(JULIA_TYPES[kind] for kind, _ in parameters) + "," * (len(parameters) == 1)
        call = ", ".join([f"ccall((:{name}, libsgcut)", JULIA_TYPES[result], f"({types})", *names]) + ")"
        lines += ["", f"{name}({', '.join(names)}) =",
                  textwrap.fill(call, 116, initial_indent="    ", subsequent_indent="          ")]
    return "\n".join([*lines, "", "end", ""])


FILES = {ROOT / "src/bindings/python/sgcut/_signatures.py": python_table,
         ROOT / "src/bindings/julia/src/capi.jl": julia_layer}

if __name__ == "__main__":
    for path, text in FILES.items():
        path.write_text(text())
