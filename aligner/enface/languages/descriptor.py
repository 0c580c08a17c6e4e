"""What the module of a language says about it. A list is one string, with spaces between its entries."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple


class Language(NamedTuple):
    names: str = ""
    """What may head its column in a glossary, besides its English, French, German and Spanish names."""
    countries: str = ""
    """The codes that addresses and file names use in place of its tag, as `jp` for `ja`."""

    # Sentences
    space: str = " "
    """What stands between two sentences."""
    leading: str = ""
    """Abbreviations that never end a sentence. Case counts, but a sentence may capitalise the first letter."""
    trailing: str = ""
    """Abbreviations that may end a sentence, which the next word must show."""
    before_number: str = ""
    """In lower case: what is an abbreviation only before a number, like "No. 5"."""
    labels: str = ""
    """In lower case: what opens a title with a number and a full stop, like "Table 3. Prices"."""
    starters: str = ""
    """Words whose capital shows that a sentence starts."""
    ordinal_stop: bool = False
    """Whether it writes "19th" as "19."."""
    capitals_within: bool = False
    """Whether a capital is usual after an ordinal within a sentence, as in "19. Jahrhundert"."""
    capital_pronoun: str = ""
    question_marks: str = ""
    """Those that other languages use for something else."""
    speech_tags: tuple[str, ...] = ()
    """Regular expressions for what follows a quotation within its sentence, where letter case does not show it."""
    ends_sentence: str = ""
    ends_no_sentence: str = ""
    starts_no_sentence: str = ""
    """These three judge a space, where that is all that marks the end of a sentence."""

    # Numbers. The names of months come from CLDR.
    number_stems: str = ""
    """Of 0 to 20, the tens, 100 and 1,000: without accents and letters that inflect. Alternatives follow the plain
    number's, each after a `/`.
    """
    other_number_stems: Mapping[str, int] | None = None
    number_joiners: str = ""
    han_numerals: bool = False
    thousand: str = ""
    million: str = ""
    billion: str = ""
    """Regular expressions for the start of a word after a number, which multiplies it by 10³, 10⁶ or 10⁹."""
    afternoon: str = ""
    hours_from_dawn: str = ""
    """Words before an hour: of the afternoon, and of a clock that counts from six."""
    cross_references: str = ""
    pages: str = ""
    """Regular expressions for the words before the number of a section or figure, and for "p" in "p. 5"."""
    percent_first: bool = False
    """Whether it writes five per cent as %5."""
    units: str = ""
    """The units and currencies that CLDR lacks, as `spelling,spelling=unit,unit`, with `_` for a space."""
    minus: str = ""
    """Regular expressions for the start of a word that does the work of a minus sign."""
    examples: str = ""
    """Regular expressions for what announces an example."""

    # Typography
    doubles: str = ""
    """In lower case: the words that rightly stand twice in a row."""
    reduplicates: bool = False
    """Whether any word may."""
    spaced_marks: str = ""
    """The punctuation that has a space before it."""
    opens_questions: bool = False
    """Whether it writes ¿ and ¡."""
    omits_marks: str = ""
    """The marks that it need not write at the end of a sentence."""
    question_endings: str = ""
    """What makes a question of a sentence that ends with a full stop."""

    # Names
    transcribes: bool = False
    """Whether it often writes Latin acronyms in its own letters."""

    # Negation
    negations: tuple[tuple[str, str], ...] = ()
    """A regular expression for a negated word with its negator, and what it becomes without. They make the faults that
    the checks of meaning are trained on, so they need not be complete."""

    # The forms of terms
    suffixes: str = ""
    inflect: Callable[[str], Collection[str]] | None = None
    """All suffixes, or all forms of a word. With neither, any short suffix is taken for an inflection."""
    stemmer: str = ""
    """The name of its Snowball algorithm."""
    compounds: bool = False
    """Whether it writes compounds, or articles and prepositions, as one word."""
    article: str = ""
    """One that is written as a part of the word."""
    shortest_stem: int = 3
    longest_suffix: int = 4


def negator_before(words: str) -> tuple[str, str]:
    """An entry of `negations`, for words that stand before the one that they deny."""
    return rf"(?<!\S){any_of(words)} ([^\s.,;:!?]+)", r"\1"


def negator_after(words: str) -> tuple[str, str]:
    return rf"([^\s.,;:!?]+) {any_of(words)}(?![^\s.,;:!?])", r"\1"


def negative_prefix(prefixes: str) -> tuple[str, str]:
    return rf"\b{any_of(prefixes)}(\w{{2,}})", r"\1"


def is_listed(word: str, entries: str) -> bool:
    return f" {word} " in f" {entries} "


def any_of(entries: str) -> str:
    """A regular expression for a list of them."""
    return f"(?:{'|'.join(entries.split()) or '(?!)'})"
