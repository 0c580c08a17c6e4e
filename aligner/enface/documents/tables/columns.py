"""Which two columns of a table are the source and its translation: by their headings, or else by their text."""

import re
from dataclasses import dataclass
from functools import cached_property
from statistics import StatisticsError, correlation, median

from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.tables import headings
from enface.documents.tables.model import Table, letters
from enface.languages.detection import detect
from enface.languages.tags import closest, standard

_SAMPLE = 300
_MOST_COLUMNS = 60
_NOT_PROSE = re.compile(r"[\W\d_]*|[!-~]*?(?:[_\d/]|\w\.\w|[a-z][A-Z])[!-~]*")
_FEWEST_ROWS = 2
_FEWEST_LETTERS = 15
"""In an average cell. The language of single words cannot be told."""


class NoTranslation(Unreadable):
    """A table that does not hold two languages."""


@dataclass(frozen=True)
class Choice:
    source: int
    target: int
    source_language: str
    target_language: str
    doubt: str = ""
    """What the user should know of how they were chosen."""


class Columns:
    def __init__(self, table: Table, *languages: str, before: "Columns | None" = None) -> None:
        self.table = table
        self.first, self.headings = headings.find(table, *filter(None, languages))
        if before and before.is_headed and table.continues and not self.is_headed:
            self.first, self.headings = 0, before.headings
        self.rows = table.rows[self.first :]
        self._sample = self.rows[:: 1 + len(self.rows) // _SAMPLE]

    @property
    def is_headed(self) -> bool:
        """Whether its headings name two sides."""
        return len({heading for heading in self.headings.values() if heading.is_side}) > 1

    def with_role(self, role: str) -> list[int]:
        return [column for column, heading in self.headings.items() if heading.role == role]

    def texts(self, column: int) -> list[str]:
        """A sample of what a column holds."""
        return [text for row in self._sample if (text := row.text(column))]

    @cached_property
    def is_clear(self) -> bool:
        """Whether it can be taken for a translation without being given as one."""
        if self.is_headed:
            return len(self._filled) > 1 or not self.rows
        if len(self._prose) < 2:
            return False
        first, *others = self._prose
        return any(self._are_parallel(first, other) and self._differ(first, other) for other in others[:3])

    def choose(self, source_language: str, target_language: str) -> Choice:
        """The languages are those that are wanted, and may be empty."""
        if not self.is_headed:
            return self._by_text(source_language, target_language)
        named = {column: heading.language for column, heading in self.headings.items() if heading.is_side}
        return self._among(named, source_language, target_language)

    def _among(self, named: dict[int, str], source_language: str, target_language: str) -> Choice:
        """Of columns with their languages, which may be empty."""
        sources, targets = (self._in(language, named) for language in (source_language, target_language))
        if sources == targets:  # two varieties of one language
            sources, targets = sources[:1], targets[1:]
        unnamed = [column for column, language in named.items() if not language]
        if not sources:
            free = [column for column in (unnamed if source_language else named) if column not in targets]
            marked = [column for column in free if column in self.with_role("source")]
            sources = marked or [column for column in free if column not in self.with_role("target")] or free
        if not sources:
            raise MissingLanguage(source_language or "another language", filter(None, named.values()))
        source = sources[0]
        if not (targets := [column for column in targets if column != source]):
            free = [column for column in (unnamed if target_language else named) if column != source]
            if not free:
                raise MissingLanguage(target_language, filter(None, named.values()))
            targets = [column for column in free if column in self.with_role("target")] or free
        if self.rows and not (targets := [column for column in targets if column in self._filled]):
            raise NoTranslation("has sources but no translations: fill the column of the translation first")
        if self.rows and source not in self._filled:
            raise NoTranslation(f"has no sources: column {letters(source)} is empty")
        if len(choices := dict.fromkeys(named[column] for column in targets if named[column])) > 1:
            raise Unreadable(f"has translations into {', '.join(map(repr, choices))}: choose one with --target-lang")
        doubt = f"column {letters(targets[0])} is read as the translation, and column {letters(targets[-1])} is not"
        return Choice(source, targets[0], named[source], named[targets[0]], doubt if targets[1:] else "")

    @staticmethod
    def _in(language: str, named: dict[int, str]) -> list[int]:
        best = closest(language, named.values())
        return [column for column, own in named.items() if own == best]

    def _by_text(self, source_language: str, target_language: str) -> Choice:
        prose = self._prose
        if len(prose) < 2:
            raise NoTranslation("has only one column of text: put the translation beside it, or give SOURCE and TARGET")
        found = {column: self._language(column) for column in prose}
        if len(prose) == 2 and source_language and target_language:  # the user knows better than a guess
            is_reverse = [standard(found[column]) for column in prose] == [
                standard(language) for language in (target_language, source_language)
            ] and self._differ(*prose)
            choice = Choice(prose[is_reverse], prose[not is_reverse], "", "")
        elif len(set(found.values())) < 2:
            raise NoTranslation(
                "seems to hold one language only: give SOURCE and TARGET, or head two columns with their languages"
            )
        else:
            # Beside the sources, a column in their language holds remarks.
            own = closest(source_language, found.values()) or found[prose[0]]
            twins = [column for column in prose if found[column] == own]
            if len(twins) > 1:
                others = [column for column in prose if column not in twins]
                twins = [one for one in twins if not any(self._are_parallel(one, other) for other in others)]
                if len(twins) != len(prose) - len(others) - 1:
                    raise NoTranslation("has several columns of text: head two of them Source and Target")
                found = {column: language for column, language in found.items() if column not in twins}
            choice = self._among(found, source_language, target_language)
        source, target = letters(choice.source), letters(choice.target)
        doubt = (
            f"no headings name its languages, so column {source} is read as the source and {target} as its translation"
        )
        return Choice(choice.source, choice.target, choice.source_language, choice.target_language, doubt)

    @cached_property
    def _filled(self) -> set[int]:
        """The columns of the sides that hold anything."""
        sides = [column for column, one in self.headings.items() if one.is_side] if self.is_headed else self._prose
        return {column for column in sides if any(column in row.cells for row in self.rows)}

    @cached_property
    def _prose(self) -> list[int]:
        """The columns that hold neither keys nor numbers, nor the few words of a status, nor occasional remarks."""
        columns = sorted({column for row in self._sample for column in row.cells})[:_MOST_COLUMNS]
        counts = {}
        for column in columns:
            texts = self.texts(column)
            worded = [text for text in texts if not _NOT_PROSE.fullmatch(text[:200])]
            is_varied = 3 * len(set(worded)) > len(worded) or sum(map(len, worded)) > 30 * len(worded)
            if 2 * len(worded) > len(texts) and is_varied and self.headings.get(column, _SIDE).is_side:
                counts[column] = len(texts)
        usual = [column for column, count in counts.items() if 2 * count > max(counts.values())]
        phrased = [column for column in usual if any(" " in text or not text.isascii() for text in self.texts(column))]
        return next((some for some in (phrased, usual) if len(some) > 1), list(counts))

    def _language(self, column: int) -> str:
        return detect(" ".join(text[:1000] for text in self.texts(column)))

    def _differ(self, one: int, other: int) -> bool:
        return len({self._language(one), self._language(other)} - {"und"}) == 2

    def _are_parallel(self, one: int, other: int) -> bool:
        """Whether the lengths of their cells go together, as those of translations do."""
        lengths = [pair for row in self._sample if all(pair := (len(row.text(one)), len(row.text(other))))]
        if len(lengths) < _FEWEST_ROWS or sum(map(max, lengths)) < _FEWEST_LETTERS * len(lengths):
            return False
        usual = median(first / second for first, second in lengths)
        near = sum(0.5 < first / second / usual < 2 for first, second in lengths)
        try:
            is_related = len(lengths) < 10 or correlation(*zip(*lengths, strict=True)) > 0.6
        except StatisticsError:  # all are of one length
            is_related = True
        return 0.2 < usual < 5 and near >= 0.75 * len(lengths) and is_related


_SIDE = headings.Heading("source")
