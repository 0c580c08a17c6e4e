"""The commands, their options, exit statuses and JSON."""

import os
import re
import signal
import subprocess
import sys
from importlib.metadata import distribution, version
from pathlib import Path

import pytest

from tests.release.made_up import write_set
from tests.release.promises import CODES, FORMATS, LINKS, NUMBER, SEVERITY, SOURCE, TARGET, edit, fits, pairs

COMMON = "--source-lang --target-lang --encoding --lines --glossary --memory --model --method"
OPTIONS = {
    "align": f"-o --output --format --min-confidence --no-findings {COMMON}",
    "check": f"--format --min-severity {COMMON}",
    "accept": COMMON,
    "review": f"--confirm --set --forbid --dismiss --undo {COMMON}",
    "init": "--source-lang --force",
    "batch": f"-o --output --format --merge --min-confidence --fresh -j --jobs --scheduler {COMMON}",
    "evaluate": "",
    "train": "-o --output",
}
SIDE = {"sentences": [int], "text": str, "line": (int, None)}
PLACE = SIDE | {"column": (int, None), "file": str}
FINDING = {"code": str, "severity": SEVERITY, "message": str, "confidence": NUMBER, "source": PLACE, "target": PLACE}


def confirmed(run):
    return pairs(link for link in run("align", SOURCE, TARGET, "--format", "json").json["links"] if link["confirmed"])


def warnings(run, *arguments):
    return [
        one["code"]
        for one in run("check", *arguments, "--format", "json", "--min-severity", "warning").json["findings"]
    ]


def test_the_programs(run):
    assert {"enface", "enface-server"} <= distribution("enface").entry_points.select(group="console_scripts").names
    assert {"pdf", "cluster"} <= set(distribution("enface").metadata.get_all("Provides-Extra"))
    assert run("--version")[:2] == (0, f"enface {version('enface')}\n")
    assert run("--stdio", "--version", module="enface_server")[:2] == (0, f"enface-server {version('enface')}\n")


@pytest.mark.parametrize("command", OPTIONS)
def test_a_command_has_its_options(run, command):
    status, out, _ = run(command, "--help")
    assert status == 0
    assert {"-h", "--help", *OPTIONS[command].split()} <= set(re.findall(r"(?:^  |, )(--?[a-z-]+)", out, re.M))


@pytest.mark.parametrize("command", ["align", "check", "accept", "review"])
def test_the_common_options_take_their_values(run, folder, command):
    (folder / "terms.csv").write_text("en,fr\nworkshop,atelier\n")
    run("align", SOURCE, TARGET, "-o", "memory.tmx")
    given = "--source-lang en-GB --target-lang fr --encoding utf-8 --lines --method gale-church:ratio=1.1"
    repeated = ["--glossary", "terms.csv", "--memory", "memory.tmx"]
    assert run(command, SOURCE, TARGET, *given.split(), *repeated, *repeated).status == (command == "check")
    for option in ("--glossary", "--memory", "--model", "--encoding", "--method"):
        status, out, err = run(command, SOURCE, TARGET, option, "gone.tmx")
        assert (status, out, "gone.tmx" in err, err.count("\n")) == (2, "", True, 1)


def test_the_statuses_of_check(run):
    assert run("check", SOURCE, TARGET).status == 1
    assert run("check", SOURCE, "gone.md").status == run("check", "--guess").status == run("guess").status == 2
    edit(TARGET, "28", "18")
    edit(SOURCE, "Bring your own helmet, because we have none to lend to our customers. ", "")
    assert run("check", SOURCE, TARGET).status == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals and named pipes")
def test_the_statuses_of_a_closed_pipe_and_of_ctrl_c(folder):
    reader, writer = os.pipe()
    os.close(reader)
    assert subprocess.run([sys.executable, "-m", "enface", "align", SOURCE, TARGET], stdout=writer).returncode == 141
    os.close(writer)
    os.mkfifo("slow.md")
    with (
        subprocess.Popen(
            [sys.executable, "-m", "enface", "align", "slow.md", TARGET],
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's background job ignores it
        ) as process,
        Path("slow.md").open("wb"),  # this returns once the command reads
    ):
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130


def test_check_as_json(run):
    report = run("check", SOURCE, TARGET, "--format", "json").json
    assert fits(report, {"version": 1, "findings": [FINDING]})
    omission, number = (one for one in report["findings"] if one["severity"] == "warning")
    assert fits(omission, {"code": "omission", "target": {"text": "", "line": 3, "file": TARGET}})
    assert fits(number, {"code": "number", "source": {"text": "A new chain costs 18 euros.", "file": SOURCE}})
    assert (pairs([omission, number]), number["target"]["column"]) == ([([3], []), ([4], [3])], 114)


def test_check_in_its_other_formats(run, monkeypatch):
    text = run("check", TARGET).out
    assert re.search(rf"^{TARGET}:3:114: warning: .* \[number\]$", text, re.M)
    assert run("check", TARGET, "--format", "text").out == text
    assert re.search(rf"^::warning file={TARGET},line=3,", run("check", TARGET, "--format", "github").out, re.M)
    sarif = run("check", TARGET, "--format", "sarif").json
    location = [{"physicalLocation": {"artifactLocation": {"uri": str}, "region": {"startLine": int}}}]
    result = {"ruleId": str, "level": str, "message": {"text": str}, "properties": {"confidence": NUMBER}}
    result |= {"locations": location, "relatedLocations": location}
    assert fits(sarif, {"version": "2.1.0", "runs": [{"results": [result]}]})
    assert {"omission", "number"} <= {result["ruleId"] for result in sarif["runs"][0]["results"]}
    assert set(CODES) <= {rule["id"] for rule in sarif["runs"][0]["tool"]["driver"]["rules"]}
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert "\x1b[" in run("check", TARGET).out


def test_the_least_severity(run, folder):
    (folder / "enface.toml").write_text('[severity]\nomission = "error"\nnumber = "info"\n')
    for least in ("warning", "info", "hint"):
        found = {
            one["code"] for one in run("check", TARGET, "--format", "json", "--min-severity", least).json["findings"]
        }
        assert ("omission" in found, "number" in found) == (True, least in ("info", "hint"))


def test_check_takes_a_pair_a_file_a_folder_a_project_or_a_bilingual_file(run):
    assert run("init").status == 0
    assert (run("init", ".").status, run("init", ".", "--force", "--source-lang", "en").status) == (2, 0)
    run("align", SOURCE, TARGET, "-o", "both.xlf")
    for arguments in ([SOURCE, TARGET], [TARGET], ["."], [], ["both.xlf"]):
        assert warnings(run, *arguments) == ["omission", "number"]


def test_align(run):
    listing = run("align", SOURCE, TARGET, "--format", "json").json
    assert fits(
        listing, {"version": 1, "links": [{"source": SIDE, "target": SIDE, "confidence": NUMBER, "confirmed": False}]}
    )
    assert pairs(listing["links"]) == LINKS
    assert fits(listing["links"][0], {"source": {"text": "The bicycle shop", "line": 1}})
    lines = run("align", SOURCE, TARGET, "--format", "links").out
    assert re.findall(r"^(.*):[01]\.\d\d$", lines, re.M) == [f"{source}:{target}" for source, target in LINKS]
    assert run("align", SOURCE, TARGET) == run("align", SOURCE, TARGET, "--format", "text")
    for format in FORMATS:
        assert run("align", SOURCE, TARGET, "--format", format, "--output", f"as-{format}").status == 0
        assert list(Path().glob(f"as-{format}*"))
    assert run("align", SOURCE, TARGET, "--format", "links", "--min-confidence", "1").out.count("\n") < len(LINKS)
    assert "locQualityIssue" in run("align", SOURCE, TARGET, "--format", "xliff").out
    assert "locQualityIssue" not in run("align", SOURCE, TARGET, "--format", "xliff", "--no-findings").out


def test_accept(run):
    assert run("accept", SOURCE, TARGET).status == 0
    assert (Path(f"{TARGET}.enface.jsonl").is_file(), confirmed(run)) == (True, LINKS)
    edit(SOURCE, "August", "July")
    assert warnings(run, TARGET) == ["number", "outdated"]


def test_review(run):
    def review(*arguments):
        status, out, _ = run("review", TARGET, *arguments)
        assert status == 0
        return out

    review("--confirm", "1", "--confirm", "3:5", "--confirm", "[2]:[2]")
    review("--set", "5,6=4,5", "--set", "3=")
    assert confirmed(run) == [*LINKS[:4], ([5, 6], [4, 5])]
    review("--undo")
    review("--undo", review().split()[0])
    review("--forbid", "2=2")
    assert confirmed(run) == [([1], [1])]
    review("--undo")
    review("--dismiss", "number:3")
    assert warnings(run, TARGET) == ["omission"]
    for code in CODES:
        review("--dismiss", code)
    assert run("check", TARGET).status == 0


def test_batch(run, folder):
    options = "--format links --merge all.tmx --min-confidence 0.5 --fresh -j 1 --source-lang en --target-lang fr"
    assert run("batch", ".", ".", "--output", "out", *options.split()).status == 0
    assert (folder / f"out/{TARGET}.links").read_text().startswith("[0]:[0]:")
    assert f'<prop type="x-document">{TARGET}</prop>' in (folder / "all.tmx").read_text("utf-8")
    heading, row = (line.split("\t") for line in (folder / "out/summary.tsv").read_text().splitlines())
    columns = "status score source target source_language target_language paired_by links left_out findings output note"
    assert heading[:12] == columns.split()
    assert [row[0], *row[2:7]] == ["exported", SOURCE, TARGET, "en", "fr", "name"]


def test_evaluate(run, folder):
    (folder / "gold").write_text("[0]:[0]\n[1, 2]:[1]\n[3]:[]\n")
    (folder / "found").write_text("[0]:[0]:0.99\n[1]:[1]:0.60\n[2]:[]:0.60\n[3]:[]:0.90\n")
    status, out, _ = run("evaluate", "gold", "found")
    rows = {row[0]: row[1:] for row in (re.split(" {2,}", line) for line in out.splitlines())}
    assert (status, rows["links"][:3]) == (0, ["50.0", "66.7", "57.1"])
    assert {"sentence pairs", "null links", "1:1 links", "2:1 links", "strict"} <= rows.keys()


def test_train(run, folder):
    assert run("train", write_set(folder / "made-up.en-fr"), "-o", "model.json").status == 0
    assert run("align", SOURCE, TARGET, "--model", "model.json").status == 0


@pytest.mark.parametrize("option", ["-o", "--output"])
def test_training_the_crf(run, folder, option):
    gold = write_set(folder / "made-up.en-fr")
    assert run(gold, option, "weights.json", module="enface.methods.crf").status == 0
    assert run("align", SOURCE, TARGET, "--method", "crf:weights=weights.json").status == 0
    assert run("gone.en-fr", option, "weights.json", module="enface.methods.crf").status == 2
