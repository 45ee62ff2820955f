"""The portfolio of least variance that holds at most 8 of 60 assets, and at least 5% of each that it holds."""

import numpy as np

import sgcut

# Two years of daily returns are made up here, from a market and four sectors. Put your own in their place.
draw = np.random.default_rng(1)
assets = 60
exposures = np.c_[draw.uniform(0.5, 1.5, assets), draw.normal(0, 0.5, (assets, 4))]
returns = 0.01 * draw.normal(size=(500, 5)) @ exposures.T + draw.normal(4e-4, 0.015, (500, assets))
covariance, mean = 250 * np.cov(returns.T), 250 * returns.mean(axis=0)

program = sgcut.Program()
weights = program.add_variables(assets, lower=0.05, upper=0.3, semicontinuous=True)
program.add_cardinality(weights, 8)
program.add_row(linear=np.ones(assets), lower=1, upper=1)
program.add_row(linear=mean, lower=np.quantile(mean, 0.7))
program.minimise(quadratic=covariance)

result = sgcut.optimise(program, time_limit=60)
if result.x is None:
    raise SystemExit(result)
print(result)
for asset in np.flatnonzero(result.x):
    print(f"asset {asset:2}  {result.x[asset]:6.1%}")
