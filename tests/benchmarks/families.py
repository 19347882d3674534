"""The formulas to measure on: the corpus's SATLIB families, or else generated ones."""

import warnings
from pathlib import Path
from random import Random

import purepl
from purepl.generators import generate
from purepl.generators.case import Case, disguised
from tests.benchmarks.solvers import minisat
from tests.support import CORPUS, table


def families():
    """Each family's formulas, with whether they are satisfiable."""
    return _from_corpus() if CORPUS else _generated()


def _from_corpus():
    found = {}
    for row in table("answers.tsv"):
        if row["file"].startswith("satlib/") and row["answer"] != "MALFORMED":
            with warnings.catch_warnings(action="ignore"):
                cnf = purepl.read(CORPUS / row["file"])
            found.setdefault(Path(row["file"]).parent.name.split("-")[0], []).append((cnf, row["answer"] == "SAT"))
    return found


def _generated():
    found = {}
    for size in (50, 100, 150, 200):
        for seed in range(12):
            cnf = generate("random", size=size, seed=seed)
            satisfiable = minisat(cnf.clauses)[0] is not None
            found.setdefault(f"{'uf' if satisfiable else 'uuf'}{size}", []).append((cnf, satisfiable))
    for name, size in {
        "pigeonhole": 7,
        "parity": 26,
        "colouring": 150,
        "circuit": 1000,
        "layered": 500,
        "xor": 50,
    }.items():
        formulas = [generate(name, size=size, seed=seed) for seed in range(3)]
        found[name] = [(cnf, minisat(cnf.clauses)[0] is not None) for cnf in formulas]
    return {name: members[:5] for name, members in found.items()}


def shuffled(cnf, seed):
    """The clauses as lists, in a random order, with the variables renamed and flipped."""
    return [list(clause) for clause in disguised(Random(seed), Case(cnf)).cnf]
