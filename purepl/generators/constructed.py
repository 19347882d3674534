"""Formulas whose answer is known by construction, so that they can be larger than purepl could decide."""

from itertools import combinations
from random import Random

from purepl.generators.case import Case, declared, random_clause, signed, xor_clauses
from purepl.logic.cnf import Clauses, Written


def planted(random: Random, size: int) -> Case:
    """3-SAT around a hidden model. Clauses that agree with it more are kept less, so signs give no hint."""
    among = range(1, size + 1)
    model = signed(random, among)
    true = frozenset(model)
    clauses: list[Written] = []
    while len(clauses) < 4.6 * size:
        clause = random_clause(random, among, 3)
        if (agreeing := len(true.intersection(clause))) and random.random() < 0.5 ** (agreeing - 1):
            clauses.append(clause)
    return Case(declared(clauses, size), model)


def pigeonhole(random: Random, size: int) -> Case:
    """One more pigeon than holes, and no two in a hole."""
    return Case(declared(_placement(size + 1, size, tuple(combinations(range(size + 1), 2)))), unsatisfiable=True)


def colouring(random: Random, size: int) -> Case:
    """Three colours for a graph that was coloured first, and then perhaps given a clique of four."""
    colour = [vertex % 3 for vertex in random.sample(range(size), size)]
    pairs = (random.sample(range(size), 2) for _ in range(round(3.5 * size)))
    edges = {(min(a, b), max(a, b)) for a, b in pairs if colour[a] != colour[b]}
    if random.random() < 0.3:
        edges.update(combinations(sorted(random.sample(range(size), 4)), 2))
        return Case(declared(_placement(size, 3, tuple(sorted(edges)))), unsatisfiable=True)
    model = tuple((3 * v + c + 1) * (1 if colour[v] == c else -1) for v in range(size) for c in range(3))
    return Case(declared(_placement(size, 3, tuple(sorted(edges)))), model)


def _placement(items: int, places: int, rivals: tuple[tuple[int, int], ...]) -> Clauses:
    """Each item is in some place, and no rivals share one."""
    somewhere = (tuple(range(item * places + 1, (item + 1) * places + 1)) for item in range(items))
    apart = ((-(a * places + p), -(b * places + p)) for p in range(1, places + 1) for a, b in rivals)
    return (*somewhere, *apart)


def parity(random: Random, size: int) -> Case:
    """Tseitin's formulas: each vertex of a graph fixes the parity of its edges.

    Every edge counts at both ends, so a model's parities add up to even. Changing one leaves no model.
    """
    order = random.sample(range(size), size)
    edges = [*((v, (v + 1) % size) for v in range(size)), *zip(order[::2], order[1::2], strict=False)]
    model, broken = signed(random, range(1, len(edges) + 1)), random.random() < 0.6
    around: list[list[int]] = [[] for _ in range(size)]
    for edge, ends in enumerate(edges, 1):
        for vertex in ends:
            around[vertex].append(edge)
    clauses: list[Written] = []
    for vertex, own in enumerate(around):
        odd = sum(model[edge - 1] > 0 for edge in own) % 2 == 1
        clauses += xor_clauses(own, odd != (broken and vertex == 0))
    return Case(declared(clauses), None if broken else model, broken)
