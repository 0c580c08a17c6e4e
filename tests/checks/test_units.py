"""Bilingual files."""

from enface.alignment import Alignment, Link
from enface.checks import check
from enface.documents.bilingual import read_bilingual
from tests.checks.bitexts import filler, found


def catalogue(tmp_path, entries, extra=""):
    path = tmp_path / "fr.po"
    text = "".join(f'msgid "{source}"\nmsgstr "{target}"\n\n' for source, target in entries)
    path.write_text(text + extra, encoding="utf-8")
    return read_bilingual(path, source_language="en", target_language="fr")


def alignment_of(bilingual, pairs, doubted=()):
    """Sentences that `pairs` leaves out are unlinked."""
    links = [Link((s,), (t,), 0.99, mismatch=0.95 * (s in doubted)) for s, t in pairs]
    sources, targets = (
        [float(all(pair[side] != n for pair in pairs)) for n in range(len(document.sentences))]
        for side, document in enumerate((bilingual.source, bilingual.target))
    )
    links += [Link((n,), (), 0.99) for n, unlinked in enumerate(sources) if unlinked]
    links.sort(key=lambda link: link.source)
    links += [Link((), (n,), 0.99) for n, unlinked in enumerate(targets) if unlinked]
    return Alignment(bilingual.source, bilingual.target, tuple(links), sources, targets)


def test_a_sentence_dropped_within_a_unit_is_placed_in_that_unit(tmp_path):
    bilingual = catalogue(tmp_path, [("The boat left. It rained.", "Le bateau partit."), ("He slept.", "Il dormit.")])
    (finding,) = check(alignment_of(bilingual, [(0, 0), (2, 1)]), units=bilingual.units)
    assert (finding.code, finding.source.sentences) == ("omission", (1,))
    assert finding.message.endswith(f"(unit {bilingual.units[0].id})")
    assert bilingual.target.position(finding.target.start)[0] == 2


def test_an_empty_target_is_an_omission_at_its_own_line(tmp_path):
    bilingual = catalogue(tmp_path, [("Open", "Ouvrir"), ("Save", ""), ("Close", "Fermer")])
    (finding,) = check(alignment_of(bilingual, [(0, 0), (2, 1)]), units=bilingual.units)
    assert (finding.code, bilingual.target.position(finding.target.start)[0]) == ("omission", 5)


def test_many_empty_targets_are_one_finding_wherever_they_are(tmp_path):
    bilingual = catalogue(tmp_path, [(one.source, one.target * (n % 2)) for n, one in enumerate(filler(24))])
    (finding,) = check(alignment_of(bilingual, [(2 * n + 1, n) for n in range(12)]), units=bilingual.units)
    assert (finding.code, finding.source.sentences) == ("unfinished", tuple(range(0, 24, 2)))
    assert finding.message == "12 of 24 units have no translation"


def test_a_unit_left_unlinked_is_one_doubt_and_a_label_is_none(tmp_path):
    entries = [("Quit", "Sortir"), ("The boat leaves the harbour every hour.", "Il pleut."), ("Open", "Ouvrir")]
    bilingual = catalogue(tmp_path, entries)
    assert found(alignment_of(bilingual, [(2, 2)]), units=bilingual.units) == [("uncertain", "warning", [1], [1])]


def test_placeholders_are_compared_by_unit(tmp_path):
    plural = 'msgid "One file"\nmsgid_plural "%d files in %s"\nmsgstr[0] "%d fichier"\nmsgstr[1] "%d fichiers"\n'
    bilingual = catalogue(tmp_path, [("Open %s", "Ouvrir"), ("Close", "Fermer %s")], plural)
    findings = found(alignment_of(bilingual, [(2, 2), (3, 3)]), units=bilingual.units)
    assert findings == [("placeholder", "warning", [n], [n]) for n in (0, 1, 3)]


def test_slipped_targets_are_one_finding(tmp_path):
    rows = filler(9)
    targets = [one.target for one in rows[:2] + rows[3:8]] + ["Rien à voir.", rows[8].target]
    bilingual = catalogue(tmp_path, zip([one.source for one in rows], targets, strict=True))
    within = alignment_of(bilingual, [(n, n) for n in range(9)], doubted=range(2, 8))
    free = alignment_of(bilingual, [(0, 0), (1, 1), *((n, n - 1) for n in range(3, 8)), (8, 8)])
    (finding,) = check(within, units=bilingual.units, free=free)
    assert (finding.code, finding.severity, finding.source.sentences) == ("moved", "warning", (3, 4, 5, 6, 7))
    assert finding.message.startswith("the targets of 5 units have slipped up by one unit")


def test_a_target_that_fits_its_unit_has_not_slipped_from_an_empty_one(tmp_path):
    bilingual = catalogue(tmp_path, [("Cannot open the file.", ""), ("Cannot open a file.", "Ouverture impossible.")])
    within, free = alignment_of(bilingual, [(1, 0)]), alignment_of(bilingual, [(0, 0)])
    assert found(within, units=bilingual.units, free=free) == [("omission", "warning", [0], [])]


def test_one_stray_link_does_not_outvote_units_that_fit(tmp_path):
    bilingual = catalogue(tmp_path, [(one.source, one.target) for one in filler(4)])
    within, free = (
        alignment_of(bilingual, [(n, n) for n in range(4)]),
        alignment_of(bilingual, [(0, 0), (1, 2), (3, 3)]),
    )
    assert found(within, units=bilingual.units, free=free) == []
