import logging
import subprocess
import sys

import pytest

from enface.errors import EnfaceError
from enface.exports import FORMATS, export, format_for, render
from tests.exports.samples import FERRY, FERRY_FINDINGS, aligned
from tests.shared_data import ROOT


@pytest.mark.parametrize(
    ("name", "format"),
    [("a.TMX", "tmx"), ("a.xlf", "xliff"), ("a.xliff", "xliff"), ("a.txt", "text"), ("my report.htm", "html")],
)
def test_the_ending_decides(name, format):
    assert format_for(name) == format


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.doc", {}, r"a\.doc: .*--format"),
        ("a", {"format": "output"}, "unknown format"),
        ("a.tmx", {"min_confidence": 90}, "from 0 to 1"),
        ("a.tmx", {"min_confidence": float("nan")}, "from 0 to 1"),
        ("absent/a.tmx", {}, r"a\.tmx: cannot write"),
        ("", {"format": "tmx"}, "cannot write"),
    ],
)
def test_refusals(tmp_path, name, options, message):
    with pytest.raises(EnfaceError, match=message):
        export(FERRY, tmp_path / name, **options)
    assert list(tmp_path.iterdir()) == []


def test_moses_cannot_be_one_stream():
    with pytest.raises(EnfaceError, match="-o"):
        render(FERRY, "moses")


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("alignment", [FERRY, aligned(), aligned(("", "", 1.0), ("a\ud800\x00", "\uffff", 0.5))])
def test_the_same_links_give_the_same_bytes(tmp_path, format, alignment):
    findings = FERRY_FINDINGS if alignment is FERRY else []
    first, second = (export(alignment, tmp_path / name, format, findings=findings).paths for name in "ab")
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]
    assert sorted(tmp_path.iterdir()) == sorted(first + second)


def test_counts_what_it_leaves_out(tmp_path, caplog):
    with caplog.at_level(logging.INFO, "enface"):
        assert export(FERRY, tmp_path / "a.tmx", min_confidence=0.96).left_out == 4
    assert caplog.messages == [
        "left out 2 null links (text without a counterpart)",
        "left out 2 links below the minimum confidence",
    ]


def test_a_confirmed_link_passes_any_minimum():
    assert render(FERRY, "links", min_confidence=1) == b"[0]:[0]:0.99\n"


@pytest.mark.parametrize("format", ["tmx", "xliff", "xliff2", "html"])
def test_drops_what_xml_forbids_with_a_notice(format, caplog):
    assert b">Bell rings twice.<" in render(aligned(("Be\x07ll\x0crings twice.\ufffe", "Dring.", 1.0)), format)
    assert caplog.messages == ["guide.en.txt: dropped 3 characters that XML forbids, such as U+0007"]


def test_warns_of_a_memory_in_an_unknown_language(caplog):
    render(aligned(("A.", "B.", 1.0), languages=("en", "und")), "tmx")
    assert "--target-lang" in caplog.text


@pytest.mark.parametrize(
    ("output", "format"), [("book.fr", "tmx"), ("alias", "text"), ("book", "moses"), ("memory.tmx", "tmx")]
)
def test_never_writes_over_an_input(tmp_path, output, format):
    inputs = [tmp_path / name for name in ("book.txt", "book.fr", "memory.tmx")]
    for path in inputs:
        path.write_text("precious")
    (tmp_path / "alias").symlink_to("book.txt")
    alignment = aligned(("A.", "B.", 1.0), names=map(str, inputs[:2]))
    with pytest.raises(EnfaceError, match="is an input"):
        export(alignment, tmp_path / output, format, inputs=inputs[2:])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"] * 4


def test_a_failed_write_leaves_the_old_files(tmp_path):
    for name in ("c.en", "c.fr"):
        (tmp_path / name).write_text("old")
    script = (
        "import resource, sys; from enface.exports import export; from tests.exports.samples import aligned;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100));"
        "export(aligned(('Short.', 'Long' * 50, 1.0)), sys.argv[1], 'moses')"
    )
    done = subprocess.run([sys.executable, "-Bc", script, tmp_path / "c"], cwd=ROOT, capture_output=True, text=True)
    assert "c.fr: cannot write" in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"c.en": "old", "c.fr": "old"}
