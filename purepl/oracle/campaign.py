"""A campaign: many cases, judged in parallel and read in order, so the outcome does not depend on the workers."""

from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeVar

from purepl.formats.reading import read
from purepl.generators import campaign_case
from purepl.generators.case import Case, declared
from purepl.logic.errors import InputError
from purepl.oracle.judge import Judge, Judgement
from purepl.oracle.reply import Reply, excerpt

K = TypeVar("K")

PROBES = (declared([[1, 2], [-1, 2]]), declared([[1, 2], [-1], [-2]]), declared([[-1, 2, 3]]))
IN_FLIGHT = 8
"""Cases submitted ahead, for each worker."""

CORPUS_SUFFIXES = frozenset((".cnf", ".dimacs"))


class Generated(NamedTuple):
    """The recipe for a case. Workers build it themselves."""

    seed: int
    number: int


Source: TypeAlias = Generated | Case


class Trial(NamedTuple):
    family: str
    judgement: Judgement
    case: Case | None  # kept only with a fault


def trial(judge: Judge, timeout: float, source: Source) -> Trial:
    family, case = campaign_case(*source) if isinstance(source, Generated) else ("corpus", source)
    judgement = judge(case, timeout)
    return (
        Trial(family, judgement, case) if judgement.is_fault else Trial(family, judgement._replace(reply=Reply()), None)
    )


def trials(
    executor: Executor, workers: int, judge: Judge, timeout: float, sources: Iterable[tuple[K, Source]]
) -> Generator[tuple[K, Trial], None, None]:
    """Each source's trial, in order. Closing the generator cancels those not yet begun."""
    pending: deque[tuple[K, Future[Trial]]] = deque()
    try:
        for key, source in sources:
            pending.append((key, executor.submit(trial, judge, timeout, source)))
            if len(pending) >= IN_FLIGHT * workers:
                key, future = pending.popleft()
                yield key, future.result()
        while pending:
            key, future = pending.popleft()
            yield key, future.result()
    finally:
        for _, future in pending:
            future.cancel()


def through(executor: Executor, judge: Judge) -> Judge:
    """The same judge, run by the executor."""
    return lambda case, seconds: executor.submit(judge, case, seconds).result()


def require_an_answer(judge: Judge, timeout: float) -> None:
    """Refuse a solver that answers none of three tiny formulas. That is a wrong command, not a finding."""
    for probe in PROBES:
        judgement = judge(Case(probe), timeout)
        if (reply := judgement.reply).claim.status in ("SATISFIABLE", "UNSATISFIABLE"):
            return
    how = f"it was still running after {timeout:g} s" if reply.timed_out else reply.crash or "it finished"
    printed = f"It printed:\n{excerpt(reply.output)}" if reply.output.strip() else "It printed nothing."
    raise InputError(
        f"the solver gives no readable answer, even on tiny formulas: {how}. Expected 's SATISFIABLE' or "
        f"'s UNSATISFIABLE', or a bare SAT or UNSAT; is {{cnf}} where the solver wants the file? {printed}"
    )


def corpus_files(folder: str) -> tuple[Path, ...]:
    """The DIMACS files below a folder, compressed or not, smallest first."""
    if not Path(folder).is_dir():
        raise InputError(f"{folder}: there is no such folder")
    files = [p for p in Path(folder).rglob("*") if p.is_file() and CORPUS_SUFFIXES & set(map(str.lower, p.suffixes))]
    if not files:
        raise InputError(f"{folder}: there is no .cnf or .dimacs file below this folder")
    return tuple(sorted(files, key=lambda path: (path.stat().st_size, path)))


def file_case(path: str | Path) -> Case:
    """A user's file as a case. The solver gets it as clean DIMACS."""
    cnf = read(path)
    return Case(declared(cnf.clauses, cnf.highest))
