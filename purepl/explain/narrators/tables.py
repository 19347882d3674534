"""The tables that go with a tree of calls: lookahead scores, and watch positions."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from purepl.explain.glossary import SHOWN_CLAUSES, Glossary
from purepl.explain.story import Table
from purepl.logic.clauses import Literal, variables
from purepl.search.scores import Score
from purepl.search.watches import State

BEST_SCORES = 12
COLUMNS = 10

ALL_CLAUSES = 24
"""In a formula with more clauses than this, a watch table lists only those to which something happens."""


def score_table(glossary: Glossary, scores: Sequence[Score], true: Sequence[Literal]) -> Table:
    caption = "Lookahead scores" + (f" under {glossary.names(true)}" if true else "")
    if len(scores) > BEST_SCORES:
        caption += f": the best {BEST_SCORES} of {len(scores)}"
        scores = sorted(scores, key=lambda row: (row.score is not None, -(row.score or 0)))[:BEST_SCORES]
    rows = (
        (glossary.name(row.variable), str(row.true), str(row.false), "" if row.score is None else str(row.score))
        for row in scores
    )
    return Table(caption, ("variable", "binary clauses if true", "if false", "score"), tuple(rows), drawn=True)


class Column(NamedTuple):
    true: Set[Literal]  # the valuation that was tried, even if a clause refused it
    state: State


def watch_tables(glossary: Glossary, columns: Sequence[Column]) -> tuple[Table, ...]:
    """One column a step: the valuation, and the positions of the watches where they have changed."""
    return tuple(_watch_table(glossary, columns, start) for start in range(0, len(columns), COLUMNS))


def _watch_table(glossary: Glossary, columns: Sequence[Column], start: int) -> Table:
    steps, small = range(start, min(start + COLUMNS, len(columns))), len(glossary.clauses) <= ALL_CLAUSES
    shown = variables(glossary.clauses if small else (columns[step].true for step in steps))
    rows = [
        (glossary.name(x), *("T" if x in columns[s].true else "F" if -x in columns[s].true else "" for s in steps))
        for x in sorted(shown)
    ]
    for index, clause in enumerate(glossary.clauses[:SHOWN_CLAUSES]):
        cells = [_cell(glossary, index, columns[s].state, columns[s - 1].state if s else None) for s in steps]
        if small or any(cells[not start :]):
            cells[0] = cells[0] or _cell(glossary, index, columns[start].state, None)
            rows.append((f"{index + 1}. {glossary.clause(clause)}", *cells))
    caption = "Watch positions, where they change (✗: the clause is false; →: it forces a literal)"
    return Table(caption, ("step", *(str(step + 1) for step in steps)), tuple(rows), drawn=True)


def _cell(glossary: Glossary, index: int, state: State, before: State | None) -> str:
    if state.conflict == index:
        return "✗"
    for entry in state.forced:
        if entry[1] == index and (before is None or entry not in before.forced):
            return f"→ {glossary.name(entry[0])}"
    watched = state.watches.watched[index]
    if before is not None and watched == before.watches.watched[index]:
        return ""
    return ",".join(map(str, sorted(glossary.clauses[index].index(literal) + 1 for literal in watched)))
