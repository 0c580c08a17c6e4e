"""Addresses, code and placeholders."""

from dataclasses import replace

import pytest

from enface.checks import check
from enface.documents import parse
from enface.review import Review
from tests.checks.bitexts import aligned, found, in_order, pointed, verdict


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("https://example.org/guide", "http://www.example.org/guide/"),
        ("https://example.org/guide#setup", "https://example.org/guide#installation"),
        ("#setup", "#installation"),
        ("https://example.org/en/guide", "https://example.org/fr/guide"),
        ("https://example.org/en-US/guide", "https://example.org/fr-fr/guide"),
        ("https://example.org/guide", "https://fr.example.org/guide?hl=fr"),
        ("https://example.org/list.en.html", "https://example.org/list.fr.html"),
        ("https://example.org/deed.en", "https://example.org/deed.fr"),
        ("https://en.example.org/wiki/Lighthouse", "https://fr.example.org/wiki/Phare"),
        ("https://example.org/caf%C3%A9", "https://example.org/café"),
        ("https://example.org/faq/", "https://example.org/faq/index.fr.html"),
        ("images/map.png", "../images/map-fr.png"),
        ("../setup/", "/fr/setup/#debut"),
        ("https://www.example.com/shop", "https://www.example.fr/shop"),
    ],
)
def test_a_localised_address_is_the_same(source, target):
    assert verdict(f"See [this]({source}).", f"Voir [ceci]({target}).") == []


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("https://example.org/guide", "https://example.com/guide"),
        ("https://example.org/v2/guide", "https://example.org/v1/guide"),
        ("https://example.org/?page=2", "https://example.org/?page=3"),
        ("https://example.org/en/guide", "https://example.org/fr/aide"),
        ("https://en.example.org/wiki/Tower", "https://en.example.org/wiki/Tour"),
        ("images/map.png", "images/plan.png"),
        ("mailto:desk@example.org", "mailto:bureau@example.org"),
    ],
)
def test_another_address_is_named(source, target):
    expected = f"warning: the URL “{source}” has become “{target}”"
    assert verdict(f"See [this]({source}).", f"Voir [ceci]({target}).") == [expected]


def test_plain_text_owes_only_the_addresses_that_are_shown():
    source = parse("See [this](https://example.org/a).\n\nGo to <https://example.org/b>.\n", "en.md", language="en")
    target = parse("Voir ceci.\n\nAllez-y.\n", "fr.txt", language="fr")
    assert found(in_order(source, target)) == [("url", "warning", [1], [1])]


def test_an_address_in_the_text_ends_before_punctuation():
    assert verdict("Go there (https://example.org/a).", "访问https://example.org/a。", "en-zh") == []
    alignment = aligned(("Go to https://example.org/a, then wait.", "Allez-y, puis attendez."))
    assert pointed(alignment) == [("url", "warning", "https://example.org/a", "Allez-y, puis attendez.")]


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("Run `make test` now.", "Lancez `make test`.", None),
        ("Run `make test` now.", "Lancez make test.", None),
        ("Run `make test` now.", "Lancez `make tests`.", "warning: the code span “make test” has become “make tests”"),
        ("Run `ls` now.", "Lancez les outils.", "warning: the code span “ls” is missing from the translation"),
        ("Run `rm <file> foo`.", "Lancez `rm <fichier> toto`.", None),
        ("Use `<b>`.", "Prenez `<g>`.", "warning: the code span “<b>” has become “<g>”"),
        ("Run `rm foo1 …`.", "Lancez `rm toto1 ...`.", None),
        ("Use `${user}`.", "Prenez `${nom}`.", "warning: the code span “${user}” has become “${nom}”"),
        ("Run it now.", "Lancez `ls`.", "info: the code span “ls” is not in the source"),
        ("Copy %s to %d disks.", "Sur %2$d disques, copiez %1$s.", None),
        ("Hello {name}, {name}!", "Bonjour {name} !", None),
        ("Hello {{ name }}!", "Bonjour {{name}} !", None),
        ("Up to 50% done.", "Fait à 50 % de tout.", None),
        ("{n, plural, one {file} other {files}}", "{n, plural, one {fichier} other {fichiers}}", None),
        ("Hello {name}!", "Bonjour {nom} !", "warning: the placeholder “{name}” has become “{nom}”"),
        ("Hello %(name)s!", "Bonjour %(nom)s !", "warning: the placeholder “%(name)s” has become “%(nom)s”"),
        ("Copy %s to %s.", "Copiez %s.", "warning: the placeholder “%s” is missing from the translation"),
        ("Copy %1 to %2.", "Copiez %1.", "warning: the placeholder “%2” is missing from the translation"),
        ("Copy {0}.", "Copiez {0} sur {1}.", "warning: the placeholder “{1}” is not in the source"),
    ],
)
def test_code_and_placeholders(source, target, expected):
    assert verdict(source, target) == ([expected] if expected else [])


def test_code_may_be_broken_across_the_lines_of_a_pdf():
    alignment = aligned(("Install `wireless-tools`.", "Installez wirelessto ols."), ("Run `ping`.", "Lancez pong."))
    as_pdf = replace(alignment, target=replace(alignment.target, has_lines=False, has_links=False))
    assert (len(found(alignment)), found(as_pdf)) == (2, [("code", "warning", [1], [1])])


def test_code_translated_throughout_is_one_warning_that_hides_no_typo():
    adapted = [(f"Run `tool{letter} file`.", f"Lancez `tool{letter} fichier`.") for letter in "abcdefghij"]
    findings = found(aligned(*adapted, ("Set `retries`.", "Réglez `retrie`.")))
    assert [one[1] for one in findings] == ["warning"] + ["info"] * 9 + ["warning"]


def test_the_same_change_to_code_is_a_warning_once():
    changes = [
        ("command &", "commande &"),
        ("retries", "retrie"),
        ("command1", "commande1"),
        ("command 1", "commande 2"),
    ]
    findings = check(aligned(*((f"Use `{old}`.", f"Prenez `{new}`.") for old, new in changes)))
    assert [one.severity for one in findings] == ["warning", "warning", "info", "warning"]
    assert findings[0].message.endswith("; likewise in 1 more place")


def with_listings(source, target):
    def document(words, listing, language):
        block = f"```\n{listing}\n```\n\n" if listing else ""
        return parse(f"{words[0]}\n\n{block}{words[1]}\n", f"{language}.md", language=language)

    return in_order(document(["Type:", "Done."], source, "en"), document(["Tapez :", "Fini."], target, "fr"))


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("make  # build it", "make # construire", None),
        ("/* one\n two */ f();", "f(); // un, deux", None),
        ("cd a\nmake all", "cd a\nmake tout", "warning: in the listing, “make all” has become “make tout”"),
        ("cd a\nmake\nls", "cd a\nls", "warning: the listing lacks the line “make”"),
        ("cd a", "cd a\nls", "warning: the listing has the extra line “ls”"),
        ("# apt install a", "# apt install a", None),
        ("say('Hello')", "say('Salut')", "info: in the listing, “say('Hello')” has become “say('Salut')”"),
        ("make all", "", "warning: a listing of the source is missing from the translation"),
        ("", "make all", "info: this listing is not in the source"),
    ],
)
def test_listings(source, target, expected):
    findings = check(with_listings(source, target))
    assert [f"{one.severity}: {one.message}" for one in findings] == ([expected] if expected else [])


def test_a_finding_on_a_listing_points_at_its_line_and_can_be_dismissed(tmp_path):
    alignment = with_listings("cd a\nmake all", "cd a\nmake tout")
    assert pointed(alignment) == [("code", "warning", "make all", "make tout")]
    Review.load(tmp_path / "fr.md").dismiss(alignment, check(alignment)[0].key)
    review = Review.load(tmp_path / "fr.md")
    assert found(alignment, review=review) == []
    assert found(with_listings("cd a\nmake all", "cd b\nmake tout"), review=review) != []
