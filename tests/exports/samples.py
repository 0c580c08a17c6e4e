"""Alignments written out by hand, so that the formats are tested apart from the engine."""

from enface.alignment import Alignment, Link
from enface.checks.finding import Finding, Place
from enface.documents.model import Document


def aligned(*rows, languages=("en", "fr"), names=("guide.en.txt", "guide.fr.txt")):
    """Rows of source, target, confidence and perhaps "confirmed". A side is a sentence, a list of them, or None."""
    sides, links = ([], []), []
    for source, target, confidence, *flags in rows:
        numbers = []
        for side, texts in zip(sides, (source, target), strict=True):
            texts = [texts] if isinstance(texts, str) else texts or []
            numbers.append(tuple(range(len(side), len(side) + len(texts))))
            side.extend(texts)
        links.append(Link(*numbers, confidence, confirmed="confirmed" in flags))
    return linked(*map(Document.of, sides, languages, names), links)


def linked(source, target, links):
    return Alignment(source, target, tuple(links), [0.0] * len(source.sentences), [0.0] * len(target.sentences))


def finding(alignment, code, message, source=(), target=(), severity="warning", word=None):
    """A finding on whole sentences, or on `word` in the target."""

    def place(document, numbers, word=None):
        if not numbers:
            return Place((), 0, 0)
        start, end = document.sentences[numbers[0]].start, document.sentences[numbers[-1]].end
        if word:
            start = document.text.index(word, start)
            end = start + len(word)
        return Place(tuple(numbers), start, end)

    return Finding(code, severity, message, 0.9, place(alignment.source, source), place(alignment.target, target, word))


FERRY = aligned(
    ("The ferry leaves at noon.", "Le bac part à midi.", 0.991, "confirmed"),
    (["Bring a coat.", "It is windy."], "Prenez un manteau, car il y a du vent.", 0.97),
    ("Dogs travel free.", None, 0.88),
    ("A ticket costs 12 euros.", "Le billet coûte 21 euros.", 0.95),
    (None, "Le bar est fermé.", 0.75),
    ("Enjoy the trip.", "Bonne traversée.", 0.42),
)
FERRY_FINDINGS = [
    finding(FERRY, "omission", "Not translated: “Dogs travel free.”", source=[3]),
    finding(FERRY, "number", "The source has 12, the translation 21", [4], [2], "error", word="21"),
    finding(FERRY, "addition", "Not in the source: “Le bar est fermé.”", target=[3]),
]

TRICKY = [
    "<script>document.title = 'run'</script>",
    "</td></tr><img src=x onerror=\"document.title = 'run'\">",
    "a ]]> b &amp; c <!-- d",
    "=1+1",
    '"=2+2"',
    "+33 1 23",
    "- Yes, she said.",
    "@SUM(A1)",
    '"An open quote',
    "_x0041_ stays",
    "<r><t>_x0041_ & </t></r>",
    "𝄞 and 😀",
]
