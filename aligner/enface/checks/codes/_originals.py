"""`untranslated`, as information: text of the source that is kept beside its translation, as quotations are."""

from collections.abc import Iterator

from enface.checks.context import Context
from enface.checks.finding import Finding, Place
from enface.checks.source_prose import applies, is_prose
from enface.checks.text import in_blocks, is_short
from enface.sequences import runs

_LENGTH_TOLERANCE = 2.0
_FEWEST_COPIED = 10
_KEPT = "the original seems to be kept beside its translation"


def check(context: Context) -> Iterator[Finding]:
    sentences = context.target.sentences
    if context.units or not applies(context) or not context.copies.of:
        return
    has_blocks = sentences[0].block != sentences[-1].block
    kept = dict(context.alignment.originals.of) if context.alignment.originals else {}
    if (has_blocks or kept) and _is_in_two_languages(context):
        source, target = (range(len(texts)) for texts in context.texts.values())
        places = context.places.whole("source", source), context.places.whole("target", target)
        yield Finding(
            "untranslated", "info", "the page seems to hold the original beside its translation", 0.5, *places
        )
        return
    for finding in _paragraphs(context) if has_blocks else ():
        for number in finding.target.sentences:
            kept.pop(number, None)
        yield finding
    for run in runs(kept):
        # Its source is left open, so that the translation is checked like any other.
        twin = context.source.sentences[kept[run[0]]]
        places = Place((), twin.start, twin.end), context.places.whole("target", run)
        yield Finding("untranslated", "info", _KEPT, 0.5, *places)


def _paragraphs(context: Context) -> Iterator[Finding]:
    """These go by lengths alone, so they also hold where the aligner is in doubt, or the user has linked the copy."""
    copies, sentences = context.copies.of, context.target.sentences
    for block in sorted({sentences[number].block for number in copies}):
        original = _block(context, block)
        copied = [number for number in original if number in copies]
        if 2 * _length(context, [number for number in original if _is_copied(context, number)]) < _length(
            context, original
        ):
            continue
        neighbours = filter(None, (_block(context, near) for near in (block - 1, block + 1)))
        translation = next((one for one in neighbours if _translates(context, one, original)), None)
        if translation and any(is_prose(context, number) for number in copied):
            yield Finding(
                "untranslated",
                "info",
                _KEPT,
                0.5,
                context.places.whole("source", sorted({copies[number] for number in copied})),
                context.places.whole("target", sorted(original + translation)),
            )


def _is_in_two_languages(context: Context) -> bool:
    """Most of the source is copied, and there is as much other text again. The links then show nothing."""
    copied = sum(not is_short(context.texts["target"][number], 3) for number in context.copies.of)
    if copied < _FEWEST_COPIED:
        return False
    sources, targets = (sum(not is_short(text, 3) for text in texts) for texts in context.texts.values())
    return copied >= sources / 2 and targets >= sources + copied / 2


def _is_copied(context: Context, number: int) -> bool:
    """Wholly, or but for an edit."""
    text, sources = context.texts["target"][number], context.places.link("target", number).source
    copies = context.copies
    if context.alignment.originals and number in context.alignment.originals.of:
        return True
    return number in copies.of or any(copies.shared_run(context.texts["source"][source], text) for source in sources)


def _translates(context: Context, paragraph: list[int], original: list[int]) -> bool:
    """Of two versions of one paragraph, only one can be linked to the source."""
    copies, places = context.copies.of, context.places
    kept = context.alignment.originals.of if context.alignment.originals else {}
    if any(number in copies or number in context.explained["target"] for number in paragraph):
        return False
    sources = {copies.get(number, kept.get(number)) for number in original}
    if any(sources.isdisjoint(link.source) for number in paragraph if (link := places.link("target", number)).source):
        return False
    expansion = sum(map(len, context.texts["target"])) / sum(map(len, context.texts["source"]))
    ratio = _length(context, paragraph) / (_length(context, original) * min(expansion, 1))
    return 1 / _LENGTH_TOLERANCE <= ratio <= _LENGTH_TOLERANCE


def _block(context: Context, block: int) -> list[int]:
    return list(in_blocks(context.target, block, block))


def _length(context: Context, numbers: list[int]) -> int:
    return sum(len(context.texts["target"][number]) for number in numbers)
