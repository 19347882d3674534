"""Testing someone else's solver: run it, judge its answer by checked evidence, and shrink what it gets wrong."""
