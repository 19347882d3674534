"""DRAT to LRAT: find, by unit propagation, the hints that each lemma leaves out.

None of this is trusted, since `lrat` checks whatever comes out. Every lemma is elaborated, in order,
whether or not the refutation needs it.

A literal that holds with nothing assumed is a *fact*. Each gets a unit clause of its own in the LRAT proof,
so that later hints need not derive it again. Propagation is by two watched literals, on tables that never
leave `elaborate`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count, islice

from purepl.logic.clauses import Clause, Literal
from purepl.logic.cnf import Clauses, Written
from purepl.proofs.steps import Addition, Deletion, DratStep, Flaw, LratStep

ASSUMED = 0


def elaborate(formula: Clauses, proof: Iterable[DratStep], obey_deletions: bool = False) -> Iterator[LratStep]:
    """The proof with hints. Like drat-trim, it keeps unit and reason clauses unless `obey_deletions`."""
    live: dict[int, Written] = {}
    copies: defaultdict[Clause, list[int]] = defaultdict(list)
    watchers: defaultdict[Literal, dict[int, Literal]] = defaultdict(dict)  # each clause's id, and its other watch
    true: dict[Literal, int] = {}  # in order, each with the id of its reason
    facts: dict[Literal, int] = {}  # each with the id of the clause that first forced it
    fresh = count(len(formula) + 1)

    def propagate(assumed: Written) -> int | None:
        """Draw the consequences of literals just made true. The id of a false clause, if one turns up."""
        queue = list(assumed)
        for latest in queue:
            watching = watchers[-latest]
            for id, other in [*watching.items()]:
                if other in true:
                    continue
                for literal in live[id]:
                    if -literal not in true and literal != other:
                        del watching[id]
                        watchers[literal][id], watchers[other][id] = other, literal
                        break
                else:
                    if -other in true:
                        return id
                    true[other] = id
                    queue.append(other)
        return None

    def hints(conflict: int) -> tuple[int, ...]:
        """The reasons behind a false clause, in the order they were unit, and then that clause."""
        needed, found = set(live[conflict]), [conflict]
        for literal, reason in reversed(true.items()):
            if literal in facts:
                break
            if -literal in needed and reason != ASSUMED:
                found.append(reason)
                needed.update(live[reason])
        found += sorted(true[-literal] for literal in needed if -literal in facts and true[-literal] != conflict)
        return tuple(reversed(found))

    def rup(clause: Written) -> tuple[int, ...] | None:
        """The hints that show the clause is RUP, if it is."""
        if satisfied := [true[literal] for literal in clause if literal in true]:
            return (satisfied[0],)
        assumed = dict.fromkeys([-literal for literal in clause if -literal not in true], ASSUMED)
        if not assumed.keys().isdisjoint(clause):
            return ()
        true.update(assumed)
        conflict = propagate(tuple(assumed))
        found = None if conflict is None else hints(conflict)
        for _ in range(len(true) - len(facts)):
            true.popitem()
        return found

    def rat(clause: Written) -> tuple[int, ...] | None:
        """The hints that show the clause is RAT on its first literal, if it is."""
        found: list[int] = []
        for id, partner in live.items():
            if -clause[0] in partner:
                if (own := rup((*clause, *(other for other in partner if other != -clause[0])))) is None:
                    return None
                found += (-id, *own)
        return tuple(found)

    def attach(id: int, line: int) -> Iterator[Addition]:
        """Watch a clause. Yield the facts that it leads to, or the empty clause."""
        unfalsified = [literal for literal in live[id] if -literal not in true]
        conflict = None if unfalsified else id
        if len(unfalsified) >= 2:
            first, second = unfalsified[:2]
            watchers[first][id], watchers[second][id] = second, first
        elif unfalsified and unfalsified[0] not in true:
            true[unfalsified[0]] = id
            conflict = propagate((unfalsified[0],))
            for literal, reason in reversed(list(islice(reversed(true.items()), len(true) - len(facts)))):
                facts[literal] = reason
                if len(live[reason]) > 1:
                    premises = (true[-other] for other in live[reason] if other != literal)
                    yield Addition(line, unit := next(fresh), (literal,), (*premises, reason))
                    true[literal], live[unit] = unit, (literal,)
        if conflict is not None:
            yield Addition(line, next(fresh), (), (*(true[-literal] for literal in live[conflict]), conflict))

    def add(id: int, clause: Written, line: int) -> Iterator[Addition]:
        live[id] = tuple(dict.fromkeys(clause))
        copies[frozenset(clause)].append(id)
        return attach(id, line)

    def delete(clause: Clause, line: int) -> Iterator[LratStep]:
        """Delete a copy of the clause. Obeying the deletion of a reason means deriving every fact anew."""
        id = copies[clause][-1]
        supports_a_fact = any(facts.get(literal) == id for literal in clause)
        if not obey_deletions and (supports_a_fact or len(clause) == 1):
            return
        derived = [true[fact] for fact in facts if true[fact] != facts[fact]] if supports_a_fact else []
        yield Deletion(line, (copies[clause].pop(), *derived))
        for gone in (id, *derived):
            del live[gone]
        for literal in clause:
            watchers[literal].pop(id, None)
        if supports_a_fact:
            for table in (watchers, true, facts):
                table.clear()
            for id in tuple(live):
                yield from attach(id, line)

    for id, clause in enumerate(formula, 1):
        yield from add(id, clause, 0)
    for step in proof:
        if isinstance(step, Flaw):
            yield step
        elif step.deleted:
            if copies.get(frozenset(step.clause)):  # drat-trim forgives deleting what is not there
                yield from delete(frozenset(step.clause), step.line)
        elif (found := rup(step.clause)) is None and (not step.clause or (found := rat(step.clause)) is None):
            pivot = f", and it is not RAT on {step.clause[0]}" if step.clause else ""
            yield Flaw(step.line, f"the clause does not follow by unit propagation{pivot}")
        else:
            yield Addition(step.line, id := next(fresh), step.clause, found)
            yield from add(id, step.clause, step.line)
