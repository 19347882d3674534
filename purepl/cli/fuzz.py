"""`purepl fuzz`."""

import os
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import count, islice
from time import monotonic
from typing import Any, NamedTuple

import click

from purepl import InputError
from purepl.cli.inputs import json_option
from purepl.cli.subject import SECONDS, subject_of, subject_options
from purepl.cli.terminal import print_json, print_lines, progress
from purepl.generators.case import Case
from purepl.oracle import campaign, executors
from purepl.oracle.judge import Judgement
from purepl.oracle.report import Finding, report
from purepl.oracle.shrinking import SHRINK_SECONDS

CASES = 1000

_MEANINGS = {
    "undecided": "purepl could not decide them within --max-conflicts",
    "gave-up": "the solver answered UNKNOWN, or nothing",
    "slow": "the solver ran past --timeout, on formulas that are not easy",
}


class _Origin(NamedTuple):
    description: str
    again: tuple[str, ...]  # the purepl command that runs this case alone


@click.command(context_settings={"allow_interspersed_args": False})
@click.option("--seed", type=int, default=0, metavar="N", help="Which campaign to run.  [default: 0]")
@click.option(
    "--cases", type=click.IntRange(1, 2**62), metavar="N", help=f"[default: {CASES}, unless --seconds is given]"
)
@click.option("--seconds", type=SECONDS, metavar="S", help="Stop after this long.")
@click.option("--start", type=click.IntRange(0, 2**62), default=0, metavar="N", help="The number of the first case.")
@click.option("--corpus", metavar="DIR", help="Run the .cnf files below this folder instead.")
@click.option("--keep-going", is_flag=True, help="Go on after a finding. The first of each kind is shrunk.")
@click.option(
    "--shrink-seconds",
    type=SECONDS,
    default=SHRINK_SECONDS,
    metavar="S",
    help=f"For each finding.  [default: {SHRINK_SECONDS:g}]",
)
@click.option("--jobs", type=click.IntRange(1, 1024), metavar="N", help="Local processes.  [default: one a core]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
@json_option
@subject_options
def command(seconds: float | None, keep_going: bool, shrink_seconds: float, as_json: bool, **options: Any) -> int:
    """Test a solver, and shrink what it gets wrong.

    In COMMAND, {cnf} is the formula's path (without it, the formula comes on standard input), {result} a
    MiniSat-style result file, and {proof} a DRAT or LRAT file for purepl to check.

    Exits with 1 if a fault is found, and 0 if none is.
    """
    subject = subject_of(options)
    sources = _files(options["corpus"]) if options["corpus"] else _generated(options["seed"], options["start"])
    cases = options["cases"] or (None if seconds or options["corpus"] else CASES)
    counts: Counter[tuple[str, str]] = Counter()
    with ExitStack() as stack:
        if options["scheduler"]:
            executor, workers = stack.enter_context(executors.cluster(options["scheduler"]))
        else:
            workers = options["jobs"] or _cores()
            executor = stack.enter_context(executors.local(workers))
        remote = campaign.through(executor, subject.judge)
        campaign.require_an_answer(remote, subject.timeout)
        started, show = monotonic(), stack.enter_context(progress())
        trials = campaign.trials(executor, workers, subject.judge, subject.timeout, islice(sources, cases))
        faults: dict[str, tuple[Case, Judgement, str, tuple[str, ...]]] = {}
        for origin, (family, judgement, case) in stack.enter_context(closing(trials)):
            counts[family, judgement.verdict] += 1
            show(f"{counts.total():,} cases{f' of {cases:,}' if cases else ''}, {len(faults)} kinds of fault")
            if case:
                faults.setdefault(
                    judgement.verdict, (case, judgement, f"{origin.description} ({family})", origin.again)
                )
            if (case and not keep_going) or (seconds and monotonic() - started > seconds):
                break
        trials.close()
        elapsed = monotonic() - started
        findings = [subject.finding(remote, *fault, shrink_seconds, show) for fault in faults.values()]
    if not counts:
        raise InputError(f"{options['corpus']}: none of its files could be read")
    if as_json:
        print_json(
            cases=counts.total(), seconds=round(elapsed, 3), **_tables(counts), findings=list(map(_fields, findings))
        )
    else:
        print_lines((*(f"{report(finding)}\n" for finding in findings), *_summary(counts, elapsed, bool(findings))))
    return 1 if findings else 0


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _generated(seed: int, start: int) -> Iterator[tuple[_Origin, campaign.Source]]:
    for number in count(start):
        again = ("fuzz", "--seed", str(seed), "--start", str(number), "--cases", "1")
        yield _Origin(f"case {number} of seed {seed}", again), campaign.Generated(seed, number)


def _files(folder: str) -> Iterator[tuple[_Origin, campaign.Source]]:
    for path in campaign.corpus_files(folder):
        try:
            yield _Origin(str(path), ("shrink", str(path))), campaign.file_case(path)
        except InputError as error:
            click.echo(f"warning: skipped {error}", err=True)


def _tables(counts: Counter[tuple[str, str]]) -> dict[str, Any]:
    verdicts: Counter[str] = Counter()
    families: dict[str, dict[str, int]] = {}
    for (family, verdict), number in counts.items():
        verdicts[verdict] += number
        families.setdefault(family, {})[verdict] = number
    return {"verdicts": verdicts, "generators": families}


def _summary(counts: Counter[tuple[str, str]], seconds: float, found: bool) -> Iterator[str]:
    tables = _tables(counts)
    verdicts = sorted(tables["verdicts"], key=lambda verdict: (verdict != "passed", verdict))
    yield f"{'generator':<12}" + "".join(f"  {verdict:>7}" for verdict in verdicts)
    for family, row in (*sorted(tables["generators"].items()), ("all", tables["verdicts"])):
        yield f"{family:<12}" + "".join(f"  {row.get(verdict, 0):>{max(7, len(verdict))}}" for verdict in verdicts)
    yield from (
        f"{verdict}: not counted as passed; {_MEANINGS[verdict]}" for verdict in verdicts if verdict in _MEANINGS
    )
    outcome = "the solver has a fault" if found else "no fault found"
    yield f"{counts.total()} case{'s' * (counts.total() != 1)} in {seconds:.1f} s: {outcome}"


def _fields(finding: Finding) -> dict[str, object]:
    cnf, judgement, finished = finding.shrunk
    return {
        "kind": judgement.verdict,
        "origin": finding.origin,
        "expected": judgement.expected,
        "happened": judgement.happened,
        "variables": len(cnf.variables),
        "clauses": cnf.clauses,
        "fully_shrunk": finished,
        "model": judgement.model,
        "path": finding.path and str(finding.path),
        "repeat": finding.repeat,
    }
