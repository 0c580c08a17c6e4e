"""`tag` and `length`."""

from html import escape

import pytest

from tests.checks.jobs import po, told, unit, xliff, xliff2

BOLD = '<bpt id="1">&lt;b&gt;</bpt>{}<ept id="1">&lt;/b&gt;</ept>'
SOURCE, TARGET = "Ring the {} twice.", "Sonnez la {} deux fois."


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ('<g id="1">bell</g>', "cloche", 'the tag “<g id="1">” is missing from the translation'),
        ("bell", 'cloche <x id="2"/>', 'the tag “<x id="2"/>” is not in the source'),
        ('<x id="1"/> bell', '<x id="2"/> cloche', 'the tag “<x id="1"/>” has become “<x id="2"/>”'),
        (BOLD.format("bell"), BOLD.format("cloche").replace("b&gt;", "i&gt;"), "the tag “<b>” has become “<i>”"),
        (BOLD.format("bell"), '<bpt id="1">&lt;b&gt;</bpt>cloche', "the tag “<b>” is not closed"),
        ("{7&gt;bell&lt;7}", "cloche", "the tag “{7>” is missing from the translation"),
        (escape("<b>bell</b>"), escape("<b>cloche<b>"), "the tag “<b>” is not closed"),
        (
            escape("<b>big <i>bell</i></b>"),
            escape("<b>grande <i>cloche</b></i>"),
            "the tags “<b>” and “<i>” overlap",
        ),
        (
            '<mrk mtype="protected">Big Tom</mrk> bell',
            "cloche Gros Tom",
            "the protected text “Big Tom” is missing or changed",
        ),
    ],
)
def test_faults(tmp_path, source, target, message):
    assert told(tmp_path, xliff((SOURCE.format(source), TARGET.format(target)))) == [f"warning: {message} (unit 4)"]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ('<g id="1">red</g> <g id="2">bell</g>', '<g id="2">cloche</g> <g id="1">rouge</g>'),
        (escape("<strong>bell</strong>"), escape("<b>cloche</b>")),
        (escape('<a href="x" title="Hear it">bell</a>'), escape('<a href="x" title="Écouter">cloche</a>')),
        (escape("<bell>"), escape("<cloche>")),
    ],
)
def test_what_a_translator_may_do(tmp_path, source, target):
    assert told(tmp_path, xliff((SOURCE.format(source), TARGET.format(target)))) == []


def test_a_lost_line_break_is_information(tmp_path):
    job = xliff((SOURCE.format('bell <x id="1" ctype="lb"/>'), TARGET.format("cloche")))
    assert [one.partition(":")[0] for one in told(tmp_path, job)] == ["info"]


@pytest.mark.parametrize(("answer", "count"), [("no", 1), ("yes", 0)])
def test_version_2_says_what_may_go_and_its_protected_text_is_not_untranslated(tmp_path, answer, count):
    kept = '<mrk id="m" translate="no">All hands on deck before the storm comes in</mrk>'
    segment = f'<source>Sing {kept} <ph id="1" canDelete="{answer}"/>now.</source><target>Chantez {kept} ici.</target>'
    found = told(tmp_path, xliff2(f'<unit id="u"><segment>{segment}</segment></unit>'))
    assert found == ['warning: the tag “<ph id="1"/>” is missing from the translation (unit u)'] * count


@pytest.mark.parametrize(
    ("attributes", "message"),
    [
        ('maxwidth="9" size-unit="char"', "10 characters, and the limit is 9"),
        ('maxbytes="10"', "11 bytes, and the limit is 10"),
        ('mq:maxlengthchars="4"', "10 characters, and the limit is 4"),
        ('maxwidth="10"', None),
        ('maxwidth="4" size-unit="pixel"', None),
        ('mq:maxlengthchars="-1"', None),
    ],
)
def test_limits_of_version_1(tmp_path, attributes, message):
    found = told(tmp_path, xliff(unit('<g id="1">Book</g> it', '<g id="1">Réserve</g>-le', attributes)))
    assert found == ([f"warning: the translation has {message} (unit 4)"] if message else [])


def test_limits_of_other_files(tmp_path):
    expected = ["warning: the translation has 8 characters, and the limit is 6 (unit 1)"]
    segment = "<segment><source>Book</source><target>Réserver</target></segment>"
    assert told(tmp_path, xliff2(f'<unit id="1" slr:sizeRestriction="0,6">{segment}</unit>')) == expected
    assert told(tmp_path, po(("Book", "Réserver", "max-length:6")), "a.po") == expected
    assert told(tmp_path, "ID,en,fr,Max length\n1,Book,Réserver,6\n2,Pay,Payer,6\n", "a.csv") == expected
