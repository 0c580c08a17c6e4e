"""Telling the findings that an edit has brought from those that a pair had before it.

A finding is known by the sentences and listings that it is on, traced back through the edit, never by its line or the
counts in its message.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import log

from enface.alignment import Alignment, Link, Side
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks.finding import Finding, Place
from enface.checks.listings.changes import changes
from enface.checks.text import has_words
from enface.errors import EnfaceError
from enface.notices import unheard
from enface.project.changes import Earlier
from enface.project.jobs import Aligned, align_in
from enface.project.lineage import Lineage
from enface.project.pipeline import Pipeline
from enface.project.settings import FilePair
from enface.review import Review, review_path
from enface.review.file import read_decisions

_QUOTATION = re.compile(r"“(.*?)…?”")
_GROWN = 0.2
"""A pair that lacks a part lacks more if the logarithm of the ratio of its lengths is so much further off."""
_RETOUCHED = 0.2

_Part = tuple[Side, int]


def new_findings(pair: FilePair, job: Aligned, findings: Sequence[Finding], earlier: Earlier) -> list[Finding]:
    """All of them, if the pair could not be read before."""
    languages = job.alignment.source.language, job.alignment.target.language
    old_pair = FilePair(earlier.source, earlier.target, *languages)
    if pair.is_bilingual:
        old_pair = replace(pair, source=earlier.target, target=earlier.target)
    pipeline = job.pipeline if earlier.has_same_rules else Pipeline(earlier.settings)
    try:
        with unheard():
            review = Review(review_path(earlier.target), read_decisions(earlier.review) if earlier.review else ())
            old = align_in(pipeline, old_pair, review=review)
            return _Comparison(old, job, earlier.has_same_rules).new(findings)
    except EnfaceError:
        return list(findings)


class _Comparison:
    def __init__(self, old: Aligned, new: Aligned, has_same_rules: bool) -> None:
        self._old, self._new, self._known = old.alignment, new.alignment, old.findings()
        self._lineages = {side: Lineage(getattr(self._old, side), getattr(self._new, side)) for side in SIDES}
        self._old_links, self._new_links = _links(self._old), _links(self._new)
        self._is_free = not new.units and new.alignment.target.messages is None
        """Whether the aligner chose the links, and so may choose others for text that has not changed."""
        self._on: defaultdict[_Part, list[Finding]] = defaultdict(list)
        for finding in self._known:
            for part in self._old_parts(finding):
                self._on[part].append(finding)
        self._unclaimed = {id(finding): finding for finding in self._known if finding.subject}
        self._was_unrelated = any(finding.code == "unrelated" for finding in self._known)
        self._ruled: set[_Part] = set()
        """The old parts that today's settings or decisions judge otherwise."""
        if not has_same_rules:
            had = {(finding.key, finding.fails) for finding in self._known}
            rejudged = replace(old, review=new.review, pipeline=new.pipeline).findings()
            self._ruled = {part for one in rejudged if (one.key, one.fails) not in had for part in self._old_parts(one)}
            self._ruled |= {part for part, link in self._old_links.items() if link.confirmed}

    def new(self, findings: Sequence[Finding]) -> list[Finding]:
        return [finding for finding in findings if not self._is_old(finding)]

    def _is_old(self, finding: Finding) -> bool:
        parts = self._parts(finding)
        if finding.code == "unrelated":
            return self._was_unrelated
        if self._was_unrelated and not self._ruled and all(map(self._is_kept, parts)):
            return True  # that finding stood for all others
        if finding.subject:
            around = [(side, number + step) for side, number in parts for step in (-1, 0, 1)]
            return self._claims(finding) or (bool(parts) and all(map(self._is_undisturbed, self._existing(around))))
        if finding.code == "outdated":  # a second edit of the source leaves the translation as outdated as it was
            parts = [part for part in parts if part[0] == "target" or not _partners(self._new_links, part)]
        worded = [(side, number) for side, number in parts if has_words(self._lineages[side].new.texts[number])]
        if not parts:
            return any((known.code, known.message) == (finding.code, finding.message) for known in self._known)
        fresh = [
            one for one in worded or parts if not (self._was_faulted(one, finding) or self._has_drifted(one, finding))
        ]
        return not fresh or self._is_retouched(finding, parts, fresh)

    def _is_retouched(self, finding: Finding, parts: Sequence[_Part], fresh: Sequence[_Part]) -> bool:
        """Whether a few sentences of an old passage were rewritten, such as its heading, and it is no longer for it."""
        if len(fresh) > _RETOUCHED * len(parts) or any(map(self._origins, fresh)):
            return False
        origins = (origin for part in parts for origin in self._origins(part))
        passages = {id(known): known for origin in origins for known in self._on[origin] if known.code == finding.code}
        had = {part for known in passages.values() for part in self._old_parts(known)}
        gone = Counter(side for side, number in had if number not in self._lineages[side].with_heirs)
        return Counter(side for side, _ in fresh) <= gone

    def _claims(self, finding: Finding) -> bool:
        """Whether it is an old finding on a detail, such as a number. Each of those accounts for one."""
        nearby = [
            known for part in self._parts(finding) for origin in self._origins(part) for known in self._on[origin]
        ]
        rewritten = (
            known
            for known in self._unclaimed.values()
            if not any(number in self._lineages[side].with_heirs for side, number in self._old_parts(known))
        )
        for candidates, is_near in ((nearby, True), (rewritten, False)):
            for known in candidates:
                if id(known) in self._unclaimed and self._says_no_more(finding, known, is_near):
                    del self._unclaimed[id(known)]
                    return True
        return False

    def _says_no_more(self, finding: Finding, known: Finding, is_near: bool) -> bool:
        if finding.code != known.code:
            return False
        if not (finding.source.sentences or finding.target.sentences):
            if finding.subject == known.subject:  # a digest of the code
                return True
            if (faults := _faults(self._new, finding)) and is_near:  # the message names only the first
                return faults <= _faults(self._old, known)
            if finding.fails > known.fails:
                return False
        text = " ".join(self._lineages[side].new.texts[number] for side, number in self._parts(finding))
        now, before = (set(_QUOTATION.findall(one.message)) for one in (finding, known))
        if any(quotation in text for quotation in now - before):
            return False
        return finding.subject == known.subject or (is_near and (bool(now & before) or not now | before))

    def _was_faulted(self, part: _Part, finding: Finding) -> bool:
        """Whether all that a sentence comes from had such a finding."""

        def is_like(known: Finding) -> bool:
            if known.fails < finding.fails:
                return False
            if known.code != finding.code:  # `unfinished` is many omissions, or many untranslated sentences
                return {known.code, finding.code} == {"unfinished", "untranslated" if is_linked else "omission"}
            return finding.code != "partial" or _skew(self._new, finding) <= _skew(self._old, known) + _GROWN

        origins, is_linked = self._origins(part), bool(_partners(self._new_links, part))
        return bool(origins) and all(any(map(is_like, self._on[origin])) for origin in origins)

    def _has_drifted(self, part: _Part, finding: Finding) -> bool:
        """Whether only the verdict on a sentence has changed: every edit shifts what the aligner learns a little."""
        if finding.code == "moved" and any(lineage.has_moves for lineage in self._lineages.values()):
            return False
        if self._is_undisturbed(part):
            return True
        # Without a translation then and now, it may have gone from `uncertain` to `omission`.
        origins = self._origins(part)
        return bool(origins) and all(
            not _partners(self._old_links, origin)
            and origin not in self._ruled
            and any(known.fails and not known.subject for known in self._on[origin])
            for origin in origins
        )

    def _is_undisturbed(self, part: _Part) -> bool:
        """Whether a sentence is as it was, and so is all that it is or was linked with."""
        side, number = part
        lineage, facing = self._lineages[side], self._lineages[other_side(side)]
        if not self._is_free or number not in lineage.kept or number >= lineage.new.sentences:
            return False
        origin = side, lineage.kept[number]
        partners = [facing.became.get(old) for _, old in _partners(self._old_links, origin)]
        if origin in self._ruled or None in partners:
            return False
        heirs = [(other_side(side), partner) for partner in partners if partner is not None]
        return all(self._is_kept(linked) for one in (part, *heirs) for linked in _partners(self._new_links, one))

    def _is_kept(self, part: _Part) -> bool:
        return part[1] in self._lineages[part[0]].kept

    def _existing(self, parts: Sequence[_Part]) -> list[_Part]:
        return [(side, number) for side, number in parts if 0 <= number < len(self._lineages[side].new.texts)]

    def _origins(self, part: _Part) -> list[_Part]:
        return [(part[0], origin) for origin in sorted(self._lineages[part[0]].origins([part[1]]))]

    def _parts(self, finding: Finding) -> list[_Part]:
        return [(side, at) for side in SIDES for at in self._lineages[side].new.at(_place(finding, side))]

    def _old_parts(self, finding: Finding) -> list[_Part]:
        return [(side, at) for side in SIDES for at in self._lineages[side].old.at(_place(finding, side))]


def _place(finding: Finding, side: Side) -> Place:
    return finding.source if side == "source" else finding.target


def _links(alignment: Alignment) -> dict[_Part, Link]:
    return {(side, number): link for link in alignment.links for side in SIDES for number in sentences_of(link, side)}


def _partners(links: dict[_Part, Link], part: _Part) -> list[_Part]:
    side = other_side(part[0])
    return [(side, number) for number in sentences_of(links[part], side)] if part in links else []


def _faults(alignment: Alignment, finding: Finding) -> Counter[tuple[str, ...]]:
    """What must not differ between the two listings that a finding is on, and does."""
    listings = [
        listing
        for side in SIDES
        for place in [_place(finding, side)]
        for listing in getattr(alignment, side).code_blocks
        if place.start < place.end and listing.start <= place.start < listing.end and not listing.is_include
    ]
    if len(listings) != 2:
        return Counter()
    source, target = listings
    return Counter(
        tuple(" ".join(token.text for token in tokens) for tokens in (change.old, change.new))
        for change in changes(source.text, target.text, source.language or target.language)
        if change.is_grave
    )


def _skew(alignment: Alignment, finding: Finding) -> float:
    """How far the ratio of the lengths of a finding's sides is from that of the documents."""
    own = len(alignment.source.prose(finding.source.sentences)), len(alignment.target.prose(finding.target.sentences))
    whole = [sum(len(one.text) for one in side.sentences) for side in (alignment.source, alignment.target)]
    return abs(log((own[0] + 1) * (whole[1] + 1) / ((own[1] + 1) * (whole[0] + 1))))
