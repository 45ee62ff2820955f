"""Where Meson has put things, and how to run them."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["SGCUT_BUILD"]).resolve()
LIBRARY = BUILD / "src/libsgcut.so"
COMMAND = BUILD / "src/cli/sgcut"
caps_memory = unittest.skipIf(os.environ.get("SGCUT_SANITIZED") == "true", "a sanitizer needs all the address space")


class Case(unittest.TestCase):
    """Runs each test in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def call(self, *words, status=0, **options):
        options.setdefault("cwd", self.folder)
        done = subprocess.run([str(word) for word in words], capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done
