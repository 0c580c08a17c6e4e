import pytest

from enface.documents.glossary import Term
from tests.checks.bitexts import aligned, pointed, verdict


@pytest.mark.parametrize(
    ("term", "wanted", "source", "target", "languages"),
    [
        ("repository", "dépôt", "Clone both repositories.", "Clonez les deux dépôts.", "en-fr"),
        ("repository", "dépôt", "The REPOSITORY", "Le DEPOT", "en-fr"),
        ("horse", "cheval", "Two horses.", "Deux chevaux.", "en-fr"),
        ("pull request", "demande de tirage", "Open pull requests.", "Ouvrez des demandes de tirage.", "en-fr"),
        ("merge", "fusionner", "It was merged.", "Elle a été fusionnée.", "en-fr"),
        ("house", "Haus", "In the houses.", "In den Häusern.", "en-de"),
        ("tower", "Turm", "The light tower.", "Der Leuchtturm.", "en-de"),
        ("hard disk", "жёсткий диск", "On hard disks.", "На жестких дисках.", "en-ru"),
        ("file", "tiedosto", "In the files.", "Tiedostoissa.", "en-fi"),
        ("book", "كتاب", "With the book.", "بالكتاب.", "en-ar"),
        ("lighthouse", "灯台", "To the lighthouse.", "灯台へ行く。", "en-ja"),
        ("load", "読み込む", "It was loaded.", "読み込みました。", "en-ja"),
        ("灯塔", "lighthouse", "我们去灯塔。", "We go to the lighthouses.", "zh-en"),
        ("лицензия", "licence", "Условия лицензии.", "Terms of the licence.", "ru-en"),
        ("C++", "C++", "Use C++ here.", "Prenez C++ ici.", "en-fr"),
    ],
)
def test_an_inflected_term_is_found_on_both_sides(term, wanted, source, target, languages):
    terms = [Term(term, (wanted,))]
    assert verdict(source, target, languages, terms=terms) == []
    assert verdict(source, "Xyz.", languages, terms=terms) == [
        f"warning: the glossary translates “{term}” as “{wanted}”"
    ]


@pytest.mark.parametrize(
    ("term", "source"),
    [("cat", "The category."), ("IT", "Take it."), ("fork", "Call `fork` now."), ("pull request", "Pull, request.")],
)
def test_what_only_looks_like_a_term_is_left_alone(term, source):
    assert verdict(source, "Appelez `fork`." if "`" in source else "Rien.", terms=[Term(term, ("autre",))]) == []


def test_the_longer_term_wins_and_any_translation_will_do():
    terms = [Term("key", ("clé",)), Term("key word", ("vocable",)), Term("Key word", ("terme", "mot"))]
    assert verdict("A key word.", "Un terme.", terms=terms) == []
    assert pointed(aligned(("Two **key words**.", "Deux clés.")), terms=terms) == [
        ("term", "warning", "key words", "Deux clés.")
    ]
