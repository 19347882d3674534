"""`purepl explain`."""

import os
import sys
from typing import Any, get_args

import click
from rich.console import Console

from purepl.cli.inputs import assume_option, engine_options, engine_settings, formula_options, output_option, source_of
from purepl.explain.render import Format, format_of, render
from purepl.explain.telling import MAX_STEPS, tell
from purepl.formats.examples import EXAMPLES
from purepl.formats.files import write_bytes


@click.command()
@formula_options
@click.option("--format", type=click.Choice(get_args(Format)), help="[default: by the suffix of -o, else text]")
@output_option
@click.option("--figure", type=click.IntRange(min=1), metavar="N", help="Only the Nth graph or table of the SVG.")
@click.option("--max-steps", type=click.IntRange(min=1), default=MAX_STEPS, metavar="N", help=f"[default: {MAX_STEPS}]")
@assume_option
@engine_options
def command(format: Format | None, output: str | None, figure: int | None, max_steps: int, **options: Any) -> None:
    """Show a run step by step: its trees, tables and graphs.

    A built-in example comes with the engine and the decisions that show its point, unless you give your own.
    """
    source, output = source_of(options), None if output == "-" else output
    source.check_output(output)
    format = format or (format_of(output) if output else "text")
    cnf, settings, assumptions = source.load(), engine_settings(options), options["assume"]
    example = EXAMPLES.get(source.example or "")
    engine = options["engine"] or (example.engine if example else "cdcl")
    if example and engine == example.engine and not assumptions and "decisions" not in settings:
        assumptions = example.assumptions
        settings |= {"decisions": example.decisions} if example.decisions else {}
    name = source.example or os.path.basename(source.path or "-")
    story = tell(cnf, engine, assumptions, max_steps, "A formula" if name == "-" else name, **settings)
    if output:
        write_bytes(output, render(story, format, figure).encode())
    elif format == "text":
        sys.stdout.write(render(story, format, figure, like=Console()))
    else:  # these formats are UTF-8 by definition, whatever the console's encoding
        click.echo(render(story, format, figure).encode(), nl=False)
    if story.cut and (output or format != "text"):
        click.echo(f"warning: the run is cut after {max_steps:,} steps; --max-steps shows more", err=True)
