"""Conflict analysis: from a false clause to an asserting one, which the formula entails.

Literals of level 0 are left out of what is learned, as they are false for good.
"""

from typing import NamedTuple

from purepl.cdcl.graph import implication_graph
from purepl.cdcl.options import Options
from purepl.cdcl.trail import DECIDED, Trail
from purepl.logic.clauses import Literal, order
from purepl.logic.cnf import Written


class Resolution(NamedTuple):
    """The clause of a cut, its literal of the conflict's level first, and the cut's conflict side."""

    clause: Written
    resolved: tuple[Literal, ...]


def resolve(trail: Trail, conflict: Written, options: Options) -> Resolution:
    """Cut the implication graph where the learning scheme says."""
    if options.learning in ("first-uip", "none"):
        return first_uip(trail, conflict)
    graph = implication_graph(trail, conflict)
    cut = graph.cut_at(graph.uips()[-1]) if options.learning == "last-uip" else graph.decision_cut()
    clause = [literal for literal in sorted(graph.clause(cut), key=order) if trail.level_of(literal) > 0]
    resolved = (vertex.literal for vertex in reversed(graph.vertices) if vertex.literal in cut and vertex.level)
    return Resolution(tuple(sorted(clause, key=trail.level_of, reverse=True)), tuple(resolved))


def first_uip(trail: Trail, conflict: Written) -> Resolution:
    """Resolve the conflict with reasons, latest first, until one literal of its level is left."""
    levels, reasons, current = trail.levels, trail.reasons, trail.level
    latest_first = reversed(trail.above(current - 1))
    seen: set[Literal] = set()
    earlier: list[Literal] = []
    resolved: list[Literal] = []
    clause, unresolved = conflict, 0
    while True:
        for literal in clause:
            if literal not in seen:
                seen.add(literal)
                level = levels[-literal]
                if level == current:
                    unresolved += 1
                elif level > 0:
                    earlier.append(literal)
        for true in latest_first:
            if -true in seen:
                break
        if unresolved == 1:
            return Resolution((-true, *earlier), tuple(resolved))
        unresolved -= 1
        resolved.append(true)
        clause = reasons[true]


def minimised(trail: Trail, clause: Written) -> Written:
    """The clause without the literals whose falsity follows from that of the others.

    A literal is redundant if every other literal of its reason is in the clause, of level 0, or redundant.
    """
    levels, reasons = trail.levels, trail.reasons
    covered, needed = set(clause), set[Literal]()
    clause_levels = {levels[-literal] for literal in clause}
    kept = [clause[0]]
    for candidate in clause[1:]:
        path = [candidate] if reasons[-candidate] else []  # depth first, towards the decisions
        if not path:
            kept.append(candidate)
        while path:
            for literal in reasons[-path[-1]]:
                if literal not in covered and (level := levels[-literal]) > 0:
                    break
            else:
                covered.add(path.pop())
                continue
            if level not in clause_levels or literal in needed or reasons[-literal] == DECIDED:
                needed.update(path)
                kept.append(candidate)
                break
            path.append(literal)
    return tuple(kept)


def chronological(trail: Trail, clause: Written) -> Written:
    """The clause, weakened if need be so that it asserts only one level down: no backjumping."""
    previous = trail.level - 1
    if previous == 0 or any(trail.level_of(literal) == previous for literal in clause):
        return clause
    return (*clause, -trail.slots[trail.starts[previous]])


def by_level(trail: Trail, clause: Written) -> Written:
    """The false clause with its highest levels first. The second literal is then of the asserting level."""
    levels = trail.levels
    return tuple(sorted(clause, key=lambda literal: levels[-literal], reverse=True))


def failed_assumptions(trail: Trail, assumption: Literal) -> frozenset[Literal]:
    """An assumption that the trail makes false, with the earlier ones that are to blame."""
    graph = implication_graph(trail, (assumption,))
    return frozenset((assumption, *(vertex.literal for vertex in graph.vertices if vertex.reason == DECIDED)))
