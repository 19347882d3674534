"""What is told is what the engine did."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import purepl
from purepl.api.engines import ENGINES
from purepl.explain import explain
from tests.cdcl.runs import OPTIONS
from tests.support import ROOT, assumption_lists, formulas, invoke, package

SCHEMA = json.loads((ROOT / "docs/explanation.schema.json").read_text())
STEP = SCHEMA["$defs"]["step"]["properties"]


def steps_of(*arguments):
    return json.loads(invoke("explain", *arguments, "--format", "json").stdout)["steps"]


def check_steps(explanation):
    document = json.loads(explanation.render("json"))
    clauses = dict(enumerate(map(set, document["clauses"]), 1))
    for step in document["steps"]:
        assert set(step) <= set(STEP) and step["move"] in STEP["move"]["examples"]
        if step["move"] == "learn":
            assert step["clause"] not in clauses
            clauses[step["clause"]] = set(step["derived"])
        true = set()
        for entry in step["trail"]:
            assert not {entry["literal"], -entry["literal"]} & true
            if entry["rule"] == "unit":
                assert {x for x in clauses[entry["clause"]] if -x not in true} == {entry["literal"]}
            true.add(entry["literal"])
        if step["conflict"] and step["clause"]:
            assert all(-x in true for x in clauses[step["clause"]])
        for row in step["watches"]:
            assert set(row["literals"]) <= clauses[row["clause"]]
        for row in step["learned"]:
            assert set(row["literals"]) == clauses[row["clause"]]
    return document


@pytest.mark.parametrize("engine", ENGINES)
@settings(max_examples=40)
@given(formulas(7), assumption_lists(), st.sampled_from((1, 1000)))
def test_every_step_of_every_engine_is_justified(engine, clauses, assumptions, spacing):
    clauses = [[spacing * x for x in clause[: ENGINES[engine].widest]] for clause in clauses]
    explanation = explain(clauses, engine=engine, assumptions=[spacing * x for x in assumptions], max_steps=60)
    document = check_steps(explanation)
    if not isinstance(explanation.result, purepl.Unknown):
        assert bool(explanation.result) == bool(purepl.solve(clauses, assumptions=document["assumptions"]))
    assert ("refutation" in document["steps"][-1]) == isinstance(explanation.result, purepl.Unsat)


@given(formulas(12), OPTIONS, assumption_lists())
def test_cdcl_is_told_under_any_options(clauses, options, assumptions):
    explanation = explain(clauses, assumptions=assumptions, max_steps=2000, **options)
    moves = [step["move"] for step in check_steps(explanation)["steps"]]
    assert moves.count("conflict") == explanation.result.statistics.conflicts
    assert moves.count("restart") == explanation.result.statistics.restarts


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["pigeons", "self-reducibility"])
def test_the_json_follows_its_schema(engine, name):
    document = json.loads(explain(purepl.example(name), engine=engine, max_steps=70).render("json"))
    package("jsonschema").validate(document, SCHEMA)
    assert set(document) == set(SCHEMA["properties"])


def test_the_learning_example_in_json():
    steps = steps_of("--example", "learning", "--decide", "A B C X")
    a, x, y, z = 1, 4, 5, 6
    first, second = (step for step in steps if step["move"] == "learn")
    assert (first["uips"], first["cut"], first["derived"], first["jump"]) == ([y, x], [z], [-a, -y], 1)
    assert (second["derived"], second["jump"]) == ([-a], 0)


def test_a_what_if_takes_another_way():
    steps = steps_of("--example", "learning", "--decide", "-A")
    assert not any(step["conflict"] for step in steps)
    assert [entry["literal"] for entry in steps[2]["trail"]] == [-1, 2]


def test_a_long_run_is_cut_and_says_so(tmp_path):
    formula = purepl.generators.generate("pigeonhole", size=12)
    explanation = explain(formula, max_steps=25)
    assert isinstance(explanation.result, purepl.Unknown)
    assert len(json.loads(explanation.render("json"))["steps"]) == 26
    for format in ("text", "markdown", "dot", "svg", "json", "html", "latex"):
        assert "cut after 25 steps" in explanation.render(format)
    result = invoke("explain", "--example", "pigeons", "--max-steps", 3, "-o", tmp_path / "run.svg")
    assert "cut after 3 steps" in result.stderr


def test_a_run_of_exactly_the_limit_is_not_cut():
    formula = purepl.example("self-reducibility")
    assert explain(formula, engine="dpll", max_steps=4).result
    assert isinstance(explain(formula, engine="dpll", max_steps=3).result, purepl.Unknown)


def test_2sat_shows_the_contradictory_cycle():
    text = str(explain(purepl.parse("{a, b} {a, ~b} {~a, b} {~a, ~b}"), engine="2sat"))
    assert "holds a literal and its negation" in text and "a → b → ¬a → b → a" in text
