"""This makes sgcut a sampler of dimod's, for binary and constrained quadratic models."""

from collections.abc import Hashable, Mapping
from typing import Any

import dimod
import numpy as np

from ._library import Error
from .expressions import Expression, total
from .program import Program
from .result import Result
from .solve import optimise

# A ground state often differs from the next by less than the usual gap.
USUAL_GAP = 1e-6
PARAMETERS = ("time_limit", "gap", "max_nodes", "threads", "seed", "nodes", "memory_limit", "certificate", "progress")

Images = Mapping[Hashable, Expression]


def _add_variables(model: Any, program: Program) -> Images:
    """A spin is 2 x - 1 for a binary x."""
    images = {}
    for label in model.variables:
        kind = model.vartype if isinstance(model, dimod.BinaryQuadraticModel) else model.vartype(label)
        if kind in (dimod.BINARY, dimod.SPIN):
            binary = program.add_binary()
            images[label] = 2 * binary - 1 if kind is dimod.SPIN else binary
        else:
            images[label] = program.add_variable(model.lower_bound(label), model.upper_bound(label),
                                                 integer=kind is dimod.INTEGER)
    return images


def _expression(form: Any, images: Images) -> Expression:
    return total([form.offset, *(bias * images[label] for label, bias in form.linear.items()),
                  *(bias * images[u] * images[v] for u, v, bias in form.iter_quadratic())])


class Sampler(dimod.Sampler):  # type: ignore[misc]
    """The sampler returns the best sample that it finds, or none. The `info` of the set has the search's `status`,
    whether the sample is proved `optimal`, the proved `bound` on the energy, and the whole `result`."""

    def __init__(self, **options: Any) -> None:
        self.options = options

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {name: [] for name in PARAMETERS}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def _solve(self, program: Program, images: Images, given: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
        result: Result = optimise(program, **{"gap": USUAL_GAP, **self.options, **self.remove_unknown_kwargs(**given)})
        rows = [] if result.x is None else [[result[image] for image in images.values()]]
        info = {"status": result.status, "optimal": result.status == "optimal", "bound": result.bound, "result": result}
        return (np.reshape(rows, (len(rows), len(images))), list(images)), info

    def sample(self, bqm: Any, **parameters: Any) -> Any:
        if isinstance(bqm, dimod.ConstrainedQuadraticModel):
            return self.sample_cqm(bqm, **parameters)
        if not isinstance(bqm, dimod.BinaryQuadraticModel):
            raise TypeError(f"a sampler takes a binary or a constrained quadratic model, not {type(bqm).__name__}")
        program = Program()
        images = _add_variables(bqm, program)
        program.minimise(_expression(bqm, images))
        (samples, labels), info = self._solve(program, images, parameters)
        return dimod.SampleSet.from_samples_bqm((samples.astype(np.int8), labels), bqm, info=info)

    def sample_cqm(self, cqm: Any, **parameters: Any) -> Any:
        program = Program()
        images = _add_variables(cqm, program)
        program.minimise(_expression(cqm.objective, images))
        for label, constraint in cqm.constraints.items():
            if constraint.lhs.is_soft():
                raise Error(f"the constraint {label!r} is soft; put its penalty into the objective")
            sense = constraint.sense.value
            program.add_row(_expression(constraint.lhs, images), lower=-np.inf if sense == "<=" else constraint.rhs,
                            upper=np.inf if sense == ">=" else constraint.rhs)
        samples, info = self._solve(program, images, parameters)
        found = dimod.SampleSet.from_samples_cqm(samples, cqm, atol=1e-6)
        found.info.update(info)
        return found
