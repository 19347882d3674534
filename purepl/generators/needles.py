"""Satisfiable formulas with very few models, behind hundreds of conflicts.

A solver that learns one wrong clause on the way, through a faulty minimisation, restart or deletion, is
likely to cut those models off and answer UNSAT.
"""

from random import Random

from purepl.generators.case import Case, declared, renamed, signed, xor_clauses
from purepl.generators.constructed import pigeonhole
from purepl.logic.cnf import Written, negation
from purepl.logic.semantics import rows


def xor_system(random: Random, size: int) -> Case:
    """More parity equations than variables, true of a hidden model: trivial for Gauss, hard for resolution."""
    model = signed(random, range(1, size + 1))
    clauses: list[Written] = []
    for equation in range(size + 2):
        own = equation % size + 1  # so that no variable is free
        members = sorted({own, *random.sample(range(1, size + 1), random.choice((2, 3)))})
        clauses += xor_clauses(members, sum(model[x - 1] > 0 for x in members) % 2 == 1)
    return Case(declared(clauses), model)


def needle(random: Random, size: int) -> Case:
    """Eight pigeonhole formulas, of which three selectors switch one on. In one of them two pigeons may share.

    The selectors stand in the clause that the first pigeon needs a hole. Refuting a dead end carries them
    through many learned clauses, and losing one on the way can close the good setting too.
    """
    key = signed(random, (1, 2, 3))
    clauses: list[Written] = []
    model = list(key)
    for setting in rows((1, 2, 3)):
        holes = random.randint(max(1, size - 1), size)
        seats = signed(random, range(len(model) + 1, len(model) + holes * (holes + 1) + 1))
        first, *rest = renamed(pigeonhole(random, holes), seats, 0).cnf.clauses
        if setting == key:
            rest.remove((-seats[0], -seats[holes]))
        clauses += [(*negation(setting), *first), *rest]
        # Pigeon p has hole p - 1. Under the key, the first pigeon joins the second.
        taken = {*range(holes, len(seats), holes + 1), *([0] if setting == key else [])}
        model += [x if index in taken else -x for index, x in enumerate(seats)]
    return Case(declared(clauses), tuple(model))
