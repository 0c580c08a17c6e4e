"""The parameters of Enface's own requests, checked as they are read."""

from collections.abc import Callable, Collection
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from enface.alignment import Pair, Side
from enface.errors import EnfaceError
from enface_server.files import File

T = TypeVar("T")
_LARGEST = 2**31 - 1


class Params:
    """A JSON object. A field that is null counts as absent; one that is not as asked for gets an error reply."""

    def __init__(self, fields: object, name: str = "") -> None:
        if not isinstance(fields, dict):
            raise JsonRpcInvalidParams(f"{name or 'the parameters'} must be an object")
        self.fields: dict[str, Any] = fields
        self._prefix = f"{name}." if name else ""

    def __contains__(self, key: str) -> bool:
        return self.fields.get(key) is not None

    def wrong(self, key: str, wanted: str) -> JsonRpcInvalidParams:
        return JsonRpcInvalidParams(f"{self._prefix}{key} must be {wanted}")

    def child(self, key: str) -> "Params":
        return Params(self.fields.get(key), self._prefix + key)

    def children(self, key: str) -> list["Params"]:
        if not isinstance(items := self.fields.get(key), list) or not items:
            raise self.wrong(key, "a list that is not empty")
        return [Params(item, f"{self._prefix}{key}[{at}]") for at, item in enumerate(items)]

    def string(self, key: str) -> str:
        if not isinstance(value := self.fields.get(key), str) or not value:
            raise self.wrong(key, "a string that is not empty")
        return value

    def checked(self, key: str, check: Callable[[str], T]) -> T | None:
        """What `check`, which raises `EnfaceError`, makes of an optional string."""
        try:
            return check(self.string(key)) if key in self else None
        except EnfaceError as error:
            raise JsonRpcInvalidParams(f"{self._prefix}{key}: {error}") from error

    def choice(self, key: str, choices: Collection[str], default: str | None = None) -> str:
        value = self.fields[key] if key in self else default
        if not isinstance(value, str) or value not in choices:
            raise self.wrong(key, f"one of {', '.join(choices)}")
        return value

    def integer(self, key: str, least: int = 0, most: int = _LARGEST, default: int | None = None) -> int:
        value = self.fields[key] if key in self else default
        if (whole := _whole(value)) is None or not least <= whole <= most:
            raise self.wrong(key, f"a whole number from {least}" + (f" to {most}" if most < _LARGEST else ""))
        return whole

    def probability(self, key: str, default: float) -> float:
        value = self.fields[key] if key in self else default
        if type(value) not in (int, float) or not 0 <= value <= 1:
            raise self.wrong(key, "a number from 0 to 1")
        return float(value)

    def flag(self, key: str) -> bool:
        if not isinstance(value := self.fields[key] if key in self else False, bool):
            raise self.wrong(key, "true or false")
        return value

    def file(self, key: str) -> File:
        return File.at(self.child(key).string("uri"))

    def cell(self) -> str | None:
        return self.child("cell").string("uri") if "cell" in self else None

    def side(self) -> Side:
        return "source" if self.choice("side", ("source", "target"), "target") == "source" else "target"

    def range(self) -> types.Range:
        ends = [self.child("range").child(end) for end in ("start", "end")]
        start, end = (types.Position(end.integer("line"), end.integer("character")) for end in ends)
        if end < start:
            raise self.wrong("range", "a range that does not end before it starts")
        return types.Range(start, end)

    def pair(self) -> Pair:
        """This object as a link, whose sides are sentence numbers or sides as the server sent them."""
        source, target = self._sentences("source"), self._sentences("target")
        if not source and not target:
            raise self.wrong("source", "a list with a sentence in it, when the target has none")
        return source, target

    def token(self) -> int | str | None:
        """The token under which the client wants to hear of progress."""
        token = self.fields.get("workDoneToken")
        return token if type(token) in (int, str) else None

    def _sentences(self, key: str) -> tuple[int, ...]:
        value = self.fields.get(key)
        value = value.get("sentences") if isinstance(value, dict) else value
        if isinstance(value, list):
            numbers = {whole for item in value if (whole := _whole(item)) is not None and whole >= 0}
            if len(numbers) == len(value):
                return tuple(sorted(numbers))
        raise self.wrong(key, "a list of distinct sentence numbers")


def _whole(value: object) -> int | None:
    """Some JSON libraries write every number with a fraction."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if type(value) is int else None
