"""Propositional formulas of any shape, and their truth values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias, TypeVar, assert_never


@dataclass(frozen=True)
class Atom:
    name: str


@dataclass(frozen=True)
class Not:
    operand: "Formula"


@dataclass(frozen=True)
class And:
    operands: tuple["Formula", ...]


@dataclass(frozen=True)
class Or:
    operands: tuple["Formula", ...]


@dataclass(frozen=True)
class Iff:
    left: "Formula"
    right: "Formula"


Formula: TypeAlias = Atom | Not | And | Or | Iff

TRUE = And(())
FALSE = Or(())

T = TypeVar("T")


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return Or((Not(premise), conclusion))


def xor(left: Formula, right: Formula) -> Formula:
    return Not(Iff(left, right))


def children(formula: Formula) -> tuple[Formula, ...]:
    match formula:
        case Atom():
            return ()
        case Not(operand):
            return (operand,)
        case And(operands) | Or(operands):
            return operands
        case Iff(left, right):
            return left, right
        case _:
            assert_never(formula)


def subformulas(formula: Formula) -> tuple[Formula, ...]:
    """Every subformula, each after its children. No recursion, so any depth will do."""
    found, pending = [], [formula]
    while pending:
        found.append(pending.pop())
        pending += children(found[-1])
    return tuple(reversed(found))


def fold(formula: Formula, combine: Callable[[Formula, tuple[T, ...]], T]) -> T:
    """Structural induction: `combine` gets each subformula with the results for its children."""
    results: list[T] = []
    for part in subformulas(formula):
        first = len(results) - len(children(part))
        results[first:] = [combine(part, tuple(results[first:]))]
    return results[0]


def evaluate(formula: Formula, values: Mapping[str, bool]) -> bool:
    """The truth value of a formula, given those of its atoms."""

    def truth(part: Formula, operands: tuple[bool, ...]) -> bool:
        match part:
            case Atom(name):
                return values[name]
            case Not():
                return not operands[0]
            case And():
                return all(operands)
            case Or():
                return any(operands)
            case Iff():
                return operands[0] == operands[1]
            case _:
                assert_never(part)

    return fold(formula, truth)
