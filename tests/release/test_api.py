"""The Python API, the methods and the export formats."""

import inspect
import logging
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import enface
from tests.release.made_up import write_set
from tests.release.promises import CODES, ENGLISH, FIXTURES, FRENCH, LINKS, METHODS, SEVERITY, SOURCE, TARGET, edit


def align(source, target, *, method="default", model=None, glossary=(), memory=(), review=False, previous=None):
    """And `progress`, whose default is internal."""


SIGNATURES = {
    "read": lambda path, *, language=None, encoding=None, lines=False, floats_last=False: None,
    "align": align,
    "check": lambda alignment, *, glossary=(), severities=None, review=False: None,
    "export": lambda alignment, path, format=None, *, findings=None, min_confidence=0.0: None,
    "Document.of": lambda sentences, language="und": None,
    "Document.prose": lambda self, numbers: None,
    "Document.position": lambda self, offset: None,
}
TYPES = ["Alignment", "Cancelled", "Document", "EnfaceError", "Finding", "Link", "Place", "Sentence"]


@pytest.fixture
def alignment(folder):
    return enface.align(enface.read(SOURCE), enface.read(folder / TARGET))


def pairs(alignment):
    return [(list(link.source), list(link.target)) for link in alignment.links]


def test_the_names():
    assert {*TYPES, "read", "align", "check", "export"} <= set(enface.__all__)
    assert all(inspect.isclass(getattr(enface, name)) for name in TYPES)
    assert isinstance(enface.__version__, str)
    assert Path(enface.__file__).with_name("py.typed").exists()


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_call_that_the_release_took_means_the_same(name):
    owner, _, function = name.rpartition(".")
    present = inspect.signature(getattr(getattr(enface, owner) if owner else enface, function)).parameters
    released = inspect.signature(SIGNATURES[name]).parameters
    for place, old in enumerate(released.values()):
        new = present[old.name]
        assert new.kind in (old.kind, new.POSITIONAL_OR_KEYWORD)
        assert old.kind == old.KEYWORD_ONLY or list(present)[place] == old.name
        assert old.default in (old.empty, new.default)
    assert not [new for new in present.values() if new.name not in released and new.default is new.empty]


def test_a_document(folder):
    document = enface.read(SOURCE)
    assert isinstance(document, enface.Document)
    assert (document.name, document.language, document.text, document.has_lines) == (SOURCE, "en", ENGLISH, True)
    heading = document.sentences[0]
    assert isinstance(heading, enface.Sentence)
    assert (heading.text, heading.start, heading.end) == ("The bicycle shop", 2, 18)
    assert document.position(document.sentences[1].start) == (3, 1)
    assert document.prose([5, 6]) == ENGLISH.splitlines()[-1]

    (folder / "old.txt").write_bytes("Un cœur. Deux.\nTrois.\n".encode("iso-8859-15"))
    old = enface.read("old.txt", language="fr-CA", encoding="iso-8859-15", lines=True, floats_last=True)
    assert (old.language, [sentence.text for sentence in old.sentences]) == ("fr-CA", ["Un cœur. Deux.", "Trois."])
    made = enface.Document.of(["One. Two.", "Three."], "en")
    assert (made.language, [made.text[one.start : one.end] for one in made.sentences]) == (
        "en",
        ["One. Two.", "Three."],
    )


def test_an_alignment(alignment):
    assert isinstance(alignment, enface.Alignment)
    assert (alignment.source.text, alignment.target.text, pairs(alignment)) == (ENGLISH, FRENCH, LINKS)
    for link in alignment.links:
        assert isinstance(link, enface.Link)
        assert (type(link.source), type(link.target), link.confirmed, link.moved) == (tuple, tuple, False, False)
        assert 0.5 < link.confidence <= 1
    with ThreadPoolExecutor() as threads:
        assert pairs(threads.submit(enface.align, alignment.source, alignment.target).result()) == LINKS


def test_findings(alignment):
    findings = enface.check(alignment)
    assert isinstance(findings, list)
    omission, number = (finding for finding in findings if finding.severity == "warning")
    assert (type(omission), type(omission.source)) == (enface.Finding, enface.Place)
    assert (omission.code, omission.source.sentences, omission.target.sentences) == ("omission", (3,), ())
    assert omission.target.start == omission.target.end
    assert (number.code, FRENCH[number.target.start : number.target.end][:2]) == ("number", "28")
    assert "18" in number.message
    assert 0 < number.confidence <= 1
    for value, name in (
        (alignment, "links"),
        (alignment.source, "text"),
        (alignment.links[0], "source"),
        (number, "code"),
        (number.source, "start"),
    ):
        with pytest.raises(AttributeError):
            setattr(value, name, None)


def test_every_code_takes_every_severity(alignment):
    for severity in (*SEVERITY, "off"):
        findings = enface.check(alignment, severities=dict.fromkeys(CODES, severity))
        assert [one.severity for one in findings if one.code == "number"] == [severity] * (severity != "off")


@pytest.mark.parametrize(
    ("code", "old", "new"),
    [
        ("addition", "boulanger.", "boulanger. Notre chorale répète chaque jeudi soir, et cherche encore des ténors."),
        ("untranslated", "Vous pouvez laisser un message chez le boulanger.", ENGLISH.split(". ")[-1].strip()),
        ("url", "example.org/shop", "example.org/magasin"),
        ("code", "`ring --twice`", "`ring --once`"),
        ("placeholder", "{name}", "{nom}"),
    ],
)
def test_a_fault_keeps_its_code(folder, code, old, new):
    edit(SOURCE, "August.", "August, so ask {name} to type `ring --twice` at <https://example.org/shop>.")
    edit(TARGET, "août.", "août, demandez donc à {name} de taper `ring --twice` sur <https://example.org/shop>.")

    def codes():
        return {one.code for one in enface.check(enface.align(enface.read(SOURCE), enface.read(TARGET)))}

    assert code not in codes()
    edit(TARGET, old, new)
    assert code in codes()


def test_a_glossary_a_memory_and_a_model_are_paths(alignment, folder):
    (folder / "terms.csv").write_text("en,fr\nworkshop,fabrique\n")
    memory = FIXTURES / "every-key/memory.tmx"
    for glossary in ("terms.csv", folder / "terms.csv", ["terms.csv"]):
        assert "term" in [finding.code for finding in enface.check(alignment, glossary=glossary)]
    assert pairs(enface.align(alignment.source, alignment.target, glossary=["terms.csv"], memory=memory)) == LINKS
    for keyword in ("glossary", "memory", "model"):
        with pytest.raises(enface.EnfaceError, match=r"^gone\.tmx: [^\n]+$"):
            enface.align(alignment.source, alignment.target, **{keyword: "gone.tmx"})


def test_decisions_count_only_when_asked_for_and_enface_toml_never(run, folder):
    run("accept", TARGET)
    edit(SOURCE, "every kind", "any kind")
    (folder / "enface.toml").write_text("not TOML")
    for review in (False, True):
        alignment = enface.align(enface.read(SOURCE), enface.read(TARGET), review=review)
        assert alignment.links[0].confirmed is review
        assert ("outdated" in [finding.code for finding in enface.check(alignment, review=review)]) is review


def test_progress_cancelling_and_aligning_again(alignment):
    def cancel(step, done):
        raise enface.Cancelled

    with pytest.raises(enface.Cancelled):
        enface.align(alignment.source, alignment.target, progress=cancel)
    steps = []
    enface.align(alignment.source, alignment.target, progress=lambda step, done: steps.append((step, done)))
    assert steps
    assert all(isinstance(step, str) and 0 <= done <= 1 for step, done in steps)
    edit(TARGET, "Une chaîne", "Apportez votre casque, car nous n'en avons pas à prêter à nos clients. Une chaîne")
    again = enface.align(alignment.source, enface.read(TARGET), previous=alignment)
    assert pairs(again) == [([number], [number]) for number in range(7)]


@pytest.mark.parametrize("method", METHODS)
def test_a_method_and_the_defaults_of_its_settings(tmp_path, method):
    gold = write_set(tmp_path / "set", 1)
    documents = [enface.read(gold / f"0.{language}.txt", language=language, lines=True) for language in ("en", "fr")]
    links = enface.align(*documents, method=method).links
    assert sorted(number for link in links for number in link.source) == list(range(len(documents[0].sentences)))
    if settings := METHODS[method]:
        assert enface.align(*documents, method=f"{method}:{settings}").links == links


@pytest.mark.parametrize(
    "method", ["noa:length=words", "dcsa:length=information", "maxent-dp:families=123456789", "gale-church:ratio=0"]
)
def test_the_other_choices_of_a_setting(alignment, method):
    links = enface.align(alignment.source, alignment.target, method=method).links
    assert sorted(number for link in links for number in link.target) == list(range(6))


@pytest.mark.parametrize(
    ("format", "extensions", "sign"),
    [
        ("text", "txt", b"(nothing)"),
        ("links", "links", b"\n[3]:[]:"),
        ("json", "json", b'"links"'),
        ("tmx", "tmx", b'<prop type="x-confidence">'),
        ("xliff", "xlf xliff", b"urn:oasis:names:tc:xliff:document:1.2"),
        ("xliff2", "xlf2 xliff2", b"urn:oasis:names:tc:xliff:document:2.0"),
        ("tsv", "tsv", b"The bicycle shop\tLe magasin de v\xc3\xa9los\t"),
        ("xlsx", "xlsx", b"xl/workbook.xml"),
        ("html", "html htm", b"</html>"),
        ("ladder", "ladder", b"\n4\t3\t"),
    ],
)
def test_an_export_is_chosen_by_name_or_by_file_extension(alignment, format, extensions, sign):
    assert enface.export(alignment, "named", format) == (Path("named"),)
    assert sign in Path("named").read_bytes()
    for extension in extensions.split():
        (path,) = enface.export(alignment, f"out.{extension}")
        assert path.read_bytes() == Path("named").read_bytes()


def test_the_options_of_an_export(alignment):
    files = enface.export(alignment, "corpus", "moses")
    assert [(path.name, len(path.read_bytes().splitlines())) for path in files] == [("corpus.en", 6), ("corpus.fr", 6)]
    assert b"locQualityIssue" in enface.export(alignment, "with.xlf")[0].read_bytes()
    assert b"locQualityIssue" not in enface.export(alignment, "without.xlf", findings=[])[0].read_bytes()
    least = sorted(link.confidence for link in alignment.links)[3]
    assert len(enface.export(alignment, "sure.links", min_confidence=least)[0].read_bytes().splitlines()) == 4


def test_errors_and_notices(folder, caplog):
    with pytest.raises(enface.EnfaceError, match=r"^gone\.md: [^\n]+$"):
        enface.read("gone.md")
    documents = enface.Document.of(["Ring the bell \a twice."], "en"), enface.Document.of(["Sonnez deux fois."], "fr")
    with caplog.at_level(logging.INFO, "enface"):
        enface.export(enface.align(*documents), "bell.xlf")
    assert any(record.name.partition(".")[0] == "enface" and "drop" in record.message for record in caplog.records)
