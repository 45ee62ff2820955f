"""A result says what a run has found."""

from dataclasses import dataclass, field
from typing import Any

from ._arrays import Reals
from ._library import Error
from .expression_arrays import ExpressionArray
from .expressions import Expression


@dataclass(frozen=True, eq=False)
class Result:
    """Values are in the model's own sense."""

    status: str  # The status is a word such as "optimal" or "time_limit".
    value: float | None  # This is the value of `x`, or of the primal point for a problem with no such solution.
    bound: float | None  # The bound is certified, so no feasible point is better.
    gap: float | None  # A search's gap lies between the value and the bound, and a solver's is the relaxation's.
    x: Reals | None = field(repr=False)  # The solution holds a program's variables, or a search's scalars.
    estimate: float | None  # The estimate is a solver's dual value, which is not proved.
    method: str
    iterations: int
    nodes: int | None
    seconds: float
    notes: list[str]
    node_kind: str | None = None  # A search's nodes are "linear", "semidefinite", "support", "cycle" or "convex".

    def __getitem__(self, expression: Expression | ExpressionArray) -> Any:
        """This returns the value of a variable, an expression or an array of them at the solution."""
        if not isinstance(expression, (Expression, ExpressionArray)):
            raise TypeError(f"a result gives the values of expressions, and not of {type(expression).__name__}")
        if self.x is None:
            raise Error(f"there is no solution, and the status is {self.status}", "state")
        return expression.at(self.x)

    def __str__(self) -> str:
        counted = f"{self.iterations} iterations" if self.nodes is None else f"{self.nodes} nodes"
        numbers = (("value", self.value, ".8g"), ("bound", self.bound, ""), ("gap", self.gap, ".1e"))
        shown = [f"{name} {number:{form}}" for name, number, form in numbers if number is not None]
        relaxed = self.nodes is None and self.x is not None and self.status == "optimal"
        line = ", ".join(["relaxation solved" if relaxed else self.status, *shown, counted, f"{self.seconds:.2f} s"])
        return "\n".join([line, *(f"note: {note}" for note in self.notes)])
