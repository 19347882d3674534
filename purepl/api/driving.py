"""Running an engine against a budget. This is where the clock is read."""

from collections.abc import Callable
from time import monotonic
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from purepl.logic.errors import InputError, require_count, require_number
from purepl.logic.results import ProofStep, Result, Statistics, Unknown
from purepl.logic.runs import Budget, Run

S = TypeVar("S", covariant=True)

Progress: TypeAlias = Callable[[Statistics], None]

PROGRESS_SECONDS = 0.1


class Limits(NamedTuple):
    """A budget, the moment it runs from, and whom to tell how the search is going."""

    budget: Budget
    started: float
    progress: Progress | None


class Outcome(NamedTuple, Generic[S]):
    result: Result
    statistics: Statistics
    proof: tuple[ProofStep, ...]
    state: S | None  # the last


def limits(timeout: float | None, max_conflicts: int | None = None, progress: Progress | None = None) -> Limits:
    """Limits that run from now."""
    if timeout is not None:
        require_number("timeout", timeout)
    if max_conflicts is not None:
        require_count("max_conflicts", max_conflicts)
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function that takes the statistics; not {progress!r}")
    return Limits(Budget(max_conflicts, timeout), monotonic(), progress)


def drive(run: Run[S], within: Limits, keep_proof: bool = False) -> Outcome[S]:
    """Step until the result, or until the budget is spent. No state but the last is kept."""
    budget, started, progress = within
    watching = progress is not None or budget != Budget()
    proof: list[ProofStep] = []
    state, statistics, report_at = None, Statistics(), 0.0
    while True:
        try:
            step = next(run)
        except StopIteration as stop:
            return Outcome(stop.value, statistics, tuple(proof), state)
        if watching:
            seconds = monotonic() - started
            if reason := budget.exceeded(step.statistics, seconds):
                return Outcome(Unknown(reason), statistics, tuple(proof), state)
            if progress and seconds >= report_at:
                progress(step.statistics)
                report_at = seconds + PROGRESS_SECONDS
        state, statistics, lemmas = step
        if keep_proof:
            proof += lemmas
