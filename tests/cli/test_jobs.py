"""A delivered job: its report for the translator, and its memory."""

import json
from html import escape

import openpyxl
import pytest
from lxml import html

from enface.documents.bilingual import read_memory
from tests.checks.jobs import SOUND, po, unit, xliff
from tests.cli.command import SOURCE, TARGET
from tests.exports.samples import TRICKY

DOOR = "Close the door to the deck."


@pytest.fixture
def job(folder):
    (job := folder / "job").mkdir()
    (job / "deck.sdlxliff").write_text(xliff((DOOR, "Fermez la porte du pont."), ("Pier 12", "Quai 21")), "utf-8")
    (job / "app.po").write_text(po((DOOR, "Fermez la porte du pont."), *SOUND), "utf-8")
    (job / "signs.csv").write_text(f"English;French\n{DOOR};Refermez la porte du pont.\n", "utf-8")
    return job


def test_one_run_compares_all_files(enface, job):
    status, out, _ = enface("check", "job", "--format", "json", "--source-lang", "en")
    found = [(one["code"], one["target"]["file"], one["unit"]) for one in json.loads(out)["findings"]]
    assert (status, found) == (1, [("number", "job/deck.sdlxliff", "5"), ("inconsistent", "job/signs.csv", "2")])
    assert (
        enface("check", *sorted(job.iterdir()), "--source-lang", "en").err == "1 warning, 1 info in 3 translations.\n"
    )


def test_the_workbook_has_whole_segments_and_names_what_was_not_checked(enface, job):
    (job / "broken.xlf").write_text("<xliff><file>")
    assert enface("check", job, "-o", "report.xlsx").status == 2
    book = openpyxl.load_workbook("report.xlsx")
    assert list(book["Findings"].values)[1] == (
        *(1, "deck.sdlxliff", "5", "warning", "number"),
        *("the number “12” has become “21”", "Pier 12", "Quai 21", None),
    )
    assert book["Summary"]["A2"].value == "broken.xlf"
    assert not [cell for sheet in book for row in sheet.values for cell in row if str(job) in str(cell)]


def test_text_stays_text_in_both_reports(enface, folder):
    units = (unit(f"Pier {number}", escape(text), 'maxwidth="1"') for number, text in enumerate(TRICKY))
    (folder / "a.xlf").write_text(xliff(*units, sound=SOUND * 4), "utf-8")  # or the whole file is `unrelated`
    for name in ("report.html", "report.xlsx"):
        assert enface("check", "a.xlf", "-o", name).status == 1
    page = html.parse("report.html").getroot()
    assert {one.text_content() for one in page.xpath("//p[@lang='fr']")} >= set(TRICKY)
    assert (len(page.xpath("//script")), page.xpath("//img")) == (1, [])
    cells = [row[7] for row in openpyxl.load_workbook("report.xlsx")["Findings"].iter_rows(min_row=2)]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {"=1+1", "@SUM(A1)"} <= {cell.value for cell in cells}


def test_a_report_never_replaces_an_input(enface, job):
    before = (job / "signs.csv").read_bytes()
    status, _, err = enface("check", "job", "--format", "html", "-o", "job/signs.csv")
    assert (status, "is an input" in err, (job / "signs.csv").read_bytes()) == (2, True, before)


def test_a_bilingual_file_becomes_a_memory(enface, folder):
    units = [
        unit("Come in. Sit down.", "Entrez. Asseyez-vous.", state="final"),
        unit("Pay", "Payer", state="needs-review-translation"),
        unit("Wait here.", ""),
    ]
    (folder / "a.xlf").write_text(xliff(*units), "utf-8")
    confirmed = ("Come in. Sit down.", "Entrez. Asseyez-vous.")
    status, _, err = enface("align", "a.xlf", "-o", "all.tmx")
    assert (status, read_memory("all.tmx", "en", "fr")) == (0, [*SOUND, confirmed])
    assert "1 segment without a translation" in err
    assert "1 segment marked as fuzzy or not finished" in err
    enface("align", "a.xlf", "-o", "sure.tmx", "--confirmed")
    assert read_memory("sure.tmx", "en", "fr") == [confirmed]


def test_of_two_documents_only_decisions_confirm(enface):
    def confirmed():
        assert enface("align", SOURCE, TARGET, "-o", "a.tmx", "--confirmed").status == 0
        return read_memory("a.tmx", "en", "fr")

    assert confirmed() == []
    assert enface("review", TARGET, "--confirm", "0=0").status == 0
    assert confirmed() == [("Visiting the lighthouse", "Visiter le phare")]
