"""What `fuzz` and `shrink` share: naming the solver under test, and what to do with a finding."""

import shlex
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import click

from purepl.cli.inputs import F, together
from purepl.formats.files import check_writable, naming
from purepl.generators.case import Case
from purepl.oracle.command import Command
from purepl.oracle.function import Imported
from purepl.oracle.judge import MAX_CONFLICTS, TIMEOUT, Judge, Judgement, judge
from purepl.oracle.report import Finding, free_path, save
from purepl.oracle.shrinking import shrink

SECONDS = click.FloatRange(0, 1e6, min_open=True)


def subject_options(function: F) -> F:
    return together(
        click.option("--python", metavar="MODULE:FUNCTION", help="Test a Python callable instead of a command."),
        click.option(
            "--timeout",
            type=SECONDS,
            default=TIMEOUT,
            metavar="SECONDS",
            help=f"For each run of the solver.  [default: {TIMEOUT:g}]",
        ),
        click.option(
            "--max-conflicts",
            type=click.IntRange(min=0),
            default=MAX_CONFLICTS,
            metavar="N",
            help=f"For purepl to decide a case.  [default: {MAX_CONFLICTS}]",
        ),
        click.option("--out", metavar="DIR", help="Save each finding here, with its evidence."),
        click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="-- COMMAND..."),
    )(function)


class Subject(NamedTuple):
    """The values of `subject_options`."""

    arguments: tuple[str, ...]
    python: str | None
    timeout: float
    max_conflicts: int
    out: str | None

    @property
    def judge(self) -> Judge:
        return partial(judge, Imported(self.python) if self.python else Command(self.arguments), self.max_conflicts)

    def command_line(self, *words: str) -> str:
        """A purepl command that tests the same solver in the same way."""
        limits = {"--timeout": (self.timeout, TIMEOUT), "--max-conflicts": (self.max_conflicts, MAX_CONFLICTS)}
        changed = [word for flag, (value, default) in limits.items() if value != default for word in (flag, str(value))]
        solver = ("--python", self.python) if self.python else ("--", *self.arguments)
        return shlex.join(("purepl", *words, *changed, *solver))

    def finding(
        self,
        judge: Judge,
        case: Case,
        judgement: Judgement,
        origin: str,
        again: tuple[str, ...],
        seconds: float,
        show: Callable[[str], None],
    ) -> Finding:
        """Shrink a fault, and save it if there is a folder. `again` is the purepl command that met it."""
        shrunk = shrink(
            judge, case, judgement, self.timeout, seconds, lambda cnf: show(f"shrinking: {len(cnf.clauses)} clauses")
        )
        finding = Finding(origin, case.cnf, shrunk, (self.command_line(*again),))
        if self.out is None:
            return finding
        path = free_path(self.out, judgement.verdict)
        finding = finding._replace(path=path, repeat=(*self._direct(path), *finding.repeat))
        save(finding, path)
        return finding

    def _direct(self, path: Path) -> tuple[str, ...]:
        """The solver's own command line for a saved formula."""
        if self.python:
            return ()
        command, folder = Command(self.arguments), path.with_suffix("")
        line = shlex.join(command.filled(str(path), str(folder / "again.result"), str(folder / "again.proof")))
        return (line if command.uses("{cnf}") else f"{line} < {shlex.quote(str(path))}",)


def subject_of(options: dict[str, Any]) -> Subject:
    subject = Subject(*(options[name] for name in Subject._fields))
    if bool(subject.arguments) == bool(subject.python):
        raise click.UsageError("name one solver: -- ./mysolver {cnf}, or --python MODULE:FUNCTION")
    if subject.out is not None:
        with naming(subject.out):
            Path(subject.out).mkdir(parents=True, exist_ok=True)
        check_writable(free_path(subject.out, "finding"))
    return subject
