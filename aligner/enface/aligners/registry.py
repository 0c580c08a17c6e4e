"""The methods' names, and the settings that may follow a name: `maxent-dp:alpha=2,families=12345`."""

from __future__ import annotations

import dataclasses
import math
from importlib import import_module
from typing import TYPE_CHECKING, Any

from enface.errors import EnfaceError

if TYPE_CHECKING:
    from enface.aligners.published.base import Method

_CLASSES = {
    "gale-church": ("gale_church", "GaleChurch"),
    "moore": ("moore", "Moore"),
    "yasa": ("yasa", "Yasa"),
    "maxent-2012": ("maxent.yu2012", "MaxEnt2012"),
    "maxent-greedy": ("maxent.xu2015", "MaxEntGreedy"),
    "maxent-dp": ("maxent.xu2015", "MaxEntDp"),
    "crf": ("crf.method", "Crf"),
    "noa": ("collaborative", "Noa"),
    "dcsa": ("collaborative", "Dcsa"),
}
METHODS: tuple[str, ...] = ("default", *_CLASSES)


def validate(method: str) -> str:
    """Return a method's name, with any settings after it, if it is one; raise `EnfaceError` if not."""
    if method not in METHODS:
        configure(method)
    return method


def configure(method: str) -> Method:
    """The published method that a name and its settings stand for."""
    name, colon, settings = method.partition(":")
    if name == "default":
        raise EnfaceError(f"method {method!r}: the default method has no settings")
    if name not in _CLASSES:
        raise EnfaceError(f"unknown method {name!r}: choose one of {', '.join(METHODS)}")
    module, class_name = _CLASSES[name]
    kind = getattr(import_module(f"enface.aligners.published.{module}"), class_name)
    fields = {field.name: field for field in dataclasses.fields(kind)}
    values = {}
    for setting in settings.split(",") if colon else ():
        key, _, text = (part.strip() for part in setting.partition("="))
        if key not in fields:
            raise EnfaceError(f"method {name} has no setting {key!r}: choose one of {', '.join(fields)}")
        try:
            values[key] = _value(fields[key], text)
        except ValueError as error:
            raise EnfaceError(f"method {name}: {key} must be {fields[key].metadata['wanted']}, not {text!r}") from error
    configured: Method = kind(**values)
    return configured


def _value(field: dataclasses.Field[Any], text: str) -> Any:
    kind: Any = type(field.default)
    value = kind(text)
    if (isinstance(value, float) and not math.isfinite(value)) or not field.metadata["allows"](value):
        raise ValueError(text)
    return value
