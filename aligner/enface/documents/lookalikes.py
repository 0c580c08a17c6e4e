"""Telling the user when a file that is read as plain text is plainly something else."""

import logging
import re
from typing import NamedTuple

from enface.documents.blocks import Layout
from enface.documents.files import extension
from enface.memo import Memo

_SAMPLE = 12_000
"""The characters at the start of a file that are looked at."""
_FEWEST_LINES = 3
_CONVERT = "convert it to Markdown or HTML, as Pandoc can"
_EXTRACT = "extract its text to a PO or XLIFF file"


class Plain(Layout):
    """What the reader of plain text gives, also when another format has left the file to it."""

    __slots__ = ()


class _Kind(NamedTuple):
    title: str
    advice: str
    extensions: str
    """With one of these, a single marked line is enough."""
    line: str
    """What prose does not have. Underlines, bullets, drawn tables and *stars* are all found in plain text."""
    opening: str = "(?!)"
    """What settles it at the start of a file."""
    share: float = 0.04
    """Of the lines that must be marked. A manual may show some markup as an example."""
    hint: str = "(?!)"
    """A line that counts only with one of the extensions."""


def _known(title: str, usual: str, line: str, opening: str = "(?!)", share: float = 0.04) -> _Kind:
    return _Kind(title, f"give it the extension {usual}", "", line, opening, share)


_KINDS = (
    _known(
        "HTML",
        ".html",
        r".*?</(?:p|div|li|h[1-6]|td|a|span|body)>",
        r"(?i:(?:<\?xml[^<>]*+>\s*+)?<(?:!doctype\s++html|html)\b)",
        0.15,
    ),
    _Kind(
        "XML",
        "convert it to HTML, or " + _EXTRACT,
        ".xml .dita .ditamap .dbk .docbook .page .sgml .resx .svg .ts",
        r"[ \t]*+<[\w:-]++(?:\s[^<>\n]*+)?>.*</[\w:-]++>\s*$|[ \t]*+</[\w:-]++>",
        r"<(?:\?xml\s|!DOCTYPE\s)",
        0.15,
    ),
    _known("ASS subtitles", ".ass", r"Dialogue: ?[\w=]++,\d++:\d\d", r"\[Script Info\]"),
    _known("SBV subtitles", ".sbv", r"\d++:\d\d:\d\d\.\d++,\d++:\d\d:\d\d\.\d++$", share=0.15),
    _known("subtitles", ".srt or .vtt", r"[\d:.,]{8,12}+ --> [\d:.,]{8}", share=0.1),
    _Kind("Rich Text Format", "save it as .docx or .odt", "", "(?!)", r"\{\\rtf"),
    _known("JSON", ".json", r'[ \t]*+"[^"\n]++":\s*+["\[{]', r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:', 0.5),
    _Kind(
        "LaTeX",
        _CONVERT,
        ".tex .ltx .latex",
        r"[ \t]*+\\(?:[a-zA-Z]{2,}+\*?[{\[]|item\b)|.*?\\(?:emph|text[a-z]{2}|cite|ref|footnote)\{",
        r"(?:%.*+\s++)*+\\documentclass\b",
    ),
    _Kind(
        "Texinfo",
        "convert it to HTML with texi2any",
        ".texi .texinfo .txi",
        r"@(?:node|chapter|(?:sub)*section|end|item|[cfv]index|menu)\b|.*?@(?:code|var|samp|emph|p?x?ref)\{",
        r"\\input texinfo",
    ),
    _Kind(
        "troff",
        _CONVERT,
        ".man .roff .ms .me .mdoc .1 .2 .3 .4 .5 .6 .7 .8",
        r"""\.(?:\\"|(?:[TS]H|SS|[PLTI]P|[BIR]{1,2}|R[SE]|nf|fi|br|sp|S[hs]|Pp|Nm|It|Dd)(?:[ \t]|$))""",
        share=0.1,
    ),
    _Kind(
        "Org",
        _CONVERT,
        ".org",
        r"[ \t]*+(?:#\+[A-Za-z_]{3,}+|:PROPERTIES:)|.*?\[\[[^\[\]\n]++\]\[",
        r"#\+\w++:",
        hint=r"\*++ \S",
    ),
    _known(
        "reStructuredText",
        ".rst",
        r"[ \t]*+\.\. (?:[\w:-]+::(?:\s|$)|_[^:\n]++:)|.*?(?::[a-z]++:`[^`\n]++`|>`_)",
        share=0.02,
    ),
    _known(
        "AsciiDoc",
        ".adoc",
        r"={1,5} [^=\n]++$|\[(?:source|verse|quote|NOTE|TIP|WARNING|cols=|\[[\w-]++\]\])|\|===|\+$"
        r"|(?:include|image|ifn?def|endif)::\S*\[|.*?(?:\blink|xref|footnote)[a-z]*+:[^\s\[]*+\["
        r"|[^\s.][^:\n]*+::\n[ \t]",
    ),
    _Kind(
        "MediaWiki",
        _CONVERT,
        ".wiki .mediawiki",
        r"==++[^=\n]++==++\s*$|\{\||.*?(?:\[\[[^\[\]\n]++\]\]|'''[^'\n]++'''|<ref[ >])",
        share=0.1,
    ),
    _Kind("Textile", _CONVERT, ".textile", r'(?:h[1-6]|b[qc])(?:\([^()\n]*+\))?\.\.? \S|.*?\w":https?://'),
    _Kind("Typst", _CONVERT, ".typ", r"[ \t]*+#(?:(?:set|show|let) \w|import \"|[a-z]{3,}+[(\[])", hint="=++ "),
    _Kind("Pod", "convert it to HTML with pod2html", ".pod", r"=(?:head[1-4]|item|over|back|cut|pod)\b"),
    _known("Markdown", ".md", r"#{2,6} [^#\n]++$|```|.*?\]\((?:https?://|[./#]|[\w/-]++\.\w)[^\s()]*+\)"),
    _Kind(
        "source code",
        _EXTRACT,
        ".py .js .jsx .ts .tsx .c .h .cpp .cs .java .kt .go .rs .rb .php .swift .sh .css",
        r"""[ \t]*+(?:[{}][;,)]*+\s*$|\#(?:include|define|ifn?def|endif)\b|/\*|\*/|end$|(?:import|package) [\w.]++;?$"""
        r"|from [\w.]++ import |(?:def|class|function|func|fn) \w++ ?[(:<{]"
        r"|(?:(?:const|let|var) )?[a-zA-Z_$][\w.]*+ :?= \S"
        r"|[\w.]++\(.*\);?\s*$|.*(?:\) ?\{|\w\(.{0,80}\);)\s*$)",
        r"#! ?/\w|<\?php\b",
        0.3,
    ),
)


def tell(text: str, name: str, memo: Memo | None) -> None:
    """Log a notice if the text is markup. With the memo of an editor's buffer, it is logged only once."""
    memo = memo or Memo()
    if kind := memo.of(_kind, 1)(text[:_SAMPLE], extension(name)):
        memo.of(_say)(name, kind)


def _say(name: str, kind: _Kind) -> None:
    message = "%s: seems to be %s, but is read as plain text, so some findings may be false: %s"
    logging.getLogger("enface").warning(message, name, kind.title, kind.advice)


def _kind(sample: str, extension: str) -> _Kind | None:
    sample = re.sub(r"\r\n?", "\n", sample).lstrip("\ufeff \t\n")
    if not re.search(r"[<{\\@=#`\[]|^(?:[.*]|h\d|b[qc]\.)|\w\(|::|:\d\d[.,]\d", sample, re.MULTILINE):
        return None  # most prose, which then need not wait for the patterns to be compiled
    if opened := next((kind for kind in _KINDS if re.match(kind.opening, sample)), None):
        return opened
    lines = len(re.findall(r"\S.*", sample))
    found = []
    for kind in _KINDS:
        is_named = extension in kind.extensions.split()
        marked = len(re.findall(f"^(?:{kind.line}|{kind.hint if is_named else '(?!)'})", sample, re.MULTILINE))
        if marked >= (1 if is_named else max(_FEWEST_LINES, kind.share * lines)):
            found.append((is_named, marked, kind))
    return max(found, key=lambda one: one[:2])[2] if found else None
