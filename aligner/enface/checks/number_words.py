"""The numbers that a text may be writing as words, month names, Roman or Chinese numerals.

These only ever excuse a number that seems to be missing, so reading too much into a word is harmless.
"""

import re
from decimal import Decimal
from functools import cache

from enface.checks.text import WORD, folded

# By language: the stems of 0 to 20, of the tens from 30, and of 100 and 1,000, each without accents and without the
# letters that inflect, with `/` between alternatives. Then other stems with their values, and the months.
_STEMS = {
    "en": "zero one/first/once/single two/second/twice/both/double/couple/pair three/third/thrice/triple four/quarter "
    "five/fifth six seven eight nine/ninth ten/decade eleven twelve/twelfth/dozen/noon/midnight thirteen fourteen "
    "fifteen/fortnight sixteen seventeen eighteen nineteen twent/score thirt fort fift/half sixt sevent "
    "eighty/eightie ninet hundred/century thousand",
    "fr": "zero un/premi deux/second/double trois/tiers/triple quatr/quart cinq six sept huit neuf/neuv dix/diz onz "
    "douz/midi/minuit treiz quatorz quinz seiz dixsept dixhuit dixneuf vingt trent quarant cinquant/moitie soixant "
    "septant huitant/octant nonant cent/siecle mil/mill",
    "de": "null ein/erst zwei/beid/doppel drei/dritt vier funf sechs sieb/sieben acht neun zehn elf zwolf/dutzend "
    "dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn zwanzig dreissig/dreißig vierzig funfzig/halfte "
    "sechzig siebzig achtzig neunzig hundert/jahrhundert tausend",
    "nl": "nul een/eerst twee/beid drie/derd vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien "
    "zestien zeventien achttien negentien twintig dertig veertig vijftig zestig zeventig tachtig negentig "
    "honderd duizend",
    "es": "cero un/primer dos/segund/amb tres/terc cuatro/cuart cinco/quint seis/sext siete/sete/septim ocho/octav "
    "nueve/nove diez/dieci/decim once doce trece catorce quince dieciseis diecisiete dieciocho diecinueve veint/veinti "
    "treint cuarent cincuent/mitad sesent setent ochent novent cien/cient mil",
    "pt": "zero um/primeir dois/duas/segund tres/terc quatro/quart cinco/quint seis/sext sete/setim oito/oitav "
    "nove/non dez/decim onze doze treze catorze/quatorze quinze dezesseis/dezasseis dezessete/dezassete dezoito "
    "dezenove/dezanove vinte trinta quarenta cinquenta sessenta setenta oitenta noventa cem/cent mil",
    "it": "zero un/prim due/second tre/terz quattr/quart cinqu/quint sei/sest sett/sette ott/otto nov/nove/non "
    "dieci/decim undic dodic tredic quattordic quindic sedic diciassett diciott diciannov vent/venti trent/trenta "
    "quarant/quaranta cinquant/cinquanta sessant/sessanta settant/settanta ottant/ottanta novant/novanta cent/cento "
    "mille/mila",
    "ru": "нол/нул один/одн/перв дв/втор/об тр четыр/четверт пят шест сем/седьм восем/восьм девят десят одиннадцат "
    "двенадцат тринадцат четырнадцат пятнадцат шестнадцат семнадцат восемнадцат девятнадцат двадцат тридцат сорок "
    "пятьдесят шестьдесят семьдесят восемьдесят девяност сто/ста/сот тысяч",
    "hu": "null egy/elso ket/ketto/masod harom/harm negy ot hat het nyolc kilenc tiz/tizen tizenegy tizenket "
    "tizenharom tizennegy tizenot tizenhat tizenhet tizennyolc tizenkilenc husz/huszon harminc negyven otven hatvan "
    "hetven nyolcvan kilencven szaz ezer/ezr",
}
_VALUES = (*range(21), *range(30, 101, 10), 1000)
_EXTRA = {
    "es": {"quinient": 500},
    "pt": {"duzent": 200, "trezent": 300, "quinhent": 500},
    "ru": {"двест": 200},
}
_MONTHS = {
    "en": "jan feb mar apr may jun jul aug sep oct nov dec",
    "fr": "janv fev mars avr mai juin juil aout sept oct nov dec",
    "de": "jan feb marz apr mai jun jul aug sep okt nov dez",
    "nl": "jan feb maart apr mei jun jul aug sep okt nov dec",
    "es": "ene feb mar abr may jun jul ago sep oct nov dic",
    "pt": "jan fev mar abr mai jun jul ago set out nov dez",
    "it": "gen feb mar apr mag giu lug ago set ott nov dic",
    "ru": "янв фев мар апр ма июн июл авг сен окт ноя дек",
    "hu": "jan feb marc apr maj jun jul aug szep okt nov dec",
}
_JOINERS = ("and", "et", "und", "en", "y", "e")
_LONGEST_ENDING = 6
_LONGEST_NUMBER = 10

_HAN_DIGITS = dict(zip("〇零○一二两兩三四五六七八九", (0, 0, 0, 1, 2, 2, 2, 3, 4, 5, 6, 7, 8, 9), strict=True))
_HAN_UNITS = {"十": 1, "百": 2, "千": 3, "천": 3, "万": 4, "萬": 4, "만": 4, "亿": 8, "億": 8, "억": 8, "兆": 12}
_HAN = re.compile(f"[{''.join(_HAN_DIGITS)}{''.join(_HAN_UNITS)}]+(?:点[{''.join(_HAN_DIGITS)}]+)?")
_ROMAN = re.compile(r"(?<![^\W\d])([MDCLXVI]{1,15})(?:e|er|re|ème|º|ª)?(?![^\W\d])|\b([xvi]{1,5})e\b")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


def knows(language: str) -> bool:
    return language in _STEMS or language in ("zh", "ja")


def spelt_in(text: str, language: str) -> frozenset[Decimal]:
    values = {Decimal(_roman((upper or lower).upper())) for upper, lower in _ROMAN.findall(text)}
    for numeral in _HAN.findall(text):
        values |= _han_readings(numeral)
    if language in _STEMS:
        words = WORD.findall(folded(text))
        months = enumerate(_MONTHS[language].split(), 1)
        values |= {Decimal(number) for number, month in months if any(word.startswith(month) for word in words)}
        run: list[int] = []
        for word in words:
            if parts := _parts(word, language):
                run = (run + parts)[-_LONGEST_NUMBER:]
                ends = range(max(len(run) - len(parts), 0) + 1, len(run) + 1)
                values |= {Decimal(value) for end in ends for start in range(end) for value in _totals(run[start:end])}
            elif word not in _JOINERS:
                run = []
    return frozenset(values)


def han_value(numeral: str) -> Decimal:
    """The value of 三千五百, 1万2000 or 1.5亿."""
    total, section, digits = Decimal(0), Decimal(0), ""
    for character in numeral:
        if (power := _HAN_UNITS.get(character)) is None:
            digits += str(_HAN_DIGITS.get(character, "." if character == "点" else character))
            continue
        if power < 4:
            section += Decimal(digits or 1).scaleb(power)
        else:
            total, section = total + (section + Decimal(digits or 0) or Decimal(1)).scaleb(power), Decimal(0)
        digits = ""
    return total + section + Decimal(digits or 0)


def _han_readings(numeral: str) -> set[Decimal]:
    """Of each stretch, since 三四十 is "30 or 40". Also 三成 for 30%, and 一万五 for 15,000."""
    numeral = numeral[: 2 * _LONGEST_NUMBER]
    stretches = {numeral[start:end].strip("点") for end in range(len(numeral) + 1) for start in range(end)} - {""}
    values = {han_value(stretch) for stretch in stretches}
    values |= {10 * value for value in values if value < 10}
    if len(numeral) > 2 and numeral[-1] in _HAN_DIGITS and (power := _HAN_UNITS.get(numeral[-2])):
        values.add(han_value(numeral[:-1]) + Decimal(_HAN_DIGITS[numeral[-1]]).scaleb(power - 1))
    return values


def _roman(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


@cache
def _lexicon(language: str) -> tuple[dict[str, int], re.Pattern[str]]:
    entries = zip(_STEMS[language].split(), _VALUES, strict=True)
    values = {stem: value for stems, value in entries for stem in stems.split("/")} | _EXTRA.get(language, {})
    stems = "|".join(sorted(values, key=len, reverse=True))
    return values, re.compile(f"(?:(?<=.)(?:{'|'.join(_JOINERS)}))??({stems})")


def _parts(word: str, language: str) -> list[int]:
    """The values of the stems that make up a word: 2, 100 and 12 for "zweihundertzwölf"."""
    values, stem = _lexicon(language)
    parts, at = [], 0
    while match := stem.match(word, at):
        parts.append(values[match[1]])
        at = match.end()
    return parts if len(word) - at <= _LONGEST_ENDING else []


def _totals(parts: list[int]) -> set[int]:
    total = section = 0
    for at, part in enumerate(parts):
        if part == 1000:
            total, section = total + 1000 * (section or 1), 0
        elif part == 100:
            section = 100 * (section or 1)
        else:
            section += 76 if part == 20 and parts[at - 1 : at] == [4] else part  # quatre-vingts, with the 4 counted
    as_year = 100 * parts[0] + sum(parts[1:])  # nineteen sixty-three
    return {total + section, sum(parts), *([as_year] if len(parts) > 1 and parts[0] >= 10 else [])}
