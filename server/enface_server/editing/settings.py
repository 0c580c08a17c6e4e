"""YAML and TOML as the programs that load them see them: a message file, or the front matter of a page."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from enface_server.editing.reading import Reading

_FRONT_MATTER = re.compile(r"\ufeff?(---|\+\+\+)[ \t]*\r?\n(.*?)^(?:\1|\.\.\.)[ \t]*\r?$", re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Block:
    start: int
    text: str
    is_toml: bool = False

    def holds(self, offset: int) -> bool:
        return self.start <= offset < self.start + len(self.text)

    def scalar_at(self, offset: int) -> tuple[str, int, int] | None:
        """The style of a value of YAML, and its place with its quotes. None if the block is not valid."""
        for event in self._events() or ():
            start, end = self.start + event.start_mark.index, self.start + event.end_mark.index
            if hasattr(event, "style") and start <= offset < end:
                properties = re.match(r"(?:[&!]\S*\s+)*", self.text[start - self.start :])
                return event.style or "", start + (properties.end() if properties else 0), end
        return None

    def shape(self) -> object:
        """The types of all its parts, by which `no` and `12` are not text. None if it is not valid."""
        if self.is_toml:
            try:
                return list(tomllib.loads(self.text))
            except tomllib.TOMLDecodeError:
                return None
        events = self._events()
        return events and list(_types(events))

    def _events(self) -> list[Any] | None:
        import yaml

        try:
            return list(yaml.parse(self.text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        except (yaml.YAMLError, UnicodeError):
            return None


def block_of(reading: Reading) -> Block | None:
    text = reading.document.text
    if reading.syntax == "YAML":
        return Block(origin := int(text.startswith("\ufeff")), text[origin:])
    matter = _FRONT_MATTER.match(text) if reading.syntax in ("Markdown", "MDX") else None
    return matter and Block(matter.start(2), matter[2], matter[1] == "+++")


def _types(events: list[Any]) -> Iterator[object]:
    import yaml

    resolver: Any = yaml.resolver.Resolver()
    for event in events:
        is_scalar = isinstance(event, yaml.ScalarEvent)
        yield resolver.resolve(yaml.ScalarNode, event.value, event.implicit) if is_scalar else type(event)
