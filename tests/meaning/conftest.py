import pytest

from enface import cache
from enface.meaning import judge


@pytest.fixture
def judged(tmp_path, monkeypatch):
    """The pairs that the encoder is run on, from a cache that has no verdicts."""
    monkeypatch.setattr("enface.meaning.archive._NAME", str(tmp_path / "verdicts.sqlite"))
    cache.announced.clear()
    pairs, really = [], judge.judged
    monkeypatch.setattr(judge, "judged", lambda layers, head, pair: pairs.append(pair) or really(layers, head, pair))
    return pairs
