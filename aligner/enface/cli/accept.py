"""Confirm the present alignment. From then on, `enface check` shows each sentence of the source that changes."""

import argparse
from contextlib import closing
from dataclasses import replace

from enface.alignment import Alignment
from enface.checks import thresholds
from enface.checks.text import has_words
from enface.checks.wording import counted
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import say
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair, adopt_orphan
from enface.project.jobs import Aligned
from enface.review import Review


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    inputs = Inputs(options)
    for pair in inputs.pairs:
        adopt_orphan(pair.target)
    with closing(inputs.each(_proposal)) as proposals:
        accepted = [_accept(Review.load(pair.target), *proposal) for pair, proposal in proposals]
    return 0 if all(accepted) and not inputs.errors else 2


def _proposal(pair: FilePair, job: Aligned, progress: Progress) -> tuple[Alignment, bool]:
    """With whether the texts are unrelated. A worker may be killed at any moment, so it writes nothing."""
    is_doubtful = 1 - job.alignment.relatedness >= thresholds.UNRELATED
    is_unrelated = is_doubtful and any(one.code == "unrelated" for one in job.findings(progress))
    return replace(job.alignment, evidence=None), is_unrelated


def _accept(review: Review, alignment: Alignment, is_unrelated: bool) -> bool:
    source, target = alignment.source, alignment.target
    if is_unrelated:
        say(f"enface: error: {target.name}: not accepted: it does not seem to be a translation of {source.name}")
        return False
    outdated = sum(one.state == "outdated" for one in review.place(source, target))
    unlinked = sum(
        has_words(source.prose(link.source) + target.prose(link.target))
        for link in alignment.links
        if not (link.source and link.target)
    )
    review = review.accept(alignment)
    details = [f"{unlinked:,} with no counterpart"] * bool(unlinked) + [f"{outdated:,} that had been outdated"] * bool(
        outdated
    )
    among = f" ({', '.join(details)})" if details else ""
    say(f"Confirmed {counted(len(alignment.links), 'link')}{among} in {review.path}.")
    return True
