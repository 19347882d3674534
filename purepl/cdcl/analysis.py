"""Conflict analysis: from a false clause to an asserting one, which the formula entails.

Literals of level 0 are left out of what is learned, as they are false for good.
"""

from operator import neg
from typing import NamedTuple

from purepl.cdcl.graph import implication_graph
from purepl.cdcl.options import Options
from purepl.cdcl.trail import DECIDED, Trail
from purepl.logic.clauses import Literal, order
from purepl.logic.cnf import Clauses, Written


class Resolution(NamedTuple):
    clause: Written  # that of the cut, with its literal of the conflict's level first
    resolved: tuple[Literal, ...]  # the cut's conflict side, latest first
    used: Clauses  # the conflict, and the reasons of those literals


def resolve(trail: Trail, conflict: Written, options: Options) -> Resolution:
    """Cut the implication graph where the learning scheme says."""
    if options.learning in ("first-uip", "none"):
        return first_uip(trail, conflict)
    graph = implication_graph(trail, conflict)
    cut = graph.cut_at(graph.uips()[-1]) if options.learning == "last-uip" else graph.decision_cut()
    clause = [literal for literal in sorted(graph.clause(cut), key=order) if trail.level_of(literal) > 0]
    side = [vertex for vertex in reversed(graph.vertices) if vertex.literal in cut and vertex.level]
    return Resolution(
        tuple(sorted(clause, key=trail.level_of, reverse=True)),
        tuple(vertex.literal for vertex in side),
        (conflict, *(vertex.reason for vertex in side)),
    )


def first_uip(trail: Trail, conflict: Written) -> Resolution:
    """Resolve the conflict with reasons, latest first, until one literal of its level is left."""
    false_at, why_false, current = trail.false_at, trail.why_false, trail.level
    latest_first = map(neg, reversed(trail.current))
    seen: set[Literal] = set()
    earlier: list[Literal] = []
    resolved: list[Literal] = []
    clause, used, unresolved = conflict, [conflict], 0
    while True:
        for literal in clause:
            if literal not in seen:
                seen.add(literal)
                level = false_at[literal]
                if level == current:
                    unresolved += 1
                elif level > 0:
                    earlier.append(literal)
        for false in latest_first:
            if false in seen:
                break
        if unresolved == 1:
            return Resolution((false, *earlier), tuple(resolved), tuple(used))
        unresolved -= 1
        clause = why_false[false]
        resolved.append(-false)
        used.append(clause)


def minimised(trail: Trail, clause: Written) -> Written:
    """The clause without the literals whose falsity follows from that of the others.

    A literal is redundant if every other literal of its reason is in the clause, of level 0, or redundant.
    """
    false_at, why_false = trail.false_at, trail.why_false
    covered: set[Literal] = set(clause)
    needed: set[Literal] = set()
    kept = [clause[0]]
    for candidate in clause[1:]:
        path = [candidate]  # depth first, towards the decisions
        while path and (reason := why_false[path[-1]]):
            for literal in reason:
                if literal not in covered and false_at[literal] > 0:
                    break
            else:
                covered.add(path.pop())
                continue
            if literal in needed:
                break
            path.append(literal)
        if path:
            needed.update(path)
            kept.append(candidate)
    return tuple(kept)


def chronological(trail: Trail, clause: Written) -> Written:
    """The clause, weakened if need be so that it asserts only one level down: no backjumping."""
    previous = trail.level - 1
    if previous == 0 or any(trail.level_of(literal) == previous for literal in clause):
        return clause
    return (*clause, -trail.earlier[trail.starts[previous]])


def by_level(trail: Trail, clause: Written) -> tuple[Written, int, int]:
    """The false clause with its highest levels first, its asserting level, and how many levels it spans."""
    level_of = {literal: trail.false_at[literal] for literal in clause}
    ordered = tuple(sorted(clause, key=level_of.__getitem__, reverse=True))
    return ordered, level_of[ordered[1]] if len(clause) > 1 else 0, len(set(level_of.values()))


def failed_assumptions(trail: Trail, assumption: Literal) -> frozenset[Literal]:
    """An assumption that the trail makes false, with the earlier ones that are to blame."""
    graph = implication_graph(trail, (assumption,))
    return frozenset((assumption, *(vertex.literal for vertex in graph.vertices if vertex.reason == DECIDED)))
