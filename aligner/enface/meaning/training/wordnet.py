"""English words from the files of WordNet 3 (Miller 1995), as Debian's `wordnet-base` has them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from enface.errors import EnfaceError
from enface.meaning.training.corpus import read_text

_PARTS = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
_ENDINGS = {"n": ("s",), "v": ("s", "ed", "ing"), "a": ("er", "est"), "r": ()}
_Key = tuple[str, str]
"""A part of speech, and a lemma or the number of a synset."""


class Form(NamedTuple):
    lemma: str
    part: str
    ending: str


class _Synset(NamedTuple):
    words: list[str]
    pointers: list[tuple[str, _Key]]


class WordNet:
    def __init__(self, folder: Path, attested: Mapping[str, int]) -> None:
        """`attested` counts the words of some English text, and so tells how a word is inflected."""
        self._attested = attested
        self._senses: dict[_Key, list[_Key]] = {}
        self._synsets: dict[_Key, _Synset] = {}
        self._uses: Counter[_Key] = Counter()
        irregular: list[tuple[str, Form]] = []
        try:
            for part, name in _PARTS.items():
                for fields in _records(folder / f"index.{name}"):
                    self._senses[part, fields[0]] = [(part, number) for number in fields[-int(fields[2]) :]]
                for fields in _records(folder / f"data.{name}"):
                    self._synsets[part, fields[0]] = _synset(fields)
                for word, lemma, *_ in _records(folder / f"{name}.exc"):
                    ending = next(filter(word.endswith, _ENDINGS[part]), "ed" if part == "v" else "s")
                    irregular.append((word, Form(lemma, part, ending)))
            for key, _, count in _records(folder / "cntlist.rev"):
                lemma, _, kind = key.partition("%")
                self._uses["nvara"[int(kind[0]) - 1], lemma] += int(count)
        except (ValueError, IndexError) as error:
            raise EnfaceError(f"{folder}: is not a whole copy of WordNet 3") from error
        self._irregular = {form: word for word, form in irregular}
        self._forms: dict[str, list[Form]] = {}
        for word, form in irregular + [one for key in self._senses for one in _regular(*key)]:
            if word in attested and (form.part, form.lemma) in self._senses:
                self._forms.setdefault(word, []).append(form)

    def form(self, word: str) -> Form | None:
        """Its commonest reading."""
        return max(self._forms.get(word, ()), key=lambda form: self._uses[form.part, form.lemma], default=None)

    def synonyms(self, form: Form) -> list[str]:
        """The words that have the same commonest sense."""
        sense = self._senses[form.part, form.lemma][0]
        return self._inflected(form, [sense], mostly=True)

    def antonyms(self, form: Form, *, indirect: bool = False) -> list[str]:
        """`indirect` are the opposites of like words, and the words like the opposites."""
        senses = self._senses[form.part, form.lemma][: 3 if indirect else 1]
        found = self._follow(senses, "!")
        if indirect:
            found = found or self._follow(self._follow(senses[:1], "&"), "!")
            return 3 * self._inflected(form, found) + self._inflected(form, self._follow(found, "&"))[:6]
        return self._inflected(form, found)[:1]

    def cousins(self, form: Form) -> list[str]:
        """Other words of the same class, as a dog is to a wolf."""
        senses = self._senses[form.part, form.lemma]
        siblings = self._follow(self._follow(senses[:1], "@"), "~")
        return self._inflected(form, [one for one in siblings if one not in senses], mostly=True)

    def _follow(self, senses: list[_Key], symbol: str) -> list[_Key]:
        return [key for sense in senses for own, key in self._synsets[sense].pointers if own == symbol]

    def _inflected(self, form: Form, senses: list[_Key], *, mostly: bool = False) -> list[str]:
        found = []
        for sense in senses:
            for lemma in self._synsets[sense].words:
                is_meant = not mostly or self._senses.get((form.part, lemma), [None])[0] == sense
                words = [word for word, one in _regular(form.part, lemma) if one.ending == form.ending]
                word = self._irregular.get(form._replace(lemma=lemma)) or max(words, key=self._count, default="")
                if is_meant and lemma != form.lemma and self._count(word):
                    found.append(word)
        return found

    def _count(self, word: str) -> int:
        return self._attested.get(word, 0)


def _records(path: Path) -> Iterator[list[str]]:
    """The licence at the top of a file is indented."""
    return (line.partition("|")[0].split() for line in read_text(path).splitlines() if line[:1].strip())


def _synset(fields: list[str]) -> _Synset:
    end = 4 + 2 * int(fields[3], 16)
    pointers = [fields[at : at + 3] for at in range(end + 1, end + 1 + 4 * int(fields[end]), 4)]
    return _Synset(
        [word.partition("(")[0] for word in fields[4:end:2]],
        [(symbol, (part.replace("s", "a"), number)) for symbol, number, part in pointers],
    )


def _regular(part: str, lemma: str) -> Iterator[tuple[str, Form]]:
    yield lemma, Form(lemma, part, "")
    for ending in _ENDINGS[part]:
        if ending == "s":
            word = lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh")) else "s")
        else:
            word = lemma.removesuffix("e") + ending
        yield word, Form(lemma, part, ending)
        if lemma.endswith("y") and ending != "ing":
            yield lemma[:-1] + ("ies" if ending == "s" else f"i{ending}"), Form(lemma, part, ending)
