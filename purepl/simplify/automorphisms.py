"""Finding symmetries: permutations of the literals that respect negation and map the clause set to itself.

Colour the literals so that only those of one colour could be exchanged (`refined`). To map A to B, give A a
colour of its own in one copy and B the same colour in another, and refine both. Repeat until the colours
spell out a permutation. Colours are hashes and only guide the search: a permutation counts once applying it
gives the same clause set.
"""

from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping
from functools import partial
from itertools import islice, repeat
from types import MappingProxyType
from typing import TypeAlias

from pyrsistent import PMap, pmap

from purepl.logic.clauses import Clause, Literal, Variable, highest
from purepl.logic.cnf import Clauses

Symmetry: TypeAlias = PMap[Variable, Literal]
"""The image of each variable that moves."""

Colours: TypeAlias = tuple[int, ...]
"""By literal, a negative one from the end."""

Cell: TypeAlias = tuple[Literal, ...]


def generators(clauses: Clauses, budget: int) -> tuple[Symmetry, ...]:
    """Generators of the symmetries of clauses over 1, …, n: those found while visiting `budget` literals."""
    members = frozenset(map(frozenset, clauses))
    rounds = budget // (sum(map(len, members)) + 1)
    return tuple(found for found in islice(_search(members), rounds) if found is not None)


def is_symmetry(symmetry: Symmetry, clauses: frozenset[Clause]) -> bool:
    image = {sign * variable: sign * literal for variable, literal in symmetry.items() for sign in (1, -1)}
    moved = (clause for clause in clauses if not clause.isdisjoint(image))
    permutes = set(image.values()) == set(image)
    return permutes and all(frozenset(image.get(x, x) for x in clause) in clauses for clause in moved)


def _search(clauses: frozenset[Clause]) -> Iterator[Symmetry | None]:
    """Map the first literal that has look-alikes to each of them, then hold it fixed and take the next.

    None is yielded for each pass over the clauses, so that the caller can keep a budget.
    """
    colours = yield from refined((0,) * (2 * highest(clauses) + 1), clauses)
    while cell := next((cell for cell in _cells(colours).values() if len(cell) > 1), None):
        fixed = yield from refined(_marked(colours, cell[0]), clauses)
        found: tuple[Symmetry, ...] = ()
        orbit = frozenset(cell[:1])
        for target in cell:
            if target not in orbit and (symmetry := (yield from _match(fixed, _marked(colours, target), clauses))):
                found += (symmetry,)
                orbit = _orbit(cell[0], found)
                yield symmetry
        colours = fixed


def refined(colours: Colours, clauses: frozenset[Clause]) -> Generator[None, None, Colours]:
    """Split colours by the colours of a literal's clauses and of its negation, until no more split."""
    while True:
        yield None
        surroundings = [0] * len(colours)
        for clause in clauses:
            colour = hash(tuple(sorted([colours[literal] for literal in clause])))
            for literal in clause:
                surroundings[literal] += hash((colour, colour))
        finer = tuple(hash((colours[x], colours[-x], surroundings[x])) for x in range(len(colours)))
        if len(set(finer)) <= len(set(colours)):
            return finer
        colours = finer


def _match(source: Colours, target: Colours, clauses: frozenset[Clause]) -> Generator[None, None, Symmetry | None]:
    """A symmetry that takes each literal to one of its colour in `target`. Depth first, moving few literals."""
    choices: list[Iterator[tuple[Colours, Colours]]] = [iter([(source, target)])]
    while choices:
        if (choice := next(choices[-1], None)) is None:
            choices.pop()
            continue
        source, target = choice[0], (yield from refined(choice[1], clauses))
        if sorted(source) != sorted(target):
            continue
        images = _cells(target)
        pairs = [(cell, images[colour]) for colour, cell in _cells(source).items()]
        guess = pmap({x: y for cell, image in pairs for x, y in zip(cell, image, strict=False) if 0 < x != y})
        if guess and is_symmetry(guess, clauses):
            return guess
        if unsettled := [pair for pair in pairs if len(pair[0]) > 1]:
            cell, image = min(unsettled, key=lambda pair: pair[0] == pair[1])
            deeper = yield from refined(_marked(source, cell[0]), clauses)
            choices.append(zip(repeat(deeper), map(partial(_marked, target), image)))
    return None


def _marked(colours: Colours, literal: Literal) -> Colours:
    """The same colours, but one of its own for this literal."""
    changed = list(colours)
    changed[literal] = hash((colours[literal], 1))
    return tuple(changed)


def _cells(colours: Colours) -> Mapping[int, Cell]:
    cells: defaultdict[int, list[Literal]] = defaultdict(list)
    for variable in range(1, len(colours) // 2 + 1):
        for literal in (variable, -variable):
            cells[colours[literal]].append(literal)
    return MappingProxyType({colour: tuple(cell) for colour, cell in cells.items()})


def _orbit(literal: Literal, symmetries: tuple[Symmetry, ...]) -> frozenset[Literal]:
    reached, seen = [literal], {literal}
    for x in reached:
        images = {symmetry.get(abs(x), abs(x)) * (1 if x > 0 else -1) for symmetry in symmetries} - seen
        seen |= images
        reached += images
    return frozenset(seen)
