"""The rows as the client knows them, and telling it what has changed."""

import asyncio
from collections import Counter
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
        self._changed: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._told = 0.0

    def __len__(self) -> int:
        return len(self._rows)

    def put(self, row: Row) -> None:
        name, status = row.entry.id, row.status()
        if (now := (status, row.shape(status))) != self._rows.get(name):
            self._rows[name] = now
            (self.checking.add if row.is_checking else self.checking.discard)(name)
            self._change(name)

    def remove(self, name: str) -> None:
        self._rows.pop(name, None)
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
        behind = Counter(status.language for status, shape in self._rows.values() if shape["sourceChanges"])
        checking = Counter(self._rows[name][0].language for name in self.checking)
        return {
            "listed": self._problems is not None,
            "checking": len(self.checking),
            "languages": [
                vars(one) | {"sourceChanged": behind[one.language], "checking": checking[one.language]}
                for one in by_language(status for status, _ in self._rows.values())
            ],
            "problems": [{"uri": uri, "message": message} for uri, message in (self._problems or {}).items()],
        }
