"""What the heading of a glossary's column says: a language, a side, or something else."""

import re
import unicodedata

from enface.languages.tags import is_language_tag

# Each language in English, in itself, and in French, German and Spanish; without accents.
_NAMES = {
    "ar": "arabic العربية arabe arabisch",
    "bg": "bulgarian български bulgare bulgarisch",
    "ca": "catalan catala katalanisch",
    "cs": "czech cestina tcheque tschechisch checo",
    "da": "danish dansk danois danisch danes",
    "de": "german deutsch allemand aleman tedesco немецкии",
    "el": "greek ελληνικα grec griechisch griego",
    "en": "english anglais englisch ingles inglese engels angielski англиискии 英語 英语 英文",
    "es": "spanish espanol castellano espagnol spanisch",
    "fa": "persian farsi فارسی persan persisch",
    "fi": "finnish suomi finnois finnisch",
    "fr": "french francais franzosisch frances francese французскии",
    "he": "hebrew עברית hebreu hebraisch",
    "hi": "hindi",
    "hr": "croatian hrvatski croate kroatisch",
    "hu": "hungarian magyar hongrois ungarisch hungaro",
    "id": "indonesian indonesia indonesien indonesisch",
    "it": "italian italiano italien italienisch",
    "ja": "japanese 日本語 japonais japanisch japones",
    "ko": "korean 한국어 coreen koreanisch coreano",
    "nl": "dutch nederlands neerlandais niederlandisch",
    "no": "norwegian norsk norvegien norwegisch noruego",
    "pl": "polish polski polonais polnisch polaco",
    "pt": "portuguese portugues portugais portugiesisch",
    "ro": "romanian romana roumain rumanisch rumano",
    "ru": "russian русскии russe russisch ruso",
    "sk": "slovak slovencina slovaque slowakisch",
    "sv": "swedish svenska suedois schwedisch sueco",
    "th": "thai ไทย",
    "tr": "turkish turkce turc turkisch turco",
    "uk": "ukrainian украінська ukrainien ukrainisch",
    "vi": "vietnamese vietnamien vietnamesisch",
    "zh": "chinese 中文 简体中文 繁體中文 汉语 chinois chinesisch chino",
}
_LANGUAGES = {name: language for language, names in _NAMES.items() for name in names.split()}
_SOURCE = re.compile(r"(?:source|src|original|quelle|quell\w+|ausgangs\w+|origen|原文|原語|исходныи)")
_TARGET = re.compile(
    r"(?:target|tgt|translation|cible|traduction|ziel\w*|ubersetzung|destino|traduccion|訳語|译文|перевод)"
)
_TERM = re.compile(r"(?:terms?|termes?|termino|begriff|benennung|термин|用語|术语|text|language|langue)")
_STATUS = re.compile(r"status|statut|estado|usage")
_NOTE = re.compile(r"notes?|comments?|definitions?|context|remarks?")
_REGION = re.compile(r"[(\[][^)\]]*[)\]]")


def _plain(heading: str) -> str:
    letters = unicodedata.normalize("NFD", heading.casefold())
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters)).strip(" :*#\xa0")


def meaning(heading: str) -> str | None:
    """A language tag in lower case, "source", "target", "status" or "note"; None for anything else."""
    plain = _plain(heading[:80])
    if is_language_tag(plain):
        return plain.replace("_", "-")
    outside = re.findall(r"\w+(?:-\w+)*", _REGION.sub(" ", plain).replace("_", " "))
    inside = [part[1:-1].strip().replace("_", "-") for part in _REGION.findall(plain)]
    named = [word for word in outside if not _TERM.fullmatch(word)]
    sides = [word for word in named if _SOURCE.fullmatch(word) or _TARGET.fullmatch(word)]
    rest = [word for word in named if word not in sides]
    if any(map(_STATUS.fullmatch, rest)):
        return "status"
    if len(rest) == 1 and _NOTE.fullmatch(rest[0]):
        return "note"
    languages = [_LANGUAGES.get(word) or (word if is_language_tag(word) else None) for word in rest or inside]
    if len(languages) == 1 and languages[0] and outside:
        return next((tag for tag in inside if tag.startswith(f"{languages[0]}-")), languages[0])
    if rest or not outside:
        return None
    return "target" if sides and _TARGET.fullmatch(sides[0]) else "source"
