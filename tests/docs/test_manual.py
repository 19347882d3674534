"""The manual is true: its examples run, its links lead somewhere, and its API page is complete."""

import doctest
import importlib
import re
from xml.etree import ElementTree

import pytest

import purepl
from tests.docs.manual import PAGES, PICTURES, blocks, commands, shell
from tests.support import ROOT

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def words(svg):
    return "".join(ElementTree.parse(svg).getroot().itertext()).split()


@each_page
def test_the_examples_give_what_is_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for program in blocks(page, "python"):  # each begins with its file's name
        (tmp_path / program.split()[1]).write_text(program)
    for command, shown in commands(page):
        printed = shell(command, tmp_path)
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), f"{command}\n{printed}"
    for picture in tmp_path.glob("*.svg"):
        assert words(picture) == words(PICTURES / picture.name)
    session = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session).failed == 0


@each_page
def test_the_links_lead_to_what_they_name(page):
    for text, path, anchor in re.findall(r"\[([^]]*)\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            assert re.search(rf"(?mi)^#+ {anchor.replace('-', '.')}$", target.read_text("utf-8")), anchor
        if target.suffix == ".py" and (name := re.fullmatch(r"`(\w+)`", text)):
            assert re.search(rf"(?m)^\s*(def |class )?{name[1]}(\(| =)", target.read_text("utf-8")), text


def test_exactly_the_public_names_are_documented():
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    rows = dict(re.findall(r"(?m)^\| `(purepl\.[\w.]+)` \|(.*)", page)) | {"purepl": page}
    sources = [path for path in (ROOT / "purepl").rglob("*.py") if "__all__" in path.read_text("utf-8")]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in sources}
    assert modules == set(rows)
    for module, text in rows.items():
        assert [name for name in importlib.import_module(module).__all__ if not re.search(rf"`{name}\b", text)] == []
    assert all(hasattr(purepl, name) for name in purepl.__all__)
