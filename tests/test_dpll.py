import subprocess
import sys

import pytest
from hypothesis import event, given

import purepl
from purepl import dpll
from purepl.logic.clauses import show
from purepl.logic.recursion import Node
from purepl.logic.semantics import satisfiable, satisfies
from tests.support import corpus_files, events, formulas, invoke


@given(formulas())
def test_dpll_agrees_with_the_truth_table(clauses):
    m = purepl.clause_set(clauses)
    model = dpll.dpll(m)
    event(f"satisfiable: {model is not None}")
    assert (model is not None) == satisfiable(m)
    assert model is None or satisfies(model, [k for k in m if not any(-x in k for x in k)])


def test_restriction_example():
    cnf = purepl.example("restriction")
    assert show(purepl.restrict(cnf, -1), cnf.name) == "{{X1}, {X1, X2}}"


def test_self_reducibility_example_takes_one_decision_and_two_unit_steps():
    cnf = purepl.example("self-reducibility")
    calls = [e.call for e in events(dpll.run(purepl.clause_set(cnf))) if isinstance(e, Node)]
    assert [(call.rule, cnf.name(call.literal)) for call in calls[1:]] == [
        ("split", "X0"),
        ("unit", "¬X1"),
        ("unit", "X2"),
    ]
    assert purepl.count(cnf) == 1


def test_the_heuristic_is_an_argument():
    m = purepl.clause_set([[1, 2], [-1, -2]])
    assert dpll.dpll(m) == {1: True, 2: False}
    assert dpll.dpll(m, lambda _: 2) == {1: False, 2: True}


def test_a_long_chain_needs_neither_a_deep_stack_nor_much_memory():
    script = """if True:
        import resource, sys, purepl
        limit = sys.getrecursionlimit()
        result = purepl.solve([[1]] + [[-i, i + 1] for i in range(1, 3000)], engine="dpll")
        assert all(result.model.values()) and len(result.model) == 3000 and sys.getrecursionlimit() == limit
        if sys.platform == "linux":  # there ru_maxrss can be inherited from the parent
            print(int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024)
        else:
            print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    """
    assert int(subprocess.check_output([sys.executable, "-c", script])) < 200e6


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("path", "answer"), corpus_files("uf20-", "uf50-", "aim-50-", "flat30-", "par8-", "hole6", slow=("6-no", "0-no"))
)
def test_dpll_solves_real_files(path, answer):
    assert invoke("solve", "--engine", "dpll", path).exit_code == {"SAT": 10, "UNSAT": 20}[answer]
