"""Runs of outdated sentences, their word diffs, and fuzzy entries."""

import pytest

import enface
from enface.checks import check
from enface.checks.word_diff import word_diff
from enface.documents.bilingual import read_memory
from enface.project.jobs import align_pair
from enface.project.settings import FilePair, Settings
from enface.review import Review
from enface.review.decision import FindingKey
from tests.checks.bitexts import aligned, filler, found, row

ROWS = filler(30)


def edited(change, numbers):
    return aligned(
        *(
            row(change(one.source), one.target) if n in numbers else row(one.source, one.target, confirmed=True)
            for n, one in enumerate(ROWS)
        )
    )


def to_window(text):
    return text.replace("door", "window")


@pytest.fixture
def accepted(tmp_path):
    return Review.load(tmp_path / "fr.md").accept(aligned(*ROWS))


def test_a_removed_section_is_one_finding(accepted):
    (finding,) = check(edited(lambda _: "", range(2, 15)), review=accepted)
    assert finding.target.sentences == tuple(range(2, 15))
    assert finding.message.startswith("the source of these 13 sentences has been removed: [-Then Cako went")
    assert len(finding.message) < 200


def test_a_sentence_that_still_holds_ends_a_run(accepted):
    assert found(edited(to_window, {2, 3, 5}), review=accepted) == [
        ("outdated", "warning", [2, 3], [2, 3]),
        ("outdated", "warning", [5], [5]),
    ]


def test_the_dismissal_of_one_sentence_holds_within_a_run(accepted):
    alignment = edited(lambda text: text.replace("door", "57 doors"), range(2, 7))
    review = accepted.dismiss(alignment, FindingKey("outdated", (4,), (4,)))
    assert [one[2] for one in found(alignment, review=review)] == [[2, 3], [5, 6]]


@pytest.mark.parametrize("size", [2, 25])
def test_a_run_can_be_dismissed(accepted, size):
    alignment = edited(to_window, range(2, 2 + size))
    (finding,) = check(alignment, review=accepted)
    assert found(alignment, review=accepted.dismiss(alignment, finding.key)) == []


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("It is not safe.", "It is safe.", "It is [-not-] safe."),
        ("It costs 1,250 euros.", "It costs 1,520 euros.", "It costs [-1,250-]{+1,520+} euros."),
        ("工具每晚复制所有项目。", "工具每周复制所有文件。", "工具每[-晚-]{+周+}复制所有[-项目-]{+文件+}。"),
        ("階段は212段あります。", "階段は231段あります。", "階段は[-212-]{+231+}段あります。"),
        (
            "At the far end of the long quay the old boat waits for those who want to cross the bay.",
            "At the far end of the long quay the new boat waits for those who want to cross the bay.",
            "… of the long quay the [-old-]{+new+} boat waits for those …",
        ),
    ],
)
def test_a_word_diff(old, new, shown):
    assert word_diff(old, new) == shown


def test_a_word_diff_is_bounded():
    old = " ".join(one.source for one in filler(100))
    assert word_diff(old, to_window(old)).endswith(" more changes")
    for before, after in ((old, to_window(old)), (old * 50, to_window(old) * 50), ("x" * 9000, "y" * 9000)):
        assert 20 < len(word_diff(before, after)) < 500


def catalogue(tmp_path, text):
    path = tmp_path / "fr.po"
    path.write_text('#, fuzzy\nmsgid ""\nmsgstr "Language: fr\\n"\n\n' + text, encoding="utf-8")
    return [(one.code, one.message) for one in align_pair(Settings(), FilePair(path, path)).findings() if one.fails]


def entries(rows, flag=""):
    return "".join(f'{flag}msgid "{one.source}"\nmsgstr "{one.target}"\n\n' for one in rows)


FUZZY = """#, c-format, fuzzy
#| msgid ""
#| "The mill grinds 20 sacks "
#| "a day."
msgid "The mill grinds 35 sacks a day."
msgstr "Le moulin moud 20 sacs par jour."

"""


def test_a_fuzzy_entry_is_outdated_and_nothing_else(tmp_path):
    obsolete = '#, fuzzy\n#~ msgid "Gone"\n#~ msgstr "Parti"\n\n'
    message = "the entry is marked as fuzzy, and its source has changed: The mill grinds [-20-]{+35+} sacks a day."
    assert catalogue(tmp_path, FUZZY + obsolete + entries(ROWS[:2])) == [("outdated", f"{message} (unit 1)")]
    assert len(read_memory(tmp_path / "fr.po", "en", "fr")) == 2


def test_a_fuzzy_plural_is_one_finding_and_an_empty_fuzzy_entry_is_an_omission(tmp_path):
    plural = '#, fuzzy\nmsgid "A sack"\nmsgid_plural "%d sacks"\nmsgstr[0] "Un sac"\nmsgstr[1] "Des sacs"\n\n'
    findings = catalogue(tmp_path, plural + '#, fuzzy\nmsgid "Flour"\nmsgstr ""\n')
    assert [code for code, _ in findings] == ["outdated", "omission"]


def test_very_many_fuzzy_entries_are_one_finding(tmp_path):
    stale = [row(one.source, "Il pleut sur la ville.") for one in ROWS[2:]]
    assert catalogue(tmp_path, entries(ROWS[:2]) + entries(stale, "#, fuzzy\n")) == [
        ("outdated", "28 of 30 entries are marked as fuzzy (units 3 to 30)")
    ]


def test_a_nearly_empty_catalogue_is_unfinished(tmp_path):
    text = entries([row("Notes", "Remarques")] + [row(one.source, "") for one in ROWS])
    assert catalogue(tmp_path, text) == [("unfinished", "30 of 31 units have no translation")]


def test_a_stub_of_a_long_page_is_unfinished():
    source = enface.documents.parse("\n\n".join(one.source for one in ROWS), "en.md", language="en")
    stub = enface.documents.parse("# À venir\n\nCette page n'est pas encore traduite.\n", "fr.md", language="fr")
    assert [(one.code, one.severity) for one in check(enface.align(source, stub))] == [("unfinished", "warning")]


@pytest.mark.parametrize(
    ("source", "target", "codes"),
    [
        ("See :ref:`the mill <mill-guide>`.", "Voir :ref:`le moulin <mill-guide>`.", []),
        ("A :term:`sack` is full.", "Un :term:`sac <sack>` est plein.", []),
        ("Click :guilabel:`Start now`.", "Cliquez sur :guilabel:`Démarrer`.", []),
        ("Click on ``Start`` first.", "Cliquez d'abord sur « Démarrer ».", []),
        ("``error: no such sack here``", "``error: no such sack here``", []),
        (":py:obj:`grind <mill.grind>` (sack)", ":py:obj:`grind <mill.grind>` (sack)", []),
        ("for sack in mill:\\n    grind the sack", "", []),
        ("Call :func:`~mill.grind` first.", "Appelez d'abord :func:`~mill.grnd`.", ["code"]),
        ("Set ``max_sacks`` first.", "Réglez d'abord ``max_sacs``.", ["code"]),
    ],
)
def test_the_markup_in_a_catalogue_of_sphinx(tmp_path, source, target, codes):
    text = entries(ROWS[:3]) + entries([row(source, target)], "#: ../mill.rst:7\n")
    assert [code for code, _ in catalogue(tmp_path, text)] == codes
