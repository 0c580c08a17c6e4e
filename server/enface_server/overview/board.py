"""The rows as the client knows them, and telling it what has changed."""

import asyncio
from collections.abc import Callable

from enface.project.status import PageStatus, by_language
from enface_server.overview.row import Row
from enface_server.shapes import Json

_BETWEEN_NOTICES = 0.2


class Board:
    def __init__(self, tell: Callable[[Json], None]) -> None:
        self.checking: set[str] = set()
        self._tell = tell
        self._problems: dict[str, str] | None = None
        """None until the workspace has been listed."""
        self._rows: dict[str, tuple[PageStatus, Json]] = {}
        self._of_language: dict[str, dict[str, tuple[PageStatus, Json]]] = {}
        self._sums: dict[str, Json] = {}
        """Of the languages in which nothing has changed since they were summed."""
        self._changed: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._told = 0.0

    def __len__(self) -> int:
        return len(self._rows)

    def put(self, row: Row) -> None:
        name, status = row.entry.id, row.status()
        if (now := (status, row.shape(status))) != self._rows.get(name):
            self.remove(name)
            self._rows[name] = self._of_language.setdefault(status.language, {})[name] = now
            self._sums.pop(status.language, None)
            if row.is_checking:
                self.checking.add(name)

    def remove(self, name: str) -> None:
        if old := self._rows.pop(name, None):
            del self._of_language[old[0].language][name]
            self._sums.pop(old[0].language, None)
        self.checking.discard(name)
        self._change(name)

    def listed(self, problems: dict[str, str]) -> None:
        if problems != self._problems:
            self._problems = problems
            self._change()

    def whole(self) -> Json:
        rows = sorted(self._rows.values(), key=lambda row: (row[0].language, row[0].source, row[0].target or ""))
        return self._totals() | {"pages": [shape for _, shape in rows]}

    def _change(self, *names: str) -> None:
        self._changed.update(names)
        if not self._timer:
            self._timer = asyncio.get_running_loop().call_at(self._told + _BETWEEN_NOTICES, self._notify)

    def _notify(self) -> None:
        changed, self._changed = sorted(self._changed), set()
        self._timer, self._told = None, asyncio.get_running_loop().time()
        pages = [self._rows[name][1] for name in changed if name in self._rows]
        self._tell(self._totals() | {"pages": pages, "removed": [name for name in changed if name not in self._rows]})

    def _totals(self) -> Json:
        return {
            "listed": self._problems is not None,
            "checking": len(self.checking),
            "languages": [self._sum(language) for language, rows in sorted(self._of_language.items()) if rows],
            "problems": [{"uri": uri, "message": message} for uri, message in (self._problems or {}).items()],
        }

    def _sum(self, language: str) -> Json:
        if language not in self._sums:
            rows = self._of_language[language].values()
            self._sums[language] = vars(by_language(status for status, _ in rows)[0]) | {
                "sourceChanged": sum(bool(shape["sourceChanges"]) for _, shape in rows),
                "checking": sum(shape["checking"] for _, shape in rows),
            }
        return self._sums[language]
