"""Link the sentences of a source and its translation, and print or export the links. Or convert a bilingual file."""

import argparse
import shutil
import sys
from pathlib import Path

from enface import exports
from enface.cli.options import add_common, add_export_choices, add_min_confidence, settings_from
from enface.cli.terminal import progress_line, say, write
from enface.errors import EnfaceError
from enface.exports.output import Choices, refuse_to_overwrite, require_tags


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source",
        type=Path,
        metavar="SOURCE",
        help="the original; alone, a bilingual file or a translation with a chosen source",
    )
    parser.add_argument("target", type=Path, nargs="?", metavar="TARGET", help="its translation")
    parser.add_argument("-o", "--output", metavar="FILE", help="write here instead of to standard output")
    parser.add_argument(
        "--format",
        choices=exports.FORMATS,
        metavar="FORMAT",
        help=f"one of: {', '.join(exports.FORMATS)} (default: by the extension of FILE, else text)",
    )
    add_min_confidence(parser)
    add_export_choices(parser)
    parser.add_argument("--no-findings", action="store_true", help="leave the findings out of XLIFF, XLSX and HTML")
    parser.add_argument(
        "--differences",
        action="store_true",
        help="run the encoder to score how far the sides of each link differ, also where no findings are written",
    )
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    from enface.cli.inputs import Inputs, explicit_pair
    from enface.documents import may_be_bilingual
    from enface.project.bilingual import bilingual_pair
    from enface.project.choices import chosen_pair
    from enface.project.jobs import align_pair

    output = Path(options.output) if options.output not in (None, "-") else None
    format = options.format or (exports.format_for(output) if output else "text")
    export = exports.FORMATS[format]
    on_terminal = sys.stdout is not None and sys.stdout.isatty()
    if output:
        refuse_to_overwrite(output, (options.source, options.target or options.source))
    elif export.several_files or (export.binary and on_terminal):
        raise EnfaceError(f"the {format} format cannot be printed: name a file with -o")
    if options.tags:
        require_tags(format)
    if options.target:
        pair = explicit_pair(options.source, options.target)
    elif options.source.exists() and chosen_pair(options.source, None):
        pair = Inputs(options, [options.source]).pairs[0]
    elif may_be_bilingual(options.source):
        pair = bilingual_pair(options.source)
    elif options.source.exists():
        raise EnfaceError(f"{options.source}: is not a bilingual file: give SOURCE and TARGET")
    else:
        raise EnfaceError(f"{options.source}: no such file")
    with progress_line() as progress:
        job = align_pair(settings_from(options, pair.target), pair, progress)
        with_findings = export.with_findings and not options.no_findings
        findings = job.findings(progress) if with_findings else []
        is_compared = export.with_differences and (with_findings or options.differences)
        differences = job.differences(progress) if is_compared else []
    alignment, least = job.alignment, options.min_confidence
    if alignment.relatedness < 0.5 and not pair.is_bilingual and len(alignment.links) > 1:
        say(f"enface: {pair.source} and {pair.target} do not seem to be translations of each other")
    units = () if options.target else job.units
    choices = Choices(
        tags=options.tags, confirmed=options.confirmed, units=units, review=job.review, differences=differences
    )
    if output:
        inputs = [job.review.path, *job.pipeline.inputs(alignment.target.language)]
        exports.export(alignment, output, format, findings=findings, min_confidence=least, inputs=inputs, **choices)
    else:
        width = shutil.get_terminal_size().columns if on_terminal else 120
        write(exports.render(alignment, format, findings=findings, min_confidence=least, width=width, **choices))
    return 0
