"""The docs' samples and the examples."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from graphs import ROOT, maximum_cut, weights

PAGES = "".join(page.read_text() for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))))
SAMPLES = re.findall(r"```python\n(.*?)```", PAGES, re.S)


def call(*words, **options):
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def check_sample(interpreter, code, **options):
    Path("sample.py").write_text(code)
    lines = call(interpreter, "sample.py", **options).splitlines()
    expected = re.findall(r"# prints (.+)", code)
    assert expected and all(any(line.startswith(text) for line in lines) for text in expected), lines


@pytest.mark.parametrize("number", range(len(SAMPLES)))
def test_a_sample_prints_what_it_says(number):
    check_sample(sys.executable, SAMPLES[number])


@pytest.mark.parametrize("seed", range(2))
def test_scip_with_the_oracle_finds_the_maximum_cut(seed):
    matrix = weights(9, seed, low=-1)
    edges = [f"{i + 1} {j + 1} {matrix[i, j]}" for i, j in zip(*np.nonzero(np.triu(matrix)))]
    Path("graph").write_text("\n".join([f"9 {len(edges)}", *edges]))
    printed = call(sys.executable, ROOT / "examples/python/scip_handler.py", "graph")
    assert [float(line.split()[-1]) for line in printed.splitlines()] == [maximum_cut(matrix)] * 2


def test_the_portfolio_keeps_its_limits():
    first, *holdings = call(sys.executable, ROOT / "examples/python/portfolio.py").splitlines()
    shares = [float(line.split()[-1].rstrip("%")) for line in holdings]
    assert first.startswith("optimal") and len(shares) <= 8 and min(shares) >= 5
    assert sum(shares) == pytest.approx(100, abs=0.5)


def test_the_component_finds_the_planted_sensors_and_is_drawn():
    printed = call(sys.executable, ROOT / "examples/python/sparse_pca.py")
    assert sorted(re.findall(r"sensor (\d+)", printed), key=int) == ["3", "8", "13", "18", "23"]
    assert "<svg" in Path("loadings.svg").read_text()
