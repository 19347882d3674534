"""`purepl shrink`."""

from typing import Any

import click

from purepl import InputError
from purepl.cli.subject import SECONDS, subject_of, subject_options
from purepl.cli.terminal import progress
from purepl.oracle import campaign, executors
from purepl.oracle.report import report


@click.command()
@click.argument("file")
@click.option(
    "--seconds", type=SECONDS, default=120, metavar="S", help="Stop shrinking after this long.  [default: 120]"
)
@subject_options
def command(file: str, seconds: float, **options: Any) -> None:
    """Make a formula on which a solver fails as small as possible.

    COMMAND is as for `purepl fuzz`. The kind of fault stays the same.
    """
    subject, case = subject_of(options), campaign.file_case(file)
    with executors.local(1) as executor:
        judge = campaign.through(executor, subject.judge)
        campaign.require_an_answer(judge, subject.timeout)
        judgement = judge(case, subject.timeout)
        if not judgement.is_fault:
            raise InputError(
                f"{file}: there is nothing to shrink, as the solver shows no fault on it ({judgement.verdict})"
            )
        with progress() as show:
            finding = subject.finding(judge, case, judgement, file, ("shrink", file), seconds, show)
    print(report(finding))
