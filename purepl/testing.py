"""purepl as an oracle inside a test suite."""

from collections.abc import Callable, Sequence
from functools import partial
from os import PathLike, fspath

from purepl.generators import campaign_case
from purepl.generators.case import Case
from purepl.logic.errors import InputError, require_count, require_number
from purepl.oracle import extras
from purepl.oracle.campaign import require_an_answer
from purepl.oracle.command import Command
from purepl.oracle.function import Function
from purepl.oracle.judge import MAX_CONFLICTS, TIMEOUT, Judge, judge
from purepl.oracle.report import Finding, report
from purepl.oracle.shrinking import SHRINK_SECONDS, shrink

__all__ = ["assert_agrees"]


def assert_agrees(
    solver: Callable[..., object] | Sequence[str | PathLike[str]],
    *,
    cases: int = 400,
    seed: int = 0,
    timeout: float = TIMEOUT,
    count: extras.Counter | None = None,
    failed: extras.FailedAssumptions | None = None,
) -> None:
    """Raise `AssertionError`, with a shrunk formula and the evidence, if the solver gets a case wrong.

    `solver` is a PySAT class, a command as a list of arguments, or a function from a list of clauses to a
    model, None or "UNSAT". `count(clauses)` gives the number of models, and `failed(clauses, assumptions)`
    the assumptions to blame, or None if there is a model; each is tested if it is given.

    >>> import purepl
    >>> assert_agrees(purepl.solve, cases=30, count=purepl.count)
    """
    __tracebackhide__ = True
    require_count("cases", cases, 1)
    require_number("timeout", timeout)
    if not callable(solver) and (isinstance(solver, str) or not isinstance(solver, Sequence) or not solver):
        raise InputError(f"the solver must be callable, or a list such as ['./solver', '{{cnf}}']; not {solver!r}")
    subject = Function(solver) if callable(solver) else Command(tuple(fspath(word) for word in solver))
    main: Judge = partial(judge, subject, MAX_CONFLICTS)
    checks: list[tuple[Judge, Callable[[Case], Case | None]]] = [(main, lambda case: case)]
    if count:
        checks.append((partial(extras.judge_count, count), extras.countable))
    if failed:
        checks.append((partial(extras.judge_failed, failed), extras.with_units))
    try:
        require_an_answer(main, timeout)
    except InputError as error:
        raise AssertionError(str(error)) from None
    for index in range(cases):
        family, generated = campaign_case(seed, index)
        for check, prepare in checks:
            if (case := prepare(generated)) and (judgement := check(case, timeout)).is_fault:
                shrunk = shrink(check, case, judgement, timeout, SHRINK_SECONDS, lambda _: None)
                finding = Finding(f"case {index} of seed {seed} ({family})", case.cnf, shrunk)
                raise AssertionError(f"{report(finding)}\n  as Python: {[list(clause) for clause in shrunk.cnf]}")
