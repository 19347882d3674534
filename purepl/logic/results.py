"""What a solver answers: `Sat` with a model, `Unsat` with a refutation, or `Unknown` with a reason."""

from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple, TypeAlias

from pyrsistent import PMap, pmap

from purepl.logic.clauses import Literal, braces
from purepl.logic.cnf import Clauses, Written, notebook_html, spell
from purepl.logic.errors import UndecidedError
from purepl.logic.semantics import Assignment, true_literals


class Statistics(NamedTuple):
    """The work that a search has done."""

    decisions: int = 0
    propagations: int = 0
    conflicts: int = 0
    restarts: int = 0
    learned: int = 0
    deleted: int = 0

    def plus(
        self,
        decisions: int = 0,
        propagations: int = 0,
        conflicts: int = 0,
        restarts: int = 0,
        learned: int = 0,
        deleted: int = 0,
    ) -> "Statistics":
        a, b, c, d, e, f = self
        return Statistics(a + decisions, b + propagations, c + conflicts, d + restarts, e + learned, f + deleted)


class ProofStep(NamedTuple):
    """A clause that follows from those before it or, if `deleted`, one that is needed no longer."""

    clause: Written
    deleted: bool = False


@dataclass(frozen=True)
class Proof:
    """Steps that lead from `clauses` to the empty clause, each by unit propagation."""

    clauses: Clauses
    steps: tuple[ProofStep, ...]


@dataclass(frozen=True)
class _Answer:
    _: KW_ONLY
    statistics: Statistics = field(default=Statistics(), compare=False, repr=False)
    names: tuple[str, ...] = field(default=(), compare=False, repr=False)

    def _spell(self, true: tuple[Literal, ...]) -> str:
        return braces(spell(literal, self.names) for literal in true)

    def _repr_html_(self) -> str:
        return notebook_html(str(self))


@dataclass(frozen=True)
class Sat(_Answer):
    """The formula is satisfiable, and `model` satisfies it."""

    model: Assignment

    @property
    def literals(self) -> tuple[Literal, ...]:
        """The model as its true literals."""
        return true_literals(self.model)

    @property
    def named(self) -> PMap[str, bool]:
        """The model by the names of its variables."""
        return pmap({spell(variable, self.names): truth for variable, truth in self.model.items()})

    def __bool__(self) -> bool:
        return True

    def __str__(self) -> str:
        return f"satisfiable: {self._spell(self.literals)}"


@dataclass(frozen=True)
class Unsat(_Answer):
    """No model of the formula makes all the assumptions in `failed` true.

    `proof` is there if it was asked for. The 2-SAT engine also gives its `cycle`, X → … → ¬X → … → X.
    """

    failed: tuple[Literal, ...] = ()
    proof: Proof | None = field(default=None, repr=False)
    cycle: tuple[Literal, ...] = field(default=(), repr=False, kw_only=True)

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return f"unsatisfiable under {self._spell(self.failed)}" if self.failed else "unsatisfiable"


@dataclass(frozen=True)
class Unknown(_Answer):
    """The search stopped without an answer. It is neither true nor false."""

    reason: str

    def __bool__(self) -> bool:
        raise UndecidedError(f"the answer is unknown ({self.reason}); match on Sat, Unsat and Unknown")

    def __str__(self) -> str:
        return f"unknown: {self.reason}"


Result: TypeAlias = Sat | Unsat | Unknown
