"""Running the checks in an order that reports each fault once, under its most telling code."""

from collections.abc import Mapping
from dataclasses import replace

from enface.checks import (
    code,
    many_to_many,
    moved,
    number,
    originals,
    outdated,
    partial,
    placeholder,
    slipped,
    term,
    uncertain,
    unfinished,
    unlinked,
    unrelated,
    untranslated,
    url,
)
from enface.checks.context import Context
from enface.checks.finding import SEVERITIES, Finding


def run(context: Context, severities: Mapping[str, str]) -> list[Finding]:
    if wrong_pair := _wanted(list(unrelated.check(context)), context, severities):
        return wrong_pair
    findings: list[Finding] = []
    # Without `outdated`, the other checks must show what a change of the source has broken.
    changes = [] if _is_off("outdated", context, severities) else [outdated.check]
    # Each of these explains whole sentences, which the later checks then leave alone.
    for check in (*changes, slipped.check, unfinished.check, originals.check, untranslated.check):
        found = list(check(context))
        for finding in found:
            context.explain(finding)
        findings += found
    findings += _strongest(context)
    for check in (moved.check, number.check, url.check, code.check, placeholder.check, term.check):
        findings += check(context)
    findings.sort(key=lambda finding: (finding.target.start, finding.source.start, finding.code))
    return [context.with_unit(finding) for finding in _wanted(findings, context, severities)]


def _strongest(context: Context) -> list[Finding]:
    """These checks see the same doubt from several sides, so only one of them speaks about a sentence."""
    checks = (uncertain.check_units, unlinked.check, uncertain.check, partial.check, many_to_many.check)
    rivals = [finding for check in checks for finding in check(context)]
    kept = []
    sources: set[int] = set()
    targets: set[int] = set()
    for finding in sorted(rivals, key=lambda finding: not finding.fails):
        is_passage = not (finding.source.sentences and finding.target.sentences)
        is_new = sources.isdisjoint(finding.source.sentences) and targets.isdisjoint(finding.target.sentences)
        if is_new or (is_passage and finding.fails):
            kept.append(finding)
            sources.update(finding.source.sentences)
            targets.update(finding.target.sentences)
            if finding.fails and (is_passage or finding.code == "uncertain"):
                context.explain(finding)
    return kept


def _is_off(code: str, context: Context, severities: Mapping[str, str]) -> bool:
    decisions = context.review.decisions if context.review else ()
    return severities.get(code) == "off" or any(one.code == code and one.covers_code for one in decisions)


def _wanted(findings: list[Finding], context: Context, severities: Mapping[str, str]) -> list[Finding]:
    if findings and context.review:
        is_dismissed = context.review.dismissed(context.source, context.target)
        findings = [finding for finding in findings if not is_dismissed(finding.key)]
    return [
        _graded(finding, severities.get(finding.code)) for finding in findings if severities.get(finding.code) != "off"
    ]


def _graded(finding: Finding, chosen: str | None) -> Finding:
    """A chosen severity replaces `warning`. It can lower what a check is unsure of, but not raise it."""
    for severity in SEVERITIES:
        if severity == chosen and (finding.fails or severity == "hint"):
            return replace(finding, severity=severity)
    return finding
