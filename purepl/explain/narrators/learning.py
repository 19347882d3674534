"""CDCL: a frame for each literal, and for each conflict three: the conflict, what is learned, and the jump."""

from collections import ChainMap
from collections.abc import Iterable, Iterator
from itertools import groupby

from purepl.cdcl import State
from purepl.cdcl.propagation.watched import Watched
from purepl.explain.glossary import SHOWN_CLAUSES, Glossary, counted, sentence
from purepl.explain.narrators import cuts
from purepl.explain.story import Block, Entry, Frame, Heading, Table, Telling, first
from purepl.logic.clauses import order
from purepl.logic.cnf import Written, tidy


def tell(glossary: Glossary, states: Iterable[State], limit: int) -> Telling:
    bare, cut = first(_frames(glossary, states), limit)
    frames = _with_growing_graphs(glossary, bare)
    return Telling(frames, tuple(_document(glossary, frames)), cut)


def _frames(glossary: Glossary, states: Iterable[State]) -> Iterator[Frame]:
    derived: dict[frozenset[int], int] = {}
    numbers, inputs = ChainMap(derived, glossary.numbers), len(glossary.clauses)
    shown = glossary.problem.numbering.inward(glossary.clauses[:SHOWN_CLAUSES])

    def number(clause: Written) -> int:
        return numbers[frozenset(glossary.outward(clause))]

    def blank(state: State) -> Frame:
        """What all the frames of a state share."""
        learned = [(number(clause), clause) for clause in state.learned_clauses]
        watches = []
        if isinstance(index := state.propagator, Watched):
            for n, clause in (*enumerate(shown, 1), *learned):
                watches += [(n, glossary.outward(index.watches(kept))) for kept in tidy([clause]) if len(kept) > 1]
        sorted_learned = tuple((n, tuple(sorted(glossary.outward(clause), key=order))) for n, clause in learned)
        return Frame("", "", learned=sorted_learned, watches=tuple(watches))

    trail: tuple[Entry, ...] = ()
    before, frame = None, Frame("", "")
    for state in states:
        if state.move == "learn" and before is not None:
            inputs += 1
            derived[frozenset(glossary.outward(state.proof[0].clause))] = inputs
            analysis = cuts.analysed(glossary, before, state.proof[0].clause, number)
            shared = blank(state)
            yield analysis._replace(trail=trail, learned=shared.learned, watches=frame.watches)
            trail = trail[: len(state.trail.literals) - 1]
        frame = blank(state)
        if state.move == "start":
            yield frame._replace(move="start", why="The search begins at level 0, with nothing assigned.")
        elif state.move in ("restart", "forget"):
            trail = trail[: len(state.trail.literals)]
            yield frame._replace(move=state.move, why=_housekeeping(state), trail=trail)
        for inner in state.trail.literals[len(trail) :]:
            reason, (literal,) = state.trail.reason_of(inner), glossary.outward([inner])
            rule = "unit" if reason else "assume" if inner in state.assumptions else "decide"
            trail += (Entry(literal, state.trail.level_of(inner), rule, number(reason) if reason else None),)
            move = "backjump" if state.move == "learn" else rule
            why = _why(glossary, move, trail[-1], glossary.outward(reason), before.trail.level if before else 0)
            facts = {"reason": glossary.outward(reason)} if reason else {}
            yield frame._replace(move=move, why=why, trail=trail, clause=trail[-1].clause, facts=facts)
        if state.conflict is not None and state.move != "finish":
            false, text = number(state.conflict), glossary.clause(glossary.outward(state.conflict))
            final = "" if state.trail.level else "no decision is to blame, so there is no model"
            why = sentence(f"conflict: every literal of clause {false}, {text}, is false", final)
            graph = cuts.conflict_graph(glossary, state, number)
            yield frame._replace(move="conflict", why=why, trail=trail, clause=false, conflict=True, graph=graph)
        before = state


def _why(glossary: Glossary, move: str, entry: Entry, reason: Written, old_level: int) -> str:
    name = glossary.name(entry.literal)
    if move == "backjump":
        clause = glossary.clause(frozenset(reason))
        return f"Jump from level {old_level} back to level {entry.level}, where {clause} is unit and forces {name}."
    if move == "unit":
        return f"Clause {entry.clause}, {glossary.clause(reason)}, has only {name} left, so {name} must be true."
    cause = "the caller assumes" if move == "assume" else "nothing is forced, so the search decides"
    return sentence(f"{cause} {name}, which opens level {entry.level}")


def _housekeeping(state: State) -> str:
    if state.move == "restart":
        return "It is time to restart: every decision is undone, and the learned clauses stay."
    return f"It is time to forget the least useful learned clauses: {counted(len(state.proof), 'clause')} this time."


def _with_growing_graphs(glossary: Glossary, frames: tuple[Frame, ...]) -> tuple[Frame, ...]:
    """Between two jumps the trail only grows, so one graph serves those frames, revealed a box at a time."""
    done: list[Frame] = []
    reasons: dict[int, Written] = dict(enumerate(glossary.clauses, 1))
    reasons |= {f.clause: r for f in frames if f.clause and isinstance(r := f.facts.get("reason"), tuple)}
    graph = None
    for frame in reversed(frames):
        if frame.graph is None and frame.trail:
            graph = graph or cuts.trail_graph(glossary, frame.trail, reasons)
            frame = frame._replace(graph=graph, revealed=len(frame.trail))
        if frame.move in ("backjump", "restart"):
            graph = None
        done.append(frame)
    return tuple(reversed(done))


def _document(glossary: Glossary, frames: tuple[Frame, ...]) -> Iterator[Block]:
    conflicts = 0
    for frame, following in zip(frames, (*frames[1:], None), strict=True):
        if frame.move == "conflict":
            conflicts += 1
            yield from (Heading(f"Conflict {conflicts}"), _trail_table(glossary, frame.trail), frame.why)
            if following is None and frame.graph:
                yield frame.graph
        elif frame.move == "learn" and frame.graph:
            yield frame.graph
            yield from frame.tables
            yield frame.why
        elif frame.move in ("backjump", "restart", "forget"):
            yield frame.why
        if following is None and frame.revealed and frame.graph:
            yield from (Heading("The last trail"), _trail_table(glossary, frame.trail), frame.graph)


def _trail_table(glossary: Glossary, trail: tuple[Entry, ...]) -> Table:
    rows = []
    for level, group in groupby(trail, lambda entry: entry.level):
        entries = list(group)
        implied = (f"{glossary.name(entry.literal)} ({entry.clause})" for entry in entries if entry.clause)
        rows.append((str(level), glossary.name(entries[0].literal) if level else "", ", ".join(implied)))
    return Table("The trail", ("level", "decision", "implied (by clause)"), tuple(rows))
