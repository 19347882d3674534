import bz2
import gzip
import lzma
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import purepl
from purepl import strategies
from purepl.generators.case import declared
from tests.support import invoke

CLEAN = "p cnf 3 2\n1 -2 0\n2 3 0\n"
EXPECTED = purepl.Cnf(((1, -2), (2, 3)), [1, 2, 3])

SAME = {
    "clause over lines": b"p cnf 3 2\n1\n-2\n0\n2 3 0\n",
    "clauses on a line": b"p cnf 3 2\n1 -2 0 2 3 0\n",
    "spacing": b"\n  p  cnf\t3   2 \n\n\t1\t-2 0  \n\n 2 3 0",
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "bytes in a comment": b"c \xff\xfe\x00\x85\x0c 1 0 \xc2\x85 5 0 \xe2\x80\xa8 7 0\n" + CLEAN.encode(),
    "upper case": b"C hello\n" + CLEAN.upper().encode(),
    "from a pdf": CLEAN.replace(" ", "\xa0").replace("-", "−").encode(),
    "latin-1 no-break space": CLEAN.replace(" ", "\xa0").encode("latin-1"),
    "comments": b"c p cnf 9 9\nc\np cnf 3 2\nc " + b"x" * 100_000 + b"\n1 -2 0\ncomment\n2\nc 1 0\n3 0\nc end",
    "comment after a clause": b"p cnf 3 2 c two\n1 -2 0 c first 4 0\n2 3 0\n",
    "satlib trailer": CLEAN.encode() + b"%\n0\n\n",
    "dos end of file": CLEAN.encode() + b"\x1a",
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
}


@pytest.mark.parametrize("name", SAME)
def test_reads_as_clean(name, tmp_path):
    (path := tmp_path / "formula.txt").write_bytes(SAME[name])
    assert purepl.read(path, strict=True) == EXPECTED
    piped = invoke("models", "--count", "-", input=SAME[name])
    assert (piped.stdout, piped.stderr) == ("4\n", "")


@pytest.mark.parametrize(
    ("text", "models", "warning"),
    [
        ("p cnf 1 1\n1 0\n%\n0\n", 1, None),
        ("p cnf 1 1\n1 0\n%\n-1 0\n", 1, "line 4: ignored"),
        ("p cnf 1 1\n1 0\n0\n", 1, "stray 0"),
        ("p cnf 1 2\n1 0\n0\n", 0, None),
        ("p cnf 0 0\n", 1, None),
        ("p cnf 4 1\n2 0\n", 8, None),
        ("p cnf 3 3\n1 1 0\n2 -2 0\n-1 -1 3 0\n", 2, None),
        ("p cnf 1 1\n1 0\n-1 0\n", 0, "declares 1 clauses, and there are 2"),
        ("p cnf 2 1\n3 7 0\n", 12, "variable 7 occurs"),
        ("1 2 0\n-1 0\n", 1, "no 'p cnf' header"),
        ("My formula\np cnf 1 1\n1 0\n", 1, "above the header"),
        ("p cnf 2 2\n1 2 0\n-1", 1, "lacks its closing 0"),
    ],
)
def test_forgiven_with_at_most_one_warning(text, models, warning):
    result = invoke("models", "--count", "-", input=text)
    assert (result.exit_code, result.stdout) == (0, f"{models}\n")
    assert len(result.stderr.splitlines()) == bool(warning) and (warning or "") in result.stderr
    assert invoke("solve", "--strict", "-", input=text).exit_code == (2 if warning else 10 if models else 20)


def test_clauses_keep_their_ids():
    assert purepl.parse("p cnf 3 3\n1 1 0\nc\n2 -2 0\n-1 -1 3 0\n").clauses == ((1, 1), (2, -2), (-1, -1, 3))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"p cnf 2 3\n1 0\n2 0\n", "line 3: the header declares 3 clauses, and there are 2"),
        (b"1 2 0\n-1", "line 2: the last clause lacks"),
        (b"p wcnf 1 1 5\n5 1 0\n", "WCNF"),
        (b"c new style\nh 1 2 0\n3 -1 0\n", "WCNF"),
        (b"p edge 2 1\ne 1 2\n", "graph"),
        (b"p inccnf\n1 0\n", "incremental"),
        (b"p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "line 2: this is a QDIMACS"),
        (b"p cnf 2 1\nx1 2 0\n", "XOR"),
        (b"p cnf 1 1\n1 0\np cnf 1 1\n-1 0\n", "line 3: a second header"),
        (b"-1 0\np cnf 1 1\n1 0\n", "above the header"),
        (b"p cnf 1\n1 0\n", "header should be"),
        (b"p cnf -1 1\n1 0\n", "header should be"),
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"c only a comment\n", "comments"),
        (b"hello\n", "only a word"),
        (b"Dear reader, this is no formula.\n", "line 1, column 6"),
        (b"p cnf 1 1\n1.5 0\n", "'1.5' is not a literal"),
        (b"p cnf 10 1\n1_0 0\n", "'1_0' is not a literal"),
        ("p cnf 3 1\n٣ 0\n".encode(), "is not a literal"),
        (b"p cnf 1 1\n" + b"9" * 5000 + b" 0\n", "is not a literal"),
        (gzip.compress(CLEAN.encode())[:-9], "damaged"),
        (bz2.compress(CLEAN.encode())[:20] + b"x" * 30, "damaged"),
        (lzma.compress(CLEAN.encode())[:-9], "damaged"),
        (b"PK\x03\x04 and so on", "zip"),
        (b"p cnf 10000001 1\n1 0\n", "--max-variables"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_by_cause(content, cause, tmp_path):
    (path := tmp_path / "bad.cnf").write_bytes(content)
    result = invoke("solve", path)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "bad.cnf" in result.stderr and cause in result.stderr


def test_a_folder_and_a_missing_file_are_refused(tmp_path):
    assert "folder" in invoke("solve", tmp_path).stderr
    with pytest.raises(purepl.PureplError, match="No such file"):
        purepl.read(tmp_path / "absent.cnf")


def test_relaxed_reads_a_short_file_with_a_warning():
    with pytest.warns(purepl.FormatWarning, match="declares 3 clauses"):
        assert purepl.parse("p cnf 2 3\n1 0\n2 0\n", relaxed=True).clauses == ((1,), (2,))


def test_the_limits_hold_and_can_be_raised(tmp_path):
    (bomb := tmp_path / "bomb.gz").write_bytes(gzip.compress(b" " * 2**20) * 300)
    assert "--max-bytes" in invoke("solve", bomb).stderr
    (small := tmp_path / "small.gz").write_bytes(gzip.compress(CLEAN.encode() + b" " * 1000))
    assert [invoke("solve", small, "--max-bytes", limit).exit_code for limit in (1000, 2000)] == [2, 10]
    assert len(purepl.parse("p cnf 10000001 0\n", max_variables=10**8).variables) == 10_000_001


@given(strategies.clause_lists(), st.integers(0, 9))
def test_writing_then_reading_is_the_identity(clauses, variables):
    cnf = declared(clauses, variables)
    assert purepl.parse(purepl.to_dimacs(cnf), strict=True) == cnf


PIECES = st.sampled_from(
    [
        *["p", "cnf", "0", "1", "-2", "c", "%", "{", "}", "(", ")", ",", "¬", "&", "->", "x", "_", "\\"],
        " ",
        "\n",
        "\x00",
        "\xa0",
        "\x1f\x8b",
        "²",
    ]
)


@given(
    st.binary() | st.lists(PIECES).map(lambda pieces: "".join(pieces).encode()), st.sampled_from([b"", CLEAN.encode()])
)
def test_arbitrary_bytes_give_a_formula_or_a_purepl_error(data, prefix):
    with warnings.catch_warnings(action="ignore"):
        try:
            outcome = purepl.parse(prefix + data)
        except purepl.PureplError as error:
            outcome = error
    assert isinstance(outcome, purepl.Cnf) or str(outcome)
