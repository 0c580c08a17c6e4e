from tests.checks.bitexts import aligned, filler, found
from tests.checks.jobs import po, told, unit, xliff

SOURCE, USUAL, OTHER = "Close the door to the deck.", "Fermez la porte du pont.", "Refermez la porte du pont."


def test_one_source_with_two_translations(tmp_path):
    assert told(tmp_path, xliff((SOURCE, USUAL), (SOURCE, OTHER))) == [
        f"info: in unit 5, the same source is translated as “{OTHER}” (unit 4)",
        f"info: in unit 4, the same source is translated as “{USUAL}” (unit 5)",
    ]


def test_two_sources_with_one_translation(tmp_path):
    first, second = told(tmp_path, xliff((SOURCE, USUAL), ("Shut the door to the deck.", USUAL)))
    assert first.startswith("info: in unit 5, the same translation stands for “Shut the door")
    assert second.startswith("info: in unit 4, the same translation stands for “Close the door")


def test_only_the_rarer_wording_is_told(tmp_path):
    (finding,) = told(tmp_path, xliff((SOURCE, OTHER), (SOURCE, USUAL), (SOURCE, USUAL)))
    assert finding.endswith("(unit 4)")


def test_a_locked_segment_counts_but_is_not_told(tmp_path):
    (finding,) = told(tmp_path, xliff(unit(SOURCE, USUAL, 'translate="no"'), (SOURCE, OTHER)))
    assert finding.endswith("(unit 5)")


def test_contexts_access_keys_and_short_synonyms_make_no_difference(tmp_path):
    entries = ['msgctxt "verb"\nmsgid "Book"\nmsgstr "Réserver"\n', 'msgctxt "noun"\nmsgid "Book"\nmsgstr "Livre"\n']
    assert told(tmp_path, po(*entries, ("Quit", "Quitter"), ("Exit", "Quitter")), "a.po") == []
    assert told(tmp_path, xliff(("Save all", "_Tout garder"), ("Save all", "Tout _garder"))) == []


def test_in_running_text_short_sentences_may_differ():
    rows = [(SOURCE, USUAL), ("Of course.", "Bien sûr."), *filler(2), (SOURCE, OTHER), ("Of course.", "Certes.")]
    assert found(aligned(*rows)) == [("inconsistent", "info", [n], [n]) for n in (0, 4)]
