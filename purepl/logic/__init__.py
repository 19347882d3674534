"""The values that every algorithm works on, and what they mean. Start with `clauses`."""
