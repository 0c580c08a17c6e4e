"""`url`: the address of a link or image is missing or changed. A localised anchor or language part is no change."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import PurePath
from typing import NamedTuple
from urllib.parse import unquote

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES
from enface.checks.carried import Difference, Found, Item, differences, report
from enface.checks.codes import _broken_links
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.text import ADDRESS
from enface.languages import LANGUAGES, language
from enface.languages.descriptor import any_of

_PARTS = re.compile(r"(?:mailto:|(?:[a-z]+:)?//([^/?#]*)|(www\.[^/?#]*))?([^?#]*)\??([^#]*)", re.IGNORECASE)
_EXAMPLE = re.compile(r"[@./]example\.\w+/?$")
_MAY_BE_ADDRESS = re.compile(r"://|www\.|@")
_ALIKE = 0.9
_PAGE_ENDING = re.compile(r"\.(?:html?|mdx?)$")
_NO_NAME = frozenset({"", ".", "..", "index", "home", "lang", "{}"})
_LANGUAGE_PARAMETERS = frozenset({"gl", "hl", "l", "lang", "language", "locale", "setlang", "uselang"})


class Address(NamedTuple):
    """Without its scheme, anchor and language."""

    host: str
    path: tuple[str, ...]
    query: frozenset[str]
    edition: str
    """The language at the start of the host. Another edition, as of an encyclopedia, has other titles."""
    is_mirror: bool
    """Whether the name of the host has a language in it, as `docs-ru.example.org` and `docs.example.cn` have."""
    is_localised: bool
    """Whether it is a path from the page to a file in a language's folder, which may be laid out in its own way."""


def check(context: Context) -> Iterator[Finding]:
    languages = _languages(context)
    items = {
        side: {
            number: found
            for number, sentence in context.carriers_in_scope(side).items()
            if sentence.urls or _MAY_BE_ADDRESS.search(sentence.text)
            if (found := context.memo.of(_addresses)(sentence.text, sentence.urls, sentence.code, languages))
        }
        for side in SIDES
    }
    for difference in (*differences(context, items, _is_present), *_in_copies(context, items)):
        sides = zip(SIDES, (difference.missing, difference.added), strict=True)
        missing, added = ([one for one in found if _is_owed(context, side, one)] for side, found in sides)
        difference = Difference(difference.link, missing, added)
        if (missing or added) and not _are_own_addresses(context, difference):
            is_grave = missing and not (context.units and _may_be_localised(context, difference))
            yield report(context, "url", "URL", difference, "warning" if is_grave else "info")


def _may_be_localised(context: Context, difference: Difference[Address]) -> bool:
    """A message may give an example of an address, or lead to a site in its own language. A slip is neither."""
    pairs = zip(difference.missing, difference.added, strict=False)
    is_slip = any(
        SequenceMatcher(None, old.item.text[:300], new.item.text[:300]).ratio() > _ALIKE for old, new in pairs
    )
    source = context.source.prose(difference.link.source).lower()
    if context.is_interface and re.search(rf"\b{any_of(language(context.languages['source']).examples)}", source):
        return True
    is_example = all(_EXAMPLE.search(one.item.text) for one in difference.missing)
    return bool(difference.added) and (is_example or "translat" in source or (context.is_interface and not is_slip))


def _in_copies(
    context: Context, items: dict[Side, dict[int, tuple[Item[Address], ...]]]
) -> Iterator[Difference[Address]]:
    """A sentence that is reported as untranslated may link elsewhere as well."""
    for target in sorted(context.explained["target"] & items["target"].keys() & context.copies.of.keys()):
        old, new = items["source"].get(source := context.copies.of[target], ()), items["target"][target]
        missing = [Found(source, one) for one in old if not _is_present("source", one, new, ())]
        added = [Found(target, one) for one in new if not _is_present("target", one, old, ())]
        if missing and added and source in context.places.link("target", target).source:
            yield Difference(Link((source,), (target,), 1.0), missing, added)


def is_same_address(context: Context, first: str, second: str) -> bool:
    return first == second or _is_same(*(_address(url, _languages(context)) for url in (first, second)))


def _languages(context: Context) -> str:
    tags = {*context.languages.values(), "en"}
    return "|".join(sorted(map(re.escape, tags.union(*(language(tag).countries.split() for tag in tags)))))


def _are_own_addresses(context: Context, difference: Difference[Address]) -> bool:
    """Each page links to its own file, to be edited or downloaded."""
    sides = zip((context.source, context.target), (difference.missing, difference.added), strict=True)
    return all(
        found and all("//" in one.item.text and one.item.text.endswith(f"/{PurePath(page.name).name}") for one in found)
        for page, found in sides
    )


def _is_owed(context: Context, side: Side, found: Found[Address]) -> bool:
    """Plain text cannot hold the target of a link. An address in inline code is left to the `code` check."""
    if not found.item.end:
        return context.source.has_links and context.target.has_links
    return not any(found.item.text in piece for piece in context.carriers[side][found.sentence].code)


def _addresses(text: str, targets: tuple[str, ...], code: tuple[str, ...], languages: str) -> tuple[Item[Address], ...]:
    items = [Item(target, 0, 0, _address(target, languages)) for target in targets if not target.startswith("#")]
    for match in ADDRESS.finditer(text):
        # One in inline code ends with it, whatever suffix the language adds.
        ends = (piece[piece.find(match[0][:12]) :] for piece in code if match[0][:12] in piece)
        written = max((end for end in ends if match[0].startswith(end)), key=len, default=match[0]).rstrip(
            ".,;:!?'…]}*"
        )
        while written.endswith(")") and written.count(")") > written.count("("):
            written = written[:-1].rstrip(".,;:!?'")
        items.append(Item(written, match.start(), match.start() + len(written), _address(written, languages)))
    return tuple({item.value: item for item in items if any(item.value[:3])}.values())


def _address(url: str, languages: str) -> Address:
    tag = rf"(?i:(?:{languages})(?:[-_](?:[a-z]{{2}}|[a-z]{{4}}|\d{{3}}))?)"
    parts = _PARTS.match(re.sub(r"(?<=%)\d\$", "", url).strip("<> \t"))  # %2$s is %s
    assert parts  # every part is optional
    host, path, query = (parts[1] or parts[2] or "").lower().removeprefix("www."), unquote(parts[3]), unquote(parts[4])
    edition = re.match(rf"{tag}\.(?=.*\.)", host)
    is_mirror = bool(edition or re.search(rf"(?:-{tag}|^{tag}-[\w-]+)\.|\..+\.(?:{languages})$", host))
    host = re.sub(rf"\.(?:{languages}|co\.\w\w|com\.\w\w)$", ".com", host)  # a site's national domain
    segments = (
        re.sub(rf"[._-]{tag}(?=\.\w+$|_[A-Z]|$)", "", segment) for segment in _PAGE_ENDING.sub("", path).split("/")
    )
    return Address(
        host[edition.end() :] if edition else host,
        tuple(segment for segment in segments if segment not in _NO_NAME and not re.fullmatch(tag, segment)),
        frozenset(part for part in query.split("&") if part and part.partition("=")[0] not in _LANGUAGE_PARAMETERS),
        edition[0] if edition else "",
        is_mirror,
        path.startswith("../") and bool(re.search(rf"/{tag}/", path)),
    )


def _is_present(side: Side, item: Item[Address], others: Sequence[Item[Address]], sentences: Sequence[int]) -> bool:
    return any(_is_same(item.value, other.value) for other in others)


def _is_same_path(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """A site that lacks the translation's language may have a third that its readers know better than English."""
    shorter, longer = sorted((first, second), key=len)
    extra = (at for at, segment in enumerate(longer[:-1]) if segment in LANGUAGES)
    return first == second or any(longer[:at] + longer[at + 1 :] == shorter for at in extra)


def _is_same(first: Address, second: Address) -> bool:
    is_same_query = first.query == second.query or not "".join(first.query ^ second.query).isascii()  # search words
    if first.host and second.host:
        if first.is_mirror != second.is_mirror and first.path == second.path and first.host != second.host:
            return True
        other_edition = first.edition != second.edition and (
            (first.edition and second.edition) or first.path[:1] == second.path[:1] == ("wiki",)
        )
        return first.host == second.host and (
            bool(other_edition) or (_is_same_path(first.path, second.path) and is_same_query)
        )
    # A translation lies in another folder, so a relative path to the same file has another start.
    shorter, longer = sorted((first.path, second.path), key=len)
    if first.query != second.query or not shorter:
        return first[1:3] == second[1:3]
    # The name of a post's file has the date that its address has as folders.
    is_post = any("-".join(a[-4:]) == b[-1] for a, b in ((shorter, longer), (longer, shorter)))
    is_translation = first.is_localised != second.is_localised and not (first.host or second.host)
    return (
        is_post
        or (is_translation and shorter[-1] == longer[-1] and len(shorter) > 1)
        or longer[len(longer) - len(shorter) :] == shorter
    )


CHECK = Check(
    meaning="A link's address is missing or changed",
    explanation="The target of a link or image, or an address in the text, differs by more than its anchor and its "
    "language.",
    advice="Use the address that the source has now, or its localised form.",
    its_type="markup",
    steps=(Step(_broken_links.check, Stage.PASSAGES, 60, is_local=True), Step(check, is_local=True)),
)
