import os

import pytest

from enface.batch.inventory import take_stock
from enface.batch.ledger import open_ledger
from enface.batch.request import Request
from enface.errors import EnfaceError
from enface.project import Settings
from tests.project.layouts import CONVENTIONS


def pairs(archive, names, folders=("a", "b"), **settings):
    archive.add(dict.fromkeys(names, b""))
    request = Request(*(archive.root / folder for folder in folders), archive.output, Settings(**settings))
    with open_ledger(request) as ledger:
        take_stock(request, ledger.now)
        rows = ledger.now.execute("SELECT source, target, source_language, target_language FROM pairs ORDER BY target")
        return [(os.fsdecode(source), os.fsdecode(target), *languages) for source, target, *languages in rows]


@pytest.mark.parametrize(
    "pair",
    [
        ("2019/guide.md", "2019/guide.md", None, None),
        ("Guide.DOCX", "guide.pdf", None, None),
        ("caf\u00e9 menu.txt", "cafe\u0301 menu.txt", None, None),
        ("caf\udce9.txt", "caf\udce9.txt", None, None),
        ("guide.en.md", "guide.fr.md", "en", "fr"),
        ("README.md", "README.pt-BR.md", None, "pt-BR"),
        ("offer_EN.docx", "offer_de_ch.docx", "en", "de-CH"),
        ("EN-offer.docx", "FR-offer.docx", "en", "fr"),
        ("offer (en).docx", "offer - FR.docx", "en", "fr"),
        ("client/en/offer.odt", "client/ja/offer.odt", "en", "ja"),
        ("en/offer.odt", "ja/offer.ja.odt", "en", "ja"),
        ("docs/guide.md", "docs/i18n/de/guide.md", None, "de"),
        ("how-to.md", "how-to.md", None, None),
        ("hr/how-to.md", "hr/how-to.fr.md", None, "fr"),
    ],
)
def test_conventions(archive, pair):
    assert pairs(archive, [f"a/{pair[0]}", f"b/{pair[1]}", "a/other.txt", "b/2020/guide.md"]) == [pair]


@pytest.mark.parametrize(("source", "target", "language"), CONVENTIONS)
def test_a_batch_pairs_what_a_project_pairs(archive, source, target, language):
    (found,) = pairs(archive, [f"a/{source}", f"b/{target}"])
    assert (*found[:2], found[3]) == (source, target, language)


def test_a_source_on_the_shelf_comes_before_one_beside_it(archive):
    names = ["a/en/x.md", "a/i18n/x.md", "a/i18n/fr/x.md"]
    assert pairs(archive, names, ("a", "a")) == [("i18n/x.md", "i18n/fr/x.md", None, "fr")]


def test_prefers_the_same_format_and_the_source_language(archive):
    names = ["a/x.docx", "a/x.pdf", "b/x.pdf", "a/y.de.md", "a/y.en.md", "a/y.md", "b/y.fr.md"]
    assert [pair[:2] for pair in pairs(archive, names)] == [("x.pdf", "x.pdf"), ("y.en.md", "y.fr.md")]


def test_one_folder_may_hold_both_sides_and_several_languages(archive):
    assert pairs(archive, ["a/x.md", "a/x.de.md", "a/fr/x.md"], ("a", "a")) == [
        ("x.md", "fr/x.md", None, "fr"),
        ("x.md", "x.de.md", None, "de"),
    ]


def test_a_folder_inside_the_other_is_not_read_twice_and_names_its_language(archive):
    assert pairs(archive, ["a/x.md", "a/fr/x.md", "a/fr/y.md"], ("a", "a/fr")) == [("x.md", "x.md", None, "fr")]


def test_a_file_named_as_another_language_is_not_relabelled(archive):
    names = ["a/x.md", "b/x.de.md", "b/x.fr.md"]
    assert pairs(archive, names, target_language="fr-CA") == [("x.md", "x.fr.md", None, "fr-CA")]


def test_with_lines_the_file_extension_may_be_the_language(archive):
    assert pairs(archive, ["a/news.en", "b/news.cs"], lines=True) == [("news.en", "news.cs", "en", "cs")]


def test_clutter_is_no_document(archive):
    with pytest.raises(EnfaceError, match="b: holds no document"):
        pairs(archive, ["a/x.docx", "b/~$x.docx", "b/.x.docx", "b/.git/x.txt", "b/x.png"])


def test_a_folder_of_old_word_files_is_told_what_to_do_and_claims_no_output(archive):
    with pytest.raises(EnfaceError, match=r"old: holds no document .*: for x\.doc, save it as \.docx"):
        pairs(archive, ["a/x.docx", "old/x.doc"], ("a", "old"))
    assert pairs(archive, ["b/x.docx"]) == [("x.docx", "x.docx", None, None)]


def test_settings_and_data_are_not_paired_nor_messages_with_a_page(archive):
    names = ["x.md", "package.json", "x.json", "data/prices.yml", "layout/main.xml", "locales/package.json"]
    both = [f"{side}/{name}" for side in "ab" for name in names]
    assert pairs(archive, [*both, "a/i18n/en.md", "b/i18n/fr.json"]) == [("x.md", "x.md", None, None)]


def test_folders_that_hold_nothing_but_message_files_are_meant(archive):
    assert pairs(archive, ["a/shop.json", "b/shop.json"]) == [("shop.json", "shop.json", None, None)]


def test_the_end_of_a_folder_s_name_is_seldom_a_language(archive):
    names = ["a/how-to/x.md", "a/how-to/x.fr.md", "a/how/x.md"]
    assert pairs(archive, names, ("a", "a")) == [("how-to/x.md", "how-to/x.fr.md", None, "fr")]
