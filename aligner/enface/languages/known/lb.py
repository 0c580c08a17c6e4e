"""Luxembourgish."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="Lëtzebuergesch", ordinal_stop=True, capitals_within=True)
