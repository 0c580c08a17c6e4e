"""How far the pages of a project are, as plain data."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from enface.alignment import Alignment
from enface.checks.finding import Finding
from enface.checks.text import has_words

State = Literal["checked", "missing", "orphan", "failed", "waiting"]
"""Only the editor, which checks in the background, has pages that are `waiting` for their first check."""

_PROSE_LENGTH = 30
"""Shorter text that is the same on both sides may be a name, which needs no translation."""


@dataclass(frozen=True)
class PageStatus:
    """One source in one language. A bilingual file is both its source and its target."""

    source: str
    target: str | None
    """None if the translation is `missing`. Of an `orphan`, the source does not exist."""
    language: str
    """That of the translation, or `und`."""
    state: State
    translated: float = 0.0
    """The share of the source's prose that has a translation, right or wrong."""
    outdated: bool = False
    errors: int = 0
    warnings: int = 0
    infos: int = 0
    problem: str | None = None
    """Why it `failed`."""


@dataclass(frozen=True)
class LanguageStatus:
    language: str
    pages: int
    """The sources that should have a translation."""
    missing: int
    translated: float
    """The mean over those pages, but for any that failed or are waiting."""
    outdated: int
    errors: int
    warnings: int
    infos: int
    orphans: int
    failed: int


def page_status(alignment: Alignment, findings: Sequence[Finding], language: str | None = None) -> PageStatus:
    """`language` is what the project calls the language, if it does."""
    severities = Counter(finding.severity for finding in findings)
    return PageStatus(
        alignment.source.name,
        alignment.target.name,
        language or alignment.target.language,
        "checked",
        round(_translated(alignment, findings), 4),
        any(finding.code == "outdated" for finding in findings),
        severities["error"],
        severities["warning"],
        severities["info"],
    )


def by_language(pages: Iterable[PageStatus]) -> list[LanguageStatus]:
    groups: dict[str, list[PageStatus]] = {}
    for page in pages:
        groups.setdefault(page.language, []).append(page)
    return [_summed(language, groups[language]) for language in sorted(groups)]


def _summed(language: str, pages: Sequence[PageStatus]) -> LanguageStatus:
    states = Counter(page.state for page in pages)
    return LanguageStatus(
        language,
        len(pages) - states["orphan"],
        states["missing"],
        round(sum(page.translated for page in pages) / max(states["checked"] + states["missing"], 1), 4),
        sum(page.outdated for page in pages),
        sum(page.errors for page in pages),
        sum(page.warnings for page in pages),
        sum(page.infos for page in pages),
        states["orphan"],
        states["failed"],
    )


def _translated(alignment: Alignment, findings: Sequence[Finding]) -> float:
    """From the links, so that a finding that is dismissed or turned off does not pass for a translation."""
    source, target = alignment.source, alignment.target
    if any(finding.code == "unrelated" for finding in findings):
        return 0.0
    copies = {
        number
        for finding in findings
        if finding.code in ("untranslated", "unfinished") and finding.fails
        for number in finding.target.sentences
    }
    done = total = 0
    for link in alignment.links:
        text = source.prose(link.source)
        is_same = text == target.prose(link.target)
        is_copy = (is_same and len(text) >= _PROSE_LENGTH and not link.confirmed) or copies.issuperset(link.target)
        # What is left out on purpose counts neither way, and nor does a name.
        if has_words(text) and (link.target or not link.confirmed) and (is_copy or not is_same):
            total += len(text)
            done += len(text) * (bool(link.target) and not is_copy)
    return done / total if total else 1.0
