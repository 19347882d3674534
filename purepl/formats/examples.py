"""The built-in examples: small formulas that each show one idea."""

from types import MappingProxyType
from typing import NamedTuple

from purepl.formats.reading import parse
from purepl.logic.cnf import Cnf
from purepl.logic.errors import InputError


class Example(NamedTuple):
    text: str
    shows: str


EXAMPLES = MappingProxyType(
    {
        "propagation": Example(
            "{a, ¬b, c} {¬a, b, d} {a, b, ¬d} {¬a, ¬d, ¬d}", "deciding d settles everything by unit clauses"
        ),
        "lookahead": Example("{a, ¬b, ¬d} {¬a, ¬b, ¬c} {¬a, c, ¬d} {¬a, b, c}", "the lookahead score"),
        "lookahead-backtrack": Example(
            "{¬a, b, c} {¬a, d, ¬b} {¬a, d, ¬c} {¬a, ¬d, ¬b} {¬a, ¬d, ¬c} {a, b, c} {a, ¬b, c} {a, ¬b, ¬c}",
            "the best-scoring branch fails",
        ),
        "restriction": Example("{X0, X1} {¬X0, X2} {X1, X2}", "M|L"),
        "self-reducibility": Example(
            "{X0, X1} {¬X0, ¬X1} {X1, X2} {¬X1, ¬X2} {X2, X0}", "one decision and two unit steps"
        ),
        "watches": Example(
            "{A, B, C} {¬A, ¬B, ¬C} {B, C, D} {¬B, ¬C, ¬D} {A, C, D} {¬A, ¬C, ¬D} {A, B, D} {¬A, ¬B, ¬D}",
            "backtracking, with no, one or two watched literals",
        ),
        "watches-exercise": Example(
            "{¬A, ¬B, C} {¬A, B, ¬C} {A, ¬B, C} {B, ¬C, D} {B, C, ¬D} {¬B, ¬C, ¬D} {A, ¬C, D} {A, C, ¬D} {¬A, C, D}",
            "watched literals again, with three models to enumerate",
        ),
        "learning": Example(
            "{A, B} {B, C} {¬A, ¬X, Y} {¬A, X, Z} {¬A, ¬Y, Z} {¬A, X, ¬Z} {¬A, ¬Y, ¬Z}",
            "clause learning and backjumping, when A, B, C, X are decided",
        ),
        "first-uip": Example(
            "{x1, x31, ¬x2} {x1, ¬x3} {x2, x3, x4} {¬x4, ¬x5} {x21, ¬x4, ¬x6} {x5, x6}",
            "a first UIP far from the decision, when ¬x21, ¬x31, ¬x1 are decided",
        ),
        "pigeons": Example(
            "{a1, a2} {b1, b2} {c1, c2} {¬a1, ¬b1} {¬a1, ¬c1} {¬b1, ¬c1} {¬a2, ¬b2} {¬a2, ¬c2} {¬b2, ¬c2}",
            "three pigeons do not fit in two holes",
        ),
    }
)


def example(name: str) -> Cnf:
    """A built-in example, by name.

    >>> print(example("restriction"))
    {{X0, X1}, {¬X0, X2}, {X1, X2}}
    """
    if name not in EXAMPLES:
        raise InputError(f"there is no example {name!r}; the examples are {', '.join(EXAMPLES)}")
    return parse(EXAMPLES[name].text)
