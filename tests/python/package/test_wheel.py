"""The package as pip builds it from a git URL, and the manylinux wheel that is made of that."""

import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from graphs import ROOT
from test_samples import SAMPLES, call, check_sample

# PEP 600 and auditwheel let a wheel take these from the system.
MANYLINUX = r"ld-linux.*|lib(c|m|mvec|dl|rt|pthread|util|gcc_s|stdc\+\+|z)[.-].*"
LOADED = """def loaded():
    return {line.split()[-1] for line in open("/proc/self/maps") if ".so" in line}
import numpy, scipy.sparse, concurrent.futures, pickle, tempfile, uuid
before = loaded()
import sgcut
sgcut.optimise(sgcut.maxcut([[0, 1], [1, 0]]))
print(*(loaded() - before), sep="\\n")
"""
CLEAN = {"PATH": os.defpath} | {name: value for name, value in os.environ.items()
                                if name not in ("PATH", "PYTHONPATH", "SGCUT_LIBRARY")}


@pytest.fixture(scope="module")
def plain_wheel(tmp_path_factory):
    """It is built in large units and without optimisation, which takes a fraction of the time."""
    folder = tmp_path_factory.mktemp("wheel")
    copy = shutil.copytree(ROOT, folder / "checkout", ignore=shutil.ignore_patterns(".git", "build", "build-*"))
    call("git", "init", "-q", cwd=copy)
    call("git", "add", ".", cwd=copy)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "All", cwd=copy)
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--config-settings=setup-args=-Doptimization=0",
         "--config-settings=setup-args=-Dunity_size=80", "git+" + copy.as_uri(), env=CLEAN, cwd=folder)
    shutil.rmtree(copy)
    return next(folder.glob("sgcut-*.whl"))


def install_and_do_the_main_job(wheel):
    call(sys.executable, "-m", "venv", "fresh", env=CLEAN)
    call("fresh/bin/pip", "install", wheel, env=CLEAN)
    check_sample("fresh/bin/python", SAMPLES[0], env=CLEAN)
    model = ROOT / "tests/fuzz/seeds/lp"
    printed = call("fresh/bin/sgcut", "solve", model, "--global", "--write-certificate", "p", env=CLEAN)
    assert printed.startswith("Proved optimal")
    call("fresh/bin/sgcut-check", "p", env=CLEAN)


def test_pip_gives_the_package_and_both_commands_from_a_git_url(plain_wheel):
    install_and_do_the_main_job(plain_wheel)
    assert list(Path("fresh").glob("lib/*/site-packages/sgcut/py.typed"))


def test_the_manylinux_wheel_has_its_licences_and_loads_nothing_else_of_the_system(plain_wheel):
    wheel = call(sys.executable, ROOT / "src/bindings/python/build_wheel.py", plain_wheel, "--output", ".", env=CLEAN)
    assert re.fullmatch(r"sgcut-[\d.]+-py3-none-manylinux_\d+_\d+_\w+\.whl", Path(wheel.strip()).name)
    licences = {Path(name).name for name in zipfile.ZipFile(wheel.strip()).namelist() if "/licenses/" in name}
    assert "LICENSE" in licences and any("glpk" in name for name in licences)
    install_and_do_the_main_job(Path(wheel.strip()).resolve())

    command = next(Path("fresh").glob("lib/*/site-packages/sgcut/sgcut-command"))
    paths = call("fresh/bin/python", "-c", LOADED, env=CLEAN).split() + re.findall(r"=> (\S+)", call("ldd", command))
    outside = {Path(path).name for path in paths if not Path(path).resolve().is_relative_to(Path.cwd())}
    assert any("glpk" in path for path in paths)
    assert {name for name in outside if not re.fullmatch(MANYLINUX, name) and ".cpython-" not in name} == set()
