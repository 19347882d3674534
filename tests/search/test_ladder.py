"""The worked examples, and the invariants of the watch engines."""

import pytest
from hypothesis import given

import purepl
from purepl.api.problem import begin
from purepl.logic.clauses import restrict, show, unit_propagation
from purepl.logic.recursion import Node
from purepl.logic.semantics import assignment
from purepl.search import heuristics, lookahead, one_watch, two_watch, watches
from tests.support import corpus_files, events, formulas


def nodes(formula, engine, **options):
    return [event for event in events(begin(formula, engine, (), options)[1]) if isinstance(event, Node)]


def visited(name, engine, **options):
    """The valuation at each call, with the argument of that call."""
    cnf, path, seen = purepl.example(name), [], []
    for depth, call in nodes(cnf, engine, **options):
        path[max(depth - 1, 0) :] = [cnf.name(call.literal)] if depth else []
        seen.append((" ".join(path), call.argument))
    return dict(seen)


SEVEN = ["", "A", "A B", "A B C", "A B ¬C", "A B ¬C D", "A B ¬C ¬D"]


def test_backtracking_under_both_readings():
    assert list(visited("watches", "backtracking", heuristic="first-literal")) == [
        "",
        "A",
        "A B",
        "A B ¬C",
        "A B ¬C ¬D",
    ]
    calls = visited("watches", "backtracking")
    assert list(calls) == SEVEN
    assert [path for path, m in calls.items() if frozenset() in m] == ["A B C", "A B ¬C D"]


def failures(calls):
    return {path: state.conflict + 1 for path, state in calls.items() if state.conflict is not None}


def test_one_watch_fails_at_clauses_2_and_8_and_hands_its_watches_on():
    calls = visited("watches", "one-watch")
    assert list(calls) == SEVEN and failures(calls) == {"A B C": 2, "A B ¬C D": 8}
    assert list(calls["A B"].watches.watched) == [(1,), (-3,), (2,), (-3,), (1,), (-3,), (1,), (-4,)]
    assert failures(visited("watches-exercise", "one-watch")) == {"A B C D": 6}


def test_watches_are_not_restored():
    _, failed, flipped, *_ = (node.call.argument for node in nodes([[-1, 2], [-1]], "one-watch"))
    assert failed.conflict == 1 and failed.watches.watched[0] == flipped.watches.watched[0] == (2,)


def test_two_watches():
    calls = visited("watches", "two-watch")
    assert list(calls) == ["", "A", "A B", "A B ¬C", "A B ¬C ¬D"]
    assert [(x, index + 1) for x, index in calls["A B"].forced] == [(-3, 2), (-4, 8)]
    calls = visited("watches-exercise", "two-watch")
    assert [(x, index + 1) for path in ("A B", "A B C") for x, index in calls[path].forced] == [(3, 1), (-4, 6)]


@pytest.mark.parametrize("engine", ["one-watch", "two-watch"])
def test_the_exercise_and_its_other_models(engine):
    clauses, found = list(purepl.example("watches-exercise")), []
    while result := purepl.solve(clauses, engine=engine):
        found.append(result.literals)
        clauses.append([-x for x in result.literals])
    assert found == [(1, 2, 3, -4), (-1, -2, 3, 4), (-1, -2, -3, -4)]


@pytest.mark.parametrize(("engine", "module"), [("one-watch", one_watch), ("two-watch", two_watch)])
@given(clauses=formulas())
def test_the_watch_invariant_holds_at_every_step(engine, module, clauses):
    for node in nodes(clauses, engine):
        state = node.call.argument
        assert module.invariant(state)
        for literal in state.watches.watchers:
            assert state.watches.of(literal) == tuple(
                i for i, own in enumerate(state.watches.watched) if literal in own
            )


@pytest.mark.parametrize(("module", "count"), [(one_watch, 1), (two_watch, 2)])
def test_the_invariant_can_fail_and_only_watchers_are_visited(module, count):
    first = watches.watching(((1, 2, 3), (3, 2, 1)), count)
    assert not module.invariant(first._replace(valuation=assignment([-1])))
    blinded = first._replace(watches=first.watches._replace(clauses=((1, 2, 3), None)))
    assert module.invariant(module.attempt(blinded, -1))


def test_the_propagation_example():
    cnf = purepl.example("propagation")
    m = restrict(purepl.clause_set(cnf), 4)
    assert show(m, cnf.name) == "{{a, b}, {a, ¬b, c}, {¬a}}"
    steps = list(unit_propagation(m))
    assert [cnf.name(x) for x, _ in steps] == ["¬a", "b", "c"] and not steps[-1][1]


SOLVED, CONFLICT = "solved", "conflict"
TABLES = [
    ("lookahead", "", [(3, 1, 3004), (2, 1, 2003), (1, 2, 2003), (2, 0, 2)]),
    ("lookahead", "a", [(SOLVED, SOLVED, None), (SOLVED, SOLVED, None), (SOLVED, 2, None)]),
    ("lookahead-backtrack", "", [(5, 3, 15008), (4, 2, 8006), (3, 3, 9006), (2, 2, 4004)]),
    ("lookahead-backtrack", "a", [(CONFLICT, CONFLICT, None)] * 3),
    ("lookahead-backtrack", "¬a", [(CONFLICT, SOLVED, None), (SOLVED, CONFLICT, None), (3, 3, 9006)]),
]


@pytest.mark.parametrize(("name", "path", "expected"), TABLES)
def test_the_score_tables(name, path, expected):
    def cells(table):
        return [(row.true, row.false, row.score) for row in table]

    assert cells(lookahead.score_table(visited(name, "lookahead")[path])) == expected
    plain = cells(heuristics.score_table(visited(name, "backtracking", heuristic="lookahead")[path]))
    assert plain == expected[: len(plain)] and len(plain) >= 2  # under ¬a, d no longer occurs


@given(formulas())
def test_the_bitset_table_is_the_plain_one_but_for_repeated_clauses(clauses):
    root = nodes(clauses, "lookahead")[0].call.argument
    for row in () if root.conflict else lookahead.score_table(root):
        for literal, outcome in ((row.variable, row.true), (-row.variable, row.false)):
            values = purepl.propagate(root.shared.clauses, assumptions=[literal])
            if values is None:
                assert outcome == CONFLICT
            else:
                open_clauses = [c for c in root.shared.clauses if not any(values.get(abs(x)) == (x > 0) for x in c)]
                lengths = [sum(abs(x) not in values for x in clause) for clause in open_clauses]
                assert outcome == (lengths.count(2) if lengths else SOLVED)


def test_the_fixpoint_variant_takes_all_pure_literals_before_it_decides():
    clauses = [[1], [-1, 2], [3, 4], [-4, 5], [-5, 6, 7], [6, -7], [-6, 7], [-6, -7]]
    steps = [(node.call.rule, node.call.literal) for node in nodes(clauses, "dpll-fixpoint")]
    assert steps[1:7] == [("unit", 1), ("unit", 2), ("pure", 3), ("pure", -4), ("pure", -5), ("split", 6)]


def test_each_heuristic_by_its_definition():
    m = purepl.clause_set([[-1, 2], [-2, 3], [2, -3], [4, 5, 6], [4, 5, -6], [4, -5, 6], [4, -5, -6], [-5, -6, -4]])
    chosen = {name: choose(m) for name, choose in heuristics.HEURISTICS.items() if name != "lookahead"}
    assert chosen == {"first-variable": 1, "first-literal": -1, "dlis": 4, "moms": 2, "jeroslow-wang": 2}
    assert heuristics.jeroslow_wang(m.remove(frozenset({-1, 2}))) == 4
    assert heuristics.in_order([9, -5, 2])(m) == -5


@pytest.mark.corpus
@pytest.mark.parametrize(("path", "answer"), corpus_files("uf200-"))
def test_lookahead_solves_200_variables(path, answer):
    assert bool(purepl.solve(purepl.read(path), engine="lookahead")) == (answer == "SAT")
