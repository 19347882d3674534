"""DIMACS CNF, read as tokens.

A slip with one plain reading is a warning. Whatever could change the answer unnoticed, such as a missing
clause, is refused.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from purepl.formats.files import lines
from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import highest, variables
from purepl.logic.cnf import Cnf, Written
from purepl.logic.errors import InputError

MAX_VARIABLES = 10_000_000

_NUMBER = r"[-+]?[0-9]{1,18}"
NUMBERS = re.compile(rf"(?:{_NUMBER}(?:\s+|\Z))*+")
_HEADER = re.compile(r"^[^\S\n]*p[^\S\n]*(cnf\b|(?<=\s)(?!or\b|and\b|xor\b)[a-z+]+(?=\s+[0-9]|\s*$))", re.I | re.M)
_LOOKS_NUMERIC = re.compile(r"(?:[aexh]\s+)?[-+]?[0-9][-+0-9._\s]*+(?:c\b.*)?")
_FROM_A_PDF = str.maketrans({"−": "-", "–": "-", "\udca0": " ", "\u200b": None})
_OTHER_HEADERS = {
    "wcnf": "weighted MaxSAT (WCNF)",
    "edge": "a DIMACS graph (p edge)",
    "inccnf": "incremental CNF (p inccnf)",
}
_OTHER_LINES = {
    "a": "a QDIMACS quantifier",
    "e": "a QDIMACS quantifier",
    "x": "an XOR constraint (an x line)",
    "h": "a hard clause of weighted MaxSAT (WCNF)",
}


class Header(NamedTuple):
    line: int
    variables: int
    clauses: int


def is_dimacs(text: str) -> bool:
    """Whether the text has a `p` line, or starts, after any comments, with a line of numbers."""
    first = next((line for _, line in _content(text)), "")
    return bool(_LOOKS_NUMERIC.fullmatch(first) or _HEADER.match(first) or _HEADER.search(text))


def parse_dimacs(
    text: str, warn: Callable[[str], None], *, relaxed: bool = False, max_variables: int = MAX_VARIABLES
) -> Cnf:
    """The formula in a DIMACS text. `warn` hears of each slip that was forgiven."""
    header, body = _split_header(text, warn)
    if header and header.variables > max_variables:
        raise InputError(
            f"line {header.line}: {header.variables:,} variables are declared, "
            f"and the limit is {max_variables:,}; --max-variables raises it"
        )
    clauses: list[Written] = []
    literals: list[int] = []
    last_line = header.line if header else 1
    for last_line, line in body:
        for number in _numbers(line, last_line):
            if number:
                literals.append(number)
            else:
                clauses.append(tuple(literals))
                literals.clear()

    def doubt(message: str) -> None:
        if not relaxed:
            raise InputError(f"line {last_line}: {message}; --relaxed reads what is there")
        warn(f"line {last_line}: {message}")

    if literals:
        clauses.append(tuple(literals))
        if header:
            warn(f"line {last_line}: the last clause lacks its closing 0")
        else:
            doubt("the last clause lacks its closing 0, so the file may be cut off")
    if header is None:
        warn("line 1: there is no 'p cnf' header")
        return Cnf(tuple(clauses), sorted(variables(clauses)))

    counts = f"the header declares {header.clauses} clauses, and there are {len(clauses)}"
    if len(clauses) == header.clauses + 1 and not clauses[-1]:
        clauses.pop()
        warn(f"line {last_line}: ignored a stray 0 after the {header.clauses} declared clauses")
    elif len(clauses) > header.clauses:
        warn(f"line {header.line}: {counts}")
    elif len(clauses) < header.clauses:
        doubt(f"{counts}: the file is cut off, or some clauses lack their closing 0")
    declared = range(1, header.variables + 1)
    if (top := highest(clauses)) <= header.variables:
        return Cnf(tuple(clauses), declared)
    warn(f"line {header.line}: the header declares {header.variables} variables, and variable {top} occurs")
    return Cnf(tuple(clauses), (*declared, *sorted(variables(clauses).difference(declared))))


def _content(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments."""
    for number, line in lines(text):
        if not line.isascii():
            line = line.translate(_FROM_A_PDF).strip()
        if line and line[0] not in "cC":
            yield number, line


def _split_header(text: str, warn: Callable[[str], None]) -> tuple[Header | None, Iterable[tuple[int, str]]]:
    """The header, if there is one, and the lines of clauses up to SATLIB's `%`."""
    content, header = _content(text), None
    if _HEADER.search(text.replace("\udca0", " ")):
        for number, line in content:
            if _HEADER.match(line):
                header = _header(line, number)
                break
            if NUMBERS.fullmatch(line) and line.split()[-1] == "0":
                raise InputError(f"line {number}: a clause stands above the header; move the header up")
            warn(f"line {number}: ignored {line[:40]!r} above the header")
    return header, _until_trailer(content, warn)


def _until_trailer(content: Iterator[tuple[int, str]], warn: Callable[[str], None]) -> Iterator[tuple[int, str]]:
    for number, line in content:
        if line[0] == "%":
            if ignored := next((later for later, rest in content if rest.strip() != "0"), None):
                warn(f"line {ignored}: ignored from here on, as the % on line {number} ends the formula")
            return
        yield number, line


def _header(line: str, number: int) -> Header:
    kind, *counts = line[1:].lower().split()
    if kind != "cnf":
        other = _OTHER_HEADERS.get(kind, f"the format 'p {kind[:20]}'")
        raise InputError(f"line {number}: this is {other}, and purepl reads 'p cnf'")
    if counts[2:3] not in ([], ["c"]) or not re.fullmatch(r"[0-9]{1,18} [0-9]{1,18}", " ".join(counts[:2])):
        raise InputError(f"line {number}: the header should be 'p cnf VARIABLES CLAUSES', not {line[:60]!r}")
    return Header(number, int(counts[0]), int(counts[1]))


def _numbers(line: str, number: int) -> Iterator[int]:
    if not NUMBERS.fullmatch(line):
        line = re.split(r"\sc(?:\s|$)", line, maxsplit=1)[0]  # a comment after the numbers
        if not NUMBERS.fullmatch(line):
            raise InputError(f"line {number}: {_complaint(line)}")
    return map(int, line.split())


def _complaint(line: str) -> str:
    if _HEADER.match(line):
        return "a second header; a file holds one formula"
    if re.match(r"[aexh]\s*-?[0-9]", line):
        return f"this is {_OTHER_LINES[line[0]]}, and purepl reads plain CNF"
    token = next(token for token in line.split() if not re.fullmatch(_NUMBER, token))
    return f"{token[:30]!r} is not a literal, which is a whole number of at most 18 digits"


def to_dimacs(formula: FormulaLike) -> str:
    """The formula as DIMACS. Names become comments, and every variable up to the highest is declared.

    >>> print(to_dimacs([[1, -2], [2]]), end="")
    p cnf 2 2
    1 -2 0
    2 0
    """
    cnf = formula if isinstance(formula, Cnf) else to_cnf(formula)
    names = (f"c {number} is {name}\n" for number, name in enumerate(cnf.names, 1))
    clauses = (" ".join(map(str, (*clause, "0\n"))) for clause in cnf.clauses)
    return "".join((*names, f"p cnf {cnf.highest} {len(cnf.clauses)}\n", *clauses))
