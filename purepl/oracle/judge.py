"""Judging a solver's reply. Nothing is taken on trust: every fault comes with evidence that was checked.

The cheapest evidence is tried first. A model or a proof from the solver settles the case by itself, then the
construction of the case may, and only then does purepl search.
"""

import typing
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from purepl.api.checking import check_proof
from purepl.api.solving import solve
from purepl.formats.answers import EXIT_CODES
from purepl.generators.case import Case
from purepl.logic.clauses import Literal, variables
from purepl.logic.cnf import Cnf
from purepl.logic.errors import InputError
from purepl.logic.results import Proof, Sat, Unknown, Unsat
from purepl.oracle.reply import Reply, Solver
from purepl.proofs.model import check_model

Harmless: TypeAlias = typing.Literal["passed", "undecided", "gave-up", "slow"]
Fault: TypeAlias = typing.Literal[
    "wrong-unsat",
    "wrong-sat",
    "wrong-model",
    "wrong-proof",
    "wrong-exit-code",
    "crash",
    "hang",
    "wrong-count",
    "wrong-failed",
]

TIMEOUT = 3.0
MAX_CONFLICTS = 20_000

EASY_VISITS = 3_000_000
"""A formula is easy if DPLL, looking at every clause and variable for every assignment, needs no more visits.
Even a first solver in Python does that in about a second, so running out of time there is a hang."""


class Judgement(NamedTuple):
    verdict: Harmless | Fault
    reply: Reply
    expected: str = ""
    happened: str = ""
    model: tuple[Literal, ...] | None = None
    refutation: Proof | None = None

    @property
    def is_fault(self) -> bool:
        return self.verdict in typing.get_args(Fault)


Judge: TypeAlias = Callable[[Case, float], Judgement]
"""Runs a solver on a case for at most so many seconds, and judges it."""


def judge(solver: Solver, max_conflicts: int, case: Case, seconds: float) -> Judgement:
    reply = solver(case.cnf, seconds)
    said = reply.claim.status
    if failure := misbehaviour(reply, case.cnf, seconds):
        return failure
    if said and reply.exit_code not in (None, 0, EXIT_CODES[said]):
        return Judgement(
            "wrong-exit-code", reply, f"exit code {EXIT_CODES[said]} or 0 with {said}", f"exit code {reply.exit_code}"
        )
    if said is None and reply.exit_code:
        return Judgement(
            "wrong-exit-code", reply, "an answer to go with the exit code", f"exit code {reply.exit_code} alone"
        )
    if said in (None, "UNKNOWN"):
        return Judgement("gave-up", reply)

    flaw = None if reply.proof is None else _proof_flaw(case.cnf, reply.proof, must_refute=said == "UNSATISFIABLE")
    if said == "SATISFIABLE":
        judgement = _judge_sat(case, reply, max_conflicts)
    elif reply.proof is not None and flaw is None:
        judgement = Judgement("passed", reply)
    else:
        judgement = _judge_unsat(case, reply, max_conflicts)
    if flaw and not judgement.is_fault:
        expected = (
            "a valid refutation" if said == "UNSATISFIABLE" else "only valid lemmas, on a satisfiable formula too"
        )
        return Judgement("wrong-proof", reply, expected, f"the proof is {flaw}")
    return judgement


def misbehaviour(reply: Reply, cnf: Cnf, seconds: float) -> Judgement | None:
    """The judgement on a run that crashed or ran out of time."""
    if reply.timed_out and _is_easy(cnf):
        return Judgement(
            "hang", reply, "an answer at once: plain DPLL finds this easy", f"no answer after {seconds:g} s"
        )
    if reply.timed_out:
        return Judgement("slow", reply)
    return Judgement("crash", reply, "an answer", reply.crash) if reply.crash else None


def _judge_sat(case: Case, reply: Reply, max_conflicts: int) -> Judgement:
    model = reply.claim.model
    verdict = None if model is None else check_model(case.cnf.clauses, model)
    if verdict or (verdict is None and _planted(case) is not None):
        return Judgement("passed", reply)
    result = solve(case.cnf, verify=True, max_conflicts=max_conflicts)
    if isinstance(result, Unsat):
        return Judgement(
            "wrong-sat",
            reply,
            "UNSATISFIABLE, as a checked refutation shows",
            "it answered SATISFIABLE",
            None,
            result.proof,
        )
    if verdict is not None:
        return Judgement("wrong-model", reply, "a model that satisfies every clause", verdict.reason)
    return Judgement("passed" if isinstance(result, Sat) else "undecided", reply)


def _judge_unsat(case: Case, reply: Reply, max_conflicts: int) -> Judgement:
    if case.unsatisfiable:
        return Judgement("passed", reply)
    if (model := _planted(case)) is None:
        result = solve(case.cnf, max_conflicts=max_conflicts)
        if not isinstance(result, Sat):
            return Judgement("passed" if isinstance(result, Unsat) else "undecided", reply)
        model = result.literals
    occurring = variables(case.cnf.clauses)
    model = tuple(sorted((literal for literal in model if abs(literal) in occurring), key=abs))
    return Judgement("wrong-unsat", reply, "SATISFIABLE, as a checked model shows", "it answered UNSATISFIABLE", model)


def _planted(case: Case) -> tuple[Literal, ...] | None:
    return case.model if case.model is not None and check_model(case.cnf.clauses, case.model) else None


def _proof_flaw(cnf: Cnf, proof: bytes, must_refute: bool) -> str | None:
    try:
        verdict = check_proof(cnf, proof)
    except InputError as error:
        return f"unreadable: {error}"
    return str(verdict) if verdict.outcome == "invalid" or (must_refute and not verdict) else None


def _is_easy(cnf: Cnf) -> bool:
    """Whether DPLL in the order of the variables is quick, trying true first and trying false first."""
    size, occurring = len(cnf.clauses) + len(cnf.variables) + 1, sorted(variables(cnf.clauses))
    assignments = EASY_VISITS // size - (len(cnf.variables) - len(occurring))

    def is_quick(sign: int) -> bool:
        result = solve(cnf, engine="two-watch", decisions=[sign * x for x in occurring], max_conflicts=assignments // 4)
        return not isinstance(result, Unknown) and sum(result.statistics) <= assignments

    return assignments >= len(occurring) and is_quick(1) and is_quick(-1)
