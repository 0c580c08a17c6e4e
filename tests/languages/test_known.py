import re

import pytest
import snowballstemmer

from enface.documents.glossary import Term, read_glossary
from enface.languages import LANGUAGES, language
from enface.languages.descriptor import any_of
from enface.languages.tags import is_language_tag
from tests.checks.bitexts import verdict
from tests.documents.samples import saved


@pytest.mark.parametrize("tag", LANGUAGES)
def test_a_module_is_well_formed(tag):
    own = LANGUAGES[tag]
    assert is_language_tag(tag)
    assert own.stemmer in ("", *snowballstemmer.algorithms())
    assert len(own.number_stems.split()) in (0, 30)
    assert (own.before_number + own.labels) == (own.before_number + own.labels).lower()
    assert not [word for word in f"{own.leading} {own.trailing}".split() if word.endswith(".")]
    for expressions in (own.thousand, own.million, own.billion, own.cross_references, own.pages):
        assert not re.match(any_of(expressions), "")


def test_a_variety_has_its_language_and_any_tag_has_what_is_common():
    assert language("pt-BR") == language("pt") != language("es")
    assert language("nb") == language("nn") == language("no")
    assert "Prof" in language("und").leading.split()


@pytest.mark.parametrize(
    ("target", "tag"),
    [("8 sierpnia 2031", "pl"), ("8. elokuuta 2031", "fi"), ("8 Αυγούστου 2031", "el"), ("8 авг. 2031", "ru")],
)
def test_a_month_is_its_number_in_any_language(target, tag):
    assert verdict("2031-08-08", target, f"en-{tag}") == []
    assert verdict("2031-03-08", target, f"en-{tag}") == ["info: the number “03” is missing from the translation"]


def test_a_word_that_only_starts_like_a_month_hides_no_changed_number():
    assert verdict("Le marché a 3 portes.", "The market has 4 gates.", "fr-en") == [
        "warning: the number “3” has become “4”"
    ]


def test_a_spanish_thousand_million():
    assert verdict("Some 2,000,000,000 people", "Unos 2 mil millones de personas", "en-es") == []


@pytest.mark.parametrize(
    ("wanted", "target", "tag"), [("jaren", "Het duurt een jaar.", "nl"), ("évek", "Egy évig tart.", "hu")]
)
def test_a_stemmer_finds_a_form_that_the_general_rule_misses(wanted, target, tag):
    terms = [Term("year", (wanted,))]
    assert verdict("It takes a year.", target, f"en-{tag}", terms=terms) == []
    assert len(verdict("It takes a year.", "Xyz abc.", f"en-{tag}", terms=terms)) == 1


@pytest.mark.parametrize("headings", ["English;Swahili", "Kiingereza;Kiswahili", "anglais;swahili"])
def test_a_glossary_names_any_language(tmp_path, headings):
    assert read_glossary(saved(tmp_path, "a.csv", f"{headings}\nkey;ufunguo"), "sw", "en") == [
        Term("ufunguo", ("key",))
    ]


def test_a_glossary_in_other_languages_is_not_used(tmp_path):
    assert read_glossary(saved(tmp_path, "a.csv", "English;Magyar\nkey;kulcs"), "en", "fr") == []
