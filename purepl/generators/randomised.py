"""Random formulas, tuned so that about as many are satisfiable as not."""

from math import log2
from random import Random

from purepl.generators.case import Case, declared, random_clause, signed
from purepl.logic.cnf import Written
from purepl.logic.tseitin import and_gate, xor_gate

THRESHOLD = 4.26


def uniform(random: Random, size: int) -> Case:
    """Uniform 3-SAT at the threshold."""
    among = range(1, size + 1)
    return Case(declared((random_clause(random, among, 3) for _ in range(round(THRESHOLD * size))), size))


def mixed(random: Random, size: int) -> Case:
    """Clauses of one to six literals, added until about one model is expected to survive."""
    among, weights = range(1, size + 1), (random.random() / 4, 3 * random.random(), 6, 3 * random.random(), 1, 0.5)
    clauses, bits_left = [], size * random.uniform(0.6, 1.0)
    while bits_left > 0:
        clauses.append(random_clause(random, among, random.choices(range(1, 7), weights)[0]))
        bits_left += log2(1 - 0.5 ** len(clauses[-1]))
    return Case(declared(clauses, size))


def layered(random: Random, size: int) -> Case:
    """Layers of variables, each constrained within itself and by the layer before, as in unrolled systems."""
    width = random.randint(4, 15)
    clauses: list[Written] = []
    for first in range(1, size + 1, width):
        own = range(first, min(first + width, size + 1))
        reach = range(max(1, first - width), own.stop)
        for _ in range(round(len(own) * random.uniform(3.2, 4.6))):
            clauses.append(random_clause(random, random.choice((own, reach, reach)), random.choice((3, 3, 3, 4))))
    return Case(declared(clauses, size))


def circuit(random: Random, size: int) -> Case:
    """AND, OR and XOR gates in Tseitin's encoding, with some outputs fixed."""
    inputs = 2 + size // 5
    clauses: list[Written] = []
    for gate in range(inputs + 1, inputs + size + 1):
        (output,), wires = signed(random, [gate]), random_clause(random, range(1, gate), random.choice((2, 2, 3)))
        clauses += xor_gate(output, *wires[:2]) if random.random() < 0.5 else and_gate(output, wires)
    outputs = range(inputs + size // 2 + 1, inputs + size + 1)
    return Case(declared((*clauses, *((x,) for x in random_clause(random, outputs, 1 + inputs // 3)))))
