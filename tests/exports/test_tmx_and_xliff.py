import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from translate.storage.tmx import tmxfile
from translate.storage.xliff import Xliff1File
from translate.storage.xliff2 import Xliff2File

from enface.checks import CHECKS
from enface.exports import render
from tests.exports.samples import FERRY, FERRY_FINDINGS, TRICKY, aligned, finding
from tests.exports.schemas import assert_valid
from tests.shared_data import needs_shared

STORES = {"tmx": tmxfile, "xliff": Xliff1File, "xliff2": Xliff2File}
ITS = "{http://www.w3.org/2005/11/its}"
XML = "{http://www.w3.org/XML/1998/namespace}"

each_format = pytest.mark.parametrize("format", STORES)
each_xliff = pytest.mark.parametrize("format", ["xliff", "xliff2"])


def units(alignment, format, **options):
    return STORES[format].parsestring(render(alignment, format, **options)).units


def tree(alignment, format, **options):
    return etree.fromstring(render(alignment, format, **options))


@needs_shared
@each_format
@pytest.mark.parametrize(
    "alignment",
    [FERRY, aligned(), aligned((None, "Seul.", 1.0)), aligned(("A.", "B.", 1.0), languages=("und", "zh-Hant-TW"))],
    ids=["ordinary", "empty", "only an addition", "odd languages"],
)
def test_valid(format, alignment):
    assert_valid(render(alignment, format), format)


@needs_shared
@each_xliff
def test_valid_with_a_finding_of_every_code(format):
    findings = [*FERRY_FINDINGS, *(finding(FERRY, code, "a <b> \x01", [0], [0]) for code in CHECKS)]
    assert_valid(render(FERRY, format, findings=findings), format, its=True)


@needs_shared
@each_format
@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.lists(st.text(st.characters(), max_size=8), max_size=2)] * 2).filter(any), max_size=5))
def test_valid_whatever_the_text(format, rows):
    assert_valid(render(aligned(*((*row, 0.5) for row in rows)), format), format)


@needs_shared
@each_format
def test_valid_whatever_the_file_name(format):
    assert_valid(render(aligned(("A.", "B.", 0.5), names=("a\x01\udcff&.txt", "b")), format), format)


@each_format
def test_text_comes_back_as_it_was(format):
    texts = [*TRICKY, "a\ttab", " two  spaces "]
    found = units(aligned(*((text, text[::-1], 0.9) for text in texts)), format)
    assert [(unit.source, unit.target) for unit in found] == [(text, text[::-1]) for text in texts]


def test_tmx_has_pairs_only_with_their_languages_ids_and_confidence():
    root = tree(FERRY, "tmx")
    assert (root.get("version"), root[0].get("srclang")) == ("1.4", "en")
    assert root.xpath("//tu/@tuid") == ["1", "2", "4", "6"]
    assert root.xpath("//tuv/@xml:lang") == ["en", "fr"] * 4
    assert root.xpath("//prop[@type='x-confidence']/text()") == ["0.99", "0.97", "0.95", "0.42"]
    assert root.xpath("//tu[prop/@type='x-confirmed']/@tuid") == ["1"]


def test_tmx_keeps_both_sides_of_one_language():
    assert tree(aligned(("Old.", "New.", 1.0), languages=("en", "en")), "tmx").xpath("//seg/text()") == ["Old.", "New."]


def test_xliff_names_its_languages_and_file_but_no_folder():
    alignment = aligned(("A.", "B.", 0.8), languages=("de", "pt-BR"), names=("clients/secret/a.txt", "b.txt"))
    old, new = tree(alignment, "xliff"), tree(alignment, "xliff2")
    assert (old.get("version"), old[0].get("source-language"), old[0].get("target-language")) == ("1.2", "de", "pt-BR")
    assert (new.get("version"), new.get("srcLang"), new.get("trgLang")) == ("2.0", "de", "pt-BR")
    assert old[0].get("original") == new[0].get("original") == "a.txt"
    assert old.findtext(".//{*}context[@context-type='x-confidence']") == "0.80"
    assert new.findtext(".//{*}meta[@type='confidence']") == "0.80"


@each_xliff
def test_only_a_confirmed_link_is_approved(format):
    found = {unit.getid()[-1]: unit.isapproved() for unit in units(FERRY, format)}
    assert found == {"1": True, "2": False, "3": False, "4": False, "6": False}
    assert not units(aligned(("Alone.", None, 1.0, "confirmed")), format)[0].isapproved()


@pytest.mark.parametrize(("format", "state"), [("xliff", "needs-translation"), ("xliff2", "initial")])
def test_an_omission_is_a_unit_to_translate_and_an_addition_a_note(format, state):
    root = tree(FERRY, format)
    assert root.xpath("//*[@id='3']//@state") == [state]
    assert root.findtext(".//*[@id='4']//{*}note") == "Only in the translation, after this unit: Le bar est fermé."


@each_xliff
def test_an_addition_with_no_unit_before_it_is_kept(format):
    first = tree(aligned((None, "Avis.", 1.0), ("A.", "B.", 1.0)), format)
    assert first.findtext(".//*[@id='2']//{*}note") == "Only in the translation, before this unit: Avis."
    assert tree(aligned((None, "Avis.", 1.0)), format).findtext(".//{*}note") == "Only in the translation: Avis."


def test_xliff_carries_findings_as_its_issues():
    root = tree(FERRY, "xliff", findings=FERRY_FINDINGS)
    lists = {f"#{issues.get(f'{XML}id')}": issues for issues in root.iter(f"{ITS}locQualityIssues")}
    found = {
        element.text: [
            (issue.get("locQualityIssueType"), issue.get("locQualityIssueSeverity")) for issue in lists[name]
        ]
        for element in root.iter()
        if (name := element.get(f"{ITS}locQualityIssuesRef"))
    }
    assert root.get(f"{ITS}version") == "2.0"
    assert found == {
        "Dogs travel free.": [("omission", "70")],
        "Le billet coûte 21 euros.": [("numbers", "100"), ("addition", "70")],
    }
