"""Tab-separated source, target and confidence, safe to open in a spreadsheet."""

from enface.exports.bitext import Bitext
from enface.exports.characters import for_terminal
from enface.exports.descriptor import Export


def render(bitext: Bitext) -> bytes:
    return "".join(f"{cell(row.source)}\t{cell(row.target)}\t{row.confidence}\n" for row in bitext.rows).encode()


def cell(text: str) -> str:
    text = for_terminal(text)
    if text.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{text}"
    # Spreadsheets and CSV readers take a quote for syntax only at the start of a cell. Others are left alone, so
    # that `cut` gives the text as it was.
    if text.lstrip().startswith('"'):
        return '"{}"'.format(text.replace('"', '""'))
    return text


EXPORT = Export((".tsv",), render)
