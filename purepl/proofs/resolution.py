"""A refutation as a student would write it: two clauses and their resolvent, line by line.

The hints of a RUP step are a resolution chain read backwards: start from the false clause, and resolve away
each literal with the clause that forced its negation. The chain may give a subset of the lemma. Later steps
then use that stronger clause, and skip what they no longer need.
"""

from typing import NamedTuple

from purepl.logic.clauses import Clause, Literal, Variable, order
from purepl.logic.cnf import Clauses, Written
from purepl.logic.errors import InputError
from purepl.proofs.steps import Addition


class Line(NamedTuple):
    """Line `number` is the formula's clause `source`, or else the resolvent of two `parents` on `pivot`."""

    number: int
    clause: Written
    source: int | None = None
    parents: tuple[int, ...] = ()
    pivot: Variable | None = None


def derivation(formula: Clauses, refutation: tuple[Addition, ...]) -> tuple[Line, ...]:
    """The lines that lead to the empty clause, the formula's first."""
    lines = [Line(index, clause, index + 1) for index, clause in enumerate(formula)]
    line_of = {index + 1: index for index in range(len(formula))}
    for step in refutation:
        hinted = [line_of[hint] for hint in step.hints if hint in line_of]
        false = set(step.clause)
        if any(-literal in false for literal in false):
            continue  # a tautology forces nothing
        forced: list[tuple[Literal, int]] = []
        for current in hinted:
            rest: Clause = frozenset(lines[current].clause) - false
            if not rest:
                break
            if len(rest) == 1 and -min(rest) not in false:
                false.add(-min(rest))
                forced.append((min(rest), current))
        else:
            raise InputError(f"line {step.line} of the proof is a RAT step, which resolution cannot show")
        for literal, reason in reversed(forced):
            if -literal in lines[current].clause:
                resolvent = {*lines[current].clause, *lines[reason].clause} - {literal, -literal}
                lines.append(
                    Line(len(lines), tuple(sorted(resolvent, key=order)), None, (current, reason), abs(literal))
                )
                current = len(lines) - 1
        line_of[step.id] = current
    return _renumbered(tuple(lines[: current + 1]))


def _renumbered(lines: tuple[Line, ...]) -> tuple[Line, ...]:
    """Only the lines that the last one needs, numbered from 1."""
    needed = {lines[-1].number}
    for line in reversed(lines):
        if line.number in needed:
            needed.update(line.parents)
    new = {old: number for number, old in enumerate(sorted(needed), 1)}
    return tuple(lines[old]._replace(number=new[old], parents=tuple(new[p] for p in lines[old].parents)) for old in new)
