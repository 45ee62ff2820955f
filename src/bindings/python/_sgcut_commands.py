"""These are the commands that pip installs. They stand outside the package, so that they start without NumPy."""

import os
import sys


def _beside(name: str) -> str:
    return os.path.join(os.path.dirname(__file__), "sgcut", name)


def sgcut() -> None:
    os.execv(_beside("sgcut-command"), ["sgcut", *sys.argv[1:]])


def check() -> None:
    os.execv(sys.executable, [sys.executable, "-I", _beside("sgcut-check"), *sys.argv[1:]])
