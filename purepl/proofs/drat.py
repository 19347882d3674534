"""DRAT to LRAT: find, by unit propagation, the hints that each lemma leaves out.

None of this is trusted, since `lrat` checks whatever comes out. Every lemma is elaborated, in order,
whether or not the refutation needs it.

A literal that holds with nothing assumed is a *fact*. Each gets a unit clause of its own in the LRAT proof,
so that later hints need not derive it again. Propagation is by two watched literals, on tables that never
leave `elaborate`. There a literal is a *code*: an index into the tables, whose negation is `code ^ 1`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from purepl.logic.clauses import Literal
from purepl.logic.cnf import Clauses, Written
from purepl.proofs.steps import Addition, Deletion, DratStep, Flaw, LratStep

Code: TypeAlias = int

OPEN, ASSUMED = 0, -1


@dataclass(slots=True, eq=False)
class _Watched:
    id: int
    pair: int  # the exclusive or of the two watches, so that either one gives the other
    spare: list[Code]  # the rest of the clause


def elaborate(formula: Clauses, proof: Iterable[DratStep], obey_deletions: bool = False) -> Iterator[LratStep]:
    """The proof with hints. Like drat-trim, it keeps unit and reason clauses unless `obey_deletions`."""
    code_of: dict[Literal, Code] = {}
    literal_of: list[Literal] = []
    live: dict[int, tuple[Code, ...]] = {}
    copies: defaultdict[frozenset[Code], list[int]] = defaultdict(list)
    watched: dict[int, _Watched] = {}
    watchers: list[list[_Watched]] = []  # by code
    why_false: list[int] = []  # by code: the id of the clause that forced its negation, ASSUMED, or OPEN
    trail: list[Code] = []  # the false codes in order, those of the facts first
    facts: dict[Code, int] = {}  # each fact's negation, and the id of the clause that first forced it
    fresh = count(len(formula) + 1)

    def coded(clause: Written) -> tuple[Code, ...]:
        for literal in clause:
            if literal not in code_of:
                code_of[literal], code_of[-literal] = len(literal_of), len(literal_of) + 1
                literal_of.extend((literal, -literal))
                watchers.extend(([], []))
                why_false.extend((OPEN, OPEN))
        return tuple(dict.fromkeys(map(code_of.__getitem__, clause)))

    def propagate(queue: list[Code]) -> int | None:
        """Draw the consequences of codes just made false. The id of a false clause, if one turns up."""
        for false in queue:
            visiting, true = iter(watchers[false]), false ^ 1
            staying = watchers[false] = []
            for entry in visiting:
                denied = entry.pair ^ true  # the negation of the other watch
                if not why_false[denied]:
                    spare = entry.spare
                    for code in spare:
                        if not why_false[code]:
                            spare.remove(code)
                            spare.append(false)  # last, as the next lemma may well make it false again
                            entry.pair ^= false ^ code
                            watchers[code].append(entry)
                            break
                    else:
                        staying.append(entry)
                        if why_false[denied ^ 1]:
                            staying += visiting
                            trail.extend(queue)
                            return entry.id
                        why_false[denied] = entry.id
                        queue.append(denied)
                else:
                    staying.append(entry)
        trail.extend(queue)
        return None

    def rup(clause: tuple[Code, ...]) -> tuple[int, ...] | None:
        """The hints that show the clause is RUP, if it is: the reasons behind a false clause, then that clause."""
        if satisfied := [why_false[code ^ 1] for code in clause if why_false[code ^ 1]]:
            return (satisfied[0],)
        if len({code | 1 for code in clause}) < len(clause):
            return ()
        assumed = [code for code in clause if not why_false[code]]
        for code in assumed:
            why_false[code] = ASSUMED
        conflict = propagate(assumed)
        needed, found = (set(live[conflict]), [conflict]) if conflict else (set(), [])
        for code in reversed(trail[len(facts) :]):
            if code in needed and (reason := why_false[code]) != ASSUMED:
                found.append(reason)
                needed.update(live[reason])
            why_false[code] = OPEN
        del trail[len(facts) :]
        return (*sorted(why_false[code] for code in needed & facts.keys()), *reversed(found)) if conflict else None

    def rat(clause: tuple[Code, ...]) -> tuple[int, ...] | None:
        """The hints that show the clause is RAT on its first literal, if it is."""
        found: list[int] = []
        for id, partner in live.items():
            if clause[0] ^ 1 in partner:
                resolvent = dict.fromkeys((*clause, *(other for other in partner if other != clause[0] ^ 1)))
                if (own := rup(tuple(resolvent))) is None:
                    return None
                found += (-id, *own)
        return tuple(found)

    def attach(id: int, line: int) -> Iterator[Addition]:
        """Watch a clause. Yield the facts that it leads to, or the empty clause."""
        unfalsified = [code for code in live[id] if not why_false[code]]
        conflict = None if unfalsified else id
        if len(unfalsified) >= 2:
            first, second = unfalsified[:2]
            watched[id] = entry = _Watched(id, first ^ second, [c for c in live[id] if c != first and c != second])
            watchers[first].append(entry)
            watchers[second].append(entry)
        elif unfalsified and not why_false[unfalsified[0] ^ 1]:
            why_false[unfalsified[0] ^ 1] = id
            conflict = propagate([unfalsified[0] ^ 1])
            for false in trail[len(facts) :]:
                facts[false] = reason = why_false[false]
                if len(live[reason]) > 1:
                    premises = (why_false[other] for other in live[reason] if other != false ^ 1)
                    yield Addition(line, unit := next(fresh), (-literal_of[false],), (*premises, reason))
                    why_false[false], live[unit] = unit, (false ^ 1,)
        if conflict is not None:
            yield Addition(line, next(fresh), (), (*(why_false[code] for code in live[conflict]), conflict))

    def add(id: int, clause: tuple[Code, ...], line: int) -> Iterator[Addition]:
        live[id] = clause
        copies[frozenset(clause)].append(id)
        return attach(id, line)

    def delete(clause: frozenset[Code], line: int) -> Iterator[LratStep]:
        """Delete a copy of the clause. Obeying the deletion of a reason means deriving every fact anew."""
        id = copies[clause][-1]
        supports_a_fact = id in [facts.get(code ^ 1) for code in clause]
        if not obey_deletions and (supports_a_fact or len(clause) == 1):
            return
        derived = [why_false[code] for code in facts if why_false[code] != facts[code]] if supports_a_fact else []
        yield Deletion(line, (copies[clause].pop(), *derived))
        for gone in (id, *derived):
            del live[gone]
        if entry := watched.pop(id, None):
            for code in clause.difference(entry.spare):
                watchers[code].remove(entry)
        if supports_a_fact:
            watchers[:], why_false[:], trail[:] = [[] for _ in watchers], [OPEN] * len(why_false), []
            facts.clear()
            watched.clear()
            for id in tuple(live):
                yield from attach(id, line)

    for id, written in enumerate(formula, 1):
        yield from add(id, coded(written), 0)
    for step in proof:
        if isinstance(step, Flaw):
            yield step
        elif step.deleted:
            if copies.get(members := frozenset(coded(step.clause))):  # drat-trim forgives deleting what is not there
                yield from delete(members, step.line)
        elif (found := rup(lemma := coded(step.clause))) is None and (not lemma or (found := rat(lemma)) is None):
            pivot = f", and it is not RAT on {step.clause[0]}" if lemma else ""
            yield Flaw(step.line, f"the clause does not follow by unit propagation{pivot}")
        else:
            yield Addition(step.line, id := next(fresh), step.clause, found)
            yield from add(id, lemma, step.line)
