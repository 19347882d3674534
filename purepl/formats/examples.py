"""The built-in examples: small formulas that each show one idea."""

from types import MappingProxyType
from typing import NamedTuple

from purepl.formats.reading import parse
from purepl.logic.cnf import Cnf
from purepl.logic.errors import InputError


class Example(NamedTuple):
    """A formula, and the run of it that `purepl explain` shows unless it is told otherwise."""

    text: str
    engine: str
    decisions: str = ""
    assumptions: str = ""


EXAMPLES = MappingProxyType(
    {
        "propagation": Example("{a, ¬b, c} {¬a, b, d} {a, b, ¬d} {¬a, ¬d, ¬d}", "dpll", assumptions="d"),
        "lookahead": Example("{a, ¬b, ¬d} {¬a, ¬b, ¬c} {¬a, c, ¬d} {¬a, b, c}", "lookahead"),
        "lookahead-backtrack": Example(
            "{¬a, b, c} {¬a, d, ¬b} {¬a, d, ¬c} {¬a, ¬d, ¬b} {¬a, ¬d, ¬c} {a, b, c} {a, ¬b, c} {a, ¬b, ¬c}",
            "lookahead",
        ),
        "restriction": Example("{X0, X1} {¬X0, X2} {X1, X2}", "backtracking", "¬X0"),
        "self-reducibility": Example("{X0, X1} {¬X0, ¬X1} {X1, X2} {¬X1, ¬X2} {X2, X0}", "dpll"),
        "watches": Example(
            "{A, B, C} {¬A, ¬B, ¬C} {B, C, D} {¬B, ¬C, ¬D} {A, C, D} {¬A, ¬C, ¬D} {A, B, D} {¬A, ¬B, ¬D}", "two-watch"
        ),
        "watches-exercise": Example(
            "{¬A, ¬B, C} {¬A, B, ¬C} {A, ¬B, C} {B, ¬C, D} {B, C, ¬D} {¬B, ¬C, ¬D} {A, ¬C, D} {A, C, ¬D} {¬A, C, D}",
            "two-watch",
        ),
        "learning": Example(
            "{A, B} {B, C} {¬A, ¬X, Y} {¬A, X, Z} {¬A, ¬Y, Z} {¬A, X, ¬Z} {¬A, ¬Y, ¬Z}", "cdcl", "A B C X"
        ),
        "first-uip": Example(
            "{x1, x31, ¬x2} {x1, ¬x3} {x2, x3, x4} {¬x4, ¬x5} {x21, ¬x4, ¬x6} {x5, x6}", "cdcl", "¬x21 ¬x31 ¬x1"
        ),
        "pigeons": Example(
            "{a1, a2} {b1, b2} {c1, c2} {¬a1, ¬b1} {¬a1, ¬c1} {¬b1, ¬c1} {¬a2, ¬b2} {¬a2, ¬c2} {¬b2, ¬c2}", "cdcl"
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
