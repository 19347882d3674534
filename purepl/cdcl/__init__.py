"""Conflict-driven clause learning, on states that are values.

Read `trail`, then `moves`, which is the whole algorithm. The other modules are the policies that it calls,
and `specification` says what must hold of every state and step.
"""

from purepl.cdcl.graph import ImplicationGraph, implication_graph
from purepl.cdcl.moves import decide, step
from purepl.cdcl.options import Options
from purepl.cdcl.state import State, start

__all__ = ["ImplicationGraph", "Options", "State", "decide", "implication_graph", "start", "step"]
