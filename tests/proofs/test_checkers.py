import gzip
import subprocess
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import purepl
from purepl import strategies
from purepl.api.engines import ENGINES
from purepl.formats import proofs
from purepl.generators import generate
from purepl.logic.results import ProofStep
from purepl.proofs.drat import elaborate
from purepl.proofs.lrat import check_lrat
from purepl.proofs.steps import Addition, Deletion, Lemma
from tests.support import CORPUS, corpus_files, formulas, invoke, package, program, table, threshold_formula

FULL = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
GUARDED = [[1], [-1, 2, 3], [-1, 2, -3], [-1, -2, 3], [-1, -2, -3]]


@pytest.mark.parametrize(
    ("clauses", "proof", "obey", "outcome", "line"),
    [
        ([[1, 2]], b"2 0 0\n", False, "invalid", 1),
        ([[2, -2], [1], [-1]], b"4 0 2 3 0\n", False, "verified", None),
        ([[1, 2], [1, -2]], b"1 0\n", False, "incomplete", None),
        (FULL, b"d 1 2 0\n1 0\n0\n", False, "invalid", 2),
        (FULL, b"5 1 0 1 2 0\n6 0 5 3 4 0\n6 d 5 0\n", False, "verified", None),
        (GUARDED, b"d 1 0\n2 0\n0\n", False, "verified", None),
        # Without {1}, line 2 is no longer RUP. It is still RAT, as both resolvents are clauses of the formula.
        (GUARDED, b"d 1 0\n2 0\n0\n", True, "invalid", 3),
        (FULL, b"1 0\n", False, "verified", None),
        (FULL, b"c a comment\r\n\r\nd 7 8 0\r\n1\r\n0\r\n", False, "verified", None),
        (FULL, "d 7 0\n1 0\n".encode("utf-16"), False, "verified", None),
        (FULL, gzip.compress(b"a\x02\x00a\x00"), False, "verified", None),
        (FULL, b"9 -1 0\n-9 1 0\n9 0\n", False, "verified", None),
        (FULL + FULL, b"d 2 1 0\n1 0\n", False, "verified", None),
        ([[1, 2], [-1, 3]], b"d -1 3 0\n1 0\n", False, "incomplete", None),
        ([[1, 2], [-1, 3]], b"1 0\n", False, "invalid", 1),
        ([[1, 2], [-1, 3]], b"3 1 0 0\n", False, "invalid", 1),
        (FULL, b"", False, "incomplete", None),
        (FULL, b"1 2 0\n1", False, "invalid", 2),
        (FULL, b"1 2 0\nhello\n", False, "invalid", 2),
        (FULL, b"5 1 0 1 2 0\n5 0 5 3 4 0\n", False, "invalid", 2),
        (FULL, b"5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n", False, "invalid", 3),
    ],
)
def test_verdicts(clauses, proof, obey, outcome, line):
    verdict = purepl.check_proof(clauses, proof, obey_deletions=obey)
    assert (verdict.outcome, verdict.line, bool(verdict)) == (outcome, line, outcome == "verified")


@pytest.mark.corpus
@pytest.mark.parametrize("row", table("proofs.tsv"), ids=lambda row: row["proof"])
def test_public_proofs(row):
    outcome = purepl.check_proof(purepl.read(CORPUS / row["formula"]), CORPUS / row["proof"]).outcome
    assert outcome == {"accept": "verified", "reject": "invalid", "not-a-refutation": "incomplete"}[row["verdict"]]


@pytest.mark.corpus
@pytest.mark.parametrize("flags", [(), ("--no-binary",)], ids=["binary", "text"])
@pytest.mark.parametrize(("path", "answer"), corpus_files("uuf50-", "uuf100-", "dubois20", "hole6"))
def test_cadicals_proofs_verify(path, answer, flags, tmp_path):
    clean, proof = purepl.to_dimacs(purepl.read(path)).encode(), tmp_path / "proof"
    assert (
        subprocess.run([program("cadical"), "-q", *flags, "-", proof], input=clean, capture_output=True).returncode
        == 20
    )
    assert invoke("check", path, "--proof", proof).stdout == "s VERIFIED\n"


@pytest.mark.parametrize("engine", [name for name, row in ENGINES.items() if row.complete])
def test_outside_checkers_accept_our_proofs(engine, tmp_path):
    dratify, drup = package("dratify"), package("drup")
    cnf = generate("pigeonhole", size={"cdcl": 4, "truth-table": 2, "2sat": 2}.get(engine, 3))
    options = {"restart_interval": 3, "deletion_interval": 5} if engine == "cdcl" else {}
    result = purepl.solve(cnf, engine=engine, proof=True, **options)
    assert engine != "cdcl" or (result.statistics.restarts and result.statistics.deleted)
    purepl.write_proof(result.proof, path := tmp_path / "proof")
    assert dratify.check_proof(dratify.parse_dimacs(purepl.to_dimacs(cnf)), path.read_text(), engine="python").ok
    additions = [list(step.clause) for step in result.proof.steps if not step.deleted]
    assert drup.check_proof(list(map(list, cnf)), additions).outcome == drup.Outcome.VALID


@pytest.mark.parametrize("format", ["drat", "lrat"])
@pytest.mark.parametrize("binary", [False, True])
@settings(max_examples=40)
@given(clauses=formulas(20), shift=st.sampled_from([0, 45, 8190]))
def test_written_proofs_are_recognised_and_verify(format, binary, clauses, shift, tmp_path_factory):
    clauses = [[x + shift if x > 0 else x - shift for x in clause] for clause in clauses]
    result = purepl.solve(clauses, assumptions=[1 + shift], proof=True, restart_interval=2, deletion_interval=2)
    if not result:
        purepl.write_proof(result.proof, path := tmp_path_factory.getbasetemp() / "proof", format=format, binary=binary)
        assert purepl.check_proof(clauses, path, assumptions=result.failed)
        assert purepl.check_proof(clauses, path, assumptions=result.failed, format=format)


def test_binary_lrat_whose_hints_begin_like_a_step():
    clauses = [[2, 3]] * 49 + [[]]
    assert purepl.check_proof(clauses, data := proofs.write_lrat([Addition(1, 51, (), (50,))], 50, True))
    assert proofs.recognise(data, clauses) == "lrat" and data.split(b"\0")[1] == b"d"


CLAUSES = st.lists(strategies.literals(max_variables=5), max_size=3).map(tuple)
SATISFIABLE = (
    strategies.clause_lists(max_variables=4, max_clauses=9).filter(purepl.solve).map(lambda cs: tuple(map(tuple, cs)))
)


@given(SATISFIABLE, st.lists(st.tuples(CLAUSES, st.booleans()), max_size=25), st.booleans())
def test_no_drat_proof_refutes_a_satisfiable_formula(clauses, steps, obey):
    """Grow the proof by every step that is accepted, so that it does not stop at the first nonsense."""
    kept = []
    for clause, deleted in (*steps, ((), False)):
        clause = clauses[len(clause) % len(clauses)] if deleted and clauses else clause
        longer = [*kept, Lemma(len(kept) + 1, clause, deleted)]
        verdict = check_lrat(clauses, elaborate(clauses, longer, obey))
        assert not verdict
        assert verdict.outcome == "incomplete" or "unit propagation" in verdict.reason  # never a wrong hint
        kept = longer if verdict.outcome == "incomplete" else kept


@given(
    SATISFIABLE, st.lists(st.tuples(CLAUSES, st.lists(st.integers(-14, 14), max_size=5), st.booleans()), max_size=30)
)
def test_no_lrat_proof_refutes_a_satisfiable_formula(clauses, steps):
    kept = []
    for clause, hints, deleted in steps:
        step = (
            Deletion(1, tuple(hints[:1]))
            if deleted
            else Addition(1, len(clauses) + len(kept) + 1, clause, tuple(hints))
        )
        verdict = check_lrat(clauses, [*kept, step])
        assert not verdict
        kept += [step] * (verdict.outcome == "incomplete")


@pytest.fixture(scope="module")
def real(tmp_path_factory):
    """A minimally unsatisfiable formula, and its proof in all four forms."""
    cnf, path, files = generate("pigeonhole", size=3), tmp_path_factory.mktemp("real") / "proof", []
    for format in ("drat", "lrat"):
        for binary in (False, True):
            purepl.write_proof(
                purepl.solve(cnf, proof=True, deletion_interval=2).proof, path, format=format, binary=binary
            )
            files.append(path.read_bytes())
    return cnf.clauses, files


@settings(max_examples=400)
@given(
    st.integers(0, 3),
    st.integers(0, 21),
    st.lists(
        st.tuples(
            st.integers(0, 999), st.integers(0, 3), st.binary(max_size=2) | st.sampled_from([b"-", b" 0", b"d", b"\0"])
        ),
        max_size=3,
    ),
)
def test_a_damaged_real_proof_never_refutes_a_satisfiable_formula(real, form, weakened, damage):
    clauses, data = list(real[0]), real[1][form]
    clauses[weakened] += (99,)
    for position, length, replacement in damage:
        position %= len(data)
        data = data[:position] + replacement + data[position + length :]
    with suppress(purepl.PureplError):
        assert not purepl.check_proof(clauses, data)


@given(st.binary())
def test_arbitrary_bytes_refute_nothing(data):
    with suppress(purepl.PureplError):
        assert not purepl.check_proof([[1, 2]], data)


@given(st.integers(0, 999), st.lists(CLAUSES.filter(len), min_size=1, max_size=3))
def test_a_lemma_is_accepted_exactly_when_it_is_rup_or_rat(seed, lemmas):
    clauses = threshold_formula(5, seed)[:12]

    def rup(clause):
        return purepl.propagate(clauses, assumptions=[-x for x in clause]) is None

    for lemma in lemmas:
        valid = rup(lemma) or all(rup([*lemma, *(x for x in d if x != -lemma[0])]) for d in clauses if -lemma[0] in d)
        verdict = purepl.check_proof(clauses, purepl.Proof((), (ProofStep(lemma),)))
        assert (verdict.outcome != "invalid") == valid


def test_binary_drat_whose_bytes_also_spell_lrat():
    assert purepl.check_proof([[2, 2]], bytes.fromhex("61 04 00 64 04 04 00")).outcome == "incomplete"
