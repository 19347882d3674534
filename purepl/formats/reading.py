"""Reading a formula from a text or a file, in whichever format its content shows."""

import re
import warnings

from purepl.formats.dimacs import MAX_VARIABLES, is_dimacs, parse_dimacs
from purepl.formats.files import (
    MAX_BYTES,
    PathLike,
    decode,
    decompress,
    label,
    lines,
    naming,
    normalise,
    read_bytes,
)
from purepl.logic.cnf import Cnf
from purepl.logic.errors import FormatWarning, InputError


def parse(text: str | bytes, *, strict: bool = False, relaxed: bool = False, max_variables: int = MAX_VARIABLES) -> Cnf:
    """The formula in a text: DIMACS CNF or textbook notation.

    A slip in DIMACS that has one plain reading gives a `FormatWarning`, or with `strict` an `InputError`.
    With `relaxed`, a formula with fewer clauses than it declares is read too.

    >>> print(parse("(a or not b) and c"))
    {{a, ¬b}, {c}}
    """
    if not isinstance(text, str | bytes):
        raise InputError(f"expected the text of a formula, not {text!r:.60}; purepl.read reads a file")
    content = decode(decompress(text)) if isinstance(text, bytes) else normalise(text)
    cnf, slips = _parse(content, strict, relaxed, max_variables)
    for slip in slips:
        warnings.warn(slip, FormatWarning, stacklevel=2)
    return cnf


def read(
    path: PathLike,
    *,
    strict: bool = False,
    relaxed: bool = False,
    max_variables: int = MAX_VARIABLES,
    max_bytes: int = MAX_BYTES,
) -> Cnf:
    """The formula in a file, which may be compressed, or on standard input for `-`. See `parse`."""
    text = decode(read_bytes(path, max_bytes))
    with naming(label(path)):
        if word := re.fullmatch(r"\s*([^\W\d]\w*)\s*", text):  # far likelier a stray file than a formula
            raise InputError(f"line 1: {word[1][:30]!r} is only a word; for one variable, put it in braces")
        cnf, slips = _parse(text, strict, relaxed, max_variables)
    for slip in slips:
        warnings.warn(f"{label(path)}: {slip}", FormatWarning, stacklevel=2)
    return cnf


def _parse(text: str, strict: bool, relaxed: bool, max_variables: int) -> tuple[Cnf, tuple[str, ...]]:
    if next(lines(text), None) is None:
        raise InputError("there is no formula: the input is empty")
    if not is_dimacs(text):
        from purepl.formats.notation import parse_notation

        try:
            return parse_notation(text), ()
        except InputError:
            if all(re.match(r"c(\s+\w|\s*$)", line) for _, line in lines(text)):
                raise InputError("there is no formula, only comments") from None
            raise
    slips: list[str] = []
    cnf = parse_dimacs(text, slips.append, relaxed=relaxed, max_variables=max_variables)
    if strict and slips:
        raise InputError(f"{slips[0]} (refused by --strict)")
    return cnf, tuple(slips)
