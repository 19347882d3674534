"""Plain backtracking, SAT(φ, V): give up on a valuation V as soon as φ|V holds the empty clause.

The argument is φ|V itself, which is all that SAT looks at. V is the path to the call.
"""

from functools import partial

from purepl.dpll import Heuristic
from purepl.logic.clauses import EMPTY_CLAUSE, ClauseSet, Literal, restrict
from purepl.logic.recursion import Call, Node, Return, Search, recurse
from purepl.logic.runs import Run
from purepl.logic.semantics import EMPTY_ASSIGNMENT, extend


def search(m: ClauseSet, choose: Heuristic) -> Search[ClauseSet, None]:
    if not m:
        return EMPTY_ASSIGNMENT
    if EMPTY_CLAUSE in m:
        return None
    return (yield from split(m, choose(m)))


def split(m: ClauseSet, literal: Literal) -> Search[ClauseSet, None]:
    """Search M|L, and if that fails M|¬L."""
    r = yield Call("split", literal, restrict(m, literal))
    if r is not None:
        return extend(r, literal)
    r = yield Call("flip", -literal, restrict(m, -literal))
    return None if r is None else extend(r, -literal)


def run(m: ClauseSet, choose: Heuristic) -> Run[Node[ClauseSet] | Return]:
    return recurse(partial(search, choose=choose), m)
