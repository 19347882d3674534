"""Faulty solvers are caught, and sound ones raise no alarm."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import purepl
from tests.oracle import faulty
from tests.support import invoke, program, spawn


def solver(fault):
    return (sys.executable, "-IS", faulty.__file__, fault, "{cnf}", *["{proof}"] * (fault in faulty.IN_THE_PROOF))


def fuzz(*arguments):
    done = spawn("fuzz", "--json", *arguments)
    assert done.returncode in (0, 1), done.stderr
    report = json.loads(done.stdout)
    assert done.returncode == bool(report["findings"])
    return report


@pytest.mark.parametrize("fault", faulty.SIMPLE)
def test_a_simple_fault_shrinks_to_a_few_clauses(fault):
    (finding,) = fuzz("--", *solver(fault))["findings"]
    assert finding["kind"] == (faulty.SIMPLE[fault] or finding["kind"])
    assert len(finding["clauses"]) <= 5


@pytest.mark.parametrize(("fault", "kind"), (faulty.DEEP | faulty.IN_THE_PROOF).items())
def test_a_deep_fault_is_caught_with_checked_evidence(fault, kind):
    (finding,) = fuzz("--shrink-seconds", 0.3, "--", *solver(fault))["findings"]
    assert finding["kind"] == (kind or finding["kind"])
    if finding["kind"] == "wrong-unsat":
        assert purepl.check_model(finding["clauses"], finding["model"])


@pytest.mark.parametrize("command", ["cadical {cnf} {proof}", "minisat {cnf} {result}", "picosat"])
def test_real_solvers_raise_no_alarm(command):
    name, *arguments = command.split()
    report = fuzz("--cases", 300, "--", program(name), *arguments)
    assert report["verdicts"] == {"passed": 300}
    assert set(report["generators"]) == set(purepl.generators.FAMILIES)


def test_the_test_solver_is_sound_without_a_fault():
    assert fuzz("--cases", 80, "--", *solver("none"), "{proof}")["verdicts"] == {"passed": 80}


def test_a_campaign_does_not_depend_on_the_number_of_jobs():
    one, three = (fuzz("--jobs", n, "--cases", 40, "--keep-going", "--", *solver("overwrites-units")) for n in (1, 3))
    assert {**one, "seconds": 0} == {**three, "seconds": 0}
    assert one["cases"] == 40 and one["verdicts"]["wrong-sat"] > 1


def test_a_saved_finding_has_its_evidence_and_repeats(tmp_path):
    (finding,) = fuzz("--out", tmp_path, "--", *solver("overwrites-units"))["findings"]
    (path,) = tmp_path.glob("*.cnf")
    assert path == Path(finding["path"]) and list(map(list, purepl.read(path))) == finding["clauses"]
    assert purepl.check_proof(purepl.read(path), path.with_suffix("") / "refutation.drat")
    assert not purepl.solve(purepl.read(path.with_suffix("") / "original.cnf"))
    direct, campaign = map(shlex.split, finding["repeat"])
    assert subprocess.run(direct, capture_output=True).returncode == 10
    assert "FOUND wrong-sat" in spawn(*campaign[1:]).stdout

    fuzz("--out", tmp_path, "--", *solver("overwrites-units"))
    assert len(list(tmp_path.glob("*.cnf"))) == 2


def test_shrink_and_corpus_take_the_users_files(tmp_path):
    clauses = [*purepl.generators.generate("planted", size=12), (13, -13)]
    (tmp_path / "big.cnf").write_text(purepl.to_dimacs(clauses))
    (tmp_path / "damaged.cnf").write_text("p cnf 3 9\n1 0\n")
    done = spawn("shrink", tmp_path / "big.cnf", "--", *solver("cancels-opposite-literals"))
    assert done.returncode == 0 and f"shrunk from {len(clauses)} clauses to 1:" in done.stdout
    done = spawn("fuzz", "--corpus", tmp_path, "--", *solver("cancels-opposite-literals"))
    assert done.returncode == 1 and "big.cnf" in done.stdout and "skipped" in done.stderr
    done = invoke("shrink", tmp_path / "big.cnf", "--", *solver("none"))
    assert done.exit_code == 2 and "nothing to shrink" in done.stderr


def test_what_purepl_cannot_decide_is_not_passed(tmp_path):
    (tmp_path / "hole.cnf").write_text(purepl.to_dimacs(purepl.generators.generate("pigeonhole", size=5)))
    report = fuzz("--corpus", tmp_path, "--max-conflicts", 3, "--", *solver("none"))
    assert report["verdicts"] == {"undecided": 1}
