"""Printing figures, as Markdown."""


def print_table(header, rows):
    for row in (header, ["---"] * len(header)):
        print("|", " | ".join(row), "|")
    for row in rows:
        print("|", " | ".join(row), "|", flush=True)
    print()


def print_target(what, figure, at_least=None, at_most=None):
    met, bound = (figure >= at_least, f"≥ {at_least}") if at_most is None else (figure <= at_most, f"≤ {at_most}")
    print(f"{'met   ' if met else 'MISSED'} {what}: {figure:,.2f} (target {bound})", flush=True)
