"""Confirm the present alignment. From then on, `enface check` shows each sentence of the source that changes."""

import argparse

from enface.checks import thresholds
from enface.checks.text import has_words
from enface.checks.wording import counted
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import progress_line, say
from enface.project import CONFIG_NAME
from enface.project.jobs import Aligned


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    inputs = Inputs(options)
    with progress_line() as progress:
        accepted = [_accept(job) for job in inputs.aligned(progress)]
    return 0 if all(accepted) and not inputs.failed else 2


def _accept(job: Aligned) -> bool:
    alignment, source, target = job.alignment, job.alignment.source, job.alignment.target
    if 1 - alignment.relatedness >= thresholds.UNRELATED and any(one.code == "unrelated" for one in job.findings()):
        say(f"enface: error: {target.name}: not accepted: it does not seem to be a translation of {source.name}")
        return False
    outdated = sum(one.state == "outdated" for one in job.review.place(source, target))
    unlinked = sum(
        has_words(source.prose(link.source) + target.prose(link.target))
        for link in alignment.links
        if not (link.source and link.target)
    )
    review = job.review.accept(alignment)
    details = [f"{unlinked:,} with no counterpart"] * bool(unlinked) + [f"{outdated:,} that had been outdated"] * bool(
        outdated
    )
    among = f" ({', '.join(details)})" if details else ""
    say(f"Confirmed {counted(len(alignment.links), 'link')}{among} in {review.path}.")
    return True
