"""Where a request or a cursor would cut a sentence, or join two."""

from collections.abc import Iterator

from enface.alignment import Side
from enface.documents.recutting import against_cut
from enface.errors import EnfaceError
from enface.review.marking import against_join
from enface_server.notebooks import offsets
from enface_server.params import Params
from enface_server.snapshot import Snapshot

_CUE = 20


def pointed_at(snapshot: Snapshot, params: Params) -> tuple[int, int]:
    """The sentence in which the `range` starts, and the index of that place in its text."""
    page = snapshot.page(params.side())
    if not (found := offsets(page.text, params.cell(), params.range())):
        raise EnfaceError(f"{page.file.name}: is open as a notebook: name one of its cells as `cell`")
    if not (numbers := page.touching(*found)):
        raise EnfaceError(f"{page.file.name}: there is no sentence at that place")
    return numbers[0], page.document.sentences[numbers[0]].index(found[0])


def offers(snapshot: Snapshot, side: Side, start: int, end: int) -> Iterator[tuple[str, str, dict[str, object]]]:
    """The title, the action and the fields of each cut and join that can be made at a selection."""
    page = snapshot.page(side)
    for number in page.touching(start, end)[:1]:
        sentence, fields = page.document.sentences[number], {"side": side, "sentence": number}
        if not against_cut(sentence, index := sentence.index(start)):
            before, after = sentence.text[:index].rstrip(), sentence.text[index:].lstrip()
            cue = f"{'…' * (len(before) > _CUE)}{before[-_CUE:]} | {after[:_CUE]}{'…' * (len(after) > _CUE)}"
            yield f"Cut the sentence here: “{cue}”", "cut", fields | {"offset": index}
        for first, which in ((number - 1, "previous"), (number, "next")):
            if not against_join(page.document, first, snapshot.units):
                yield f"Join this sentence with the {which}", "join", fields | {"with": which}
