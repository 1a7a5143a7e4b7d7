import doctest
import importlib.util
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[3]


@pytest.mark.parametrize("page", ["python.md", "trails.md"])
def test_the_manual_shows_what_happens(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(CHECKOUT)
    text = Path("docs", page).read_text(encoding="utf-8")
    if importlib.util.find_spec("pysat") is None:
        text = text.partition("\n## With PySAT")[0]
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert results.attempted > 0
    assert results.failed == 0
