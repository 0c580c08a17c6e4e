import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

from enface.cli import main
from enface.exports import export
from tests.checks.jobs import xliff
from tests.exports.samples import FERRY, FERRY_FINDINGS, TRICKY, aligned, finding

pytestmark = pytest.mark.hosts


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "install Debian's chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--host-resolver-rules=MAP * ~NOTFOUND"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. Afterwards it must have loaded nothing but itself, and met no error."""
    path, pages, requests, errors = tmp_path / "report.html", [], [], []

    def show(alignment, findings=(), **options):
        export(alignment, path, findings=findings)
        pages.append(page := browser.new_page(**options))
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(path.as_uri())
        return page

    yield show
    for page in pages:
        page.close()
    assert (set(requests), errors) == ({path.as_uri()}, [])


def test_texts_stand_side_by_side_even_without_scripts(show):
    page = show(FERRY, FERRY_FINDINGS, java_script_enabled=False)
    left, right = (page.locator(f"#l1 [lang={language}]").bounding_box() for language in ("en", "fr"))
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] <= right["x"]
    expect(page.locator("#l3 td")).to_have_text(["3", "Dogs travel free.", "Not in the translation", "88%", "0.94"])
    expect(page.locator("#findings .code")).to_have_text(["omission", "number", "addition"])
    expect(page.locator("mark")).to_have_text("21")


def test_filters(show):
    page = show(FERRY, FERRY_FINDINGS)
    rows = page.locator("tr[id]:visible .number")
    page.get_by_label("Show only text with findings").check()
    expect(rows).to_have_text(["3", "4", "5"])
    page.get_by_label("omission").uncheck()
    expect(rows).to_have_text(["4", "5"])
    page.get_by_label("error").uncheck()
    expect(page.locator(".code:visible")).to_have_text(["addition", "addition"])
    expect(page.locator("output")).to_have_text("Showing 1 of 3")
    page.get_by_label("addition").uncheck()
    expect(page.get_by_text("No finding matches")).to_be_visible()
    page.get_by_label("Show only text with findings").uncheck()
    expect(rows).to_have_count(6)


def test_sorting_by_difference_takes_each_rows_notes_along(show):
    page = show(FERRY, FERRY_FINDINGS)
    rows, box = page.locator("tr[id] .number"), page.get_by_label("Sort by difference")
    box.check()
    differences = list(map(float, page.locator("td.difference").all_inner_texts()))
    assert differences == sorted(differences, reverse=True) and set(rows.all_inner_texts()[:2]) == {"3", "5"}
    expect(page.locator("#l3 + .note .code")).to_have_text("omission")
    box.uncheck()
    expect(rows).to_have_text(list("123456"))


def test_text_stays_text(show):
    alignment = aligned(*((text, text, 0.9) for text in TRICKY), names=("<img src=x>.txt", "<b>.txt"))
    findings = [finding(alignment, "term", f"“{text}”", [n], [n], word=text[1:4]) for n, text in enumerate(TRICKY)]
    page = show(alignment, findings)
    for language in ("en", "fr"):
        expect(page.locator(f"td[lang={language}]")).to_have_text(TRICKY)
    expect(page.locator("#findings bdi")).to_have_text(TRICKY)
    expect(page.locator("img")).to_have_count(0)
    assert page.title() == "<img src=x>.txt and <b>.txt"


def test_right_to_left_text_starts_at_the_right_even_with_a_latin_name(show):
    alignment = aligned(("Ardel is a small port.", "Ardel ميناء صغير على الساحل.", 0.9), languages=("en", "ar"))
    page = show(alignment, [finding(alignment, "term", "A name", [0], [0], word="Ardel")])
    cell, name = page.locator("td[lang=ar]").bounding_box(), page.locator("mark").bounding_box()
    assert name["x"] > cell["x"] + 0.75 * cell["width"]


def test_dark_on_a_dark_screen_but_not_on_paper(show):
    page = show(FERRY, color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(21, 25, 30)")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_fits_a_phone(show):
    page = show(aligned(("x" * 200, "y" * 200, 0.9)), viewport={"width": 360, "height": 700})
    assert page.locator("html").evaluate("root => root.scrollWidth") == 360


def book(length, omitted):
    rows = (
        (
            f"Sentence {n} tells " + "a tale " * (n % 30),
            None if n == omitted else f"Phrase {n} dit " + "un mot " * 9,
            0.9,
        )
        for n in range(1, length + 1)
    )
    alignment = aligned(*rows)
    return alignment, [finding(alignment, "omission", "Not translated", [omitted - 1])]


def test_one_omission_in_5000_sentences_shows_on_the_map_and_leads_there(show):
    page = show(*book(5000, 4000))
    chart, wedge = page.locator("svg").bounding_box(), page.locator("svg .omitted").bounding_box()
    assert wedge["width"] >= 2
    assert (wedge["x"] - chart["x"]) / chart["width"] == pytest.approx(0.8, abs=0.01)
    page.mouse.click(wedge["x"] + 2, chart["y"] + 5)
    expect(page.locator("#l4000")).to_be_in_viewport(ratio=1)
    expect(page.locator("svg")).to_be_in_viewport()
    page.keyboard.press("Home")
    expect(page.locator("#l1")).to_be_in_viewport()
    page.locator("#findings a").click()
    expect(page.locator("#l4000")).to_be_in_viewport(ratio=1)
    page.get_by_label("Show only text with findings").check()
    expect(page.locator("tr[id]:not([hidden])")).to_have_count(1)


def test_prints_every_row_with_headings_and_without_controls(show, tmp_path):
    show(*book(160, 100)).pdf(path=tmp_path / "report.pdf")
    text = subprocess.run(
        ["pdftotext", tmp_path / "report.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    assert [n for n in range(1, 161) if f"Sentence {n} tells" not in text] == []
    assert all("Confidence" in page for page in text.split("\f")[:-1])
    assert "Show only" not in text


def test_the_report_on_a_job_is_filtered(browser, tmp_path):
    for name, target in (("deck", "Quai 21"), ("cabin", "Quai 12 (nord")):
        (tmp_path / f"{name}.xlf").write_text(xliff(("Pier 12", target)), "utf-8")
    assert main(["check", str(tmp_path), "-o", str(tmp_path / "job.html")]) == 1
    with browser.new_page() as page:
        page.goto((tmp_path / "job.html").as_uri())
        shown = page.locator("main li:visible .code")
        page.get_by_label("Search").fill("NORD")
        assert sorted(shown.all_inner_texts()) == ["inconsistent", "inconsistent", "typography"]
        page.get_by_label("Search").fill("")
        page.locator("[name=severity][value=info]").uncheck()
        expect(shown).to_have_text(["number"])
        expect(page.locator("main li:visible mark")).to_have_text(["12", "21"])
        page.get_by_label("File", exact=True).select_option("cabin.xlf")
        expect(page.locator("#nothing")).to_be_visible()
