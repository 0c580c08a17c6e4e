"""Message files, compared by key, from the files to the findings."""

import json
import random
from pathlib import Path

import pytest

import enface
from enface.aligners import align_gap
from enface.documents import parse
from enface.documents.bilingual import read_memory
from enface.exports import FORMATS
from enface.review import Review

EN = {
    "open": "Open",
    "greeting": "Hello, {name}!",
    "limit": "You can attach up to 25 files to one message.",
    "backup": "The backup runs every night. It copies each project to the server. Old copies are erased after a month.",
    "help": "Read https://example.org/help first.",
    "close": "Close",
}
FR = {
    "open": "Ouvrir",
    "greeting": "Bonjour, {name} !",
    "limit": "Vous pouvez joindre jusqu'à 25 fichiers à un message.",
    "backup": "La sauvegarde a lieu chaque nuit. Elle copie chaque projet sur le serveur. Les anciennes copies sont "
    "supprimées après un mois.",
    "help": "Lisez d'abord https://example.org/help.",
    "close": "Fermer",
}


def aligned(source, target, language="fr", **options):
    documents = (
        parse(json.dumps(data, indent=1, ensure_ascii=False), f"{tag}.json", language=tag)
        for data, tag in ((source, "en"), (target, language))
    )
    return enface.align(*documents, **options)


def said(source, target, language="fr"):
    return [f"{one.code}: {one.message}" for one in enface.check(aligned(source, target, language)) if one.fails]


def shuffled(data, seed=1):
    return dict(random.Random(seed).sample(list(data.items()), len(data)))


def without(data, *keys):
    return {key: value for key, value in data.items() if key not in keys}


def pairs(alignment):
    return {(alignment.source.prose(link.source), alignment.target.prose(link.target)) for link in alignment.links}


@pytest.mark.parametrize("method", ["default", "gale-church"])
def test_the_order_of_keys_does_not_matter(method):
    expected = pairs(aligned(EN, FR, method=method))
    assert {("Open", "Ouvrir"), ("The backup runs every night.", "La sauvegarde a lieu chaque nuit.")} < expected
    for seed in range(3):
        alignment = aligned(EN, shuffled(FR, seed), method=method)
        assert (pairs(alignment), enface.check(alignment)) == (expected, [])


def test_a_missing_an_empty_and_an_extra_key_are_named():
    assert sorted(said(EN, shuffled(without(FR, "open") | {"close": "", "quit": "Quitter"}))) == [
        "addition: the key “quit” is not in the source",
        "omission: the key “close” is not translated",
        "omission: the key “open” is not translated",
    ]


def test_a_missing_key_is_placed_after_the_key_before_it():
    alignment = aligned(EN, shuffled(without(FR, "greeting")))
    (finding,) = enface.check(alignment)
    assert alignment.target.text[: finding.target.start].endswith("Ouvrir")
    assert alignment.source.text[finding.source.start : finding.source.end] == EN["greeting"]


@pytest.mark.parametrize(
    ("key", "old", "new", "code"),
    [
        ("greeting", "{name}", "{nom}", "placeholder"),
        ("limit", "25", "52", "number"),
        ("help", "/help", "/faq", "url"),
        ("backup", " Elle copie chaque projet sur le serveur.", "", "omission"),
    ],
)
def test_what_must_carry_over_is_compared_within_the_key(key, old, new, code):
    (message,) = said(EN, shuffled(FR | {key: FR[key].replace(old, new)}))
    assert message.startswith(code)
    assert message.endswith(f"(key “{key}”)")


def test_a_term_is_looked_for_within_the_key(tmp_path):
    glossary = tmp_path / "terms.csv"
    glossary.write_text("en,fr\nfile,document\n")
    assert [one.code for one in enface.check(aligned(EN, shuffled(FR)), glossary=glossary)] == ["term"]


@pytest.mark.parametrize(
    ("source", "target", "is_fault"),
    [
        ("%sK", "%sTsd.", False),
        ("{n, plural, one {# file} other {# files}}", "{n} fichiers", False),
        ("Hello, $USER$", "Bonjour, $user$", False),
        ("Hello, $USER$", "Bonjour, $NOM$", True),
        ("See $t(menu.help)", "Voir $t(menu.aide)", True),
        ("Hello, %<name>s", "Bonjour, %<nom>s", True),
        ("%1$@ and %2$@", "%2$@ et %1$@", False),
    ],
)
def test_the_placeholders_of_message_libraries(source, target, is_fault):
    assert [one.split(":")[0] for one in said({"a": source}, {"a": target})] == ["placeholder"] * is_fault


@pytest.mark.parametrize("joint", "._")
def test_each_language_has_its_own_plural_forms(joint):
    def forms(**texts):
        return {f"files{joint}{name}": text for name, text in texts.items()}

    english = forms(one="One file", other="{{count}} files")
    polish = forms(one="{{count}} plik", few="{{count}} pliki", many="{{count}} plików")
    assert said(english, polish, "pl") == []
    assert said(english, forms(other="{{count}}個のファイル"), "ja") == []
    assert said(english, {"files": "{{count}}個のファイル"}, "ja") == []
    assert said({"files": "{{count}} files"}, polish, "pl") == []
    assert said(english, polish | forms(few="pliki"), "pl") == [
        f"placeholder: the placeholder “{{{{count}}}}” is missing from the translation (key “files{joint}few”)"
    ]
    assert said(english, forms(one="Un fichier")) == [f"omission: the key “files{joint}other” is not translated"]
    assert said(english, {}) == ["omission: the key “files” is not translated"]


def test_keys_that_only_end_like_plural_forms_are_all_needed():
    assert len(said({"step_one": "Open", "step_two": "Close"}, {"step_one": "開く"}, "ja")) == 1


def test_settings_raise_nothing():
    source = {"max": 10, "logo": "/img/en.png", "tint": "#001122", "date": "%b %d, %Y", "comma": ",", "n": "3", "x": ""}
    target = {"max": 20, "logo": "/img/b.png", "date": "%e %B %Y", "n": "trois", "x": "Voilà", "rtl": False}
    assert said(EN | source, FR | target) == []


def test_very_many_missing_extra_or_copied_keys_are_one_finding():
    many = {f"row{n}": f"Show all the rows of table {n}" for n in range(12)}
    named = "“row0”, “row1”, “row2” and 9 more"
    assert said(EN | many, FR) == [f"unfinished: 12 of 18 keys have no translation: {named}"]
    assert said(EN | many, FR | many) == [f"unfinished: 12 of 18 keys are still in the source language: {named}"]
    assert said(EN, FR | many) == [f"addition: the keys {named} are not in the source"]


def test_files_without_a_common_key_are_unrelated():
    assert said(EN, {"a": "Un", "b": "Deux", "c": "Trois"}) == ["unrelated: these two files have no key in common"]


def test_a_root_is_dropped_even_if_it_is_no_known_language():
    assert said({"en": EN}, {"kmr": FR}) == []


def test_a_message_file_and_a_page_are_aligned_as_texts():
    source = parse(json.dumps(EN), "en.json", language="en")
    alignment = enface.align(source, parse("\n\n".join(FR.values()), "fr.md", language="fr"))
    assert (EN["limit"], FR["limit"]) in pairs(alignment)
    assert not [one for one in enface.check(alignment) if one.fails]


def test_words_and_alternatives_are_of_the_real_sentences():
    alignment = aligned(EN, shuffled(FR))
    link = next(link for link in alignment.links if "server" in alignment.source.prose(link.source))
    words = {
        tuple(
            text.sentences[span.sentence].text[span.start : span.end] for text, span in zip(texts, spans, strict=True)
        )
        for one in alignment.evidence.words(link)
        for texts, spans in [((alignment.source, alignment.target), (one.source, one.target))]
    }
    assert ("server", "serveur") in words
    gap = [range(side[0], side[0] + 2) for side in (link.source, link.target)]
    assert align_gap("default", alignment, *gap, 3)[0].links[0].target == link.target
    assert align_gap("default", alignment, range(2), range(2), 3) == []


def test_after_an_edit_the_changed_key_is_judged_again():
    source = EN | {f"row{n}": f"Table {n} has too many rows to be shown on one page." for n in range(50)}
    target = FR | {f"row{n}": f"La table {n} a trop de lignes pour tenir sur une page." for n in range(50)}
    before = aligned(source, target)
    edited = shuffled(target | {"backup": FR["backup"].replace("La sauvegarde a lieu chaque nuit. ", "")})
    after = aligned(source, edited, previous=before)
    assert pairs(after) == pairs(aligned(source, edited))
    assert [after.source.prose(one.source.sentences) for one in enface.check(after)] == ["The backup runs every night."]
    assert enface.check(aligned(source, target, previous=after)) == []


@pytest.fixture
def save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda tag, data: Path(f"{tag}.json").write_text(json.dumps(data, indent=1))


def checked():
    alignment = enface.align(enface.read("en.json"), enface.read("fr.json"), review=True)
    assert sorted(n for link in alignment.links for n in link.source) == [*range(len(alignment.source.sentences))]
    assert sorted(n for link in alignment.links for n in link.target) == [*range(len(alignment.target.sentences))]
    return alignment, [f"{one.severity}: {one.message}" for one in enface.check(alignment, review=True)]


def test_accepting_and_what_changes_afterwards(save):
    save("en", EN)
    save("fr", shuffled(without(FR, "close")))
    Review.load(Path("fr.json")).accept(checked()[0])
    assert checked()[1] == ["info: the key “close” is not translated (confirmed)"]
    save("fr", shuffled(FR, 2))
    assert checked()[1] == []
    save("en", EN | {"open": "Open a file", "backup": EN["backup"].replace("night", "week"), "quit": "Quit"})
    assert sorted(checked()[1]) == [
        "warning: the key “quit” is not translated",
        "warning: the source has changed: Open {+a file+} (key “open”)",
        "warning: the source has changed: The backup runs every [-night-]{+week+}. (key “backup”)",
    ]


def test_a_forbidden_link_is_not_made(save):
    save("en", EN)
    save("fr", FR)
    Review.load(Path("fr.json")).forbid(checked()[0], ((0,), (0,)))
    assert ("Open", "Ouvrir") not in pairs(checked()[0])


@pytest.mark.parametrize("format", FORMATS)
def test_every_export_takes_keys_in_any_order(tmp_path, format):
    alignment = aligned(EN, shuffled(without(FR, "open") | {"quit": "Quitter"}))
    written = enface.export(alignment, tmp_path / "out", format)
    assert all(path.stat().st_size for path in written)
    if format in ("tmx", "xliff", "xliff2"):
        assert ("Close", "Fermer") in read_memory(written[0], "en", "fr")
