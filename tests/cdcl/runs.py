"""Random option combinations, and whole runs."""

from typing import get_args

from hypothesis import strategies as st

from purepl import cdcl, strategies
from purepl.cdcl import moves
from purepl.cdcl.options import Branching, Deletion, Learning, Propagation, Restarts
from tests.support import events

OPTIONS = st.fixed_dictionaries(
    {
        "propagation": st.sampled_from(get_args(Propagation)),
        "learning": st.sampled_from(get_args(Learning)),
        "minimise": st.sampled_from((True, False)),
        "backjump": st.sampled_from((True, False)),
        "restarts": st.sampled_from(get_args(Restarts)),
        "restart_interval": st.integers(1, 4),
        "deletion": st.sampled_from(get_args(Deletion)),
        "subsumption": st.sampled_from((True, False)),
        "deletion_interval": st.integers(1, 6),
        "branching": st.sampled_from(get_args(Branching)),
        "phase_saving": st.sampled_from((True, False)),
    }
)

SCRIPTS = st.lists(strategies.literals(), max_size=3).map(tuple)


def states(clauses, assumptions=(), **options):
    return events(moves.run(cdcl.start(clauses, cdcl.Options(**options), assumptions)))
