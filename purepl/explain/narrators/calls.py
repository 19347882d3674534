"""The recursive engines: each call is a frame, and a node of the tree of calls."""

from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple, TypeAlias

from purepl.explain.glossary import SHOWN_CLAUSES, Glossary, counted, sentence
from purepl.explain.narrators import tables
from purepl.explain.story import Arrow, Block, Box, Entry, Frame, Graph, Kind, Table, Telling, first
from purepl.logic.clauses import EMPTY_CLAUSE, Clause, ClauseSet, Literal, listed, variables
from purepl.logic.cnf import tidy
from purepl.logic.recursion import Node, Return
from purepl.search import lookahead, scores, watches

Argument: TypeAlias = ClauseSet | lookahead.State | watches.State

DECISIONS = ("split", "flip")
WRITTEN_OUT = 12
"""A clause set with more clauses than this is shown by its size."""

LINE_WIDTH = 38

SCORE_TABLES = 30
"""Only so many calls get a table: each costs two propagations for every variable."""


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


def tell(glossary: Glossary, events: Iterable[Node[Argument] | Return], limit: int, engine: str) -> Telling:
    """`engine` is "lookahead" for any search that splits by the lookahead score."""
    visits, cut = first(_visits(glossary, events), limit)
    if not visits:
        return Telling((), (), cut)
    tree = _tree(glossary, visits, with_valuations=engine in ("backtracking", "one-watch", "two-watch"))
    columns = [
        tables.Column({entry.literal for entry in visit.trail}, visit.argument)
        for visit in visits
        if isinstance(visit.argument, watches.State)
    ]
    frames, blocks = [], list[Block]([tree, *tables.watch_tables(glossary, columns)])
    for index, visit in enumerate(visits):
        frame = _frame(glossary, visit)._replace(graph=tree, revealed=index + 1)
        splits = visit.rule in ("start", *DECISIONS) or any(v.rule == "split" for v in visits[index + 1 : index + 2])
        if engine == "lookahead" and splits and visit.kind == "plain" and len(blocks) <= SCORE_TABLES:
            rows = _scores(glossary, visit.argument)
            table = tables.score_table(glossary, rows, [entry.literal for entry in visit.trail])
            facts = {**frame.facts, "scores": [{**row._asdict(), "score": row.score} for row in rows]}
            frame = frame._replace(tables=(table,), facts=facts)
            blocks.append(table)
        if columns and len(glossary.clauses) <= tables.ALL_CLAUSES:
            frame = frame._replace(tables=tables.watch_tables(glossary, columns[: index + 1])[-1:])
        frames.append(frame)
    return Telling(tuple(frames), tuple(blocks), cut)


def _visits(glossary: Glossary, events: Iterable[Node[Argument] | Return]) -> Iterator[Visit]:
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


def _scores(glossary: Glossary, argument: Argument) -> tuple[scores.Score, ...]:
    if isinstance(argument, lookahead.State):
        table = lookahead.score_table(argument)
        return tuple(row._replace(variable=glossary.outward([row.variable])[0]) for row in table)
    return () if isinstance(argument, watches.State) else scores.score_table(argument)


def _frame(glossary: Glossary, visit: Visit) -> Frame:
    own = visit.trail[-1 - len(visit.implied)].clause if visit.depth else None
    name, opposite = glossary.name(visit.literal or 1), glossary.name(-visit.literal or 1)
    causes = {
        "start": "the search begins with nothing assigned",
        "unit": f"{glossary.cited(own) if own else 'a clause'} has only {name} left, so {name} must be true",
        "pure": f"no remaining clause contains {opposite}, so {name} is pure and can safely be made true",
        "split": f"the search has to guess, and tries {name}",
        "flip": f"every way on from {opposite} has failed, so the search goes back and tries {name}",
        "failed": f"looking ahead shows that {opposite} leads to a conflict, so {name} must be true",
    }
    implied = f"unit clauses then give {glossary.names(visit.implied)}" if visit.implied else ""
    ends = {
        "conflict": f"now {glossary.cited(visit.false)} is false" if visit.false else "two unit clauses clash",
        "solved": "now every clause is satisfied",
    }
    facts: dict[str, object] = {"depth": visit.depth}
    if visit.remaining is not None and len(visit.remaining) <= SHOWN_CLAUSES:
        facts["remaining"] = listed(visit.remaining)
    watched = visit.argument.watches.watched[:SHOWN_CLAUSES] if isinstance(visit.argument, watches.State) else ()
    why = sentence(causes[visit.rule], implied, ends.get(visit.kind, ""))
    conflict = visit.kind == "conflict"
    return Frame(visit.rule, why, visit.trail, visit.false or own, conflict, (), tuple(enumerate(watched, 1)), facts)


def _tree(glossary: Glossary, visits: tuple[Visit, ...], with_valuations: bool) -> Graph:
    parents, latest = [], {}
    for index, visit in enumerate(visits):
        latest[visit.depth] = index
        parents.append(latest.get(visit.depth - 1, -1))
    boxes, arrows, rows = [], [], []
    for index, (visit, branch) in enumerate(zip(visits, _branches(parents), strict=True)):
        step = f"{visit.rule} {glossary.name(visit.literal)}" if visit.depth else "start"
        if visit.rule == "failed":
            step = f"{glossary.name(-visit.literal)} fails, so {glossary.name(visit.literal)}"
        valuation = [glossary.clause([entry.literal for entry in visit.trail])] if with_valuations else []
        lines = [] if visit.remaining is None else _wrapped(glossary, visit.remaining)
        notes = [f"then {glossary.names(visit.implied)}"] if visit.implied else []
        end = {"conflict": f"clause {visit.false} is false" if visit.false else "conflict", "solved": "satisfied"}
        ending = [end[visit.kind]] if visit.kind in end else []
        rows.append((branch + step, *valuation, *([" ".join(lines)] if lines else []), "; ".join(notes + ending)))
        if len(visit.implied) > 4:
            notes = [f"then {counted(len(visit.implied), 'unit')}"]
        if valuation and len(visit.trail) > 6:
            valuation = [f"{{…, {glossary.names(entry.literal for entry in visit.trail[-3:])}}}"]
        boxes.append(Box((*(f"V = {v}" for v in valuation), *lines), "; ".join(notes + ending), visit.kind))
        if visit.depth:
            arrows.append(Arrow(parents[index], index, step))
    header = ("call", *["valuation"] * with_valuations, *["clauses left"] * (visits[0].remaining is not None), "note")
    return Graph(Table("The tree of calls", header, tuple(rows)), tuple(boxes), tuple(arrows), downward=True)


def _branches(parents: list[int]) -> Iterator[str]:
    """The lines that draw a tree in text. An only child is not indented, or unit steps would march off the page."""
    youngest, inherited = {parent: index for index, parent in enumerate(parents)}, {-1: ""}
    for index, parent in enumerate(parents):
        is_last = youngest[parent] == index
        own, below = ("", "") if is_last and parent == index - 1 else ("└ ", "  ") if is_last else ("├ ", "│ ")
        inherited[index] = inherited[parent] + below
        yield inherited[parent] + own


def _wrapped(glossary: Glossary, m: Set[Clause]) -> list[str]:
    """A clause set, on lines that break only between clauses."""
    if len(m) > WRITTEN_OUT:
        return [counted(len(m), "clause")]
    lines = ["{"]
    for clause in map(glossary.clause, listed(m)):
        if lines[-1] != "{" and len(lines[-1] + clause) > LINE_WIDTH:
            lines.append("")
        lines[-1] += f"{clause}, "
    return [*(line.rstrip() for line in lines[:-1]), lines[-1].removesuffix(", ") + "}"]
