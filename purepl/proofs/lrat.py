"""The LRAT check. With `model`, this is all that must be trusted.

Invariant: if the formula is satisfiable, so are the live clauses. Deleting keeps that. A clause C may be
added if it is

- RUP: assuming ¬C, the hinted clauses are unit in turn until one is false, so C is entailed; or
- RAT on its first literal P: for every live clause D with ¬P, C ∪ (D ∖ {¬P}) is RUP. A model that fails C
  is then still a model with P flipped to true.

So if the empty clause can be added, the formula is unsatisfiable. A step costs the size of its clause and
of the clauses it hints at; nothing is searched for.
"""

from collections import defaultdict
from collections.abc import Iterable
from operator import neg
from typing import assert_never

from purepl.logic.clauses import Clause, Literal
from purepl.logic.cnf import Clauses, Written
from purepl.proofs.steps import Addition, Deletion, Flaw, LratStep
from purepl.proofs.verdict import Verdict


def check_lrat(formula: Clauses, proof: Iterable[LratStep]) -> Verdict:
    """Check every step, up to the first empty clause. The formula's clauses have the ids 1, 2, …"""
    live = {id: frozenset(clause) for id, clause in enumerate(formula, 1)}
    holding: defaultdict[Literal, set[int]] = defaultdict(set)  # the live clauses with each literal
    for id, clause in live.items():
        for literal in clause:
            holding[literal].add(id)
    last_id = len(formula)

    def justify(lemma: Written, hints: tuple[int, ...]) -> str | None:
        """Why the lemma may not be added, or None if it may."""
        if unknown := set(map(abs, hints)).difference(live):
            return f"hint {min(unknown)} is not a live clause"
        section: list[int] = []
        sections = {0: section}  # a negative hint opens the section for its clause
        for hint in hints:
            if hint < 0:
                sections[-hint] = section = []
            else:
                section.append(hint)
        false = falsify(frozenset(lemma), tuple(map(live.__getitem__, sections[0])))
        if not isinstance(false, frozenset):
            return None if false is None else f"hint {sections[0][false]} is neither unit nor false"
        if not lemma:
            return "the hints reach no conflict"
        for id in sorted(holding[-lemma[0]]):
            own = sections.get(id, [])
            if falsify(false | (live[id] - {-lemma[0]}), tuple(map(live.__getitem__, own))) is not None:
                return f"the hints reach no conflict, nor show RAT on {lemma[0]} against clause {id}"
        return None

    for step in proof:
        match step:
            case Addition(line, id, lemma, hints):
                if id <= last_id:
                    return Verdict("invalid", f"the id {id} is not above the last one, {last_id}", line)
                if reason := justify(lemma, hints):
                    return Verdict("invalid", reason, line)
                if not lemma:
                    return Verdict("verified")
                live[id], last_id = frozenset(lemma), id
                for literal in lemma:
                    holding[literal].add(id)
            case Deletion(line, ids):
                for id in ids:
                    if id not in live:
                        return Verdict("invalid", f"clause {id} cannot be deleted, as it is not live", line)
                    for literal in live.pop(id):
                        holding[literal].remove(id)
            case Flaw(line, reason):
                return Verdict("invalid", reason, line)
            case _:
                assert_never(step)
    return Verdict("incomplete", "every step is valid, but the empty clause is not reached")


def falsify(assumed_false: Clause, hints: tuple[Clause, ...]) -> Clause | int | None:
    """Propagate through the hints: None at a conflict, the position of a hint that is not unit, or else
    all the literals that are false in the end."""
    false = set(assumed_false)
    if not false.isdisjoint(map(neg, assumed_false)):
        return None
    for position, clause in enumerate(hints):
        rest = clause - false
        if len(rest) != 1:
            return position if rest else None
        (unit,) = rest
        false.add(-unit)
    return frozenset(false)
