"""2-SAT: the graph of implications, and its strongly connected components."""

from collections.abc import Iterable

from purepl.explain.glossary import Glossary, counted
from purepl.explain.story import Arrow, Block, Box, Frame, Graph, Group, Kind, Table, Telling, first
from purepl.logic.clauses import Literal, order
from purepl.search.two_sat import State

DRAWN_EDGES = 120


def tell(glossary: Glossary, states: Iterable[State], limit: int) -> Telling:
    *_, (successors, component) = states
    inner = sorted((x for v in range(1, len(successors) // 2 + 1) for x in (v, -v)), key=order)
    outer = dict(zip(inner, glossary.outward(inner), strict=True))
    edges = list(dict.fromkeys((outer[x], outer[y]) for x in inner for y in successors[x]))
    members: dict[int, list[Literal]] = {}
    for x in sorted(inner, key=component.__getitem__):
        members.setdefault(component[x], []).append(outer[x])
    notes = {
        component[x]: "holds a literal and its negation"
        if component[x] == component[-x]
        else f"{'true: after' if component[x] > component[-x] else 'false: before'} component {component[-x]}"
        for x in inner
    }
    rows, more = first(((str(n), glossary.names(members[n]), notes[n]) for n in members), limit)
    caption = "The components, in topological order" + (f": the first {limit:,} of {len(members):,}" if more else "")
    small = len(edges) <= DRAWN_EDGES and bool(edges)
    table = Table(caption, ("component", "literals", "value"), rows, drawn=not small)
    built = f"Each clause {{A, B}} gives the implications ¬A → B and ¬B → A: {counted(len(edges), 'edge')} in all."
    found = f"Literals that imply each other stand or fall together: {counted(len(members), 'component')}."
    plain, grouped = (_graph(glossary, edges, groups) if small else None for groups in ({}, members))
    frames, cut = first(
        (
            Frame("graph", built, facts={"edges": edges}, graph=plain),
            Frame("components", found, facts={"components": list(members.values())}, tables=(table,), graph=grouped),
        ),
        limit,
    )
    blocks: tuple[Block, ...] = (built, grouped or "The graph is not drawn: it is empty or too large.", found, table)
    return Telling(frames, blocks, cut)


def _graph(glossary: Glossary, edges: list[tuple[Literal, Literal]], members: dict[int, list[Literal]]) -> Graph:
    literals = sorted({x for edge in edges for x in edge}, key=order)
    place = {literal: index for index, literal in enumerate(literals)}
    clashing = {x for group in members.values() for x in group if -x in group}
    kinds: dict[bool, Kind] = {True: "conflict", False: "plain"}
    rows = ((glossary.name(x), glossary.names(y for source, y in edges if source == x)) for x in literals)
    groups = (
        Group(f"component {n}" + ": contradictory" * (group[0] in clashing), tuple(map(place.__getitem__, group)))
        for n, group in members.items()
    )
    return Graph(
        Table("The implication graph", ("literal", "implies"), tuple(row for row in rows if row[1])),
        tuple(Box((glossary.name(x),), kind=kinds[x in clashing]) for x in literals),
        tuple(Arrow(place[x], place[y]) for x, y in edges),
        tuple(groups),
    )
