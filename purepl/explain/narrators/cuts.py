"""Implication graphs as pictures, and the analysis of a conflict: its UIPs, its cuts, and the one chosen."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from purepl.cdcl import State, analysis, implication_graph
from purepl.cdcl.graph import CONFLICT, Cut, ImplicationGraph
from purepl.explain.glossary import Glossary
from purepl.explain.story import Arrow, Box, Entry, Frame, Graph, Group, Kind, Table
from purepl.logic.clauses import Literal, order
from purepl.logic.cnf import Written

Number: TypeAlias = Callable[[Written], int]
"""The number of one of the engine's clauses."""

FURTHER_CUTS = 4
"""The table goes on from the chosen cut to the last UIP, if that takes no more rows than this."""


def trail_graph(
    glossary: Glossary,
    trail: Sequence[Entry],
    reasons: Mapping[int, Written],
    uips: Sequence[Literal] = (),
    cut: Cut | None = None,
) -> Graph:
    """A box for each entry. One whose literal is 0 is the conflict."""
    place = {entry.literal: index for index, entry in enumerate(trail)}
    side = set[Literal]() if cut is None else {*cut, CONFLICT}
    boxes, arrows, rows = [], [], []
    for literal, level, rule, clause in trail:
        parents = [-x for x in dict.fromkeys(reasons[clause]) if x != literal] if clause else []
        arrows += [Arrow(place[x], place[literal], marked=literal in side and x not in side) for x in parents]
        name = glossary.name(literal) if literal else "conflict"
        cause = f"clause {clause}" if clause else "assumed" if rule == "assume" else "decision"
        uip = _uip_name(literal, uips)
        kind: Kind = "conflict" if not literal else "uip" if uip else "plain" if clause else "decision"
        boxes.append(Box((f"{name} @ {level}" if literal else name,), ", ".join(filter(None, (cause, uip))), kind))
        note = uip or ("conflict side" if literal in side else "")
        rows.append((name, str(level), f"{glossary.names(parents)} by {cause}" if parents else cause, note))
    caption = "The implication graph" + ("" if cut is None else ", with its UIPs and the cut")
    groups = () if cut is None else (Group("conflict side", tuple(sorted(map(place.__getitem__, side)))),)
    outline = Table(caption, ("literal", "level", "from", "note"), tuple(rows))
    return Graph(outline, tuple(boxes), tuple(arrows), groups)


def _uip_name(literal: Literal, uips: Sequence[Literal]) -> str:
    if literal not in uips:
        return ""
    return "first UIP" if literal == uips[0] else "last UIP" if literal == uips[-1] else "UIP"


def conflict_graph(glossary: Glossary, state: State, number: Number, cut: Cut | None = None) -> Graph:
    """The part of the graph that leads to a state's conflict."""
    graph = implication_graph(state.trail, state.conflict)
    entries, reasons = [], {}
    for inner, level, reason in graph.vertices:
        clause = number(reason) if reason or inner == CONFLICT else None
        literal = glossary.outward([inner])[0] if inner != CONFLICT else CONFLICT
        entries.append(Entry(literal, level, "assume" if inner in state.assumptions else "decide", clause))
        reasons[clause or 0] = glossary.outward(reason)
    if cut is None:
        return trail_graph(glossary, entries, reasons)
    return trail_graph(glossary, entries, reasons, glossary.outward(graph.uips()), frozenset(glossary.outward(cut)))


def analysed(glossary: Glossary, state: State, learned: Written, number: Number) -> Frame:
    """How a state's conflict gives the clause that was learned."""
    conflict = state.conflict or ()
    graph = implication_graph(state.trail, conflict)
    resolved = analysis.resolve(state.trail, conflict, state.options).resolved
    cut, uips = frozenset(resolved), graph.uips()

    def said(clause: frozenset[Literal]) -> str:
        return glossary.clause(frozenset(glossary.outward(clause)))

    where = {"last-uip": "at the last UIP", "decisions": "at the decisions"}.get(state.options.learning)
    why = f"The cut {where or 'at the first UIP'} gives {said(graph.clause(cut))}"
    if (final := frozenset(learned)) != graph.clause(cut):
        why += f"; {_adjustment(state, graph.clause(cut), final)} makes it {said(final)}"
    kept = "with learning off serves only once," if state.options.learning == "none" else "is learned"
    facts = {
        "uips": glossary.outward(uips),
        "cut": glossary.outward(resolved),
        "derived": sorted(glossary.outward(learned), key=order),
        "jump": state.trail.level_of(learned[1]) if len(learned) > 1 else 0,
    }
    return Frame(
        "learn",
        f"{why}, which {kept} as clause {number(learned)}.",
        clause=number(learned),
        facts=facts,
        tables=(_resolution_table(glossary, graph, resolved, number),),
        graph=conflict_graph(glossary, state, number, cut),
    )


def _adjustment(state: State, of_cut: frozenset[Literal], final: frozenset[Literal]) -> str:
    dropped = {state.trail.level_of(literal) > 0 for literal in of_cut - final}
    done = {
        "dropping what is false at level 0": False in dropped,
        "minimising it": True in dropped,
        "adding the previous decision, as backjumping is off,": bool(final - of_cut),
    }
    return " and ".join(what for what, happened in done.items() if happened)


def _resolution_table(
    glossary: Glossary, graph: ImplicationGraph, resolved: tuple[Literal, ...], number: Number
) -> Table:
    """Moving the cut back over a literal is resolving with its reason."""
    reasons, uips = {vertex.literal: vertex.reason for vertex in graph.vertices}, graph.uips()
    rest = [v.literal for v in graph.vertices[-2::-1] if v.level == graph.level and v.literal not in resolved]
    further = [literal for literal in rest if reasons[literal]]
    steps = (*resolved, *(further if len(further) <= FURTHER_CUTS else ()))
    rows = []
    for count in range(len(steps) + 1):
        clause, pivot = graph.clause(frozenset(steps[:count])), steps[count - 1] if count else CONFLICT
        how = f"clause {number(reasons[pivot])}"
        uip = "".join(_uip_name(-literal, uips) for literal in clause)
        asserting = graph.is_asserting(clause)
        rows.append(
            (
                f"with {how} on {glossary.names(glossary.outward([abs(pivot)]))}" if count else f"{how} is false",
                glossary.clause(frozenset(glossary.outward(clause))),
                f"yes: {uip}" if asserting else "no",
                str(graph.asserting_level(clause)) if asserting else "",
                "chosen" if count == len(resolved) else "",
            )
        )
    header = ("resolve", "clause of the cut", "asserting", "jump to level", "note")
    return Table("The cuts, by resolution", header, tuple(rows), drawn=True)
