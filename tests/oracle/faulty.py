"""A small CDCL solver that can be told to have one fault: `python faulty.py FAULT CNF [PROOF]`.

It shares no code with purepl. With the fault `none` it is correct.
"""

import os
import sys

SIMPLE = {
    "skips-the-empty-clause": "wrong-sat",
    "drops-the-last-clause": None,
    "reads-one-digit": None,
    "cancels-opposite-literals": "wrong-unsat",
    "cancels-repeated-literals": None,
    "overwrites-units": "wrong-sat",
    "divides-by-the-clause-count": "crash",
    "swaps-exit-codes": "wrong-exit-code",
    "flips-the-last-variable": "wrong-model",
    "prints-both-signs": "wrong-model",
    "keeps-variables-in-a-byte": None,
    "loops-on-unused-variables": "hang",
    "segfaults-on-a-repeated-clause": "crash",
}
"""Each fault, and its kind of finding where that is certain. These shrink to a handful of clauses."""

DEEP = {
    "truncates-long-clauses": None,
    "loses-a-watch": None,
    "minimises-too-much": "wrong-unsat",
    "restart-keeps-a-decision": "wrong-unsat",
    "deletion-corrupts-a-clause": "wrong-unsat",
    "forgets-a-literal-after-100-conflicts": "wrong-unsat",
}

IN_THE_PROOF = {
    "proof-omits-units": "wrong-proof",
    "proof-deletes-too-early": "wrong-proof",
    "proof-stops-after-100-lemmas": "wrong-proof",
}


def read(text, fault):
    lines = [line for line in text.splitlines() if line and line[0] != "c"]
    count, clauses, clause = int(lines[0].split()[2]), [], []
    for token in " ".join(lines[1:]).split():
        literal = int(token[: 1 + (token[0] == "-")] if fault == "reads-one-digit" else token)
        if fault == "keeps-variables-in-a-byte" and literal:
            literal = ((abs(literal) - 1) % 256 + 1) * (1 if literal > 0 else -1)
        if not literal:
            clauses.append(clause[:64] if fault == "truncates-long-clauses" else clause)
            clause = []
        elif fault == "cancels-opposite-literals" and -literal in clause:
            clause.remove(-literal)
        elif fault == "cancels-repeated-literals" and literal in clause:
            clause.remove(literal)
        elif literal not in clause:
            clause.append(literal)
    if fault == "skips-the-empty-clause":
        clauses = [clause for clause in clauses if clause]
    if fault == "divides-by-the-clause-count":
        print("c ratio", count / len(clauses))
    if fault == "segfaults-on-a-repeated-clause" and len(set(map(tuple, clauses))) < len(clauses):
        os.kill(os.getpid(), 11)
    while fault == "loops-on-unused-variables" and count > len({abs(x) for clause in clauses for x in clause}):
        pass
    return count, clauses[:-1] if fault == "drops-the-last-clause" else clauses


class Search:
    def __init__(self, clauses, fault):
        self.clauses, self.fault, self.proof = clauses, fault, []
        self.activity = {abs(x): 0.0 for clause in clauses for x in clause}
        self.watchers = {sign * x: [] for x in self.activity for sign in (1, -1)}
        self.true, self.trail, self.starts, self.head = {}, [], [], 0  # true: literal -> (level, reason)
        self.learned, self.conflicts = [], 0

    def assign(self, literal, reason):
        self.true[literal] = (len(self.starts), reason)
        self.trail.append(literal)

    def propagate(self):
        while self.head < len(self.trail):
            false = -self.trail[self.head]
            self.head += 1
            visiting, self.watchers[false] = self.watchers[false], []
            for index, clause in enumerate(visiting):
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                spare = next((k for k in range(2, len(clause)) if -clause[k] not in self.true), 0)
                if spare and clause[0] not in self.true:
                    clause[1], clause[spare] = clause[spare], false
                    self.watchers[clause[1]].append(clause)
                    continue
                self.watchers[false].append(clause)
                if -clause[0] in self.true:
                    self.watchers[false] += [] if self.fault == "loses-a-watch" else visiting[index + 1 :]
                    return clause
                if clause[0] not in self.true:
                    self.assign(clause[0], clause)
        return None

    def analyse(self, conflict):
        clause, level = set(conflict), len(self.starts)
        for literal in reversed(self.trail):
            if -literal in clause:
                self.activity[abs(literal)] += 1.05 ** min(self.conflicts, 9000)
                if sum(self.true[-x][0] == level for x in clause) == 1:
                    break
                clause = (clause | set(self.true[literal][1])) - {literal, -literal}
        first, *rest = sorted(clause, key=lambda x: (-self.true[-x][0], x))
        enough = any if self.fault == "minimises-too-much" else all
        reasons = {x: self.true[-x][1] for x in rest}
        rest = [x for x in rest if not (reasons[x] and enough(y in clause for y in reasons[x] if y != -x))]
        slips = self.fault == "forgets-a-literal-after-100-conflicts" and self.conflicts > 100
        return [first, *(rest[:-1] if slips and self.conflicts % 10 == 0 else rest)]

    def undo(self, level):
        while len(self.starts) > level:
            self.head = self.starts.pop()
            for literal in self.trail[self.head :]:
                del self.true[literal]
            del self.trail[self.head :]

    def restart(self):
        decision = self.trail[self.starts[0]] if self.starts else None
        self.undo(0)
        if self.fault == "restart-keeps-a-decision" and decision:
            self.assign(decision, None)
        if self.fault == "deletion-corrupts-a-clause":
            for clause in self.learned[-20:]:
                del clause[max(2, len(clause) - 1) :]

    def solve(self):
        for clause in self.clauses:
            if len(clause) > 1:
                self.watch(clause)
            elif not clause or (-clause[0] in self.true and self.fault != "overwrites-units"):
                return False
            elif clause[0] not in self.true and -clause[0] not in self.true:
                self.assign(clause[0], None)
        while True:
            if conflict := self.propagate():
                if not self.starts or max(self.true[-x][0] for x in conflict) < len(self.starts):
                    return False
                self.conflicts += 1
                self.learn(self.analyse(conflict))
            elif self.conflicts and self.conflicts % 100 == 0:
                self.conflicts += 1
                self.restart()
            elif free := [x for x in self.activity if x not in self.true and -x not in self.true]:
                self.starts.append(len(self.trail))
                self.assign(-max(free, key=self.activity.get), None)
            else:
                return True

    def watch(self, clause):
        self.watchers[clause[0]].append(clause)
        self.watchers[clause[1]].append(clause)

    def learn(self, clause):
        line = " ".join(map(str, [*clause, 0]))
        if len(clause) > 1 or self.fault != "proof-omits-units":
            self.proof.append(line)
        if self.fault == "proof-deletes-too-early" and self.conflicts > 100:
            self.proof.append("d " + line)
        self.undo(self.true[-clause[1]][0] if clause[1:] else 0)
        if clause[1:]:
            self.watch(clause)
            self.learned.append(clause)
        self.assign(clause[0], clause)


def main(fault, path, proof_path=None):
    with open(path) as file:
        count, clauses = read(file.read(), fault)
    search = Search(clauses, fault)
    satisfiable = search.solve()
    if proof_path:
        lemmas = search.proof[:100] if fault == "proof-stops-after-100-lemmas" else search.proof
        with open(proof_path, "w") as file:
            file.writelines(f"{line}\n" for line in lemmas + ["0"] * (not satisfiable))
    print("s SATISFIABLE" if satisfiable else "s UNSATISFIABLE")
    if satisfiable:
        model = [x if x in search.true else -x for x in range(1, count + 1)]
        if fault == "flips-the-last-variable" and model:
            model[-1] *= -1
        if fault == "prints-both-signs":
            model += [x for x in range(1, count + 1) if x not in search.activity]
        print("v", *model, 0)
    return 10 if satisfiable != (fault == "swaps-exit-codes") else 20


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
