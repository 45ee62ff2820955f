"""Compiles each source of a build on its own, and each C++ header as the only include of a file."""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main(build: Path) -> int:
    commands: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        commands[(build / entry["file"]).resolve()] = [*words[:words.index("-MD")], "-fsyntax-only"]
    # A header that comes first in its own source has been compiled alone already.
    for header in (*ROOT.glob("src/**/*.hpp"), *ROOT.glob("cxx/**/*.hpp")):
        if not header.with_suffix(".cpp").exists():
            like = ROOT / ("src/cli/main.cpp" if header.parent.name == "cli" else "src/base/memory.cpp")
            commands[header] = [*commands[like], "-x", "c++", "/dev/null", "-include"]

    def compile_one(path: Path) -> int:
        return subprocess.run([*commands[path], str(path)], cwd=build).returncode

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return int(any(list(pool.map(compile_one, commands))))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
