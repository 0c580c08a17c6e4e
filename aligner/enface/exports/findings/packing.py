"""Holding the checked pairs of a large project in little memory, until they are printed."""

import pickle
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from enface.exports.findings.report import Checked

T = TypeVar("T")


class OnDemand(Sequence[Checked]):
    """Makes each pair when it is asked for, and keeps none."""

    def __init__(self, make: Callable[[T], Checked], items: Sequence[T]) -> None:
        self._make: Callable[[Any], Checked] = make
        self._items: Sequence[Any] = items

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, at: Any) -> Any:
        return OnDemand(self._make, self._items[at]) if isinstance(at, slice) else self._make(self._items[at])


def pack(pair: Checked, is_final: bool = True) -> bytes:
    """Without findings, only the names of the documents are wanted. Nor are the units that have none.

    A pair that is not final may yet get findings anywhere, and stays whole.
    """
    if is_final and not pair.findings:
        source, target = (
            replace(side, text="", sentences=(), code_blocks=(), messages=None) for side in (pair.source, pair.target)
        )
        pair = Checked(source, target, (), links=pair.links)
    elif is_final:
        wanted = {id(unit) for finding in pair.findings for unit in pair.units_of(finding)}
        pair = replace(pair, units=[unit for unit in pair.units if id(unit) in wanted])
    return zlib.compress(pickle.dumps(pair), 1)


def unpack(packed: bytes) -> Checked:
    pair: Checked = pickle.loads(zlib.decompress(packed))
    return pair
