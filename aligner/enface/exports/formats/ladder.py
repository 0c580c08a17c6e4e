"""hunalign's ladder: a rung `n m c` says that a link of confidence c starts after n source and m target sentences."""

from enface.alignment import Link
from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export


def render(bitext: Bitext) -> bytes:
    """A ladder can neither cross nor skip, so the sentences of moved and left-out links stand unlinked, at 0."""
    rungs: list[str] = []
    source = target = 0

    def climb_to(source_stop: int, target_stop: int) -> None:
        rungs.extend(f"{number}\t{target}\t0.00\n" for number in range(source, source_stop))
        rungs.extend(f"{source_stop}\t{number}\t0.00\n" for number in range(target, target_stop))

    for row in bitext.rows:
        link = row.link
        source_start = link.source[0] if link.source else source
        target_start = link.target[0] if link.target else target
        if link.moved or source_start < source or target_start < target or not _is_unbroken(link):
            continue
        climb_to(source_start, target_start)
        rungs.append(f"{source_start}\t{target_start}\t{row.confidence}\n")
        source, target = source_start + len(link.source), target_start + len(link.target)
    sources, targets = len(bitext.alignment.source.sentences), len(bitext.alignment.target.sentences)
    climb_to(sources, targets)
    rungs.append(f"{sources}\t{targets}\t0.00\n")
    return "".join(rungs).encode()


def _is_unbroken(link: Link) -> bool:
    return all(side[-1] - side[0] + 1 == len(side) for side in (link.source, link.target) if side)


EXPORT = Export((".ladder",), render)
