"""The tuple-backed vector is tested on every Python, whether or not that one would use it."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st
from pyrsistent import pvector

from purepl.cdcl import vectors
from tests.cdcl.runs import OPTIONS, states
from tests.support import formulas


@patch.object(vectors, "FLAT_BELOW", 6)
@given(st.lists(st.integers(), min_size=1, max_size=8), st.data())
def test_a_vector_behaves_as_a_pvector_and_keeps_its_old_versions(items, data):
    def changed(vector, how, index, item):
        if how == "evolve":
            evolver = vector.evolver()
            evolver[index] = item
            return evolver.persistent()
        return vector.set(index, item) if how == "set" else vector.append(item)

    versions = [(vectors.vector(items), pvector(items))]
    for how in data.draw(st.lists(st.sampled_from(("set", "append", "evolve")))):
        size = len(versions[-1][0])
        index, item = data.draw(st.integers(-size, size if how == "set" else size - 1)), data.draw(st.integers())
        versions.append(tuple(changed(vector, how, index, item) for vector in versions[-1]))
    for ours, theirs in versions:
        assert ours.tolist() == theirs.tolist()
        assert isinstance(ours, vectors.Flat) == (len(ours) < 6)


@given(formulas(12), OPTIONS, st.sampled_from((4, 30, 1000)))
def test_a_run_is_the_same_on_either_kind_of_vector(clauses, options, flat_below):
    def run(length):
        with patch.object(vectors, "FLAT_BELOW", length):
            found = states(clauses, **options)
        assert isinstance(found[0].trail.starts, vectors.Flat) == (length > 0)
        return [(s.move, s.trail.literals, s.conflict, s.learned_clauses, s.proof, s.result) for s in found]

    assert run(flat_below) == run(0)
