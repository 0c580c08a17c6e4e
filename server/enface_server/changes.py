"""What has changed in the source of an `outdated` finding."""

from enface.checks.finding import Finding
from enface.checks.word_diff import Piece, pieces, word_diff
from enface.languages import language
from enface_server.snapshot import Snapshot


def diff(snapshot: Snapshot, finding: Finding) -> list[Piece] | None:
    texts = _texts(snapshot, finding)
    return pieces(*texts) if texts else None


def without_diff(snapshot: Snapshot, finding: Finding) -> str:
    """The message, for where the change is shown otherwise or need not be shown again."""
    texts = _texts(snapshot, finding)
    return finding.message.replace(f": {word_diff(*texts)}", "", 1) if texts else finding.message


def _texts(snapshot: Snapshot, finding: Finding) -> tuple[str, str] | None:
    """The source that was translated and the present one, if the finding tells of these."""
    if finding.code != "outdated" or not finding.target.sentences:
        return None
    source, own = snapshot.source.document, set(finding.target.sentences)
    number = snapshot.unit_of(snapshot.link_of("target", finding.target.sentences[0]))
    if number is not None and (unit := snapshot.all_units[number]).fuzzy:
        old, new = unit.fuzzy, source.prose(unit.source)
    else:
        placed = snapshot.review.place(source, snapshot.target.document) if snapshot.review else []
        stale = [one for one in placed if one.state == "outdated" and own.issuperset(one.target)]
        texts = [text for one in sorted(stale, key=lambda one: one.target) for text in one.decision.source.texts]
        old, new = language(source.language).space.join(texts), source.prose(finding.source.sentences)
    return (old, new) if f": {word_diff(old, new)}" in finding.message else None
