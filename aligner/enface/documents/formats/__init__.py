"""A module for each format, imported when a file needs it.

A text format has `layout(text, memo) -> Layout`, with offsets into the file's own text. For the others,
`containers.extract` makes the text as well.
"""

from pathlib import PurePath

TEXT_FORMATS = {
    **dict.fromkeys((".txt", ".text"), "plain"),
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd", ".mdx"), "markdown"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".srt", ".vtt"), "subtitles"),
}

TEXT_ENDINGS = frozenset(TEXT_FORMATS)
"""The formats that an editor can show, and in which sentences have lines."""
ENDINGS = TEXT_ENDINGS | {".docx", ".odt", ".epub", ".pdf"}
"""The formats that hold one side. A file with an ending not listed is read as plain text."""
BILINGUAL_ENDINGS = frozenset({".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff", ".tmx", ".po"})


def is_document(path: PurePath) -> bool:
    return path.suffix.lower() in ENDINGS


def is_bilingual(path: PurePath) -> bool:
    return path.suffix.lower() in BILINGUAL_ENDINGS
