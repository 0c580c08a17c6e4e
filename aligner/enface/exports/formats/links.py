"""One link a line: `[0, 1]:[2]:0.97`."""

from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export


def render(bitext: Bitext) -> bytes:
    return "".join(
        f"{list(row.link.source)}:{list(row.link.target)}:{row.confidence}\n" for row in bitext.rows
    ).encode()


EXPORT = Export((".links",), render)
