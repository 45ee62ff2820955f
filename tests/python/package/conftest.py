"""These tests import the package from the source tree, on the library in the folder SGCUT_BUILD."""

import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
# Through the environment, so that workers and samples get them too.
os.environ["SGCUT_LIBRARY"] = str(Path(os.environ["SGCUT_BUILD"]).resolve() / "src/libsgcut.so")
os.environ["PYTHONPATH"] = os.pathsep.join([str(ROOT / "src/bindings/python"), str(Path(__file__).parent)])
os.environ["PATH"] = os.pathsep.join([str(Path(os.environ["SGCUT_BUILD"]).resolve() / "src/cli"), os.environ["PATH"]])
sys.path.insert(0, str(ROOT / "src/bindings/python"))


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
