"""What each command prints, and its exit code."""

import gzip
import json

import pytest

import purepl
from purepl.cli import COMMANDS
from tests.support import invoke

UNSAT = "p cnf 2 5\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n1 -1 0\n"


@pytest.fixture
def unsat(tmp_path):
    (path := tmp_path / "unsat.cnf").write_text(UNSAT)
    return path


def test_solve_answers_in_the_users_names():
    result = invoke("solve", "-e", "{{X0, X1}, {¬X0, ¬X1}, {X1, X2}, {¬X1, ¬X2}, {X2, X0}}")
    assert result.exit_code == 10
    assert [line for line in result.stdout.splitlines() if not line.startswith("c ")] == [
        "s SATISFIABLE",
        "v X0 -X1 X2 0",
    ]


def test_solve_reads_compressed_standard_input_and_warns_on_standard_error():
    result = invoke("solve", "-", input=gzip.compress(b"p cnf 1 1\n1 0\n-1 0\n"))
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (20, "s UNSATISFIABLE")
    assert result.stderr.startswith("warning: standard input") and result.stderr.count("\n") == 1
    assert invoke("solve", "--strict", "-", input="p cnf 1 1\n1 0\n-1 0\n").exit_code == 2


def test_solve_in_json():
    def answer(*arguments):
        result = invoke("solve", "--json", *arguments)
        return result.exit_code, {key: value for key, value in json.loads(result.stdout).items() if key != "statistics"}

    shared = {"version": 1, "engine": "cdcl", "names": ["a", "b"]}
    assert answer("-e", "a & ~b") == (10, {**shared, "status": "SATISFIABLE", "model": [1, -2]})
    refuted = {**shared, "status": "UNSATISFIABLE", "failed": [2], "cycle": []}
    assert answer("-e", "a & ~b", "--assume", "a b") == (20, refuted)
    code, unknown = answer("--example", "pigeons", "--max-conflicts", 0)
    assert (code, unknown["status"], unknown["reason"]) == (0, "UNKNOWN", "the conflict limit was reached")


@pytest.mark.parametrize("how", [[], ["--binary"], ["--proof-format", "lrat"], ["--engine", "dpll", "--verify"]])
def test_a_written_proof_checks_and_only_for_its_formula(unsat, tmp_path, how):
    assert invoke("solve", unsat, "--proof", tmp_path / "proof", *how).exit_code == 20
    good = invoke("check", unsat, "--proof", tmp_path / "proof")
    assert (good.exit_code, good.stdout) == (0, "s VERIFIED\n")
    bad = invoke("check", "-e", "(a | b) & (a | ~b)", "--proof", tmp_path / "proof", "--json")
    assert (bad.exit_code, json.loads(bad.stdout)["status"]) == (1, "NOT VERIFIED")


def test_check_gives_the_core_and_the_resolution(unsat, tmp_path):
    (tmp_path / "proof").write_text("1 0\n0\n")
    result = invoke("check", unsat, "--proof", tmp_path / "proof", "--core", tmp_path / "core.cnf", "--resolution")
    assert result.exit_code == 0 and "the core has 4 clauses: 1 2 3 4" in result.stdout and " on 1" in result.stdout
    assert purepl.read(tmp_path / "core.cnf").clauses == purepl.read(unsat).clauses[:4]


def test_check_names_the_clause_that_a_model_leaves_false():
    formula = ("-e", "p cnf 2 2\n1 2 0\n-1 0\n")
    assert invoke("check", *formula, "--model", "-", input=invoke("solve", *formula).stdout).exit_code == 0
    result = invoke("check", *formula, "--model", "-", input="SAT\n1 2 0\n")
    assert result.exit_code == 1 and "clause 2" in result.stdout and result.stdout.endswith("s NOT VERIFIED\n")


def test_models():
    assert sorted(invoke("models", "-e", "a ^ b").stdout.splitlines()) == ["v -a b 0", "v a -b 0"]
    assert invoke("models", "-e", "a | b | c", "--limit", 2).stdout.count("\n") == 2
    assert invoke("models", "-e", "a | b | c", "--over", "a b", "--count").stdout == "4\n"
    assert invoke("models", "--count", "-", input="p cnf 200 1\n1 0\n").stdout == f"{2**199}\n"
    assert len(invoke("models", "--count", "-", input="p cnf 20000 0\n").stdout) == 6022


def test_demo_solves_explains_and_certifies_in_two_screens():
    result = invoke("demo")
    assert result.exit_code == 0 and len(result.stdout.splitlines()) <= 48
    assert all(words in result.stdout for words in ("{X0, ¬X1, X2}", "{¬A, ¬Y}, which is learned", "says: verified"))


def test_help_and_version():
    assert invoke("--version").stdout == f"purepl {purepl.__version__}\n"
    for name in COMMANDS:
        assert name in invoke("--help").stdout and f"purepl {name}" in invoke(name, "--help").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve", "give one formula"),
        ("solve nowhere.cnf", "nowhere.cnf: No such file"),
        ("solve --example nothing", "the examples are"),
        ("solve -e a --assume b", "'b' is neither"),
        ("solve -e a --timeout nan", "timeout must be a number"),
        ("solve -e a --heuristic moms", "it belongs to"),
        ("solve -e a --binary", "need --proof"),
        ("solve -e a|b|c --engine 2sat", "clause 1 has 3 literals"),
        ("solve -e a --proof no/folder/p", "its folder does not exist"),
        ("check -e a", "either --proof PATH or --model PATH"),
        ("explain -e a --decide b", "'b' is neither"),
        ("explain -e a --format html --figure 1", "one figure alone"),
    ],
)
def test_bad_usage_exits_2_and_names_the_cause(arguments, cause):
    result = invoke(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "") and cause in result.stderr


@pytest.mark.parametrize(
    "command", ["solve --proof", "simplify -o", "explain --format text -o", "check --proof - --core"]
)
def test_an_output_never_replaces_the_input(unsat, tmp_path, command):
    (tmp_path / "link").symlink_to(unsat)
    name, *options = command.split()
    result = invoke(name, unsat, *options, tmp_path / "link")
    assert result.exit_code == 2 and "this is the input" in result.stderr and unsat.read_text() == UNSAT


def test_an_output_appears_whole_or_not_at_all(unsat, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / "old").write_text("precious")
    monkeypatch.setattr("os.replace", full)
    result = invoke("solve", unsat, "--proof", tmp_path / "old")
    assert result.exit_code == 2 and "No space left" in result.stderr
    assert (tmp_path / "old").read_text() == "precious" and len(list(tmp_path.iterdir())) == 2
