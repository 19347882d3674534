"""A solver that is a Python callable, in the convention of pycosat, of PySAT, or of "a model or None"."""

import io
import os
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from functools import partial, reduce
from importlib import import_module
from multiprocessing import Pipe
from time import monotonic
from typing import Any, TypeVar

from purepl.api.timer import OutOfTime, hard_limit
from purepl.formats.answers import Claim, parse_claim, status
from purepl.formats.names import to_literals
from purepl.logic.cnf import Cnf
from purepl.logic.errors import InputError
from purepl.logic.results import Result, Sat
from purepl.oracle import processes
from purepl.oracle.reply import SHOWN_CHARACTERS, Reply

T = TypeVar("T")


@dataclass(frozen=True)
class Function:
    """A callable, run in this process."""

    solve: Callable[..., object]

    def __call__(self, formula: Cnf, seconds: float) -> Reply:
        def call() -> Reply:
            value = _called(self.solve, [list(clause) for clause in formula])
            try:
                return Reply(_claim(value))
            except InputError:
                return Reply(
                    crash=f"it returned {value!r:.80}, which is not a list of non-zero literals, None or 'UNSAT'"
                )

        run, reply = guarded(call, seconds)
        return reply._replace(output=run.output) if reply else run


@dataclass(frozen=True)
class Imported:
    """A callable named `module:function`. Each run is in a fork, so it may even hang or crash in C."""

    name: str

    def __call__(self, formula: Cnf, seconds: float) -> Reply:
        attempt = partial(Function(self.load()), formula, seconds)
        return _forked(attempt, seconds) if hasattr(os, "fork") else attempt()

    def load(self) -> Callable[..., object]:
        module, _, attributes = self.name.rpartition(":")
        if not module or not attributes:
            raise InputError(f"--python takes MODULE:FUNCTION, not {self.name!r}")
        folder, file = os.path.split(module)
        if (place := os.path.abspath(folder)) not in sys.path:
            sys.path.insert(0, place)
        try:
            with redirect_stdout(sys.stderr):
                found: object = reduce(getattr, attributes.split("."), import_module(file.removesuffix(".py")))
        except (Exception, SystemExit) as error:
            raise InputError(f"cannot load {self.name}: {type(error).__name__}: {error}") from None
        if not callable(found):
            raise InputError(f"{self.name} is not callable")
        return found


class _Tail(io.TextIOBase):
    """A stream that keeps the end of what is written to it."""

    text = ""

    def write(self, text: str) -> int:
        self.text = (self.text + text)[-SHOWN_CHARACTERS:]
        return len(text)


def guarded(call: Callable[[], T], seconds: float) -> tuple[Reply, T | None]:
    """Call the user's code with a time limit and its output captured: how that went, and its value."""
    printed: Any = _Tail()
    try:
        with redirect_stdout(printed), redirect_stderr(printed), hard_limit(seconds):
            value = call()
    except OutOfTime:
        return Reply(output=printed.text, timed_out=True), None
    except (Exception, SystemExit) as error:
        trace = "".join(traceback.format_exception(error, limit=-5))
        return Reply(output=printed.text + trace, crash=f"it raised {type(error).__name__}: {error}"), None
    return Reply(output=printed.text), value


def _called(solve: Callable[..., Any], clauses: list[list[int]]) -> object:
    if hasattr(solve, "add_clause"):  # a PySAT class
        solver = solve()
        for clause in clauses:
            solver.add_clause(clause)
    elif not hasattr(solver := solve(clauses), "get_model"):
        return solver
    try:
        answer = solver.solve()
        return solver.get_model() or [] if answer else "UNKNOWN" if answer is None else None
    finally:
        if hasattr(solver, "delete"):
            solver.delete()


def _claim(value: Any) -> Claim:
    if isinstance(value, Result):
        return Claim(status(value), value.literals if isinstance(value, Sat) else None)
    if value is None or isinstance(value, bool):
        return Claim("SATISFIABLE" if value else "UNSATISFIABLE")
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], bool):  # (satisfiable, model)
        return _claim(value[1] if value[0] and value[1] is not None else value[0])
    if isinstance(value, str) and (claim := parse_claim(value)).status:
        return claim
    return Claim("SATISFIABLE", to_literals(value, (), "the solver's answer"))


def _forked(attempt: Callable[[], Reply], seconds: float) -> Reply:
    receiver, sender = Pipe(duplex=False)
    if (child := os.fork()) == 0:
        try:
            os.setsid()
            for descriptor in (0, 1, 2):
                os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
            sender.send(attempt())
        finally:
            os._exit(1)
    sender.close()
    deadline, reply = monotonic() + seconds, None
    try:
        while not (ready := receiver.poll(processes.POLL_SECONDS)):
            if monotonic() > deadline or processes.stopping.get()():
                break
        with suppress(EOFError):
            reply = receiver.recv() if ready else Reply(timed_out=True)
    finally:
        receiver.close()
        processes.kill_group(child)
        os.kill(child, signal.SIGKILL)  # in case it has no session yet
        exit_code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return reply or Reply(crash=processes.death(exit_code))
