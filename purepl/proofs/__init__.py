"""Checking certificates. Nothing here imports a solver.

Only `model` and `lrat` need to be trusted. A DRAT proof is turned into LRAT, and then checked as that.
"""
