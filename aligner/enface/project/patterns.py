"""Paths with wildcards: `*` within a name, `**/` for any folders, `{lang}`, and a choice of extensions at the end."""

import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from os.path import normcase
from pathlib import Path

from enface.project.folders import absolute, files_below, is_file
from enface.project.kinds import extension_of, is_page, is_settings
from enface.project.settings import LANGUAGE

EXTENSIONS = re.compile(r"\.\{(\w+(?:, ?\w+)+)\}$")
"""As in `*.{md,mdx}`."""

_WILDCARDS = {"**/": "((?:[^/]+/)*)", "*": "([^/]*)"}
_PARTS = re.compile(r"(\*\*/|\*|\{lang\})")
_LANGUAGE, _SUBTAG = r"(?:b\+)?[A-Za-z]{2,3}", "(?:[-_+@][A-Za-z0-9]{2,8})"
_MOST_SUBTAGS = 3


class Pattern:
    """Matches absolute paths. The pattern itself is relative to `root`."""

    def __init__(self, text: str, root: Path, usual: Callable[[Path], bool] = lambda path: is_page(path.name)) -> None:
        """`usual` tells the files that it stands for if it has no extension."""
        self._usual = usual
        text = re.sub(r"\*\*(?!/)", "**/*", text.replace("\\", "/"))
        self._is_bare = re.search(r"\*[^./]*$", text) is not None
        self._is_any_name = "*" in text.rpartition("/")[2]
        choice = EXTENSIONS.search(text)
        self._endings = [f".{one.strip()}" for one in choice[1].split(",")] if choice else [""]
        text = EXTENSIONS.sub("", text)
        fixed = _PARTS.split(text)[0].rpartition("/")[0]
        self._folder = absolute(root / fixed)
        self._prefix = posixpath.join(self._folder.as_posix(), "")
        self._parts = _PARTS.split(text.removeprefix(fixed).removeprefix("/"))
        self.wildcards = [part for part in self._parts if part in _WILDCARDS]
        self.has_language = LANGUAGE in self._parts
        # `*-{lang}.md` reads README-pt-BR.md in two ways, so there is an expression for each length of tag.
        lengths = range(_MOST_SUBTAGS, 0, -1) if self.has_language else (0,)
        self._expressions = [self._compile(length) for length in lengths]

    def matches(self, path: Path) -> Iterator[tuple[list[str], str | None]]:
        """What the wildcards and `{lang}` stand for, in each way that the path matches."""
        whole = path.as_posix()
        if not _starts_with(whole, self._prefix):
            return
        for expression in self._expressions:
            if match := expression.fullmatch(whole, len(self._prefix)):
                language = expression.groupindex.get("lang")
                values = [value for number, value in enumerate(match.groups(), 1) if number != language]
                yield values, match[language] if language else None

    def admits(self, path: Path) -> bool:
        """A pattern that spells out an extension names files of any format, and any other the usual ones."""
        if self._is_bare:
            return self._usual(path)
        return not (self._is_any_name and is_settings(path.name))

    def fill(self, values: Sequence[str], like: str = "") -> Path:
        """Of a choice of extensions, one that exists, and rather that of the name `like`."""
        remaining = iter(values)
        stem = "".join(next(remaining) if part in _WILDCARDS else part for part in self._parts)
        if len(self._endings) == 1:
            return self._folder / (stem + self._endings[0])
        endings = sorted(self._endings, key=lambda ending: ending != extension_of(like))
        paths = [self._folder / (stem + ending) for ending in endings]
        return next(filter(is_file, paths), paths[0])

    def files(self, values: Sequence[str] | None = None) -> Iterator[Path]:
        """With `values` for the wildcards, only the folders that those lead to are searched."""
        if len(self._parts) == 1:
            return filter(is_file, (self._folder / (self._parts[0] + ending) for ending in self._endings))
        route = self._route(values)
        found = files_below(self._folder, lambda folder: route.fullmatch(f"{folder}/") is not None)
        return (path for path in found if any(self.matches(path)) and self.admits(path))

    def _route(self, values: Sequence[str] | None) -> re.Pattern[str]:
        """Matches the folders on the way to the files."""
        remaining, steps = iter(values or ()), [""]
        for part in self._parts:
            if part == LANGUAGE:
                steps[-1] += f"{_LANGUAGE}{_SUBTAG}*"
            elif part == "*" and values is None:
                steps[-1] += "[^/]*"
            elif part == "**/" and values is None:
                steps[-1:] = [steps[-1] + ".*", ""]
                break
            else:
                first, *others = map(re.escape, (next(remaining) if part in _WILDCARDS else part).split("/"))
                steps[-1:] = [steps[-1] + first, *others]
        return re.compile("".join(f"(?:{step}/" for step in steps[:-1]) + ")?" * (len(steps) - 1), re.DOTALL)

    def _compile(self, subtags: int) -> re.Pattern[str]:
        expression = ""
        for part in self._parts:
            if part != LANGUAGE:
                expression += _WILDCARDS.get(part) or re.escape(part)
            elif "(?P<lang>" in expression:
                expression += "(?P=lang)"
            else:
                expression += f"(?P<lang>{_LANGUAGE}{_SUBTAG}{{{subtags - 1}}})"
        return re.compile(f"{expression}(?:{'|'.join(map(re.escape, self._endings))})")


def _starts_with(path: str, folder: str) -> bool:
    """On Windows, in any letter case."""
    return path.startswith(folder) or normcase(path).startswith(normcase(folder))
