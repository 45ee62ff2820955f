#!/usr/bin/env python3
"""This builds a manylinux wheel for any Python 3, which holds the libraries that it needs and their licences.

It runs on Debian or Ubuntu, with the packages that the library needs. The wheel then installs on any Linux whose C
and C++ libraries are as new as that system's.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TOOLS = ("auditwheel>=6", "patchelf", "wheel")


def run(*words: str | Path, path: str | None = None) -> str:
    environment = None if path is None else {"PATH": path}
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, env=environment).stdout


def only(folder: Path, pattern: str) -> Path:
    (found,) = folder.glob(pattern)
    return found


def debian_package(library: Path) -> str:
    """This returns the package that a bundled library comes from. auditwheel has put a hash into its name."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name, count=1)
    return run("dpkg-query", "--search", f"*/{name}").partition(":")[0]


def add_licences(tree: Path) -> None:
    """Debian's notices refer to the common licences, so those come too."""
    folder = only(tree, "*.dist-info") / "licenses" / "bundled"
    folder.mkdir()
    sources = []
    for package in sorted(set(map(debian_package, only(tree, "*.libs").iterdir()))):
        notice = Path("/usr/share/doc") / package / "copyright"
        shutil.copy(notice, folder / package)
        for common in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text(errors="replace")):
            if Path(common).exists():
                shutil.copy(common, folder)
        sources.append(run("dpkg-query", "--show", "-f", "${Package}: ${source:Package} ${source:Version}", package))
    for package in ("libboost-dev", "libcli11-dev", "nlohmann-json3-dev"):  # These are compiled in.
        shutil.copy(Path("/usr/share/doc") / package / "copyright", folder / package)
    system = re.search(r'PRETTY_NAME="(.*)"', Path("/etc/os-release").read_text())
    heading = f"The bundled libraries are built from these source packages of {system[1] if system else 'Debian'}."
    (folder / "SOURCES").write_text("\n".join([heading, *sources, ""]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", default=str(ROOT), help="what pip builds; by default this checkout")
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "dist")
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        tools = work / "tools" / "bin"
        run(sys.executable, "-m", "venv", tools.parent)
        run(tools / "pip", "install", *TOOLS)
        run(tools / "pip", "wheel", "--no-deps", "--wheel-dir", work / "plain", arguments.source)
        run(tools / "auditwheel", "repair", "--strip", "--wheel-dir", work / "whole", only(work / "plain", "*.whl"),
            path=f"{tools}:/usr/sbin:/usr/bin:/sbin:/bin")
        run(tools / "wheel", "tags", "--remove", "--python-tag=py3", "--abi-tag=none", only(work / "whole", "*.whl"))
        run(tools / "wheel", "unpack", "--dest", work / "tree", only(work / "whole", "*.whl"))
        add_licences(only(work / "tree", "sgcut-*"))
        run(tools / "wheel", "pack", "--dest-dir", work, only(work / "tree", "sgcut-*"))
        print(shutil.copy(only(work, "*.whl"), arguments.output))


if __name__ == "__main__":
    main()
