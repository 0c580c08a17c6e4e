"""For `number`: comparing signs, units and currencies, and telling a conversion from a change."""

import re
from collections.abc import Iterator, Mapping

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks.carried import Difference, Found, Item, is_comparable, passages_in_scope, report
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.checks.numerals import Number
from enface.checks.quantities import Quantity, is_conversion, minus_words, quantities_in, right_conversion
from enface.languages import language
from enface.languages.measures import unit_at

_MOST = 40
"""Of the numbers on one side of a link. Each is compared with all on the other."""
_BRACKET = re.compile(r"[(（\[][^()（）\[\]]{0,20}$")
_WORD_START = re.compile(r"(?<![^\W\d])[^\s\d]")
_DASH = re.compile(r"[-−–－‑±]\s?\D?\d")
_NEAR = 25
_METRIC = frozenset({"millimeter", "centimeter", "meter", "kilometer", "kilogram", "liter", "celsius", "hectare"})
"""What a number is tried as, if its unit is not recognised."""
_IMPERIAL = frozenset({"inch", "foot", "yard", "mile", "pound", "gallon", "fahrenheit", "acre"})


class Amounts:
    def __init__(self, context: Context, items: Mapping[Side, Mapping[int, tuple[Item[Number], ...]]]) -> None:
        self._context, self._items = context, items

    def changed_marks(self) -> Iterator[Finding]:
        """The numbers that are on both sides, but with another sign, unit or currency."""
        context, compare = self._context, self._context.memo.of(_changed_marks)
        tags = context.languages["source"], context.languages["target"]
        for link in passages_in_scope(context) if all(self._items.values()) else ():
            if self._items["source"].keys().isdisjoint(link.source) or not is_comparable(context, link):
                continue
            source, target = (
                tuple((context.texts[side][at], self._items[side].get(at, ())) for at in sentences_of(link, side))
                for side in SIDES
            )
            for noun, is_sure, old, new in compare(source, target, tags):
                missing, added = Found(link.source[old.sentence], old.item), Found(link.target[new.sentence], new.item)
                yield report(
                    context, "number", noun, Difference(link, [missing], [added]), "warning" if is_sure else "info"
                )

    def without_conversions(self, difference: Difference[Number]) -> tuple[Difference[Number], Difference[Number]]:
        """What differs apart from right conversions, and the conversions that are dropped or cannot be checked."""
        link, found = difference.link, {"source": difference.missing, "target": difference.added}
        kept: dict[Side, list[Found[Number]]] = {"source": [], "target": []}
        aside: dict[Side, list[Found[Number]]] = {"source": [], "target": []}
        for side in SIDES:
            theirs = self._all(other_side(side), link)
            spare = [self._of(other_side(side), one) for one in found[other_side(side)]]
            for one in found[side]:
                own = self._of(side, one)
                # If the other side gives another value in this very unit, that is the counterpart.
                partners = spare if any(other.units & own.units for other in spare) else theirs
                pairs = [(own, other) if side == "source" else (other, own) for other in partners]
                if any(_is_converted(old, new, old in spare or new in spare) for old, new in pairs):
                    continue
                rivals = [other for other in spare if not other.units or other.units & own.units]
                is_aside = not rivals and own.units and (self._is_gloss(side, one, theirs) or _is_exchanged(own, spare))
                (aside if is_aside else kept)[side].append(one)
        return Difference(link, kept["source"], kept["target"]), Difference(link, aside["source"], aside["target"])

    def correction(self, change: Difference[Number]) -> str:
        """The end of the message on a wrong conversion."""
        old, new = self._of("source", change.missing[0]), self._of("target", change.added[0])
        if (right := right_conversion(old, new)) is None:
            return ""
        written = self._context.texts["source"][change.missing[0].sentence][old.start : old.end]
        return f"; “{written}” converts to {float(f'{right:.3g}'):.12g}"

    def _in(self, side: Side, sentence: int) -> tuple[Quantity, ...]:
        context = self._context
        items = self._items[side].get(sentence, ())
        return context.memo.of(quantities_in)(context.texts[side][sentence], items, context.languages[side])

    def _all(self, side: Side, link: Link) -> list[Quantity]:
        return [one for sentence in sentences_of(link, side) for one in self._in(side, sentence)][:_MOST]

    def _of(self, side: Side, found: Found[Number]) -> Quantity:
        return next(one for one in self._in(side, found.sentence) if one.item.start == found.item.start)

    def _is_gloss(self, side: Side, found: Found[Number], theirs: list[Quantity]) -> bool:
        """Whether it only says again, in another unit, what stands beside it."""
        own, text = self._of(side, found), self._context.texts[side][found.sentence]
        if bracket := _BRACKET.search(text, max(own.start - _NEAR, 0), own.start):
            starts = _WORD_START.finditer(text, max(bracket.start() - _NEAR, 0), bracket.start())
            for named in filter(
                None, (unit_at(text[at.start() :][:40], self._context.languages[side]) for at in starts)
            ):
                if own.units.isdisjoint(named.units) and own.dimensions & own._replace(units=named.units).dimensions:
                    return True
        return any(
            is_conversion(own, other) or (_is_exchanged(own, [other]) and _BRACKET.search(text, own.end, other.start))
            for other in self._in(side, found.sentence)[:_MOST]
            if any(_is_equal(other, one) for one in theirs)
        )


def _is_converted(old: Quantity, new: Quantity, are_both_spare: bool) -> bool:
    if are_both_spare and not new.is_exact and old.units & _IMPERIAL:
        old, new = old._replace(units=old.units & _IMPERIAL), new._replace(units=new.units | _METRIC)
    return is_conversion(old, new)


def _is_exchanged(own: Quantity, others: list[Quantity]) -> bool:
    """Into another currency, at a rate that cannot be checked."""
    return "money" in own.dimensions and any(
        "money" in other.dimensions and own.units.isdisjoint(other.units) for other in others
    )


def _is_equal(one: Quantity, other: Quantity) -> bool:
    ours, theirs = one.item.value, other.item.value
    return ours.digits == theirs.digits or not ours.values.isdisjoint(theirs.values)


_Sentences = tuple[tuple[str, tuple[Item[Number], ...]], ...]


def _changed_marks(
    source: _Sentences, target: _Sentences, tags: tuple[str, str]
) -> tuple[tuple[str, bool, Found[None], Found[None]], ...]:
    """What has changed, whether that is sure, and the two quantities, by their sentences within the link."""
    olds = _read(source, tags[0])
    if not any(one.is_exact or one.sign for _, one in olds) and not any(
        map(_DASH.search, (text for text, _ in target))
    ):
        return ()
    news = _read(target, tags[1])
    texts = [" ".join(text for text, _ in side) for side in (source, target)]
    changes = []
    for (at, old), (to, new) in ((old, new) for old in olds for new in news if _is_equal(old[1], new[1])):
        ours, theirs = ([one for _, one in side if _is_equal(one, old)] for side in (olds, news))
        noun, is_sure = "", True
        shared = _follows_minus_word(old, source[at][0], tags[0]) and _follows_minus_word(new, target[to][0], tags[1])
        if _lacks_sign(old, ours, theirs) and minus_words(texts[1], tags[1]) <= shared:
            noun, is_sure = "number", language(tags[1]).minus != language("und").minus
        elif _lacks_sign(new, theirs, ours) and minus_words(texts[0], tags[0]) <= shared:
            noun, is_sure = "number", language(tags[0]).minus != language("und").minus
        elif _lacks_unit(old, new, [one for _, one in news]) and _lacks_unit(new, old, [one for _, one in olds]):
            noun = "amount" if "money" in old.dimensions & new.dimensions else "quantity"
        before, after = _found(at, source[at][0], old), _found(to, target[to][0], new)
        if noun and before.item.text != after.item.text:
            changes.append((noun, is_sure, before, after))
    return tuple({change[2].item.text: change for change in reversed(changes)}.values())[::-1]


def _read(side: _Sentences, tag: str) -> list[tuple[int, Quantity]]:
    return [(at, one) for at, (text, items) in enumerate(side) for one in quantities_in(text, items, tag)][:_MOST]


def _found(at: int, text: str, quantity: Quantity) -> Found[None]:
    return Found(at, Item(text[quantity.start : quantity.end], quantity.start, quantity.end, None))


def _lacks_sign(own: Quantity, ours: list[Quantity], theirs: list[Quantity]) -> bool:
    """`ours` and `theirs` are the numbers of the same value on its side and on the other."""
    signed = sum(one.sign == own.sign for one in ours)
    is_signed = own.sign in ("-", "±") and any(own.item.value.values)
    return is_signed and sum(one.sign in (own.sign, "?") for one in theirs) < signed and len(theirs) >= len(ours)


def _follows_minus_word(own: Quantity, text: str, tag: str) -> bool:
    """As in "below -18 °C". If both sides have such a word, it sets a limit and stands for no sign."""
    return "temperature" in own.dimensions and minus_words(" ".join(text[: own.start].split()[-2:]), tag) > 0


def _lacks_unit(own: Quantity, other: Quantity, theirs: list[Quantity]) -> bool:
    if not own.is_exact or not (own.dimensions & other.dimensions or (own.is_symbol and other.is_symbol)):
        return False
    return not any(
        is_conversion(own, one) or (_is_equal(own, one) and (not one.is_exact or own.units & one.units))
        for one in theirs
    )
