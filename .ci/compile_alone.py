"""Compiles each source of a Clang build on its own, and each C++ header as the only include of a file.

A costly header of another library is precompiled for just those files that include it anyway.
"""

import functools
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COSTLY = ("algorithm", "fmt/format.h", "gtest/gtest.h")


@functools.cache
def included(path: Path) -> frozenset[str]:
    """Returns the names that a file includes, itself or through the project's headers."""
    names = set(re.findall(r'^#include [<"](.*?)[>"]', path.read_text(), re.M))
    own = [folder / name for name in names for folder in (path.parent, ROOT / "src", ROOT / "cxx")]
    return frozenset(names.union(*(included(header) for header in own if header.is_file())))


def main(build: Path) -> int:
    flags: dict[Path, tuple[str, ...]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[(build / entry["file"]).resolve()] = tuple(words[:words.index("-MD")])
    # A header that comes first in its own source has been compiled alone already.
    for header in (*ROOT.glob("src/**/*.hpp"), *ROOT.glob("cxx/**/*.hpp")):
        if not header.with_suffix(".cpp").exists() and header.name != "about.hpp":
            flags[header] = flags[ROOT / ("src/cli/main.cpp" if header.parent.name == "cli" else "src/base/memory.cpp")]

    @functools.cache
    def precompiled(words: tuple[str, ...], names: tuple[str, ...]) -> list[str]:
        header = build / f"costly{precompiled.cache_info().currsize}.hpp"
        header.write_text("".join(f"#include <{name}>\n" for name in names))
        subprocess.run([*words, "-x", "c++-header", "-fpch-instantiate-templates", header, "-o", f"{header}.pch"],
                       cwd=build, check=True)
        return ["-include-pch", f"{header}.pch"]

    def command(path: Path) -> list[str]:
        names = tuple(name for name in COSTLY if name in included(path))
        shared = list(flags.values()).count(flags[path]) > 2
        return [*flags[path], *(precompiled(flags[path], names) if names and shared else []), "-fsyntax-only",
                *(["-x", "c++", "/dev/null", "-include"] if path.suffix == ".hpp" else []), str(path)]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return int(any(list(pool.map(lambda words: subprocess.run(words, cwd=build).returncode,
                                     list(map(command, flags))))))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
