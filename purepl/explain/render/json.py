"""JSON, as docs/explanation.schema.json describes it."""

import json

from purepl.explain.story import Frame, Story
from purepl.formats.answers import result_fields, status

VERSION = 1


def render(story: Story) -> str:
    cnf, assumptions, _, _ = story.glossary.problem
    document = {
        "format": "purepl-explanation",
        "version": VERSION,
        "title": story.title,
        "engine": story.engine,
        "clauses": story.glossary.clauses,
        "names": cnf.names,
        "assumptions": assumptions,
        "cut": story.cut,
        "result": {"status": status(story.result), **result_fields(story.result)},
        "steps": list(map(_step, story.frames)),
    }
    return json.dumps(document) + "\n"


def _step(frame: Frame) -> dict[str, object]:
    return {
        "move": frame.move,
        "why": frame.why,
        "trail": [entry._asdict() for entry in frame.trail],
        "clause": frame.clause,
        "conflict": frame.conflict,
        "learned": [{"clause": number, "literals": literals} for number, literals in frame.learned],
        "watches": [{"clause": number, "literals": literals} for number, literals in frame.watches],
        **frame.facts,
    }
