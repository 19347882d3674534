"""The engines between the truth table and CDCL, each a small step from the last, and two beside them."""
