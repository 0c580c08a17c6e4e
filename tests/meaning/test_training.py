"""The command that fits the head, on a few sentences of our own."""

import csv
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from enface.encoder import store
from enface.errors import EnfaceError
from enface.meaning.head import Head
from enface.meaning.judge import judged
from enface.meaning.training import corpus
from tests.shared_data import ROOT

COMMAND = [sys.executable, "-m", "enface.meaning.training"]
with (ROOT / "benchmarks/negations.tsv").open(encoding="utf-8", newline="") as file:
    ROWS = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.fixture
def sets(tmp_path):
    french, german = ([row for row in ROWS if row["language"] == tag] for tag in ("fr", "de"))
    for folder in ("news", "edits"):
        (tmp_path / folder).mkdir()
    for tag, column in (("en", "english"), ("fr", "translation")):
        (tmp_path / f"news/{tag}.txt").write_text("".join(f"{row[column]}\n" for row in french), "utf-8")
    lines = (f"{row['english']}\t{row['fault'] or row['translation']}\t{row['translation']}\t0.1\n" for row in german)
    (tmp_path / "edits/en-de.tsv").write_text("".join(lines), "utf-8")
    return tmp_path / "news", tmp_path / "edits"


@pytest.mark.training
def test_it_is_seeded_and_its_head_has_learnt(sets, tmp_path):
    assert find_spec("torch") and Path("/usr/share/wordnet").is_dir(), "needs the extra `train`, and wordnet-base"
    for name in ("one", "other"):
        subprocess.run([*COMMAND, *sets, "--epochs", "25", "--keep", tmp_path, "-o", tmp_path / name], check=True)
    model = (tmp_path / "one").read_bytes()
    assert model == (tmp_path / "other").read_bytes() and str(ROOT).encode() not in model
    head, rows = Head(model), [row for row in ROWS if row["language"] == "fr" and row["kind"] == "lost"]
    odds = [
        [judged(store.layers(), head, (row["english"], row[one])).odds for one in ("translation", "fault")]
        for row in rows
    ]
    assert sum(sound < faulty for sound, faulty in odds) >= 12


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("news/fr.txt", b"Une ligne.\n", "fr.txt: has 1 lines, and en.txt has 40"),
        ("news/fr.txt", b"\xe9t\xe9\n", "fr.txt: is not UTF-8"),
        ("edits/en-de.tsv", b"one\ttwo\n", "en-de.tsv: line 1: needs three fields"),
        ("edits/en-de.tsv", b"", "en-de.tsv: is empty"),
        ("edits/en-de.tsv", b'"a"\t"b"\t"c"\t"0"\n', "en-de.tsv: line 1: its fields are quoted"),
        ("edits/fr-de.tsv", b"", "fr-de.tsv: one of its two languages must be en"),
    ],
)
def test_bad_input_is_named(sets, tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    done = subprocess.run(
        [*COMMAND, *sets, "--wordnet", tmp_path, "-o", tmp_path / "head"], capture_output=True, text=True
    )
    assert done.returncode and cause in done.stderr and "Traceback" not in done.stderr


def test_a_story_is_either_trained_on_or_held_out(tmp_path):
    for tag in ("en", "fr"):
        (tmp_path / f"{tag}.txt").write_text("\r\n\r\n".join(f"{tag} {n} a\r\n{tag} {n} b" for n in range(16)))
    trained, held = ({line.story for line in corpus.read_news(tmp_path, held_out=one)} for one in (False, True))
    assert held == {7, 15} and trained == set(range(16)) - held
    with pytest.raises(EnfaceError, match="has no file such as"):
        list(corpus.read_post_edits(tmp_path))
