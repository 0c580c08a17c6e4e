"""The edit that puts omitted source text into the translation, for the translator to type over.

In plain text, Markdown and HTML, text has a place anywhere. In the other formats it could break the file, so each edit
is tried: it is offered only if the file then reads as before, with the omitted text in its place.
"""

from enface.checks.finding import Finding
from enface.documents.descriptor import text_format_of
from enface.documents.files import extension
from enface.project.kinds import MESSAGE_EXTENSIONS
from enface_server.insertion import markup, messages, prose
from enface_server.insertion.trial import Edit
from enface_server.snapshot import Page

_TOLERANT = ("plain text", "Markdown", "HTML", "subtitles")


def insertion(source: Page, target: Page, finding: Finding) -> list[Edit]:
    """None at all if there is no safe way."""
    if finding.code not in ("omission", "unfinished") or not finding.source.sentences or not target.document.has_lines:
        return []
    if source.file == target.file:  # an empty unit has its source beside it
        return []
    format = text_format_of(target.document.name)
    if format.title in _TOLERANT:
        return prose.insertion(source, target, finding)
    if text_format_of(source.document.name) is not format or not source.document.has_lines:
        return []
    way = messages if extension(target.document.name) in MESSAGE_EXTENSIONS else markup
    return [edit] if (edit := way.insertion(source, target, finding)) else []
