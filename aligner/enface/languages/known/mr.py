"""Marathi."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="मराठी",
    leading="डॉ प्रा श्री सौ",
    reduplicates=True,
    transcribes=True,
)
