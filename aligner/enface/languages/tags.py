"""Language tags, as in BCP 47."""

import re
from collections.abc import Iterable

from enface.errors import EnfaceError

_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*|[xi](-[a-z0-9]{1,8})+", re.ASCII | re.IGNORECASE)
_NAME_TAG = re.compile(
    r"([a-z]{2,3})([-_](hans|hant|latn|cyrl|arab|deva|guru|mong))?([-_]([a-z]{2}|\d{3}))?", re.ASCII | re.IGNORECASE
)
_LANGUAGES = frozenset(
    """aa ab af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cv cy da de dv dz ee el en eo es et
    eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi hr ht hu hy ia id ie ig ii ik is it iu ja jv ka kg ki kk kl km kn
    ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne nl nn no nr nv ny oc oj om
    or os pa pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to
    tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu
    ast ceb chr ckb dsb fil fur gsw haw hmn hsb kab kok lij mai nds nso pcm sah scn sco szl tzm vec yue zgh""".split()  # noqa: SIM905
)

_SCRIPTS = {"cn": "hans", "sg": "hans", "tw": "hant", "hk": "hant"}
_SAME = {"nb": "no", "iw": "he", "in": "id", "fil": "tl"}


def normalise(tag: str) -> str:
    """A tag in the casing of BCP 47: `pt_br` becomes `pt-BR`, and `zh-hans` becomes `zh-Hans`."""
    written = tag.strip().replace("_", "-")
    if not _TAG.fullmatch(written):
        raise EnfaceError(f"{tag!r} is not a language tag: write it like en, pt-BR or zh-Hans")
    parts = written.lower().split("-")
    for at, part in enumerate(parts):
        if len(part) == 1:  # extensions and private use stay in lower case
            break
        if at and part.isalpha() and len(part) in (2, 4):
            parts[at] = part.upper() if len(part) == 2 else part.title()
    return "-".join(parts)


def primary(tag: str) -> str:
    """The language without script or region."""
    return tag.replace("_", "-").partition("-")[0].lower()


def standard(tag: str) -> str:
    """The same, and one name for a language that has two."""
    return _SAME.get(primary(tag), primary(tag))


def closest(tag: str, candidates: Iterable[str]) -> str | None:
    """The first of the candidates in the same language that shares most of the tag's script and region."""
    parts = set(re.split("[-_]", tag.lower()))
    parts |= {_SCRIPTS[part] for part in parts if part in _SCRIPTS and "zh" in parts}

    def likeness(candidate: str) -> tuple[int, int]:
        own = set(re.split("[-_]", candidate.lower()))
        own |= {_SCRIPTS[part] for part in own if part in _SCRIPTS and "zh" in own}
        return len(own & parts), -len(own - parts)

    same = [other for other in candidates if primary(tag) and standard(other) == standard(tag)]
    return max(same, key=likeness, default=None)


def is_language_tag(text: str) -> bool:
    """Whether a part of a file or folder name is a living language, with or without script and region."""
    found = _NAME_TAG.fullmatch(text)
    return found is not None and found[1].lower() in _LANGUAGES
