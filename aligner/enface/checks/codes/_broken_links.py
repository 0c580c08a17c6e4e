"""`url`: a link whose markup a translator has broken, so that readers see its address."""

import re
from collections.abc import Iterator

from enface.alignment import Span
from enface.checks.context import Context
from enface.checks.finding import Finding

_BROKEN = re.compile(
    r"\[[^\[\]]{1,200}+\]\s*+[(（]\s*+[!-~]*?[/.] ?[a-z][!-'*-~]*|https?://[!-Z^-~]++ \[[^\[\]]{1,200}+\]"
)
"""As in `[text] (address)`, and in AsciiDoc's `address [text]`."""


def check(context: Context) -> Iterator[Finding]:
    if not (context.source.has_links and context.target.has_links) or context.units:
        return
    places = context.places
    for number in context.scope.numbers["target"]:
        text = context.texts["target"][number]
        if "[" not in text or not (
            broken := _BROKEN.search(_without_code(text, context.target.sentences[number].code))
        ):
            continue
        source = places.link("target", number).source
        if any(context.source.sentences[one].urls for one in source) and "[" not in context.source.prose(source):
            yield Finding(
                "url",
                "warning",
                "the markup of this link is broken, so its address is shown as text",
                1.0,
                places.whole("source", source),
                places.within("target", [number], Span(number, *broken.span())),
            )


def _without_code(text: str, code: tuple[str, ...]) -> str:
    for piece in code:
        text = text.replace(piece, " " * len(piece))
    return text
