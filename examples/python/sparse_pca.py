"""The five variables that explain most variance together, and a picture of their loadings beside ordinary PCA's.

Give it a CSV file with a row of names and a row for each observation, or let it make one up. It needs Matplotlib.
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import sgcut

if len(sys.argv) > 1:
    names = np.loadtxt(sys.argv[1], dtype=str, delimiter=",", max_rows=1).tolist()
    observations = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
else:
    draw = np.random.default_rng(1)
    names = [f"sensor {k}" for k in range(24)]
    observations = draw.normal(size=(200, 24)) + draw.normal(size=(200, 1)) * draw.normal(0, 0.5, 24)
    observations[:, 3::5] += draw.normal(size=(200, 1)) * [1.5, -1.2, 1.8, 1, -1.4]

correlation = np.corrcoef(observations.T)
result = sgcut.optimise(sgcut.spca(correlation, 5), time_limit=60)
if result.x is None:
    raise SystemExit(result)
print(result)
for k in np.flatnonzero(result.x):
    print(f"{names[k]:12} {result.x[k]:+.3f}")

values, vectors = np.linalg.eigh(correlation)
dense = vectors[:, -1] * np.copysign(1, vectors[:, -1] @ result.x)
figure, axes = plt.subplots(figsize=(8, 4), layout="constrained")
places = np.arange(len(names))
axes.bar(places - 0.2, dense, 0.4, color="0.7", label=f"all variables: variance {values[-1]:.2f}")
axes.bar(places + 0.2, result.x, 0.4, label=f"the best five: variance {result.value:.2f}")
axes.axhline(0, color="black", linewidth=0.5)
axes.set_xticks(places, names, rotation=90)
axes.set_ylabel("loading")
figure.legend(loc="outside upper center", ncols=2, frameon=False)
figure.savefig("loadings.svg")
