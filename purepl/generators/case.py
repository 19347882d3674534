"""A generated formula with what its construction tells about it, and the pieces that families share."""

from collections.abc import Iterable, Sequence
from itertools import product
from random import Random
from typing import NamedTuple

from purepl.logic.clauses import Literal, Variable, highest, variables
from purepl.logic.cnf import Clauses, Cnf, Written


class Case(NamedTuple):
    cnf: Cnf
    model: tuple[Literal, ...] | None = None  # if one was planted
    unsatisfiable: bool = False  # if so by construction


def declared(clauses: Iterable[Iterable[Literal]], at_least: int = 0) -> Cnf:
    """The clauses, with every variable up to the highest declared."""
    written = tuple(map(tuple, clauses))
    return Cnf(written, range(1, max(at_least, highest(written)) + 1))


def signed(random: Random, chosen: Iterable[Variable]) -> Written:
    return tuple([variable if random.random() < 0.5 else -variable for variable in chosen])


def random_clause(random: Random, among: Sequence[Variable], width: int) -> Written:
    return signed(random, random.sample(among, min(width, len(among))))


def xor_clauses(members: Sequence[Variable], odd: bool) -> Clauses:
    """The number of true members is odd, or even: one clause against each row of the other parity."""
    rows = product(*((variable, -variable) for variable in members))
    return tuple(clause for clause in rows if sum(literal < 0 for literal in clause) % 2 != odd)


def renamed(case: Case, image: Sequence[Literal], count: int) -> Case:
    """Variable v becomes the literal image[v - 1], and `count` variables are declared."""

    def rename(clause: Written) -> Written:
        return tuple([image[x - 1] if x > 0 else -image[-x - 1] for x in clause])

    model = None if case.model is None else rename(case.model)
    return Case(declared(map(rename, case.cnf.clauses), count), model, case.unsatisfiable)


def disguised(random: Random, case: Case) -> Case:
    """The same problem, with variables renamed and flipped, and with clauses and literals shuffled."""
    used = sorted(variables((*case.cnf.clauses, case.model or ())))
    image = list(case.cnf.variables)
    for variable, literal in zip(used, random_clause(random, used, len(used)), strict=True):
        image[variable - 1] = literal
    clauses = [tuple(random.sample(clause, len(clause))) for clause in case.cnf.clauses]
    random.shuffle(clauses)
    return renamed(case._replace(cnf=Cnf(tuple(clauses), case.cnf.variables)), image, len(image))
