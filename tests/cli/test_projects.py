"""Checking many files at once: on several processes, with pages that lack a translation, and as bilingual files."""

import json
import os
import signal
import subprocess

import psutil
import pytest

from enface.project import FilePair, Settings, together
from tests.batch.test_command import is_gone
from tests.cli.command import ENFACE, copy_example, edit

CONFIG = 'source-language = "en"\n[[files]]\nsource = "en/**"\ntarget = "{lang}/**"\n'


@pytest.fixture
def site(folder):
    (folder / "enface.toml").write_text(CONFIG)
    for number in range(4):
        copy_example(folder / f"en/{number}.md", folder / f"fr/{number}.md")
        edit(folder / f"fr/{number}.md", "1932", f"19{number}7")
    return folder


def catalogue(path, *entries, language="fr"):
    path.parent.mkdir(parents=True, exist_ok=True)
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
    path.write_text(header + "".join(f'\nmsgid "{one}"\nmsgstr "{other}"\n' for one, other in entries), "utf-8")


def test_processes_give_the_findings_errors_and_notices_of_one(enface, site):
    (site / "fr/2.md.enface.jsonl").write_text("{")
    (site / "other.tmx").write_text(
        '<tmx version="1.4"><header srclang="de"/><body><tu><tuv xml:lang="de"><seg>Ja</seg></tuv>'
        '<tuv xml:lang="it"><seg>Sì</seg></tuv></tu></body></tmx>',
        "utf-8",
    )
    alone, shared = (enface("check", "--memory", "other.tmx", "--format", "json", "--jobs", jobs) for jobs in (1, 3))
    assert shared == alone
    assert {one["target"]["file"] for one in json.loads(shared.out)["findings"]} == {"fr/0.md", "fr/1.md", "fr/3.md"}
    assert (shared.status, shared.err.count("other.tmx: not used"), shared.err.count("is damaged")) == (2, 1, 1)


def test_processes_accept_a_project(enface, site):
    assert enface("accept", "--jobs", 2).err.count("Confirmed 18 links") == 4
    assert "warning: a sentence" not in enface("check").out


def test_a_small_project_starts_no_process_and_a_large_machine_few(enface, site, monkeypatch):
    monkeypatch.setattr("enface.project.processes.cores", lambda: 64)
    monkeypatch.setattr("enface.project.processes._Process", None)
    assert enface("check").status == 1
    pairs = [FilePair(site / "en/0.md", site / "fr/0.md")] * 5000
    assert (together._process_count(pairs, None), together._process_count(pairs, 40)) == (together.MOST_PROCESSES, 40)


def test_a_large_project_learns_from_a_sample_that_a_new_page_hardly_changes(tmp_path):
    def sample(root, count):
        pairs = [FilePair(root / f"en/{number}.md", root / f"fr/{number}.md") for number in range(count)]
        return {pair.target.name for pair in together._sample(pairs)}

    assert len(sample(tmp_path, 10)) == 10
    assert len(sample(tmp_path, 1000)) < 150
    assert len(sample(tmp_path, 1000) ^ sample(tmp_path / "elsewhere", 1001)) <= 2


@pytest.mark.parametrize(("language", "count", "learns"), [("fr", 3, False), ("is", 3, True), ("is", 17, True)])
def test_pages_learn_from_each_other_only_without_word_vectors(site, language, count, learns):
    steps = set()
    pairs = [FilePair(site / f"en/{number}.md", site / f"fr/{number}.md", "en", language) for number in range(count)]
    results = together.align_together(Settings(), pairs, lambda *_: None, lambda step, _: steps.add(step), jobs=1)
    assert [pair for pair, _ in results] == pairs
    assert any(step.startswith("learning") for step in steps) == learns


def started():
    check = subprocess.Popen(
        [*ENFACE, "check", "--jobs", "2"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it as ignored
    )
    while not (workers := [one for one in psutil.Process(check.pid).children() if "-P" in one.cmdline()]):
        with pytest.raises(subprocess.TimeoutExpired):
            check.wait(0.05)
    return check, workers


def test_ctrl_c_ends_the_workers_too(site):
    check, workers = started()
    os.killpg(check.pid, signal.SIGINT)
    assert (*check.communicate(), check.returncode) == ("", "enface: interrupted\n", 130)
    assert all(map(is_gone, workers))


def test_a_killed_worker_is_replaced(enface, site):
    check, workers = started()
    workers[0].kill()
    assert (check.communicate()[0], check.returncode) == (enface("check").out, 1)


def test_a_log_gets_plain_lines_of_progress(enface, site, monkeypatch):
    quiet = enface("check")
    monkeypatch.setattr("enface.cli.inputs._WORTH_LOGGING", 4)
    monkeypatch.setattr("enface.cli.terminal._LOG_SECONDS", 0)
    _, out, err = enface("check")
    assert out == quiet.out
    assert err.endswith(f"enface: 100% checking: 4 of 4\n{quiet.err}")
    assert not set(err) & set("\r\x1b")


def test_pages_without_a_translation_are_a_line_for_each_language(enface, site):
    for number in range(12):
        (site / f"en/new-{number}.md").write_text("Not yet.\n")
        if number:
            (site / "de").mkdir(exist_ok=True)
            (site / f"de/new-{number}.md").write_text("Noch nicht.\n")
    for number in range(3):
        (site / f"en/{number}.md").unlink()
        (site / f"fr/{number}.md").unlink()
    lines = [
        "2 pages have no translation into de: en/3.md and en/new-0.md",
        "12 pages have no translation into fr (`enface status --pages` lists them)",
    ]
    assert enface("check").out.split("\n\n")[-1].splitlines() == lines
    notices = [line for line in enface("check", "--format", "github").out.splitlines() if "page" in line]
    assert notices == [f"::notice title=Enface::{line}" for line in lines]
    unpaired = json.loads(enface("check", "--format", "json").out)["unpaired"]
    assert (len(unpaired), unpaired[1]) == (13, {"file": "en/new-0.md", "message": "has no translation into de, fr"})
    results = json.loads(enface("check", "--format", "sarif").out)["runs"][0]["results"]
    assert sum(result["ruleId"] == "unpaired" for result in results) == 13


@pytest.mark.parametrize("files", ["po", "po/a.po po/deep/b.po", "po/a.po po/deep/b.po po/a.po"])
def test_bilingual_files_are_checked_together_without_a_project(enface, folder, files):
    catalogue(folder / "po/a.po", ("The boat leaves at 10.", "Le bateau part à 11."))
    catalogue(folder / "po/deep/b.po", ("The tower has 120 steps.", "Der Turm hat 210 Stufen."), language="de")
    status, out, err = enface("check", *files.split())
    assert (status, err) == (1, "2 warnings in 2 translations.\n")
    assert out == enface("check", "po/a.po").out + enface("check", "po/deep/b.po").out


def test_each_bilingual_file_has_the_settings_of_its_own_project(enface, folder):
    for name in ("strict", "lax"):
        catalogue(folder / name / "a.po", ("The boat leaves at 10.", "Le bateau part à 11."))
    (folder / "lax/enface.toml").write_text('[severity]\nnumber = "info"\n')
    assert enface("check", "strict/a.po", "lax/a.po").err == "1 warning, 1 info in 2 translations.\n"


def test_three_monolingual_files_are_refused(enface, site):
    status, _, err = enface("check", "en/0.md", "fr/0.md", "fr/1.md")
    assert (status, "give SOURCE and TARGET, bilingual files, or a folder" in err) == (2, True)
