"""The tests that docs/conformance.md gives as proof exist."""

import re

from tests.docs.pages import ROOT, prose


def exists(file, name):
    path = ROOT / "tests" / file
    return path.is_file() and (not name or f"def {name}(" in path.read_text(encoding="utf-8"))


def test_every_named_test_exists():
    page = prose(ROOT / "docs/conformance.md")
    named = re.findall(r"`([\w/]+/test_\w+\.py)(?:::(\w+))?`", page)
    assert len(named) == len(re.findall(r"`[^`\s]*test_[^`\s]*`", page)) > 0
    assert [test for test in named if not exists(*test)] == []
