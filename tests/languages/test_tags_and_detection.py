import os
import subprocess
import sys

import py3langid
import pytest

from enface.errors import EnfaceError
from enface.languages.detection import detect
from enface.languages.identifier import scores
from enface.languages.tags import closest, is_language_tag, normalise

ENGLISH = "The boat leaves the harbour every hour, and the crossing takes about ten minutes. "
FRENCH = "Le bateau quitte le port toutes les heures, et la traversée dure environ dix minutes. "


@pytest.mark.parametrize(
    ("tag", "expected"),
    [("EN", "en"), ("pt_br", "pt-BR"), ("zh-hans-cn", "zh-Hans-CN"), ("es-419", "es-419"), ("de-x-Ab", "de-x-ab")],
)
def test_normalise(tag, expected):
    assert normalise(tag) == expected


@pytest.mark.parametrize("tag", ["", "french", "en-", 'en"><', "e"])
def test_a_malformed_tag_is_refused(tag):
    with pytest.raises(EnfaceError, match="not a language tag"):
        normalise(tag)


def test_names_of_files_and_folders():
    assert all(map(is_language_tag, ["fr", "pt-BR", "zh_hans", "fil"]))
    assert not any(map(is_language_tag, ["doc", "src", "v2", "md", "js", "my-guide"]))


@pytest.mark.parametrize(
    ("tag", "expected"), [("pt-BR", "pt-br"), ("pt", "pt"), ("pt-AO", "pt"), ("zh-Hant", "zh-TW"), ("de", None)]
)
def test_closest(tag, expected):
    assert closest(tag, ["pt-br", "pt", "zh-CN", "zh-TW"]) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [("", "und"), ("12 + 3 = 15", "und"), (ENGLISH * 40 + FRENCH * 3, "en"), (FRENCH * 20 + ENGLISH * 25, "fr")],
    ids=["empty", "figures", "a quotation", "half translated"],
)
def test_detect(text, expected):
    assert detect(text) == expected


@pytest.mark.parametrize("text", [FRENCH, "Брод полази сваког сата.", "Brod polazi svakog sata.", "船は毎時出ます。"])
def test_scores_are_those_of_py3langid(text):
    assert scores(text) == pytest.approx(dict(py3langid.rank(text)), rel=1e-4)


def test_the_cache_survives_two_writers_and_damage(tmp_path):
    program = (
        "import sys; from enface.documents import read; print(read(sys.argv[1]).language, 'chardet' in sys.modules)"
    )
    (tmp_path / "a.txt").write_text(FRENCH, "utf-8")

    def start():
        environment = os.environ | {"ENFACE_CACHE": str(tmp_path / "cache")}
        return subprocess.Popen(
            [sys.executable, "-c", program, tmp_path / "a.txt"], env=environment, stdout=subprocess.PIPE
        )

    assert [process.communicate()[0].split() for process in [start(), start()]] == [[b"fr", b"False"]] * 2
    (weights,) = tmp_path.glob("cache/*/weights.npy")
    size = weights.stat().st_size
    os.truncate(weights, size // 2)
    assert start().communicate()[0].split() == [b"fr", b"False"]
    assert weights.stat().st_size == size
