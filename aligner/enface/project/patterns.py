"""Paths with wildcards: `*` within a name, `**/` for any folders, and `{lang}`."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from enface.project.folders import absolute, files_below, is_file
from enface.project.settings import LANGUAGE

_WILDCARDS = {"**/": "((?:[^/]+/)*)", "*": "([^/]*)"}
_PARTS = re.compile(r"(\*\*/|\*|\{lang\})")
_MOST_SUBTAGS = 3


class Pattern:
    """Matches absolute paths. The pattern itself is relative to `root`."""

    def __init__(self, text: str, root: Path) -> None:
        text = re.sub(r"\*\*(?!/)", "**/*", text.replace("\\", "/"))
        fixed = _PARTS.split(text)[0].rpartition("/")[0]
        rest = text.removeprefix(fixed).removeprefix("/")
        self._folder = absolute(root / fixed)
        self._depth = None if "**" in rest else rest.count("/")
        self._parts = _PARTS.split(rest)
        self.wildcards = [part for part in self._parts if part in _WILDCARDS]
        self.has_language = LANGUAGE in self._parts
        # `*-{lang}.md` reads README-pt-BR.md in two ways, so there is an expression for each length of tag.
        lengths = range(_MOST_SUBTAGS, 0, -1) if self.has_language else (0,)
        self._expressions = [self._compile(length) for length in lengths]

    def matches(self, path: Path) -> Iterator[tuple[list[str], str | None]]:
        """What the wildcards and `{lang}` stand for, in each way that the path matches."""
        if not path.is_relative_to(self._folder):
            return
        relative = path.relative_to(self._folder).as_posix()
        for expression in self._expressions:
            if match := expression.fullmatch(relative):
                language = expression.groupindex.get("lang")
                values = [value for number, value in enumerate(match.groups(), 1) if number != language]
                yield values, match[language] if language else None

    def fill(self, values: Sequence[str], language: str = "*") -> Path:
        remaining = iter(values)
        parts = (
            next(remaining) if part in _WILDCARDS else language if part == LANGUAGE else part for part in self._parts
        )
        return self._folder / "".join(parts)

    def files(self) -> Iterator[Path]:
        if len(self._parts) == 1:
            return filter(is_file, [self.fill(())])
        return (path for path in files_below(self._folder, self._depth) if any(self.matches(path)))

    def _compile(self, subtags: int) -> re.Pattern[str]:
        expression = ""
        for part in self._parts:
            if part != LANGUAGE:
                expression += _WILDCARDS.get(part) or re.escape(part)
            elif "(?P<lang>" in expression:
                expression += "(?P=lang)"
            else:
                expression += f"(?P<lang>[A-Za-z]{{2,3}}(?:[-_][A-Za-z0-9]{{2,8}}){{{subtags - 1}}})"
        return re.compile(expression)
