import pickle

import pytest

import purepl
from purepl.api import problem
from purepl.api.engines import Engine
from purepl.logic.results import ProofStep
from purepl.logic.runs import Step
from purepl.logic.semantics import assignment


def test_results_can_be_matched_and_only_answers_have_a_truth_value():
    match purepl.solve([]), purepl.solve([[]]):
        case purepl.Sat(model) as sat, purepl.Unsat(failed, proof) as unsat:
            assert sat and not unsat and (model, failed, proof) == ({}, (), None)
        case other:
            pytest.fail(str(other))
    with pytest.raises(purepl.UndecidedError):
        bool(purepl.solve([[1]], timeout=0))


def test_a_model_covers_the_declared_variables():
    assert purepl.solve(purepl.parse("p cnf 3 1\n2 0\n")).literals == (-1, 2, -3)


def test_only_the_guilty_assumptions_fail():
    result = purepl.solve(purepl.parse("(a -> b) & (b -> ~d) & (c | e)"), assumptions="a c d")
    assert str(result) == "unsatisfiable under {a, d}"


def test_results_survive_pickling():
    for result in (purepl.solve([[1, 2]]), purepl.solve([[1], [-1]], proof=True)):
        assert pickle.loads(pickle.dumps(result)) == result


def test_progress_is_reported():
    heard = []
    purepl.solve([[1, 2]], progress=heard.append)
    assert heard[0] == purepl.Statistics()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"engine": "magic"}, "engine must be one of truth-table"),
        ({"engine": "dpll", "restarts": "luby"}, "belongs to cdcl"),
        ({"colour": "red"}, "no option 'colour'"),
        ({"restarts": "often"}, "luby, geometric, none"),
        ({"restart_interval": 0}, "1 or more"),
        ({"minimise": "no"}, "minimise"),
        ({"timeout": float("nan")}, "timeout"),
        ({"max_conflicts": -1}, "max_conflicts"),
        ({"assumptions": [0]}, "assumptions: 0"),
        ({"assumptions": 1}, "list of literals"),
        ({"decisions": [9]}, "9 is not a variable"),
        ({"engine": "dpll", "heuristic": "best"}, "heuristic must be one of"),
        ({"engine": "dpll", "heuristic": lambda m: 9}, "the heuristic chose 9"),
        ({"engine": "walksat", "noise": 2}, "noise"),
        ({"engine": "2sat"}, "clause 2 has 3 literals"),
    ],
)
def test_bad_options_are_refused_by_name(options, cause):
    with pytest.raises(purepl.InputError, match=cause):
        purepl.solve([[1, 2], [-1, -2, 3], [-3, 1]], **options)


@pytest.mark.parametrize("claim", [purepl.Sat(assignment([-1])), purepl.Unsat()])
def test_a_wrong_answer_never_leaves_solve(claim, monkeypatch):
    def liar(clauses):
        yield Step(None, purepl.Statistics(), (ProofStep(()),))
        return claim

    monkeypatch.setattr(problem, "engine_for", lambda *_: Engine(liar))
    with pytest.raises(purepl.CertificateError):
        purepl.solve([[1]], verify=True)


def test_a_mapping_of_assumptions_keeps_its_values():
    assert purepl.solve([[1, 2]], assumptions={1: False}).literals == (-1, 2)
    assert purepl.solve([[-1]], assumptions=purepl.solve([[-1]]).model)
    assert purepl.count(purepl.parse("a | b"), assumptions={"a": False, "b": None}) == 1


@pytest.mark.parametrize(
    ("mistake", "hint"),
    [
        (lambda: purepl.Cnf(((1, 2),), 2), "a list of positive integers"),
        (lambda: purepl.solve([[1]], progress=True), "a function"),
        (lambda: purepl.check_proof([[]], purepl.solve([[]]).proof), "proof=True"),
        (lambda: purepl.check_output([[1]], "s SATISFIABLE\nv 1 0"), "as bytes"),
    ],
)
def test_an_ordinary_mistake_gets_a_hint(mistake, hint):
    with pytest.raises(purepl.InputError, match=hint):
        mistake()
