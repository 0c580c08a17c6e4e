"""When the encoder runs, and what is kept of it."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import openpyxl
import pytest
from lxml import html

import enface
from enface.errors import Cancelled
from tests.cli.command import in_process
from tests.meaning.pairs import A_LIFT, DENIED, SOURCE, TARGET, aligned, warnings


@pytest.fixture
def files(tmp_path):
    for name, text in (("a.en.md", SOURCE), ("a.fr.md", DENIED)):
        (tmp_path / name).write_text(text, "utf-8")
    return tmp_path / "a.en.md", tmp_path / "a.fr.md"


def test_a_pair_is_judged_once_and_the_cache_holds_none_of_its_words(judged, tmp_path):
    assert not warnings(aligned()) and len(judged) == 16
    first = enface.check(aligned(target=DENIED))
    assert len(judged) == 17 and first == enface.check(aligned(target=DENIED)) != [] and len(judged) == 17
    stored = (tmp_path / "verdicts.sqlite").read_bytes()
    assert not [word for word in (SOURCE + TARGET).split() if len(word) > 5 and word.encode() in stored]


@pytest.mark.parametrize("damage", ["junk", "cut", "entries", "folder"])
def test_a_damaged_cache_is_a_miss(judged, tmp_path, damage):
    wanted, path = enface.check(aligned(target=DENIED)), tmp_path / "verdicts.sqlite"
    if damage == "entries":
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("UPDATE verdicts SET verdict = CAST('[9,9,[]]' AS BLOB)")
    elif damage == "folder":
        path.unlink(), path.mkdir()
    else:
        path.write_bytes(b"junk" * 999 if damage == "junk" else path.read_bytes()[:5000])
    assert enface.check(aligned(target=DENIED)) == wanted and len(judged) == 32
    assert enface.check(aligned(target=DENIED)) == wanted and len(judged) == (48 if damage == "folder" else 32)


def test_a_verdict_does_not_depend_on_what_is_judged_with_it(judged, tmp_path):
    whole = aligned(target=DENIED)
    wanted = enface.differences(whole)[9]
    (tmp_path / "verdicts.sqlite").unlink()
    alone = (enface.Document.of([side.sentences[9].text], side.language) for side in (whole.source, whole.target))
    assert enface.differences(enface.align(*alone)) == pytest.approx([wanted], abs=0.02) and len(judged) == 17


def test_it_can_be_cancelled(judged):
    def cancel(step, done):
        raise Cancelled

    with pytest.raises(Cancelled):
        enface.check(aligned(), progress=cancel)
    assert len(judged) < 16


@pytest.mark.parametrize(
    ("options", "runs"),
    [
        *((["--format", name], False) for name in ("tmx", "json", "text", "links")),
        (["--format", "xliff", "--no-findings"], False),
        (["--format", "xliff"], True),
        (["--format", "json", "--differences"], True),
    ],
)
def test_an_export_without_findings_does_not_run_it(judged, files, capsys, options, runs):
    assert in_process(capsys, "align", *files, *options).status == 0
    assert bool(judged) == runs


def test_both_kinds_of_json_give_each_links_difference(files, capsys):
    wanted = enface.differences(enface.align(*map(enface.read, files)))
    for command in (["check"], ["align", "--differences"]):
        links = json.loads(in_process(capsys, *command, *files, "--format", "json").out)["links"]
        assert [link["difference"] for link in links] == wanted
        assert max(links, key=lambda link: link["difference"])["target"]["line"] == 11


def test_the_reports_put_the_riskiest_first(files, capsys, tmp_path):
    for command, name in (("check", "job.xlsx"), ("check", "job.html"), ("align", "pair.xlsx")):
        in_process(capsys, command, *files, "-o", tmp_path / name)
    head, first, second = openpyxl.load_workbook(tmp_path / "job.xlsx")["Riskiest tenth"].values
    assert head[0] == "Difference" and first[0] > 0.5 > second[0] and first[2] == "line 11" and A_LIFT in first[4]
    assert A_LIFT in html.parse(tmp_path / "job.html").getroot().get_element_by_id("risks").find("ol/li").text_content()
    head, *rows = openpyxl.load_workbook(tmp_path / "pair.xlsx").active.values
    assert A_LIFT in max(rows, key=lambda row: row[head.index("Difference")])[1]


def test_onnx_runtime_is_told_to_send_nothing_before_it_loads(monkeypatch):
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    program = """
import os, sys
sys.addaudithook(
    lambda event, about: event == "import" and about[0] == "onnxruntime" and print(os.getenv("ORT_DISABLE_TELEMETRY"))
)
from enface.encoder import store
layers = store.layers()
layers.states(layers.tokens("A tower.").rows)
print("torch" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["1", "False"]
