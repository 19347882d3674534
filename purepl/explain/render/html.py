"""One page that needs nothing else. Every state on it is computed here, and its script only swaps them in."""

from collections.abc import Set
from itertools import groupby

from jinja2 import Environment, PackageLoader

from purepl.explain.glossary import SHOWN_CLAUSES, Glossary
from purepl.explain.render import svg
from purepl.explain.story import Frame, Story
from purepl.formats.answers import status
from purepl.logic.clauses import Literal
from purepl.logic.cnf import Written

SHOWN_ENTRIES = 500


def render(story: Story) -> str:
    glossary, frames = story.glossary, story.frames
    graphs = {id(frame.graph): frame.graph for frame in frames if frame.graph}
    learned = {number: clause for frame in frames for number, clause in frame.learned}
    clauses = dict(enumerate(glossary.clauses[:SHOWN_CLAUSES], 1)) | learned
    pictures = {key: index for index, key in enumerate(graphs)}
    steps = [_step(glossary, frame, clauses) | {"picture": pictures.get(id(frame.graph))} for frame in frames]
    environment = Environment(loader=PackageLoader(__package__), autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment.get_template("page.html").render(
        story=story,
        status="CUT SHORT" if story.cut else status(story.result),
        clauses=[(n, list(map(glossary.name, clause)), n in learned) for n, clause in clauses.items()],
        unlisted=max(0, len(glossary.clauses) - SHOWN_CLAUSES),
        watching=any(frame.watches for frame in frames),
        pictures=[(graph.caption, svg.document(svg.draw(graph), graph.caption)) for graph in graphs.values()],
        steps=steps,
    )


def _step(glossary: Glossary, frame: Frame, clauses: dict[int, Written]) -> dict[str, object]:
    true, watches, live = {entry.literal for entry in frame.trail}, dict(frame.watches), dict(frame.learned)
    marks = (
        _marks(clause, true, watches.get(n, ())) if n <= len(glossary.clauses) or n in live else ""
        for n, clause in clauses.items()
    )
    levels = groupby(frame.trail[-SHOWN_ENTRIES:], lambda entry: entry.level)
    return {
        "move": frame.move,
        "why": frame.why,
        "conflict": frame.conflict,
        "clause": frame.clause,
        "marks": " ".join(marks),
        "trail": [(n, [(glossary.name(e.literal), e.rule, e.clause) for e in entries]) for n, entries in levels],
        "tables": [table[:3] for table in frame.tables],
        "revealed": frame.revealed,
    }


def _marks(clause: Written, true: Set[Literal], watched: Written) -> str:
    """A letter for the clause: satisfied, unit, false or open. Then one for each literal: true, false or open,
    in capitals if it is watched."""
    values = ["t" if x in true else "f" if -x in true else "o" for x in clause]
    left = {x for x in clause if -x not in true}
    state = "s" if "t" in values else "f" if not left else "u" if len(left) == 1 else "o"
    return state + "".join(v.upper() if x in watched else v for x, v in zip(clause, values, strict=True))
