"""The aligner and the encoder both judge whether a link's sides say the same. A link gets one of their opinions."""

from dataclasses import replace

from enface.checks import odds
from enface.checks.context import Context
from enface.checks.finding import Finding

_OF_THE_ALIGNER = ("partial", "uncertain")


def reconciled(findings: list[Finding], learnt: list[Finding], context: Context) -> list[Finding]:
    """The encoder's finding has the better words, so it stands unless the aligner's is graver."""
    if not any(verdicts := context.comparison.verdicts):
        return findings
    by_link = {context.places.position("source", one.source.sentences[0]): one for one in learnt}
    kept = []
    for finding in findings:
        if finding.code == "number" and not finding.fails and _is_outdone(finding, by_link, context):
            continue
        if (
            finding.code in _OF_THE_ALIGNER
            and (index := _link_of(finding, context)) >= 0
            and (verdict := verdicts[index])
        ):
            if finding.fails and verdict.odds < odds.SOUND:
                finding = replace(finding, severity="info")
            if (rival := by_link.get(index)) and rival.fails >= finding.fails:
                continue
            by_link.pop(index, None)
        kept.append(finding)
    return [*kept, *by_link.values()]


def _is_outdone(finding: Finding, by_link: dict[int, Finding], context: Context) -> bool:
    """A small number that the rule only misses may have been found as another, in words."""
    rival = by_link.get(_link_of(finding, context))
    return bool(rival and rival.code == finding.code)


def _link_of(finding: Finding, context: Context) -> int:
    """-1 unless it is about the whole of one link."""
    if not finding.source.sentences:
        return -1
    link = context.alignment.links[index := context.places.position("source", finding.source.sentences[0])]
    return index if (link.source, link.target) == (finding.source.sentences, finding.target.sentences) else -1
