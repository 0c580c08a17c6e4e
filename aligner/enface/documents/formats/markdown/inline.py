"""Takes components, shortcodes, comments and expressions out of a line, and keeps the text that they show."""

import re
from collections import Counter
from html import unescape
from textwrap import dedent

from enface.documents.formats.markdown import names
from enface.documents.formats.markdown.commonmark import FILLER
from enface.documents.formats.markdown.mask import Mask
from enface.documents.formats.markdown.tags import Attribute, Tag, Tags
from enface.documents.prose import gap

_ANCHOR = r"\[(?:\#[\w-]++|\[[\w-]++\])\](?=[ \t]*+\r?$)"
"""At the end of a heading: [#id] or [[id]]."""
_NEXT = re.compile(r"\\[^\n]|`++|\]\((?=[^()\s{]{0,200}+\{[{%])|[<{$\n]|\Z|" + _ANCHOR, re.MULTILINE)
_COMMENTS = {"<!--": "-->", "{/*": "*/}", "{ /*": "*/ }", "{{/*": "*/}}", "{{- /*": "*/ -}}"}
_COMMENT = re.compile("|".join(map(re.escape, _COMMENTS)))
_COMMENTED_INCLUDE = re.compile(r"<!--\s*+@include:\s*+([^\s{]+?)(?:\{.*?\})?\s*+-->")
_DESTINATION = re.compile(r"(?:\{[{%][^{}\n]{0,300}+\}\}?|[^()\s{]){1,300}+")
_IN_DESTINATION = re.compile(r"""\{[{%][^{}]*?(?:["']([^"'{}]+)["']|link\s+([^\s{}]+))[^{}]*\}\}?|\{[{%][^{}]*\}\}?""")
_SPACE = re.compile(r"""\{\s*+(["'])\s+\1\s*+\}""")
_FORMULA = re.compile(
    r"(?<![\w$])(\$\$|\$(?![\s{(]))([^$`|\n]{1,500}+)(?:(?<=[^\s/:])|(?=\$\$))\1(?![0-9A-Za-z${(])", re.A
)
_MACRO = re.compile(r"\{\{\s*+\w++\((?:(?!\}\}).){1,1000}+\}\}")
_SHOWN_ARGUMENT = re.compile(r"""(["'])([^"'/#]++)\1\s*+\)\s*+\}\}$""")
_VARIABLE = re.compile(r"\{\{[^\n]{0,200}?\}\}|\{[#:.%]|\{\s*+[\w.$]*+\s*+\}")
_END_OF_LINE = re.compile(r"[ \t]*+\r?(?:\n|\Z)")
_SPACES = re.compile(r"[ \t]*+")
_GOES_ON = re.compile(r"[ \t]*+\r?\n[ \t]*+(?:[a-z(,.]|[^\x00-\x7f])")
_NOT_CODE = re.compile(r"\s*+(?:<[A-Z]|\{\{[<%])|.*?(?:```|~~~)", re.DOTALL)
_UNSHOWN = frozenset({"script", "style", "comment"})
_BOXES = re.compile("div|section|details|summary|p|aside|figure|figcaption|center|template|blockquote|article|hr")
"""MDX reads Markdown right after these elements, where CommonMark waits for an empty line."""


class Inline:
    def __init__(self, text: str, mask: Mask, is_mdx: bool) -> None:
        self.tags, self.is_mdx = Tags(text), is_mdx
        self.in_paragraph = False
        """Whether the last line ended in text."""
        self._text, self._mask = text, mask
        self._open: Counter[str] = Counter()
        self._inline: Counter[str] = Counter()
        self._absent: set[str] = set()
        self._is_heading = False
        self._is_cut = False
        """Whether the last text ended in the middle of a sentence."""
        self._is_first = True
        """Whether no text stands on this line since its start, or since a tag that ends a paragraph."""

    @property
    def is_within_element(self) -> bool:
        return bool(self._open)

    def follow(self, words: str) -> None:
        """Take note of the text that came last."""
        self._is_cut = words[-1:].isalnum() or words.endswith((",", "(", "，", "、", "（"))

    def line(self, start: int, continues: bool = False) -> int:
        """Read on to the end of a line, and return its offset. A tag may go over several lines."""
        text, at = self._text, start
        self._is_first, self._is_cut = True, self._is_cut and continues
        self._is_heading = text.startswith("#", start)
        while True:
            found = _NEXT.search(text, at)
            assert found  # at the end, if not before
            if words := text[at : found.start()].strip():
                self._is_first = False
                self.follow(words)
            if found[0] in ("\n", ""):
                self.in_paragraph = not self._is_first and not self._is_heading
                return found.start()
            if not (end := self._special(found)):
                self._is_first = self._is_cut = False
            at = end or found.end()

    def _special(self, found: re.Match[str]) -> int | None:
        """Deal with what starts here, and return its end; None if it is text."""
        start = found.start()
        if found[0][0] == "`":
            self._is_first = False
            span = re.compile(rf"(?:(?!\n\s*+(?:\n|```))(?s:.)){{1,1000}}?(?<!`){found[0]}(?!`)")
            return code.end() if (code := span.match(self._text, found.end())) else None
        if found[0] == "](":
            return self._destination(found.end())
        if found[0][0] == "[":
            return self._remove(start, found.end(), False) if self._is_heading else None
        if found[0] == "$":
            return self._formula(start)
        if found[0][0] == "\\":
            return None
        if comment := _COMMENT.match(self._text, start):
            return self._comment(start, _COMMENTS[comment[0]])
        if tag := self.tags.at(start):
            return self._tag(tag)
        return self._expression(start) if found[0] == "{" else None

    def _formula(self, start: int) -> int | None:
        """A formula within a line must carry over like code, and its stars are no emphasis."""
        if not (formula := _FORMULA.match(self._text, start)) or not re.search(r"[\\^_={*]", formula[0]):
            return None
        if self._is_first and formula[1] == "$$" and _END_OF_LINE.match(self._text, formula.end()):
            return self._remove(start, formula.end(), True)
        self._is_first = False
        self._mask.put(start, "`" * len(formula[1]) + formula[2] + "`" * len(formula[1]))
        return formula.end()

    def _destination(self, start: int) -> int | None:
        """A link's address may be a template, which has spaces. Its path is kept."""
        if not (destination := _DESTINATION.match(self._text, start)):
            return None
        self._mask.put(start, re.sub(r"\s", FILLER, _IN_DESTINATION.sub(_path_of, destination[0])))
        return destination.end()

    def _comment(self, start: int, closing: str) -> int | None:
        if closing in self._absent or (end := self._text.find(closing, start + 2)) < 0:
            self._absent.add(closing)
            return None
        end += len(closing)
        if include := _COMMENTED_INCLUDE.fullmatch(self._text, start, min(end, start + 300)):
            self._mask.builder.include(include[1], start, end)
        self.is_mdx |= closing == "*/}"
        return self._remove(start, end, self._is_first)

    def _expression(self, start: int) -> int | None:
        """A variable stays, as a placeholder. A program that makes content is no prose."""
        if macro := _MACRO.match(self._text, start):
            return self._macro(macro)
        if variable := _VARIABLE.match(self._text, start):
            self._is_first = False
            return variable.end()
        if space := _SPACE.match(self._text, start):
            self._mask.put(start, " ".ljust(len(space[0]), FILLER))
            return space.end()
        end = self.tags.end_of_expression(start) if self.is_mdx and self._is_first else None
        return self._remove(start, end, True) if end and _END_OF_LINE.match(self._text, end) else None

    def _macro(self, macro: re.Match[str]) -> int:
        """Such as {{glossary("id", "text")}}, which shows its last argument."""
        shown = _SHOWN_ARGUMENT.search(macro[0]) if "=" not in macro[0] else None
        start, end = (macro.start() + at for at in shown.span(2)) if shown else (macro.end(), macro.end())
        self._mask.hide(macro.start(), start)
        self._mask.hide(end, macro.end())
        self._is_first = False
        return macro.end()

    def _remove(self, start: int, end: int, is_block: bool) -> int:
        if not is_block:
            self._mask.hide(start, end)
            return end
        spaces = _SPACES.match(self._text, end)
        self._mask.blank(start, end := spaces.end() if spaces else end)
        self._is_first, self._is_cut = True, False
        return end

    def _tag(self, tag: Tag) -> int | None:
        is_code = self._is_first and tag.syntax != "html" and (names.is_listing(tag.name) or tag.get("codelang"))
        if tag.opens and (is_code or tag.name in _UNSHOWN or tag.name == "pre") and (end := self._verbatim(tag)):
            return end
        if tag.syntax == "html" and not (_BOXES.fullmatch(tag.name) and self.is_mdx):
            return self._element(tag)
        is_block = self._is_block(tag)
        self._count(tag, self._open if is_block else self._inline)
        if not is_block:
            return self._within_sentence(tag)
        labels = [one for one in tag.attributes if one.is_text and tag.syntax != "html" and one.value.strip()]
        for label in labels:
            self._mask.label(label.value, label.start, tag.url if label is labels[0] else "")
        if not (tag.opens or tag.closes or tag.syntax == "html") and (name := _included(tag, bool(labels))):
            self._mask.builder.include(name, tag.start, tag.end)
        return self._remove(tag.start, tag.end, True)

    def _count(self, tag: Tag, counts: Counter[str]) -> None:
        counts[tag.name] += tag.opens - tag.closes
        if counts[tag.name] <= 0:
            del counts[tag.name]

    def _is_block(self, tag: Tag) -> bool:
        if tag.closes:
            return tag.name not in self._inline and (tag.name in self._open or self._is_first)
        if tag.syntax == "html" or not self._is_first:
            return tag.syntax == "html"
        is_last = bool(_END_OF_LINE.match(self._text, tag.end))
        if tag.opens:
            has_labels = any(one.is_text and one.name != "text" for one in tag.attributes)
            return has_labels or (is_last and not (self._is_cut and tag.url))
        if tag.syntax == "hugo" and tag.get("text") and _GOES_ON.match(self._text, tag.end):
            return False
        spaces = _SPACES.match(self._text, tag.end)
        return not self._is_cut and (is_last or self.tags.at(spaces.end() if spaces else tag.end) is not None)

    def _within_sentence(self, tag: Tag) -> int:
        """Without attributes that show text, a template's tag stays, as a placeholder."""
        self._is_first = False
        shown = next((one for one in tag.attributes if one.name == "text" and one.is_text), None)
        link = "</a>" if tag.closes else f'<a href="{tag.url}">' if tag.url and tag.opens else ""
        if shown:
            self._mask.hide(tag.start, shown.start)
            self._mask.hide(shown.start + len(shown.value), tag.end)
        elif tag.syntax == "component":
            sides = self._text[tag.start - 1 : tag.start], self._text[tag.end : tag.end + 1]
            kept = FILLER + (link if tag.opens or tag.closes else gap(*sides))
            self._mask.put(tag.start, (kept if len(kept) <= tag.length else "").ljust(tag.length, FILLER))
        elif tag.opens or tag.closes or any(one.name for one in tag.attributes):
            self._mask.hide(tag.start, tag.end)
        return tag.end

    def _element(self, tag: Tag) -> int:
        """HTML is left to CommonMark, which would take it for text if it has an expression."""
        if tag.closes or (self._is_first and tag.name != "details"):
            self._count(tag, self._open)
        if any(one.is_expression or self._text[one.start - 2] == "{" for one in tag.attributes):
            kept = "".join(f' {one.name}="{one.value}"' for one in tag.attributes if _is_plain_address(one))
            self._mask.put(tag.start, f"<{tag.name}{kept}".ljust(tag.length - 2) + (" >" if tag.opens else "/>"))
        self._is_first = False
        return tag.end

    def _verbatim(self, tag: Tag) -> int | None:
        """An element whose content is a listing, or is not shown."""
        if not (closing := self.tags.closing(tag)):
            return None
        code = self._text[tag.end : closing.start].replace("\r", "")
        if tag.name == "pre":
            code = unescape(re.sub(r"</?[a-z][^<>]*+>", "", re.sub(r"<br\s*/?>", "\n", code)))
        elif tag.name not in _UNSHOWN and (_NOT_CODE.match(code) or not _END_OF_LINE.match(self._text, closing.end)):
            return None
        if tag.name not in _UNSHOWN:
            code = re.sub(r"\A\s*+\{`(.*)`\}\s*+\Z", r"\1", code, flags=re.DOTALL)
            language = tag.get("language", "codelang", "lang", "syntax", "") or tag.name * (tag.name != "pre")
            self._mask.builder.listing(dedent(code), tag.start, closing.end, language.lower())
        return self._remove(tag.start, closing.end, self._is_first or tag.name == "pre")


def _path_of(template: re.Match[str]) -> str:
    """Its path in its place, or else a mark for a part of the address that is not known."""
    group = template.lastindex or 0
    path = FILLER * (template.start(group) - template.start()) + template[group] if group else "{}"
    return path.ljust(len(template[0]), FILLER)


def _is_plain_address(attribute: Attribute) -> bool:
    return attribute.name in ("href", "src") and not attribute.is_expression


def _included(tag: Tag, has_labels: bool) -> str:
    """What a tag that stands alone brings into the page: a file, or else the tag with the values that are no words."""
    if names.is_include(tag.name) and (path := tag.get("", "file", "path", "src")):
        return path
    if has_labels or tag.syntax == "liquid" or not tag.name:
        return ""
    settings = (one.value for one in tag.attributes if not one.is_expression and names.is_setting(one.value))
    return " ".join([tag.name, *filter(None, settings)])
