"""`purepl simplify`."""

from collections.abc import Iterator
from typing import Any

import click

from purepl import to_dimacs
from purepl.cli.inputs import formula_options, output_option, source_of
from purepl.cli.terminal import emit
from purepl.simplify import Simplified, simplify
from purepl.simplify.symmetry import BUDGET


@click.command()
@formula_options
@click.option("--units/--no-units", default=True, help="Propagate unit clauses.")
@click.option("--pure/--no-pure", default=True, help="Make pure literals true.")
@click.option("--subsumption/--no-subsumption", default=True, help="Subsumption and self-subsuming resolution.")
@click.option("--equivalences/--no-equivalences", default=True, help="Substitute equivalent literals.")
@click.option("--symmetry", is_flag=True, help="Break symmetries too. This loses models, and has no proof.")
@click.option("--symmetry-budget", type=int, default=BUDGET, metavar="N", help="Literals that search may visit.")
@output_option
def command(output: str | None, **options: Any) -> None:
    """Print a simpler formula that is satisfiable exactly when this one is.

    Its comments say what was found, and how to turn its models into models of the original.
    """
    source = source_of(options)
    source.check_output(output)
    cnf = source.load()
    result = simplify(cnf, **{name: value for name, value in options.items() if name not in source._fields})
    summary = f"{len(cnf.clauses)} clauses became {len(result.formula.clauses)}; the number of models is not kept"
    emit("".join(f"c {line}\n" for line in (summary, *_findings(result))) + to_dimacs(result.formula), output)


def _findings(result: Simplified) -> Iterator[str]:
    if result.subsumed or result.strengthened:
        yield f"subsumed clauses: {len(result.subsumed)}; strengthened clauses: {len(result.strengthened)}"
    if result.symmetries:
        yield "symmetry breaking loses models, and a proof about this formula is no proof about the original"
    for symmetry in result.symmetries:
        yield "symmetry: " + " ".join(f"{variable}:{image}" for variable, image in sorted(symmetry.items()))
    if result.units or result.pure or result.equivalences:
        yield "to get a model of the original from one of this formula, set these, in this order:"
    if result.units:
        yield "units: " + " ".join(map(str, result.units))
    if result.pure:
        yield "pure: " + " ".join(map(str, result.pure))
    for variable, literal in reversed(result.equivalences):
        yield f"equivalent: {variable} = {literal}"
