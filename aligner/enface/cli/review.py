"""Confirm, set or forbid a link, cut or join sentences, dismiss a finding, choose the source, or undo.

Without one of these, list the decisions made.

A LINK is sentence numbers as `enface align --format links` prints them: [3,4]:[5], or 3,4=5 for short.
A PLACE is LINE or LINE:COLUMN in the translation, as `enface check` prints it.
A BREAK is the words on both sides of a place with a bar between them, such as 'Sched. A. | The landlord', or a PLACE.
"""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path

from enface.alignment import Alignment, Pair
from enface.alignment.sides import SIDES
from enface.checks import CHECKS
from enface.checks.finding import Finding
from enface.checks.wording import counted, quoted
from enface.cli import places
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import nearby, progress_line, say, write
from enface.errors import EnfaceError
from enface.exports.characters import for_terminal
from enface.exports.findings.report import position
from enface.project import adopt_orphan
from enface.project.config import unknown
from enface.project.folders import is_file
from enface.project.jobs import Aligned
from enface.review import Placed, Review, choose_source, chosen_source
from enface.review.boundaries import halves

_NUMBERS = r"((?:[0-9]{1,9}(?:,[0-9]{1,9})*)?)"
_LINK = re.compile(rf"{_NUMBERS}={_NUMBERS}|\[{_NUMBERS}\]:\[{_NUMBERS}\](?::[0-9.]+)?")
_DECISIONS = ("confirm", "set", "forbid", "cut", "join", "dismiss", "undo")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, "the project's only pair", several=False)
    actions = parser.add_argument_group("decisions").add_mutually_exclusive_group()
    actions.add_argument("--confirm", action="append", metavar="LINK|PLACE", help="vouch for a link; may be repeated")
    actions.add_argument("--set", action="append", metavar="LINK", help="link these sentences; may be repeated")
    actions.add_argument("--forbid", metavar="LINK|PLACE", help="have the sentences of a link aligned otherwise")
    actions.add_argument("--cut", metavar="BREAK", help="start a new sentence here")
    actions.add_argument("--join", metavar="BREAK", help="make one sentence of two; a PLACE is in the first")
    actions.add_argument("--dismiss", metavar="CODE[:PLACE]", help="silence one finding, or all of a code")
    actions.add_argument("--undo", nargs="?", const="", metavar="ID", help="take back a listed decision, or the latest")
    actions.add_argument("--source", type=Path, metavar="FILE", help="pair the translation with this file from now on")
    actions.add_argument("--no-source", action="store_true", help="pair it by its name again")
    parser.add_argument("--side", choices=SIDES, help="of --cut and --join (default: where the words are, or target)")
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    if options.side and options.cut is None and options.join is None:
        raise EnfaceError("--side goes with --cut or --join")
    if options.source or options.no_source:
        return _choose(options.files, options.source)
    inputs = Inputs(options)
    if len(inputs.pairs) == 1 and any(getattr(options, name) is not None for name in _DECISIONS):
        adopt_orphan(inputs.pairs[0].target)
    with progress_line() as progress:
        job = inputs.only(progress)
    source, target = job.alignment.source, job.alignment.target
    before = job.review.place(source, target)
    if (review := _decide(job, options)) is None:
        _list(before)
        say(f"{counted(len(before), 'decision')} in {job.review.path}.")
        if chosen := chosen_source(Path(target.name), job.review.path):
            say(f"Its chosen source is {nearby(chosen)}.")
    elif options.undo is not None:
        kept = set(review.decisions)
        _list(undone := [one for one in before if one.decision not in kept])
        say(f"Took back {counted(len(undone), 'decision')}.")
    else:
        known = set(job.review.decisions)
        source, target, _ = review.recut(source, target, job.units)
        _list([one for one in review.place(source, target) if one.decision not in known])
    return 0


def _choose(files: Sequence[Path], source: Path | None) -> int:
    if len(files) != 1:
        raise EnfaceError("name the translation alone, as in `enface review TRANSLATION --source FILE`")
    if not is_file(translation := files[0]):
        raise EnfaceError(f"{translation}: no such file")
    adopt_orphan(translation)
    choose_source(translation, source)
    say(f"The source of {translation} is now {source}." if source else f"{translation} has no chosen source now.")
    return 0


def _decide(job: Aligned, options: argparse.Namespace) -> Review | None:
    alignment, review = job.alignment, job.review
    if options.confirm:
        return review.confirm(alignment, list(dict.fromkeys(_present(alignment, text) for text in options.confirm)))
    if options.set:
        return review.confirm(alignment, [_link(text) for text in options.set], job.units)
    if options.forbid is not None:
        is_place = places.PLACE.fullmatch(options.forbid)
        return review.forbid(alignment, _present(alignment, options.forbid) if is_place else _link(options.forbid))
    if options.cut is not None:
        return review.cut(alignment, *places.cut(alignment, options.cut, options.side))
    if options.join is not None:
        return review.join(alignment, *places.join(alignment, options.join, options.side), job.units)
    if options.dismiss is not None:
        code, colon, place = options.dismiss.partition(":")
        if code not in CHECKS:
            raise EnfaceError(unknown("code", code, CHECKS))
        return review.dismiss(alignment, _finding(job, code, place).key) if colon else review.dismiss_code(code)
    if options.undo is not None:
        return review.undo([options.undo] if options.undo else (), alignment)
    return None


def _link(text: str) -> Pair:
    if not (match := _LINK.fullmatch("".join(text.split()))):
        raise EnfaceError(f"'{text}' is not a link such as 3,4=5 or [3,4]:[5]")
    source, target = (
        tuple(sorted(map(int, filter(None, side.split(","))))) for side in match.groups() if side is not None
    )
    return source, target


def _present(alignment: Alignment, text: str) -> Pair:
    """The link of the alignment that `text` names, by its numbers or by a place."""
    pairs, target = [(link.source, link.target) for link in alignment.links], alignment.target
    if not places.PLACE.fullmatch(text):
        if (pair := _link(text)) not in pairs:
            raise EnfaceError(f"{target.name}: the alignment has no link {_written(pair)}; --set makes one")
        return pair
    there = set(places.sentences_at(target, text))
    found = [pair for pair in pairs if there.intersection(pair[1])]
    if len(found) != 1:
        problem = f"{len(found)} links here; add the column" if found else "no sentence here"
        raise EnfaceError(f"{target.name}:{text}: {problem}")
    return found[0]


def _finding(job: Aligned, code: str, text: str) -> Finding:
    target, place = job.alignment.target, places.parsed(text)
    found = [
        one for one in job.findings() if one.code == code and position(target, one.target.start)[: len(place)] == place
    ]
    if not found:
        raise EnfaceError(f"{target.name}:{text}: no `{code}` finding here")
    if len({one.target.start for one in found}) > 1 and len(place) == 1 and target.has_lines:
        raise EnfaceError(f"{target.name}:{text}: {len(found)} `{code}` findings here; add the column")
    return found[0]


def _list(decisions: Sequence[Placed]) -> None:
    lines = []
    for decision, source, target, state in decisions:
        what = [decision.code, quoted(decision.subject) if decision.subject else ""]
        if decision.is_boundary:
            side = bool(decision.target.texts)
            before, after = halves(decision.marks[side], decision.offset)
            what += [SIDES[side], str(list(source + target)) if state == "holds" else f"({state})"]
            what.append(f"{quoted(('…' + before[-24:]) if before[25:] else before)} | {quoted(after, 32)}")
        elif decision.source.texts or decision.target.texts:
            what.append(_written((source, target)) if state == "holds" else f"({state})")
            what.append(" = ".join(quoted(" ".join(mark.texts), 32) for mark in (decision.source, decision.target)))
        lines.append(for_terminal(f"{decision.id}  {decision.action:7}  {' '.join(filter(None, what))}") + "\n")
    write("".join(lines))


def _written(pair: Pair) -> str:
    return ":".join(str(list(side)) for side in pair)
