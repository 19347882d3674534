"""Every format shows the worked examples' values, and keeps names as text."""

import html
import json
import os
import re
import subprocess
from xml.etree import ElementTree

import pygraphviz
import pytest

import purepl
from purepl.api.engines import ENGINES
from purepl.explain import explain
from tests.support import invoke, program, spawn

FORMATS = ("text", "markdown", "latex", "dot", "svg", "json", "html")

VALUES = {
    "propagation": ["{{a, b}, {a, ¬b, c}, {¬a}}", "unit ¬a", "unit b", "unit c"],
    "lookahead": ["3004", "2003", "solved"],
    "lookahead-backtrack": ["15008", "8006", "9006", "4004", "Lookahead scores under ¬a"],
    "restriction": ["{{X1}, {X1, X2}}"],
    "self-reducibility": ["split X0", "unit ¬X1", "unit X2", "{X0, ¬X1, X2} is a model"],
    "watches": ["→ ¬C", "→ ¬D", "{A, B, ¬C, ¬D}"],
    "watches --engine one-watch": ["clause 2 is false", "clause 8 is false", "{A, B, ¬C, D}"],
    "watches --engine backtracking": ["clause 2 is false", "clause 8 is false", "{A, B, ¬C, D}"],
    "watches-exercise": ["→ C", "→ ¬D", "{A, B, C, ¬D}"],
    "watches-exercise --engine one-watch": ["clause 6 is false", "{A, B, C, ¬D}"],
    "learning": ["{¬A, ¬Y, ¬Z}", "{¬A, ¬Y}", "{¬A, ¬X}", "first UIP", "last UIP", "{¬A}"],
    "first-uip": ["{¬x4, x21}", "yes: first UIP"],
    "pigeons": ["The refutation", "unsatisfiable"],
}


def words_of(rendered, format):
    if format == "latex":
        for command, symbol in {r"\ensuremath{\neg}": "¬", r"\ensuremath{\to}": "→", r"\{": "{", r"\}": "}"}.items():
            rendered = rendered.replace(command, symbol)
    return html.unescape(rendered)


@pytest.mark.parametrize("format", [format for format in FORMATS if format != "json"])
@pytest.mark.parametrize("example", VALUES)
def test_the_worked_examples(example, format):
    result = invoke("explain", "--example", *example.split(), "--format", format)
    assert result.exit_code == 0
    assert [value for value in VALUES[example] if value not in words_of(result.stdout, format)] == []


def test_the_tables_row_by_row():
    def rows(example):
        return [re.split(r"\s{2,}", line) for line in invoke("explain", "--example", example).stdout.splitlines()]

    assert ["c", "3", "3", "9006"] in rows("lookahead-backtrack")
    assert ["d", "solved", "2"] in rows("lookahead")
    assert ["2. {¬A, ¬B, ¬C}", "1,2", "2,3", "→ ¬C"] in rows("watches")
    assert ["with clause 5 on Z", "{¬A, ¬Y}", "yes: first UIP", "1", "chosen"] in rows("learning")
    assert ["with clause 3 on Y", "{¬A, ¬X}", "yes: last UIP", "1"] in rows("learning")


HOSTILE = (
    "</script><img src=x onerror=alert(1)>",
    'q"; x [shape=\\N] &amp; ]]>',
    "\\input{x} $%#_^~ é 变 α",
    "[bold red]*a*|`b` [c](d) \x1b[2J",
)
CLAUSES = ((1, 2), (1, -2), (-1, 3), (-3, 4), (-3, -4))


def hostile(engine):
    return explain(purepl.Cnf(CLAUSES, range(1, 5), HOSTILE), engine=engine, title=HOSTILE[0], max_steps=40)


@pytest.mark.parametrize("engine", ENGINES)
def test_names_stay_text(engine):
    explanation, shown = hostile(engine), [name.replace("\x1b", "\\x1b") for name in HOSTILE]
    assert all(name in str(explanation) for name in shown) and "\x1b" not in str(explanation)
    assert tuple(json.loads(explanation.render("json"))["names"]) == HOSTILE
    for svg in (
        explanation.render("svg"),
        pygraphviz.AGraph(string=explanation.render("dot")).draw(None, "svg", "dot"),
    ):
        text = "".join(ElementTree.fromstring(svg).itertext())
        assert all(name in text for name in shown)
    page = explanation.render("html")
    assert "<img" not in page and page.count("</script>") == 2
    prose = re.sub(r"(?ms)^(`{3,})text.*?^\1$", "", explanation.render("markdown"))
    assert "<" not in prose and r"\[bold red\]\*a\*\|\`b\` \[c\](d)" in prose


@pytest.mark.parametrize(
    "explanation",
    [
        *(lambda engine=engine: hostile(engine) for engine in ("cdcl", "two-watch", "lookahead", "2sat", "walksat")),
        lambda: explain(purepl.example("learning"), decisions="A B C X"),
        lambda: explain(purepl.generators.generate("random", size=30), engine="dpll"),
        lambda: explain([]),
    ],
)
def test_the_latex_compiles(explanation, tmp_path):
    explanation().save(tmp_path / "run.tex")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "run.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout[-2000:]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("clauses", [[], [[]], [[1], [-1]], [[1, -1], [2, 2]]])
def test_degenerate_formulas_render_everywhere(engine, clauses):
    explanation = explain(clauses, engine=engine, max_steps=5)
    last = json.loads(explanation.render("json"))["steps"][-1]["why"]
    assert all(last[:12] in explanation.render(format) for format in FORMATS)
    assert ElementTree.fromstring(explanation.render("svg")).tag.endswith("svg")


@pytest.mark.parametrize(("encoding", "negated"), [("ascii", "~A"), ("cp1252", "~A"), ("utf-8", "¬A")])
def test_piped_text_is_plain_and_fits_the_encoding(encoding, negated):
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    for command in (["demo"], ["explain", "--example", "watches", "--engine", "one-watch"]):
        done = spawn(*command, env=environment, encoding=encoding)
        assert (done.returncode, done.stderr) == (0, "")
        assert negated in done.stdout and "\x1b" not in done.stdout and "\\" not in done.stdout


def test_the_suffix_picks_the_format(tmp_path):
    for name, opening in {
        "a.md": "# ",
        "a.TEX": "\\doc",
        "a.gv": "digraph",
        "a.svg": "<svg",
        "a.html": "<!DOC",
    }.items():
        assert invoke("explain", "-e", "a | b", "-o", tmp_path / name).exit_code == 0
        assert (tmp_path / name).read_text("utf-8").startswith(opening)
    refused = invoke("explain", "-e", "a | b", "-o", tmp_path / "a.png")
    assert refused.exit_code == 2 and "the suffix names no format" in refused.stderr
    assert not (tmp_path / "a.png").exists()


def test_one_figure_alone():
    explanation = explain(purepl.example("learning"), decisions="A B C X")
    assert "Y @ 4" in explanation.render("svg", figure=1) and "asserting" not in explanation.render("svg", figure=1)
    assert explanation.render("markdown", figure=2).startswith("*The cuts")
    with pytest.raises(purepl.InputError, match="no figure 6: this run has 5"):
        explanation.render("svg", figure=6)


def test_values_display_themselves_in_jupyter():
    formula = purepl.Cnf(((1,),), (1,), ("<b>",))
    for value in (formula, purepl.solve(formula), explain(formula)):
        assert "lt;b" in value._repr_html_() and "<b>" not in value._repr_html_()
