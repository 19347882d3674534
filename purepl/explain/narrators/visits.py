"""The calls of a recursive engine in the user's terms: each with its trail, its reasons and its outcome."""

from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple, TypeAlias

from purepl.explain.glossary import Glossary
from purepl.explain.story import Entry, Kind
from purepl.logic.clauses import EMPTY_CLAUSE, Clause, ClauseSet, Literal, variables
from purepl.logic.cnf import tidy
from purepl.logic.recursion import Node, Return
from purepl.search import lookahead, watches

Argument: TypeAlias = ClauseSet | lookahead.State | watches.State

DECISIONS = ("split", "flip")


class Visit(NamedTuple):
    """A call in the user's terms."""

    depth: int
    rule: str
    literal: Literal
    implied: tuple[Literal, ...]
    argument: Argument
    trail: tuple[Entry, ...]
    remaining: Set[Clause] | None  # M|L, for the engines that have one
    false: int | None  # the clause that is false, where one can be named
    kind: Kind


def visited(glossary: Glossary, events: Iterable[Node[Argument] | Return]) -> Iterator[Visit]:
    path: list[Visit] = []
    for depth, call in (event for event in events if isinstance(event, Node)):
        del path[depth:]
        (literal,), implied = glossary.outward([call.literal]) if depth else (0,), glossary.outward(call.implied)
        trail = list(path[-1].trail if path else ())
        level, true = (trail[-1].level if trail else 0) + (call.rule in DECISIONS), {e.literal for e in trail}
        for rule, assigned in (*([(call.rule, literal)] if depth else []), *(("unit", x) for x in implied)):
            reason = glossary.forcing(assigned, true) if rule == "unit" else None
            if rule == "unit" and path and isinstance(before := path[-1].argument, watches.State):
                reason = before.forced[0][1] + 1
            trail.append(Entry(assigned, level, rule, reason))
            true.add(assigned)
        remaining, conflict, solved = _outcome(glossary, call.argument, true)
        false = glossary.false(true) if conflict else None
        if isinstance(call.argument, watches.State) and call.argument.conflict is not None:
            false = call.argument.conflict + 1
        kind: Kind = "conflict" if conflict else "solved" if solved else "plain"
        path.append(Visit(depth, call.rule, literal, implied, call.argument, tuple(trail), remaining, false, kind))
        yield path[-1]


def _outcome(glossary: Glossary, argument: Argument, true: set[Literal]) -> tuple[Set[Clause] | None, bool, bool]:
    """M|L, whether the call fails at once, and whether it succeeds at once."""
    if isinstance(argument, watches.State):
        complete = not argument.forced and len(true) >= len(variables((*glossary.clauses, true)))
        return None, argument.conflict is not None, complete
    if isinstance(argument, lookahead.State):
        unsatisfied = filter(true.isdisjoint, tidy(glossary.clauses))
        remaining = frozenset(frozenset([x for x in clause if -x not in true]) for clause in unsatisfied)
        return remaining, argument.conflict, not remaining
    return argument, EMPTY_CLAUSE in argument, not argument
