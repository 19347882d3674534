"""Judges for what a solver may offer besides an answer: model counts, and failed assumptions."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from purepl.api.counting import count
from purepl.api.solving import solve
from purepl.formats.names import to_literals
from purepl.generators.case import Case, declared
from purepl.logic.clauses import variables
from purepl.logic.numbering import numbering
from purepl.logic.results import Sat, Unknown, Unsat
from purepl.oracle.function import guarded
from purepl.oracle.judge import MAX_CONFLICTS, Judgement, misbehaviour
from purepl.oracle.reply import Reply

Counter: TypeAlias = Callable[[list[list[int]]], int]
FailedAssumptions: TypeAlias = Callable[[list[list[int]], list[int]], Iterable[int] | None]

COUNTED_VARIABLES = 12


def countable(case: Case) -> Case | None:
    """A small case over 1, …, n with every variable used, so that there is no doubt what to count."""
    occurring = sorted(variables(case.cnf.clauses))
    return (
        Case(declared(numbering(occurring).inward(case.cnf.clauses))) if len(occurring) <= COUNTED_VARIABLES else None
    )


def judge_count(counter: Counter, case: Case, seconds: float) -> Judgement:
    if countable(case) != Case(case.cnf):
        return Judgement("undecided", Reply())
    reply, answer = guarded(lambda: counter([list(clause) for clause in case.cnf]), seconds)
    if failure := misbehaviour(reply, case.cnf, seconds):
        return failure
    if answer != (expected := count(case.cnf)):
        return Judgement("wrong-count", reply, f"{expected} models", f"it counted {answer!r}")
    return Judgement("passed", reply)


def with_units(case: Case) -> Case:
    """The case with up to three more unit clauses, which deny the first literals of its first clauses."""
    denied = tuple((-clause[0],) for clause in case.cnf.clauses[:3] if clause)
    return Case(declared(case.cnf.clauses + denied))


def judge_failed(failed: FailedAssumptions, case: Case, seconds: float) -> Judgement:
    """The case's unit clauses serve as the assumptions, so shrinking the case shrinks them too."""
    assumed = list(dict.fromkeys(clause[0] for clause in case.cnf if len(clause) == 1))
    clauses = [clause for clause in case.cnf if len(clause) != 1]

    def call() -> list[int] | None:
        answer = failed([list(clause) for clause in clauses], list(assumed))
        return None if answer is None else list(to_literals(answer, (), "the failed assumptions"))

    reply, blamed = guarded(call, seconds)
    if failure := misbehaviour(reply, case.cnf, seconds):
        return failure
    happened = f"with the unit clauses {assumed} as assumptions, it returned {blamed}"
    if blamed is not None and not set(blamed) <= set(assumed):
        return Judgement("wrong-failed", reply, "a subset of the assumptions", happened)
    result = solve(clauses, assumptions=assumed if blamed is None else blamed, verify=True, max_conflicts=MAX_CONFLICTS)
    if isinstance(result, Unsat) and blamed is None:
        return Judgement(
            "wrong-failed", reply, f"failed assumptions, such as {list(result.failed)}", happened, None, result.proof
        )
    if isinstance(result, Sat) and blamed is not None:
        return Judgement("wrong-failed", reply, "assumptions that no model makes true", happened, result.literals)
    return Judgement("undecided" if isinstance(result, Unknown) else "passed", reply)
