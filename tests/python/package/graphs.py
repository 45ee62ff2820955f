"""Random graphs, and their maximum cuts by enumeration."""

from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[3]


def weights(size, seed=0, low=0):
    upper = np.triu(np.random.default_rng(seed).integers(low, 2, (size, size)), 1)
    return upper + upper.T


def cycle(size):
    ring = np.roll(np.eye(size), 1, axis=1)
    return ring + ring.T


def cut_value(matrix, sides):
    return np.einsum("...i,ij,...j", sides, matrix, 1 - sides)


def binary_points(size):
    return np.arange(2**size)[:, None] >> np.arange(size) & 1


def maximum_cut(matrix):
    return cut_value(matrix, binary_points(len(matrix))).max()
