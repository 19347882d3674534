"""Tseitin's encoding: any formula as clauses, in linear size.

Each auxiliary variable is *equivalent* to its subformula, so every model of the formula extends to exactly
one model of the clauses, and counts are unchanged. A formula that is already in CNF needs no auxiliary.
"""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import assert_never

from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Clauses, Written, negation
from purepl.logic.formulas import And, Atom, Formula, Iff, Not, Or, fold


def tseitin(formula: Formula, numbers: Mapping[str, Variable]) -> Clauses:
    """Clauses for the formula, its atoms numbered as given. An auxiliary is defined before it is used.

    >>> tseitin(Or((Atom("a"), And((Atom("b"), Atom("c"))))), {"a": 1, "b": 2, "c": 3})
    ((-4, 2), (-4, 3), (4, -2, -3), (1, 4))
    """
    fresh = count(max(numbers.values(), default=0) + 1)
    clauses: list[Written] = []

    def encode(part: Formula, operands: tuple[Literal, ...]) -> Literal:
        match part:
            case Atom(name):
                return numbers[name]
            case Not():
                return -operands[0]
            case And():
                clauses.extend(and_gate(gate := next(fresh), operands))
            case Or():
                clauses.extend(and_gate(-(gate := next(fresh)), negation(operands)))
            case Iff():
                clauses.extend(xor_gate(-(gate := next(fresh)), *operands))
            case _:
                assert_never(part)
        return gate

    for conjunct in flatten(formula, And):
        clause = tuple(fold(disjunct, encode) for disjunct in flatten(conjunct, Or))
        clauses.append(clause)
    return tuple(clauses)


def and_gate(gate: Literal, inputs: tuple[Literal, ...]) -> Clauses:
    """gate ↔ ⋀ inputs."""
    return (*((-gate, literal) for literal in inputs), (gate, *negation(inputs)))


def xor_gate(gate: Literal, left: Literal, right: Literal) -> Clauses:
    """gate ↔ left ⊕ right."""
    return (-gate, left, right), (-gate, -left, -right), (gate, -left, right), (gate, left, -right)


def flatten(formula: Formula, connective: type[And] | type[Or]) -> Iterator[Formula]:
    """The conjuncts or the disjuncts of a formula, from left to right, by De Morgan's laws too."""
    pending = [formula]
    while pending:
        match pending.pop():
            case Not(Not(inner)):
                pending.append(inner)
            case And(operands) | Or(operands) as part if isinstance(part, connective):
                pending += reversed(operands)
            case Not(And(operands) | Or(operands) as inner) if not isinstance(inner, connective):
                pending += map(Not, reversed(operands))
            case part:
                yield part
