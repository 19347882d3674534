"""WalkSAT: start from a random assignment, pick a false clause, flip one of its variables, and repeat.

A variable *breaks* the clauses in which its literal is the only true one. A flip that breaks none is taken
at once. Otherwise, with probability `noise` the variable is random, and else it breaks the fewest. The
search can find a model, but can never show that there is none.
"""

import typing
from random import Random
from typing import NamedTuple

from purepl.logic.clauses import Literal, variables
from purepl.logic.cnf import Clauses, Written, tidy
from purepl.logic.errors import require_count, require_number
from purepl.logic.results import Sat, Statistics, Unknown
from purepl.logic.runs import Run, Step
from purepl.logic.semantics import assignment


class Try(NamedTuple):
    """A fresh random assignment, and how many clauses it leaves false."""

    true: tuple[Literal, ...]
    false_clauses: int


class Flip(NamedTuple):
    """`literal` is made true, to repair `clause`."""

    clause: Written
    literal: Literal
    kind: typing.Literal["free", "random", "greedy"]
    breaks: int
    false_clauses: int


def run(
    clauses: Clauses, seed: int = 0, noise: float = 0.5, max_flips: int = 100_000, max_tries: int = 10
) -> Run[Try | Flip]:
    """Each flip counts as a conflict, and each further try as a restart."""
    require_count("seed", seed)
    require_number("noise", noise, most=1)
    require_count("max_flips", max_flips)
    require_count("max_tries", max_tries, 1)
    if () in clauses:
        return Unknown("walksat cannot repair an empty clause")
    clauses, random, flips = tidy(clauses), Random(seed), 0
    occurs: dict[Literal, list[int]] = {literal: [] for x in variables(clauses) for literal in (x, -x)}
    for index, clause in enumerate(clauses):
        for literal in clause:
            occurs[literal].append(index)

    for attempt in range(max_tries):
        start = tuple(random.choice((x, -x)) for x in sorted(variables(clauses)))
        true = set(start)
        support = [len(true.intersection(clause)) for clause in clauses]  # the number of true literals
        false = [index for index, count in enumerate(support) if not count]
        place = {index: position for position, index in enumerate(false)}
        yield Step(Try(start, len(false)), Statistics(conflicts=flips, restarts=attempt))
        for _ in range(max_flips):
            if not false:
                break
            clause = clauses[random.choice(false)]
            breaks = [[support[index] for index in occurs[-literal]].count(1) for literal in clause]
            fewest = min(breaks)
            noisy = fewest > 0 and random.random() < noise
            chosen = random.choice([i for i, count in enumerate(breaks) if noisy or count == fewest])
            literal = clause[chosen]
            true ^= {literal, -literal}
            for index in occurs[literal]:
                support[index] += 1
                if support[index] == 1:  # swap it with the last, to remove it in constant time
                    false[place[index]], place[false[-1]] = false[-1], place[index]
                    false.pop()
            for index in occurs[-literal]:
                support[index] -= 1
                if support[index] == 0:
                    place[index] = len(false)
                    false.append(index)
            flips += 1
            flip = Flip(
                clause,
                literal,
                "random" if noisy else "greedy" if fewest else "free",
                breaks[chosen],
                len(false),
            )
            yield Step(flip, Statistics(conflicts=flips, restarts=attempt))
        if not false:
            return Sat(assignment(true))
    return Unknown("the flip limit was reached")
