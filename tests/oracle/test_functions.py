"""Python callables as solvers: `--python`, and `assert_agrees`."""

import json

import pytest

import purepl
from purepl.testing import assert_agrees
from tests.oracle.test_faults import solver
from tests.support import package, spawn


def model_or_none(clauses):
    return result.literals if (result := purepl.solve(clauses)) else None


def like_pycosat(clauses):
    return list(result.literals) if (result := purepl.solve(clauses)) else "UNSAT"


def as_a_dict(clauses):
    return dict(result.model) if (result := purepl.solve(clauses)) else None


def failed(clauses, assumptions):
    return None if (result := purepl.solve(clauses, assumptions=assumptions)) else result.failed


@pytest.mark.parametrize("function", [model_or_none, like_pycosat, as_a_dict, purepl.solve])
def test_each_convention_is_understood(function):
    assert assert_agrees(function, cases=50) is None
    with pytest.raises(AssertionError, match=r"(?s)FOUND wrong-.*as Python: \[\[.{0,12}\]\]"):
        assert_agrees(lambda clauses: function(clauses[1:]))


def test_pysat_classes_are_understood():
    assert assert_agrees(package("pysat.solvers").Minisat22, cases=200) is None


def test_a_command_is_a_solver_too():
    with pytest.raises(AssertionError, match="FOUND wrong-sat"):
        assert_agrees(solver("skips-the-empty-clause"))


def test_counts_and_failed_assumptions():
    assert assert_agrees(purepl.solve, cases=50, count=purepl.count, failed=failed) is None
    with pytest.raises(AssertionError, match="FOUND wrong-count"):
        assert_agrees(purepl.solve, count=lambda clauses: min(purepl.count(clauses), 3))
    with pytest.raises(AssertionError, match="FOUND wrong-failed"):
        assert_agrees(purepl.solve, failed=lambda *given: (blamed := failed(*given)) and blamed[:1])


def test_a_solver_that_gives_up_on_everything_does_not_pass():
    with pytest.raises(AssertionError, match="no readable answer"):
        assert_agrees(lambda clauses: "UNKNOWN")


@pytest.mark.parametrize(
    ("fault", "kind"),
    [("1 / 0", "crash"), ("os.abort()", "crash"), ("time.sleep(100)", "hang"), ("return None", "wrong-unsat")],
)
def test_a_module_in_the_current_folder(tmp_path, fault, kind):
    (tmp_path / "mine.py").write_text(
        "import os, time, purepl\n"
        "def solve(clauses):\n"
        "    print('noise')\n"
        f"    if not clauses: {fault}\n"
        "    return purepl.solve(clauses)\n"
    )
    done = spawn("fuzz", "--json", "--timeout", 1, "--python", "mine:solve", cwd=tmp_path)
    (finding,) = json.loads(done.stdout)["findings"]
    assert (done.returncode, finding["kind"], finding["clauses"]) == (1, kind, [])


def test_an_unreadable_value_is_shown():
    with pytest.raises(AssertionError, match=r"it returned \[.*0\], which is not a list of non-zero literals"):
        assert_agrees(lambda clauses: (model := model_or_none(clauses)) and [*model, 0])
