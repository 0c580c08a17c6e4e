"""Tables of the tokens that look alike in two languages."""

import unicodedata
from collections import defaultdict

import numpy as np

from enface.aligners.published._common.bitext import Bitext, TokenIndex
from enface.aligners.published._common.tables import PairTable

_PREFIX, _LONGEST_TERM = 4, 4  # in letters (Simard, Foster and Isabelle), and in words (ours)


def cognate_key(token: str, *, words_only: bool = False) -> str | None:
    """What cognates have in common, after Simard, Foster and Isabelle (1992).

    For a word it is the first four letters without diacritics; a token with a digit and a punctuation mark must be
    identical. A shorter word has no cognate.
    """
    if not token[0].isalpha() or any(character.isdigit() for character in token):
        return None if words_only else token
    letters = "".join(letter for letter in unicodedata.normalize("NFD", token) if not unicodedata.combining(letter))
    return letters[:_PREFIX] if len(letters) >= _PREFIX else None


def identical_tokens(vocabulary: TokenIndex) -> PairTable:
    size = len(vocabulary) + 1
    return PairTable.of(np.arange(len(vocabulary)) * (size + 1), size)


def cognates(bitext: Bitext, lexicon: Bitext | None = None, *, words_only: bool = False) -> PairTable:
    """The pairs of a source and a target token that are cognates, or an entry of the lexicon."""
    tokens, size = bitext.vocabulary.tokens, len(bitext.vocabulary) + 1
    families = defaultdict(list)
    for f in np.unique(bitext.target.tokens.items).tolist():
        if key := cognate_key(tokens[f], words_only=words_only):
            families[key].append(f)
    keys = [
        e * size + f
        for e in np.unique(bitext.source.tokens.items).tolist()
        for f in families.get(cognate_key(tokens[e], words_only=words_only) or "", ())
    ]
    keys += [e * size + f for e, f in (_entries(lexicon) if lexicon else ())]
    return PairTable.of(np.unique(np.array(keys, np.int64)), size)


def _entries(lexicon: Bitext) -> list[tuple[int, int]]:
    """The entries that have one word on a side. A term of a few words on the other is stood for by its longest."""
    tokens, pairs = lexicon.vocabulary.tokens, list[tuple[int, int]]()
    source, target = lexicon.source.words, lexicon.target.words
    lengths = np.stack((source.sizes, target.sizes))
    for entry in np.flatnonzero((lengths.min(axis=0) == 1) & (lengths.max(axis=0) <= _LONGEST_TERM)):
        sides = []
        for rows in (source, target):
            words = rows.items[rows.starts[entry] : rows.starts[entry + 1]].tolist()
            longest = max(len(tokens[word]) for word in words)
            sides.append([word for word in words if len(tokens[word]) == longest])
        pairs += [(e, f) for e in sides[0] for f in sides[1]]
    return pairs
