"""CDCL: decide, propagate, and at a conflict learn a clause and jump back to where it propagates.

Each move is a function from a state to the next. `step` is the strategy that picks one.
"""

from purepl.cdcl import analysis, branching, forgetting, restarts
from purepl.cdcl.branching import Ranking
from purepl.cdcl.forgetting import Learned
from purepl.cdcl.state import State, jumped, moved
from purepl.cdcl.trail import DECIDED, assign
from purepl.cdcl.vectors import vector
from purepl.logic.clauses import Literal
from purepl.logic.cnf import Written
from purepl.logic.errors import InputError
from purepl.logic.results import ProofStep, Sat, Unsat
from purepl.logic.runs import Run, Step
from purepl.logic.semantics import assignment


def step(state: State) -> State:
    """The next state. One that has a result is its own successor."""
    trail = state.trail
    if state.result is not None:
        return state
    if state.conflict is not None:
        return learn(state, state.conflict) if trail.level > 0 else finish(state, Unsat())
    if trail.waiting:
        return propagate(state)
    if state.statistics.conflicts >= state.restart_at:
        return restart(state)
    if len(state.used) >= state.options.deletion_interval:
        return forget(state)
    for literal in state.assumptions:
        if trail.is_true(-literal):
            blamed = analysis.failed_assumptions(trail, literal)
            return finish(state, Unsat(tuple(filter(blamed.__contains__, state.assumptions))))
        if trail.is_open(literal):
            return decide(state, literal)
    for literal in state.options.decisions:
        if trail.is_open(literal):
            return decide(state, literal)
    literal, ranking = branching.choose(state.ranking, trail)
    return _decide(state, literal, ranking) if literal else finish(state, Sat(assignment(trail.literals)))


def decide(state: State, literal: Literal) -> State:
    """Make an open literal true, on a new level. Use it on any earlier state to ask "what if?"."""
    trail = state.trail
    if state.conflict is not None or trail.waiting or state.result is not None:
        raise InputError("a decision needs a state that is propagated, with no conflict and no result")
    if type(literal) is not int or not 0 < abs(literal) <= trail.variables or not trail.is_open(literal):
        raise InputError(f"{literal!r} cannot be decided: it is not an unassigned literal of the formula")
    if state.assumptions and literal not in state.assumptions and not all(map(trail.is_true, state.assumptions)):
        raise InputError(f"{literal} cannot be decided before the assumptions")
    return _decide(state, literal, state.ranking)


def _decide(state: State, literal: Literal, ranking: Ranking) -> State:
    trail = assign(state.trail, literal, DECIDED)
    return moved(state, "decide", trail, state.statistics.plus(decisions=1), ranking=ranking)


def propagate(state: State) -> State:
    """Assign what unit clauses force, until nothing more is forced or a clause is false."""
    before = state.trail
    propagator, trail, conflict = state.propagator.propagate(before)
    implied = len(trail.current) - len(before.current) - len(before.waiting)
    statistics = state.statistics.plus(propagations=implied, conflicts=conflict is not None)
    return moved(state, "propagate", trail, statistics, propagator=propagator, conflict=conflict)


def learn(state: State, conflict: Written) -> State:
    """Derive an asserting clause, jump back to its asserting level, and assign the literal that it forces."""
    options, trail = state.options, state.trail
    clause, resolved, used = analysis.resolve(trail, conflict, options)
    involved = clause + resolved
    if options.minimise:
        clause = analysis.minimised(trail, clause)
    if not options.backjump:
        clause = analysis.chronological(trail, clause)
    clause, level, lbd = analysis.by_level(trail, clause)

    earlier, ranking = jumped(state, level)
    keep = options.learning != "none"
    return moved(
        state,
        "learn",
        assign(earlier, clause[0], clause),
        state.statistics.plus(propagations=1, learned=keep),
        propagator=state.propagator.add(clause) if keep and len(clause) > 1 else None,
        ranking=branching.bumped(ranking, involved) if options.branching == "activity" else ranking,
        learned=state.learned.append(Learned(clause, lbd)) if keep else None,
        used=state.used.append(used),
        proof=(ProofStep(clause),),
    )


def restart(state: State) -> State:
    """Undo every decision, and keep what was learned."""
    trail, ranking = jumped(state, 0)
    statistics = state.statistics.plus(restarts=1)
    return state._replace(
        trail=trail,
        ranking=branching.reranked(ranking) if state.options.branching == "activity" else ranking,
        restart_at=statistics.conflicts + restarts.interval(state.options, statistics.restarts),
        statistics=statistics,
        move="restart",
        proof=(),
    )


def forget(state: State) -> State:
    """Drop the learned clauses that seem least useful."""
    learned = forgetting.aged(state.learned, state.used)
    doomed = forgetting.forgettable(learned, state.trail, state.options)
    return state._replace(
        propagator=state.propagator.remove(doomed, state.trail) if doomed else state.propagator,
        learned=vector([entry for entry in learned if entry.clause not in doomed]),
        used=vector(),
        statistics=state.statistics.plus(deleted=len(doomed)),
        move="forget",
        proof=tuple(ProofStep(entry.clause, deleted=True) for entry in learned if entry.clause in doomed),
    )


def finish(state: State, result: Sat | Unsat) -> State:
    """End the search. An `Unsat` ends the proof too: with the failed assumptions, propagation conflicts."""
    return state._replace(result=result, move="finish", proof=() if result else (ProofStep(()),))


def run(state: State) -> Run[State]:
    """Every state from this one to the result."""
    while True:
        yield Step(state, state.statistics, state.proof)
        if state.result is not None:
            return state.result
        state = step(state)
