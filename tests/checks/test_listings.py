"""What may differ between two versions of a listing, and what may not."""

import pytest

from enface.checks import check
from enface.documents import parse
from tests.checks.bitexts import in_order, verdict


def findings(source, target):
    def page(first, body, last, language):
        return parse(f"{first}\n\n{body}\n\n{last}\n", f"{language}.md", language=language)

    return check(in_order(page("Type:", source, "Done.", "en"), page("Tapez :", target, "Fini.", "fr")))


def severities(language, source, target):
    return [one.severity for one in findings(*(f"```{language}\n{code}\n```" for code in (source, target)))]


@pytest.mark.parametrize(
    ("language", "source", "target"),
    [
        ("js", "import {row} from 'boat';\nrow().left()", 'import { row } from "boat"\nrow()\n  .left();'),
        ("js", "f({a, b})", "f({\n  a,\n  b,\n})"),
        ("jsx", "return <p>Ann's boat is {colour}.</p>;", "return (\n  <p>Le bateau d'Ann est {colour} !</p>\n);"),
        (
            "tsx",
            "let a: Array<Boat> = <b>Row {n > 1 && <i>all</i>}</b>",
            "let a: Array<Boat> = <b>Rame {n > 1 && <i>tout</i>}</b>",
        ),
        ("html", "<title>The pier</title><br><!-- a -->", "<title>La jetée</title><br /><!-- b -->"),
        ("python", 'def f():\n    """Row."""\n    g()#now', 'def f():\n    """Ramer."""\n    g()#vite'),
        ("lua", "row() --[[ far ]]", "row() --[[ loin ]]"),
        ("sh", "row --left \\\n  --fast # now", "$ row --left --fast"),
        ("json", '{"a": 1} // one', '{\n  "a": 1 // un\n}'),
        ("md", "# Tides\n\nThe sea *rises* twice.", "# Marées\n\nLa mer *monte* deux fois."),
        ("markdoc", "{% note %}\n_Some boats:_\n{% /note %}", "{% note %}\n_Des bateaux :_\n{% /note %}"),
    ],
)
def test_layout_comments_and_text_between_tags_are_no_finding(language, source, target):
    assert severities(language, source, target) == []


@pytest.mark.parametrize(
    ("language", "source", "target"),
    [
        ("python", "print('Ahoy')", "print('Ohé')"),
        ("sh", "moor --to my-old-pier/some-boat.txt", "moor --to mon-vieux-quai/un-bateau.txt"),
        ("sh", "moor /path/to/boat <pier name>", "moor /chemin/vers/bateau <nom du quai>"),
        ("sh", "moor boat-name YOUR_TOKEN {path to it}", "moor nom-du-bateau VOTRE_JETON {son chemin}"),
        ("js", "const myBoat = foo(1)", "const monBateau = toto(1)"),
        ("text", "The boat is moored at 3 piers", "Le bateau est à 3 quais"),
        ("yaml", "title: The old pier\nlang: en", "title: Le vieux quai\nlang: fr"),
        ("", "Moor the boat at the north pier\nbefore dark.", "Amarrez le bateau au quai nord\navant la nuit."),
        ("note", 'Moor at `pier/2` to be "safe".', 'Pour être "sûr", amarrez-vous à `pier/2`.'),
        ("js", "return <the boat to be moored>", "return <le bateau à amarrer>"),
        ("rust", "{{#include moor.rs}}", "fn moor() {}"),
        ("sh", "moor --fast", "# moor --fast"),
        ("console", "$ moor\nrope: 2\nknots: 3", "$ moor\n..."),
    ],
)
def test_strings_stand_ins_and_phrases_are_information(language, source, target):
    assert severities(language, source, target) == ["info"]


@pytest.mark.parametrize(
    ("language", "source", "target"),
    [
        ("js", "moor(boat)", "moor(bateau)"),
        ("python", "speed = 3 // 2", "speed = 3 // 4"),
        ("python", "données = 1", "data = 1"),
        ("js", "const myBoat = 1", "const myBaot = 1"),
        ("js", "say('a', { kind: 1 })", "say('b', { type: 1 })"),
        ("jsx", "<p className={a}>Row</p>", "<p class={a}>Ramez</p>"),
        ("jsx", "<p>Row {speed}</p>", "<p>Ramez {vitesse}</p>"),
        ("html", "<script>row(1)</script>", "<script>row(2)</script>"),
        ("xml", "<version>1.2</version>", "<version>1.3</version>"),
        ("c", "#include <oar.h>", "#include <sail.h>"),
        ("sh", "moor --my-pier a", "moor --mon-quai a"),
        ("sh", "moor my-boat.txt", "moor mon-bateau.md"),
        ("", "--rope string   the length of the rope to use", "--ropes string   the length of the rope to use"),
        ("sh", "boat run Ferry moor", "boat run Ferry mor"),
        ("sh", "rm -r /tmp", "rm -r / tmp"),
        ("sh", "npm run moor -- --fast", "npm run moor -- --slow"),
        ("yaml", "image: boat-22.04", "image: boat-latest"),
        ("json", '{"rope": 1}', '{"corde": 1}'),
        ("text", "The boat is moored at 3 piers", "Le bateau est à 4 quais"),
    ],
)
def test_a_changed_identifier_flag_or_number_is_a_warning(language, source, target):
    assert severities(language, source, target) == ["warning"]


def test_a_listing_is_compared_with_its_own_version_when_another_is_lost():
    source = "```sh\nhoist sail --main\n```\n\n```sh\nmoor boat --pier north --rope 2\n```"
    assert sorted(one.message for one in findings(source, "```sh\nmoor boat --pier north --rope 3\n```")) == [
        "a listing of the source is missing from the translation",
        "in the listing, “moor boat --pier north --rope 2” has become “moor boat --pier north --rope 3”",
    ]


def test_a_long_line_is_quoted_where_it_differs():
    (finding,) = findings(*(f"```\nmoor {'--pier north ' * 9}--rope {count}\n```" for count in (2, 3)))
    assert "--rope 2” has become “…" in finding.message


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("{% include tides.md %}", "", ["warning: the include “tides.md” is missing from the translation"]),
        (
            "{* a.py hl[1] *}\n\n{* a.py hl[2] *}",
            "{* a.py hl[1] *}",
            ["warning: the include “a.py” is missing from the translation"],
        ),
        ("", "{% include tides.md %}", ["info: the include “tides.md” is not in the source"]),
        ("{% include tides.md %}", "{% include winds.md %}", ["warning: the include “tides.md” has become “winds.md”"]),
        ("{% include en/tides.md %}", "{% include ../fr/tides.md %}", []),
        (
            '<Since version="2.1" />',
            '<Since version="2.0" />',
            ["warning: the include “Since 2.1” has become “Since 2.0”"],
        ),
    ],
)
def test_includes(source, target, expected):
    assert [f"{one.severity}: {one.message}" for one in findings(source, target)] == expected


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("`<input>`", "`<input />`"),
        ("`moor <pier/boat> </some/rope>`", "`moor <quai/l'esquif> </une/corde>`"),
        ("`moor()`", "`moor`"),
        ("`moor boat-name`", "`moor nom-du-bateau`"),
        ('`"tide"`', '`"marée"`'),
        ("`0.5 ms`", "0.5 milliseconde"),
        ("`<rope>`", "Rope"),
    ],
)
def test_inline_code_may_differ_in_the_same_ways(source, target):
    assert verdict(f"Take {source} now.", f"Prenez {target} ici.") == []


def test_a_quoted_keyword_may_not():
    assert verdict('Take `"north"`.', 'Prenez `"south"`.') == ['warning: the code span “"north"” has become “"south"”']


def test_long_inline_code_is_compared_to_its_end():
    command = "moor" + "".join(f" --rope{number}" for number in range(50))
    found = verdict(f"Take `{command} --pier 4` now.", f"Prenez `{command} --pier 5` ici.")
    assert [one.partition(":")[0] for one in found] == ["warning"]
    assert "--pier 5" in found[0]
