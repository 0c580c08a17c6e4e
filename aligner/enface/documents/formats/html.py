"""HTML as browsers take it, however badly it is formed.

The tokeniser is a regular expression that never goes back, because `html.parser` gives no offsets for entities, takes
quadratic time on some unclosed constructs and raises on others.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from enface.documents import limits
from enface.documents.blocks import Builder, Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import TooDeep
from enface.documents.formats._html_styles import Classes, Styles, classes_of
from enface.documents.model import Kind
from enface.documents.rereading import Rereader

_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z)
      | <!\[CDATA\[(?P<data>.*?)(?:\]\]>|\Z)
      | <!DOCTYPE[^>\[]*+\[.*?(?:\]\s*>|\Z)
      | <[!?][^>]*+>?
      | <(?P<closing>/)?(?P<name>[a-z][^\s/>]*+)(?P<attributes>(?:[^>=]++|=\s*+(?:"[^"]*+"|'[^']*+')?+)*+)>?""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_ATTRIBUTE = re.compile(r"""([^\s=/"']++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_APPARATUS = re.compile(
    r"""["'\s](?:(?:doc-)?(?:noteref|backlink)|footnote-(?:ref|back|backref)|headerlink|sd(?:foot|end)note(?:anc|sym)
               |\#(?:called[FE]|data[FE]|_ftn|_ftnref)\d+)["'\s]""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[A-Za-z][A-Za-z0-9]{1,31});?")


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("title", "h1", "h2", "h3", "h4", "h5", "h6"), "heading"),
    **dict.fromkeys(("li", "dt", "dd", "option"), "item"),
    **dict.fromkeys(("td", "th"), "cell"),
}
BLOCKS = frozenset(_KINDS) | _names(
    "address article aside blockquote body button caption center details dialog div dl fieldset figcaption figure "
    "dir footer form head header hgroup hr html legend main menu nav noscript ol optgroup p pre search section select "
    "summary table tbody tfoot thead tr ul"
)
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_BOXES = _names("audio canvas embed iframe img input label math meter object output progress svg textarea video")
"""They take room in their line, so no word goes on across them."""
_RAW = _names("script style textarea")
_SILENT = _names("svg math template rt rp iframe object")
_CODE = _names("code kbd samp tt")
# Elements whose end tag may be left out, or often is: they pile up in bad HTML, and are not nesting.
_CLOSED_BY_SIBLING = _names("p li dt dd td th tr option a")
_SCOPES = _names("ul ol dl table select menu")
_LOOSE = _names("b big em font i nobr s small span strike strong u")


class Tag(NamedTuple):
    name: str
    closing: bool
    attributes: str

    def get(self, *names: str) -> str | None:
        for found in _ATTRIBUTE.finditer(self.attributes):
            if found[1].lower() in names:
                value = found[2] or found[3] or found[4] or ""
                # An address such as ?a=1&copy=2 holds no entity.
                return _ENTITY.sub(lambda name: unescape(name[0]) if name[0][-1] == ";" else name[0], value)
        return None


def layout(text: str, rereader: Rereader) -> Layout:
    builder = Builder()
    Walker(builder, classes=classes_of(sheets(text))).feed(text, 0)
    return builder.finish()


def sheets(text: str) -> Iterator[str]:
    return (sheet[1] for sheet in re.finditer(r"<style[^<>]*+>(.*?)(?:</style|\Z)", text, re.IGNORECASE | re.DOTALL))


def tokens(text: str) -> Iterator[tuple[Tag | None, int, int]]:
    """Tags, and with `None` the text between them. Comments, declarations and scripts are left out."""
    at = 0
    while found := _MARKUP.search(text, at):
        if at < found.start():
            yield None, at, found.start()
        at = found.end()
        if found["data"]:
            yield None, *found.span("data")
        elif found["name"]:
            tag = Tag(found["name"].lower(), bool(found["closing"]), found["attributes"])
            if tag.name not in _RAW or (tag.name == "textarea" and tag.closing):
                yield tag, found.start(), at
            elif not tag.closing and not tag.attributes.endswith("/"):
                end = re.compile(f"</{tag.name}", re.IGNORECASE).search(text, at)
                at = end.start() if end else len(text)
    if at < len(text):
        yield None, at, len(text)


def _is_apparatus(tag: Tag) -> bool:
    """Whether this is the mark of a note, the way back from it, or the link beside a heading."""
    return tag.name == "a" and _APPARATUS.search(tag.attributes) is not None


def add_text(builder: Builder, text: str, start: int) -> None:
    """Add text in which entities stand for characters."""
    done = 0
    for entity in _ENTITY.finditer(text):
        if (character := unescape(entity[0])) != entity[0]:
            builder.text(text[done : entity.start()], start + done)
            builder.text(character, start + entity.start(), start + entity.end())
            done = entity.end()
    builder.text(text[done:], start + done)


class Walker:
    """Follows the open elements through a page, or through the pieces of HTML within Markdown."""

    def __init__(self, builder: Builder, hidden: tuple[str, ...] = (), classes: Classes | None = None) -> None:
        self._hidden = _SILENT.union(hidden)
        self._builder = builder
        self._outer_kind = builder.kind
        self._open: list[tuple[str, int, bool]] = []
        self._silent = 0
        self._code = 0
        self._listing: list[str] | None = None
        self._styles = Styles(builder, classes or {})
        self._link: tuple[str, int] = "", -1
        """The last link, and where it ended."""
        self.after_break = False

    @property
    def is_in_prose(self) -> bool:
        return not self._silent and self._listing is None

    def feed(self, text: str, origin: int) -> None:
        for tag, start, end in tokens(text):
            if tag is None:
                self.text(text[start:end], origin + start)
            else:
                self.tag(tag, origin + start, origin + end)

    def finish(self) -> None:
        """End the formatting that was left open, once the last block is closed."""
        self._styles.clear(0)

    def text(self, text: str, start: int) -> None:
        if self._silent:
            return
        if self._listing is not None:
            self._listing.append(_ENTITY.sub(lambda entity: unescape(entity[0]), text))
        else:
            add_text(self._builder, text, start)
            self.after_break = self.after_break and text.isspace()

    def tag(self, tag: Tag, start: int, end: int) -> None:
        name = tag.name
        is_empty = name in _VOID or tag.attributes.endswith(('"/', "'/", " /")) or tag.attributes == "/"
        if name in _BOXES:
            self._builder.gap()
        if name == "br":
            self._line_break(start, end)
        elif tag.closing and name in _LOOSE:
            self._styles.close(name, start)
        elif tag.closing:
            self._close(name, start, end)
        elif name in _LOOSE:
            if not is_empty:
                self._styles.open(tag, start)
        else:
            if name == "body":
                self._close("head", start, start)
            if name in _CLOSED_BY_SIBLING:
                self._close_sibling(name, start)
            if name in BLOCKS:
                self._builder.close()
            hidden = name in self._hidden or _is_apparatus(tag)
            url = ""
            if name in ("a", "img") and self.is_in_prose and not hidden:
                self._builder.url(url := (tag.get("href", "src") or "").strip('\u2060"'), start)
                if name == "a" and self._link[1] == start and self._link[0] != url:  # as in a menu
                    self._builder.gap()
                self._link = url, -1
            if not is_empty:
                self._push(name, start, hidden)
                if name not in BLOCKS:
                    self._styles.open(tag, start, url)

    def _line_break(self, start: int, end: int) -> None:
        if self._listing is not None:
            self._listing.append("\n")
        elif self.after_break:  # two make a paragraph
            self._builder.close()
        else:
            self._builder.text("\n", start, end)
        self.after_break = True

    def _push(self, name: str, start: int, hidden: bool) -> None:
        self._open.append((name, start, hidden))
        if len(self._open) > limits.NESTING:
            raise TooDeep
        self._silent += hidden
        self._code += name in _CODE
        if name == "pre" and self._listing is None:
            self._listing = []
        if name in _KINDS:
            self._builder.kind = _KINDS[name]

    def _close_sibling(self, name: str, start: int) -> None:
        for other, _, _ in reversed(self._open):
            if other == name:
                self._close(name, start, start)
            if other == name or other in _SCOPES:
                return

    def _close(self, name: str, start: int, end: int) -> None:
        if any(other == name for other, _, _ in reversed(self._open)):
            while self._pop(start, end) != name:
                pass
        elif name in BLOCKS:
            self._builder.close()

    def _pop(self, start: int, end: int) -> str:
        name, opened, hidden = self._open.pop()
        self._silent -= hidden
        if name == "a":
            self._link = self._link[0], end
        self._code -= name in _CODE
        if name in _CODE and not self._code and self._listing is None:
            self._builder.code(opened, start)
        if name == "pre" and self._listing is not None:
            self._builder.listing("".join(self._listing), opened, end)
            self._listing = None
        if name in BLOCKS:
            self._builder.close()
        else:
            self._styles.close(name, start)
        if name in ("td", "th"):
            self._styles.clear(start)
        if name in _KINDS:
            kinds = (_KINDS[other] for other, _, _ in reversed(self._open) if other in _KINDS)
            self._builder.kind = next(kinds, self._outer_kind)
        return name


FORMAT = TextFormat("HTML", (".html", ".htm", ".xhtml"), layout, has_links=True)
