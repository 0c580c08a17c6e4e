"""The commands, with the real engine."""

import json
from xml.sax.saxutils import escape

import pytest

from enface import align, read
from tests.cli.command import OMITTED, SOURCE, TARGET, copy_example, edit
from tests.shared_data import SHARED, needs_shared


def warnings(outcome):
    return [one for one in json.loads(outcome.out)["findings"] if one["severity"] in ("warning", "error")]


def codes(enface, *files):
    return [one["code"] for one in warnings(enface("check", *files, "--format", "json"))]


def test_check_reports_the_omission_and_the_addition(enface):
    outcome = enface("check", SOURCE, "--format", "json", TARGET)
    omission, addition = warnings(outcome)
    assert (outcome.status, omission["code"], addition["code"]) == (1, "omission", "addition")
    assert omission["source"] == {"sentences": [7], "text": OMITTED, "line": 7, "column": 141, "file": SOURCE}
    assert omission["target"] == {"sentences": [], "text": "", "line": 7, "column": 165, "file": TARGET}


def test_a_sound_translation_passes(enface, folder):
    edit(folder / SOURCE, f" {OMITTED}", "")
    edit(folder / TARGET, " Notre salon de thé sert chaque dimanche les meilleures crêpes de toute la région.", "")
    assert enface("check", SOURCE, TARGET, "--min-severity", "warning") == (0, "", f"No findings in {TARGET}.\n")


@pytest.mark.parametrize("name", [SOURCE, TARGET])
def test_one_file_is_paired_by_its_name(enface, name):
    assert enface("check", name) == enface("check", SOURCE, TARGET)


def test_align_prints_or_writes_every_sentence_once(enface, folder):
    outcome = enface("align", SOURCE, TARGET, "--format", "links")
    links = [[json.loads(side) for side in line.split(":")[:2]] for line in outcome.out.splitlines()]
    assert [sorted(n for link in links for n in link[side]) for side in (0, 1)] == [list(range(17))] * 2
    assert enface("align", SOURCE, TARGET, "-o", "out.links") == (0, "", "")
    assert (folder / "out.links").read_text() == outcome.out


def test_findings_can_be_left_out_of_an_export(enface):
    assert "locQualityIssue" in enface("align", SOURCE, TARGET, "--format", "xliff").out
    assert "locQualityIssue" not in enface("align", SOURCE, TARGET, "--format", "xliff", "--no-findings").out


def test_a_glossary_is_checked_and_never_overwritten(enface, folder):
    (folder / "terms.tsv").write_text("en\tfr\nstaircase\tdegré\n", "utf-8")
    assert "term" in codes(enface, SOURCE, TARGET, "--glossary", "terms.tsv")
    assert "is an input" in enface("align", SOURCE, TARGET, "--glossary", "terms.tsv", "-o", "terms.tsv").err


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (f"check absent.md {TARGET}", "absent.md: "),
        (f"check {SOURCE} binary.txt", "binary.txt: "),
        (f"check {SOURCE} .", ".: "),
        ("check binary.txt", "give SOURCE and TARGET"),
        ("check", "run `enface init`"),
        ("chek", "did you mean 'check'?"),
        (f"align {SOURCE}", "TARGET"),
        (f"align {SOURCE} {TARGET} -o out.xyz", "give --format"),
        (f"align {SOURCE} {TARGET} -o {TARGET} --format text", "is an input"),
        (f"align {SOURCE} {TARGET} -o absent/out.tmx", "cannot write"),
        (f"align {SOURCE} {TARGET} --format moses", "name a file with -o"),
        (f"align {SOURCE} {TARGET} --min-confidence nan", "not a number from 0 to 1"),
        (f"align {SOURCE} {TARGET} --method best", "best"),
        (f"align {SOURCE} {TARGET} --source-lang English", "not a language tag"),
        (f"align {SOURCE} {TARGET} --encoding morse", "morse"),
        (f"align {SOURCE} {TARGET} --model absent.json", "absent.json: "),
        (f"check {SOURCE} \x1b[2J.md", "\\x1b[2J.md: "),
        (f"review {TARGET} --set 1-2", "not a link"),
        (f"review {TARGET} --set 99=1", "no sentence 99"),
        (f"review {TARGET} --confirm 1=5", "--set makes one"),
        (f"review {TARGET} --confirm 3", "add the column"),
        (f"review {TARGET} --dismiss omision", "did you mean 'omission'?"),
        (f"review {TARGET} --dismiss omission:1", "no `omission` finding here"),
        (f"review {TARGET} --undo", "no decision to undo"),
    ],
)
def test_a_job_that_cannot_be_done_gets_one_line(enface, folder, arguments, complaint):
    (folder / "binary.txt").write_bytes(bytes(range(256)) * 4)
    status, out, err = enface(*arguments.split(" "))
    last = err.splitlines()[-1]
    assert (status, out, err.count("error:")) == (2, "", 1)
    assert last.startswith("enface: error: ")
    assert complaint in last


def test_accept_then_see_what_changed_in_the_source(enface, folder):
    assert (
        enface("accept", SOURCE, TARGET).err
        == f"Confirmed 18 links (2 with no counterpart) in {TARGET}.enface.jsonl.\n"
    )
    assert enface("check", SOURCE, TARGET).status == 0
    edit(folder / SOURCE, "about ten minutes", "about twenty minutes")
    edit(folder / SOURCE, "# Visiting the lighthouse\n", "# Visiting the lighthouse\n\n\n")
    (outdated,) = warnings(enface("check", SOURCE, TARGET, "--format", "json"))
    assert (outdated["code"], outdated["source"]["line"]) == ("outdated", 9)
    assert outdated["message"].endswith("[-ten-]{+twenty+} minutes.")
    assert "1 that had been outdated" in enface("accept", TARGET).err
    assert enface("check", SOURCE, TARGET).status == 0


def test_an_accepted_omission_can_still_be_translated(enface, folder):
    enface("accept", TARGET)
    typed = "Ne traversez jamais quand le drapeau rouge est hissé, car la mer monte plus vite que vous ne courez."
    edit(folder / TARGET, "Les chiens", f"{typed} Les chiens")
    assert "[7]:[7]:" in enface("align", SOURCE, TARGET, "--format", "links").out
    assert codes(enface, TARGET) == []


def test_decisions_are_made_listed_and_undone(enface):
    def links():
        return [
            line.rpartition(":")[0] for line in enface("align", SOURCE, TARGET, "--format", "links").out.splitlines()
        ]

    original = links()
    assert "[6, 7]:[6]" in enface("review", TARGET, "--set", "6,7=6").out
    assert "[6, 7]:[6]" in links()
    assert "forbid   [1]:[1]" in enface("review", TARGET, "--forbid", "3:5").out
    assert "[1]:[1]" not in links()
    assert "confirm  [0]:[0]" in enface("review", SOURCE, TARGET, "--confirm", "[0]:[0]:0.99").out
    listed = enface("review", TARGET).out.splitlines()
    assert [line.split()[1] for line in listed] == ["confirm", "forbid", "confirm"]
    assert enface("review", TARGET, "--undo", listed[0].split()[0]).out.splitlines() == listed[:1]
    enface("review", TARGET, "--undo")
    enface("review", TARGET, "--undo")
    assert links() == original


def test_findings_are_dismissed_singly_or_by_code(enface):
    enface("review", TARGET, "--dismiss", "omission:7")
    assert codes(enface, TARGET) == ["addition"]
    enface("review", TARGET, "--dismiss", "addition")
    assert enface("check", TARGET).status == 0


def test_a_project_is_set_up_checked_and_accepted(enface, folder, monkeypatch):
    copy_example(folder / "more.en.md", folder / "more.fr.md")
    (folder / "new.en.md").write_text("Not yet.\n")
    assert enface("init") == (0, "", "Wrote enface.toml: 2 translations from en into fr.\n")
    assert "exists already" in enface("init").err
    edit(folder / "enface.toml", '# omission = "error"', 'omission = "error"\naddition = "off"')
    (folder / "below").mkdir()
    monkeypatch.chdir(folder / "below")
    outcome = enface("check", "--format", "json")
    assert [(one["target"]["file"], one["severity"]) for one in warnings(outcome)] == [
        ("../guide.fr.md", "error"),
        ("../more.fr.md", "error"),
    ]
    assert json.loads(outcome.out)["unpaired"] == [{"file": "../new.en.md", "message": "has no translation into fr"}]
    assert (enface("accept").status, enface("check").status) == (0, 0)


def test_one_unreadable_pair_does_not_stop_the_others(enface, folder):
    copy_example(folder / "broken.en.md", folder / "broken.fr.md")
    (folder / "broken.fr.md.enface.jsonl").write_text("{")
    enface("init")
    status, out, err = enface("check")
    assert status == 2
    assert "broken.fr.md.enface.jsonl:1: the review file is damaged" in err
    assert f"{TARGET}:7:165: warning" in out


def write_xliff(folder, change):
    alignment = align(read(SOURCE), read(TARGET))
    links = [link for link in alignment.links if link.source and link.target]
    sources, targets = change(
        [alignment.source.prose(one.source) for one in links], [alignment.target.prose(one.target) for one in links]
    )
    units = "".join(
        f'<trans-unit id="u{n}"><source>{escape(source)}</source>\n<target>{escape(target)}</target></trans-unit>\n'
        for n, (source, target) in enumerate(zip(sources, targets, strict=True))
    )
    head = '<file original="guide" datatype="plaintext" source-language="en" target-language="fr">'
    root = '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">'
    (folder / "guide.xlf").write_text(f"{root}{head}<body>\n{units}</body></file></xliff>", "utf-8")


def test_a_sentence_dropped_inside_a_unit_is_found(enface, folder):
    write_xliff(folder, lambda sources, targets: ([*sources[:6], f"{sources[6]} {OMITTED}", *sources[7:]], targets))
    (omission,) = warnings(enface("check", "guide.xlf", "--format", "json"))
    assert (omission["code"], omission["source"]["text"], omission["target"]["line"]) == ("omission", OMITTED, 15)
    assert omission["message"].endswith("(unit u6)")


def test_slipped_targets_are_found(enface, folder):
    write_xliff(folder, lambda sources, targets: (sources, [*targets[:5], *targets[6:], ""]))
    (slip,) = warnings(enface("check", "guide.xlf", "--format", "json"))
    assert slip["code"] == "moved"
    assert "slipped up by one unit" in slip["message"]


@needs_shared
def test_the_lines_that_a_real_translation_lacks_are_reported(enface):
    source, target = (SHARED / "documents" / language / "legal.md" for language in ("en", "fr"))
    lines = source.read_text("utf-8").splitlines()
    omitted = " ".join(
        one["source"]["text"]
        for one in warnings(enface("check", source, target, "--format", "json"))
        if one["code"] == "omission"
    )
    assert all(lines[number - 1].rpartition(". ")[2] in omitted for number in (138, 139))


@needs_shared
def test_a_wrong_pair_is_one_finding_and_is_not_accepted(enface, folder):
    (folder / "other.md").write_bytes((SHARED / "documents/fr/best-practices.md").read_bytes())
    files = SHARED / "documents/en/legal.md", "other.md"
    assert [one["code"] for one in json.loads(enface("check", *files, "--format", "json").out)["findings"]] == [
        "unrelated"
    ]
    assert enface("accept", *files).status == 2
    assert not (folder / "other.md.enface.jsonl").exists()
