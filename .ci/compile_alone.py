"""Compiles each source of a Clang build on its own, and each C++ header as the only include of a file.

Costly headers are precompiled, for just those files that include them anyway.
"""

import functools
import json
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SEARCHED = (ROOT / "src", ROOT / "cxx")
COSTLY = ("algorithm", "fmt/format.h", "functional", "gtest/gtest.h", "random")
# A header of the project that this many files include is worth precompiling.
WIDELY_INCLUDED = 40
# Precompiling repays its own time when this many files share the result.
SHARED = 3

Words = tuple[str, ...]


@functools.cache
def included(path: Path) -> frozenset[str]:
    """Returns the names that a file includes, itself or through the project's headers."""
    names = set(re.findall(r'^#include [<"](.*?)[>"]', path.read_text(), re.M))
    own = [folder / name for name in names for folder in (path.parent, *SEARCHED)]
    return frozenset(names.union(*(included(header) for header in own if header.is_file())))


def read_flags(build: Path) -> dict[Path, Words]:
    flags: dict[Path, Words] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[(build / entry["file"]).resolve()] = tuple(words[:words.index("-MD")])
    # A header that comes first in its own source has been compiled alone already.
    for header in (*ROOT.glob("src/**/*.hpp"), *ROOT.glob("cxx/**/*.hpp")):
        if not header.with_suffix(".cpp").exists() and header.name != "about.hpp":
            flags[header] = flags[ROOT / ("src/cli/main.cpp" if header.parent.name == "cli" else "src/base/memory.cpp")]
    return flags


def choose_headers(paths: list[Path]) -> dict[Path, Words]:
    """Gives each file its costly headers of other libraries, and the largest common one of the project."""
    uses = Counter(name for path in paths for name in included(path))
    sizes = {name: len(included(folder / name)) for name in uses for folder in SEARCHED
             if uses[name] >= WIDELY_INCLUDED and (folder / name).is_file()}
    chosen = {}
    for path in paths:
        # The source's own header must not see more than it includes itself.
        first = path.with_suffix(".hpp") if path.with_suffix(".hpp").exists() else path
        common = sorted(sizes.keys() & included(first), key=lambda name: (sizes[name], name))
        chosen[path] = (*(name for name in COSTLY if name in included(first)), *common[-1:])
    return chosen


def main(build: Path) -> int:
    flags = read_flags(build)
    headers = choose_headers(list(flags))
    groups: dict[tuple[Words, Words], list[Path]] = {}
    for path in flags:
        groups.setdefault((flags[path], headers[path]), []).append(path)

    def compiles(*words: str | Path) -> bool:
        return subprocess.run(words, cwd=build).returncode == 0

    def group_compiles(paths: list[Path]) -> bool:
        words, names = flags[paths[0]], headers[paths[0]]
        if names and len(paths) >= SHARED:
            header = build / f"costly{list(flags).index(paths[0])}.hpp"
            header.write_text("".join(f"#include <{name}>\n" for name in names))
            if not compiles(*words, "-x", "c++-header", "-fpch-instantiate-templates", header, "-o", f"{header}.pch"):
                return False
            words += ("-include-pch", f"{header}.pch")
        as_header = ("-x", "c++", "/dev/null", "-include")
        return all([compiles(*words, "-fsyntax-only", *(as_header if path.suffix == ".hpp" else ()), path)
                    for path in paths])

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return int(not all(list(pool.map(group_compiles, sorted(groups.values(), key=len, reverse=True)))))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
