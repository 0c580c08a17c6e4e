"""`many-to-many`: a merge or split that is large or doubtful."""

from collections.abc import Iterator

from enface.checks import thresholds, wording
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.text import has_words


def check(context: Context) -> Iterator[Finding]:
    merges = [link for link in context.scope.links if len(link.source) + len(link.target) > 2]
    for link in filter(context.is_open, merges):
        severity = thresholds.DOUBTFUL_MERGE.severity(1 - link.placement)
        if not severity and len(link.source) + len(link.target) < thresholds.LARGE_MERGE:
            continue
        sources = sum(has_words(context.texts["source"][number]) for number in link.source)
        targets = sum(has_words(context.texts["target"][number]) for number in link.target)
        shape = f"{wording.counted(sources, 'sentence')} of the source to {targets} of the translation"
        if severity and sources + targets > 2:
            yield context.on_link(link, "many-to-many", severity, f"a doubtful link of {shape}", 1 - link.placement)
        elif sources + targets >= thresholds.LARGE_MERGE:
            yield context.on_link(link, "many-to-many", "info", f"a large link of {shape}", link.placement)


CHECK = Check(
    meaning="A merge or split of sentences is large or doubtful",
    explanation="Several sentences are linked as one group, in which an omission or an addition can hide.",
    advice="Read both sides of the group, and confirm or correct the link.",
    its_type="other",
    steps=(Step(check, Stage.LINKS, 50, is_local=True),),
)
