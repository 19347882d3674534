"""What the tests share: the corpus, outside programs, the command line, and formulas that need a search."""

import csv
import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from click.testing import CliRunner
from hypothesis import strategies as st

from purepl import cli, strategies
from purepl.generators.case import random_clause

ROOT = Path(__file__).parent.parent
CORPUS = Path(os.environ["PUREPL_CORPUS"]).resolve() if os.environ.get("PUREPL_CORPUS") else None


def table(name):
    """The rows of one of the corpus's tables."""
    if CORPUS is None:
        return []
    with open(CORPUS / name, newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def corpus_files(*parts, slow=()):
    """Parameters (path, answer) for the files whose path contains one of the parts, and unless asked none of `slow`."""
    rows = [row for row in table("answers.tsv") if any(part in row["file"] for part in parts)]
    rows = [row for row in rows if os.environ.get("PUREPL_SLOW") or not any(part in row["file"] for part in slow)]
    assert rows or CORPUS is None
    return [pytest.param(CORPUS / row["file"], row["answer"], id=Path(row["file"]).stem) for row in rows]


def _missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def program(name):
    """The path of an outside program. Without it a test skips, except in CI."""
    return shutil.which(name) or _missing(name)


def package(name):
    try:
        return importlib.import_module(name)
    except (ImportError, OSError):
        return _missing(name)


def invoke(*arguments, input=None):
    """Run the command line in this process."""
    return CliRunner().invoke(cli.purepl, list(map(str, arguments)), input=input, catch_exceptions=False)


PUREPL = (sys.executable, "-m", "purepl")


def spawn(*arguments, **options):
    """Run the command line in a process of its own."""
    return subprocess.run([*PUREPL, *map(str, arguments)], capture_output=True, text=True, timeout=200, **options)


def threshold_formula(variables, seed):
    """Random clauses, mostly of three literals, about as often satisfiable as not."""
    random, among = Random(seed), range(1, variables + 1)
    widths = random.choices((2, 3, 4), (1, 12, 3), k=round(4.9 * variables))
    return [list(random_clause(random, among, width)) for width in widths]


def formulas(most=9):
    """Degenerate formulas, and ones that need a real search."""
    hard = st.builds(threshold_formula, st.integers(4, most), st.integers(0, 10**6))
    return st.one_of(hard, strategies.clause_lists())


def assumption_lists():
    return st.lists(strategies.literals(max_variables=7), max_size=3)


def events(run):
    """The states of a run, in order."""
    return [step.state for step in run]


def literals_of(cnf, text):
    """The literals with these names, as a set."""
    known = {cnf.name(sign * variable): sign * variable for variable in cnf.variables for sign in (1, -1)}
    return {known[name] for name in text.split()}
