"""What must hold of every CDCL state, and of every step from one to the next.

Nothing in the search calls these predicates. The tests hold each run to them, and so can you. They go by
the definitions, entailment by truth table included, so they suit formulas of a dozen variables or so.
"""

from collections.abc import Callable
from types import MappingProxyType

from purepl.cdcl.state import Move, State
from purepl.cdcl.trail import DECIDED
from purepl.logic.clauses import Clause, clause_set
from purepl.logic.cnf import Written, negation, units
from purepl.logic.results import Sat, Unsat
from purepl.logic.semantics import entails, satisfies

__all__ = ["broken_invariants", "is_legal_step"]


def consistent(state: State) -> bool:
    """The trail has each variable at most once, and its literals are exactly the true ones."""
    trail = state.trail
    true = {literal for literal in range(-trail.variables, trail.variables + 1) if trail.is_true(literal)}
    return true == set(trail.literals) and len(set(map(abs, true))) == len(trail.literals)


def levels_count_decisions(state: State) -> bool:
    """A literal's level is the number of decisions up to it."""
    trail, decisions = state.trail, []
    for literal in trail.literals:
        if trail.reason_of(literal) == DECIDED:
            decisions.append(literal)
        if trail.level_of(literal) != len(decisions):
            return False
    return len(decisions) == trail.level


def reasons_force(state: State) -> bool:
    """An implied literal is all that the literals before it leave of its reason."""
    trail, literals = state.trail, state.trail.literals
    return all(
        set(reason) - set(negation(literals[:index])) == {literal}
        for index, literal in enumerate(literals)
        if (reason := trail.reason_of(literal)) != DECIDED
    )


def reasons_are_kept(state: State) -> bool:
    """Every reason is a clause of the formula or a learned one, unless learning is off."""
    reasons = {frozenset(state.trail.reason_of(literal)) for literal in state.trail.literals}
    return state.options.learning == "none" or reasons - {frozenset(DECIDED)} <= _known(state)


def conflict_is_false(state: State) -> bool:
    """The conflict is a known clause, and false."""
    conflict = state.conflict
    return conflict is None or (frozenset(conflict) in _known(state) and _is_false(state, conflict))


def nothing_is_missed(state: State) -> bool:
    """Once the trail is propagated, a clause is satisfied or has two open literals."""
    trail = state.trail
    if state.conflict is not None or trail.waiting:
        return True
    return all(any(map(trail.is_true, c)) or sum(map(trail.is_open, c)) >= 2 for c in _known(state))


INVARIANT = (
    consistent,
    levels_count_decisions,
    reasons_force,
    reasons_are_kept,
    conflict_is_false,
    nothing_is_missed,
)


def broken_invariants(state: State) -> tuple[str, ...]:
    """The names of the predicates that a state fails. There should be none."""
    return tuple(predicate.__name__ for predicate in INVARIANT if not predicate(state))


def decides(before: State, after: State) -> bool:
    """Decide: one open literal is added, on a new level."""
    added = after.trail.literals[-1:]
    return (
        before.conflict is None
        and after.trail.literals == before.trail.literals + added
        and after.trail.decisions == before.trail.decisions + added
        and _known(after) == _known(before)
    )


def propagates(before: State, after: State) -> bool:
    """Propagate: literals are added, and none is a decision."""
    return (
        before.conflict is None
        and after.trail.literals[: len(before.trail.literals)] == before.trail.literals
        and after.trail.level == before.trail.level
        and _known(after) == _known(before)
    )


def learns(before: State, after: State) -> bool:
    """Learn: whatever clause is added is the new literal's reason, and is entailed."""
    clause = after.trail.reason_of(after.trail.literals[-1])
    return _known(before) <= _known(after) <= _known(before) | {frozenset(clause)} and _entailed(before, clause)


def backjumps(before: State, after: State) -> bool:
    """Backjump: at a conflict, a false and asserting clause takes the trail back to its asserting level."""
    old, new = before.trail, after.trail
    clause = new.reason_of(new.literals[-1])
    levels = sorted([0, *map(old.level_of, clause)])
    return (
        before.conflict is not None
        and _is_false(before, clause)
        and levels[-2:] == [new.level, old.level]
        and new.level < old.level
        and new.literals[:-1] == tuple(literal for literal in old.literals if old.level_of(literal) <= new.level)
    )


def forgets(before: State, after: State) -> bool:
    """Forget: learned clauses go, and nothing else changes."""
    return set(after.learned_clauses) <= set(before.learned_clauses) and after.trail == before.trail


def restarts(before: State, after: State) -> bool:
    """Restart: only level 0 stays."""
    level_zero = tuple(literal for literal in before.trail.literals if before.trail.level_of(literal) == 0)
    return after.trail.literals == level_zero and _known(after) == _known(before)


def finishes(before: State, after: State) -> bool:
    """Finish: the model satisfies the formula and the assumptions, or the failed ones cannot all hold."""
    match after.result:
        case Sat(model):
            return satisfies(model, before.clauses + units(before.assumptions))
        case Unsat(failed):
            return set(failed) <= set(before.assumptions) and _entailed(before, negation(failed))
        case _:
            return False


RULES: MappingProxyType[Move, tuple[Callable[[State, State], bool], ...]] = MappingProxyType(
    {
        "decide": (decides,),
        "propagate": (propagates,),
        "learn": (learns, backjumps),
        "forget": (forgets,),
        "restart": (restarts,),
        "finish": (finishes,),
    }
)


def is_legal_step(before: State, after: State) -> bool:
    """Whether `after` follows from `before` by the rules of the move that it names."""
    same_problem = (before.clauses, before.assumptions) == (after.clauses, after.assumptions)
    return same_problem and after.move in RULES and all(rule(before, after) for rule in RULES[after.move])


def _known(state: State) -> frozenset[Clause]:
    return frozenset(map(frozenset, state.clauses + state.learned_clauses))


def _is_false(state: State, clause: Written) -> bool:
    return all(state.trail.is_true(-literal) for literal in clause)


def _entailed(state: State, clause: Written) -> bool:
    return entails(clause_set(state.clauses), clause_set([clause]))
