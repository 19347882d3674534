import pytest
from hypothesis import given
from hypothesis import strategies as st

import purepl
from purepl.formats.answers import parse_claim, value_lines


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("c 1 2 3\ns SATISFIABLE\nv 1\nv -2 0\n", ("SATISFIABLE", (1, -2))),
        ("v 1 -2 0\ns SATISFIABLE\n", ("SATISFIABLE", (1, -2))),
        ("s SATISFIABLE\nv 0\n", ("SATISFIABLE", ())),
        ("SAT\n1 -2 0\n17\n", ("SATISFIABLE", (1, -2))),
        ("42\nsat\n1 -2\n", ("SATISFIABLE", (1, -2))),
        ("SAT 1 -2 0", ("SATISFIABLE", (1, -2))),
        ("restarts : 1\n\nSATISFIABLE\n", ("SATISFIABLE", None)),
        ("\x1b[31mUNSAT\x1b[0m\n", ("UNSATISFIABLE", None)),
        ("INDET\n", ("UNKNOWN", None)),
        ("c UNKNOWN\n", (None, None)),
        ("this is not satisfiable at all\n", (None, None)),
    ],
)
def test_reading_other_solvers(text, claim):
    assert parse_claim(text) == claim


@pytest.mark.parametrize("text", ["SAT\nUNSAT\n", "s SATISFIABLE\nv 1 x 0\n", "s SATISFIABLE\nv 1 0\nv -1 0\n"])
def test_an_ambiguous_answer_is_refused(text):
    with pytest.raises(purepl.InputError):
        parse_claim(text)


@given(st.lists(st.integers(-(10**6), 10**6).filter(bool), unique=True, max_size=60))
def test_value_lines_wrap_and_read_back(model):
    lines = list(value_lines(model, ()))
    assert max(map(len, lines)) <= 78 and lines[-1].endswith(" 0")
    assert parse_claim("\n".join(lines)).model == tuple(model)
