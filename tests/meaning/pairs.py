"""A sound page in English and French, and copies of it with a fault within one sentence."""

import enface
from enface.documents import parse
from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED

SOURCE, TARGET = ENGLISH.replace(f"{OMITTED} ", ""), FRENCH.replace(f"{ADDED} ", "")
NO_LIFT, A_LIFT = "il n'y a pas d'ascenseur", "il y a un ascenseur"


def changed(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


DENIED = changed(TARGET, NO_LIFT, A_LIFT)


def aligned(source=SOURCE, target=TARGET, languages=("en", "fr"), **options):
    sides = (
        parse(text, f"guide.{tag}.md", language=tag) for text, tag in zip((source, target), languages, strict=True)
    )
    return enface.align(*sides, **options)


def warnings(alignment, **options):
    """Each as its code, and the words that it points at on the two sides."""
    source, target = alignment.source.text, alignment.target.text
    return [
        (one.code, source[one.source.start : one.source.end], target[one.target.start : one.target.end])
        for one in enface.check(alignment, **options)
        if one.fails
    ]
