"""Moses: a file for each language, in which lines of the same number translate each other."""

from enface.exports.bitext import Bitext
from enface.exports.characters import for_terminal
from enface.exports.descriptor import Export


def render(bitext: Bitext) -> dict[str, bytes]:
    source, target = bitext.alignment.source.language, bitext.alignment.target.language
    if source == target:
        source, target = "source", "target"
    return {
        f".{source}": "".join(f"{for_terminal(row.source)}\n" for row in bitext.rows).encode(),
        f".{target}": "".join(f"{for_terminal(row.target)}\n" for row in bitext.rows).encode(),
    }


EXPORT = Export((".moses",), render, several_files=True, pairs_only=True)
