"""Formulas that are easy to solve and easy to mishandle: they test parsers, special cases and fixed limits."""

from itertools import pairwise
from random import Random

from purepl.generators.case import Case, declared, random_clause, renamed, signed
from purepl.generators.randomised import mixed
from purepl.logic.cnf import negation, units

CORNERS = (
    declared([[1]]),
    declared([[-1]]),
    declared([[1], [-1]]),
    declared([]),
    declared([[]]),
    declared([], 2),
    declared([[1], []]),
    declared([[], [1]]),
    declared([[1, 1]]),
    declared([[1, -1]]),
    declared([[1], [1]]),
    declared([[1, 1], [-1, -1]]),
    declared([[1, -1, 2], [-2]]),
    declared([[2]], 3),
    declared([[1, 2], [1, -2], [-1, 2], [-1, -2]]),
    declared([[10], [-1], [-11, -10]]),
)


def degenerate(random: Random, size: int) -> Case:
    """Repeated and opposite literals, repeated clauses, clashing units, and sometimes the empty clause."""
    clauses = [
        signed(random, random.choices(range(1, size + 1), k=random.choice((1, 2, 2, 3, 3, 3, 4, 6))))
        for _ in range(random.randint(1, 3 * size))
    ]
    clauses += random.choices(clauses, k=random.randint(0, 2))
    if random.random() < 0.1:
        clauses.insert(random.randint(0, len(clauses)), ())
    return Case(declared(clauses, size + random.choice((0, 0, 2))))


def sparse(random: Random, size: int) -> Case:
    """A few variables among many unused ones. Some are high, and a power of two above low ones."""
    low = random.sample(range(1, min(size, 12) + 1), min(size, 4))
    aliases = [x + (1 << (size - x).bit_length() - 1) for x in low if x < size]
    image = random_clause(random, sorted({*low, *aliases, size, random.randint(1, size)}), 10)
    return renamed(mixed(random, len(image)), image, size)


def long_clause(random: Random, size: int) -> Case:
    """One long clause whose literals are all forced false, but for one or none."""
    clause = random_clause(random, range(1, size + 1), size)
    spared = random.choice((clause[-1], clause[-1], clause[0], random.choice(clause), random.choice(clause), None))
    false = negation(literal for literal in clause if literal != spared)
    forcing = units(false) if random.random() < 0.5 else (false[:1], *((-a, b) for a, b in pairwise(false)))
    cnf = declared((clause, *forcing) if random.random() < 0.5 else (*forcing, clause))
    return Case(cnf, (*false, spared)) if spared else Case(cnf, unsatisfiable=True)


def chain(random: Random, size: int) -> Case:
    """A unit clause and a row of implications, whose end may be denied. Every clause matters."""
    true = signed(random, range(1, size + 2))
    clauses = (true[:1], *((-a, b) for a, b in pairwise(true)))
    if random.random() < 0.5:
        return Case(declared(clauses), true)
    return Case(declared((*clauses, (-true[-1],))), unsatisfiable=True)
