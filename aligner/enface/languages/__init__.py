"""What Enface knows of languages."""

from functools import cache

from enface.languages.common import COMMON
from enface.languages.descriptor import Language
from enface.languages.tags import standard
from enface.registry import Registry

__all__ = ["LANGUAGES", "Language", "language"]

LANGUAGES: Registry[Language] = Registry("enface.languages.known", "LANGUAGE")
_VARIETIES = {"nn": "no", "yue": "zh"}


@cache
def language(tag: str) -> Language:
    """The descriptor of any language, known or not, with what holds in all of them added to its lists."""
    own = LANGUAGES.get(_VARIETIES.get(standard(tag), standard(tag)), Language())
    lists = {name: f"{getattr(own, name)} {more}".strip() for name, more in COMMON._asdict().items() if _is_list(more)}
    return own._replace(speech_tags=own.speech_tags + COMMON.speech_tags, **lists)  # type: ignore[arg-type]


def _is_list(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())
