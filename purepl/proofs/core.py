"""What a checked refutation rests on: the steps it needs, and the input clauses they use."""

from collections.abc import Iterable

from purepl.proofs.steps import Addition, LratStep


def trimmed(proof: Iterable[LratStep]) -> tuple[Addition, ...]:
    """The additions of a checked refutation that its empty clause depends on, ending with that clause."""
    additions = []
    for step in proof:
        if isinstance(step, Addition):
            additions.append(step)
            if not step.clause:
                break
    needed, kept = {additions[-1].id}, []
    for step in reversed(additions):
        if step.id in needed:
            kept.append(step)
            needed.update(map(abs, step.hints))
    return tuple(reversed(kept))


def core(inputs: int, refutation: tuple[Addition, ...]) -> tuple[int, ...]:
    """The ids of the input clauses that a trimmed refutation uses. They are unsatisfiable by themselves."""
    return tuple(sorted({abs(hint) for step in refutation for hint in step.hints if abs(hint) <= inputs}))
