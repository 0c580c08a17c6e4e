"""Running the checks in an order that reports each fault once, under its most telling code."""

from collections.abc import Iterable, Iterator, Mapping
from operator import attrgetter

from enface.background import give_way
from enface.checks import habits, opinions
from enface.checks.comparison import is_wanted
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import SEVERITIES, Finding

_ORDER, _FAILS = attrgetter("order"), attrgetter("fails")


def run(context: Context, checks: Mapping[str, Check]) -> list[Finding]:
    steps = sorted((step for check in checks.values() for step in check.steps), key=lambda step: step.rank)

    def found(stage: Stage) -> Iterator[Finding]:
        for step in steps:
            if step.stage is stage:
                yield from _of_step(step, context)

    if wrong_pair := _wanted(list(found(Stage.PAIRING)), context, checks):
        return wrong_pair
    findings = []
    for finding in found(Stage.PASSAGES):
        context.explain(finding)
        findings.append(finding)
    findings += _strongest(found(Stage.LINKS), context)
    findings += (details := habits.merged(sorted(found(Stage.DETAILS), key=_ORDER), context))
    for finding in filter(_FAILS, details):
        context.note(finding)
    if is_wanted(context.severities):
        findings = opinions.reconciled(findings, list(found(Stage.MEANING)), context)
    findings.sort(key=_ORDER)
    wanted = _wanted(findings, context, checks)
    return [context.with_unit(one) if context.units and checks[one.code].names_units else one for one in wanted]


def _of_step(step: Step, context: Context) -> list[Finding]:
    """A step ends before any of its findings is explained."""

    def run() -> Iterator[Finding]:
        give_way()
        for finding in step.run(context):
            yield finding
            give_way()

    found = context.scope.found(step, run, context.explained) if step.is_local else list(run())
    return list(step.then(context, found)) if step.then else found


def _strongest(rivals: Iterable[Finding], context: Context) -> list[Finding]:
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


def _wanted(findings: list[Finding], context: Context, checks: Mapping[str, Check]) -> list[Finding]:
    if findings and context.review:
        is_dismissed = context.review.dismissed(context.source, context.target)
        findings = [finding for finding in findings if not is_dismissed(finding.key)]
    chosen = {code: check.severity for code, check in checks.items()} | dict(context.severities)
    return [graded(finding, chosen[finding.code]) for finding in findings if chosen[finding.code] != "off"]


def graded(finding: Finding, chosen: str) -> Finding:
    """A chosen severity replaces `warning`. It can lower what a check is unsure of, but not raise it."""
    for severity in SEVERITIES:
        if severity == chosen and (finding.fails or severity == "hint"):
            if severity == finding.severity:
                break
            code, message, places = finding.code, finding.message, (finding.source, finding.target)
            return Finding(code, severity, message, finding.confidence, *places, finding.subject)  # `replace` is slow
    return finding
