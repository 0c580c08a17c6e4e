"""Whatever `msgfmt` takes is read."""

import shutil
import subprocess

import pytest

from enface.documents.bilingual import read_memory
from tests.documents.samples import saved

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset={}\\nPlural-Forms: nplurals=1; plural=0;\\n"\n'
WAYS = {
    "one line": ("UTF-8", 'msgid "Tea" msgstr "Thé"'),
    "strings apart": ("UTF-8", 'msgid\n"T" "ea"\n\nmsgstr\n\n  "Th"\n"é"'),
    "plural": ("UTF-8", 'msgid "A tea"\nmsgid_plural\n"Tea"\nmsgstr [ 0 ]\n"Thé"'),
    "octal": ("UTF-8", 'msgid "Tea"\nmsgstr "Th\\303\\251"'),
    "hexadecimal": ("ISO-8859-1", 'msgid "Tea"\nmsgstr "Th\\xe9"'),
    "joined lines": ("ISO-8859-15", 'msgid "Te\\\na"\nmsgstr "Thé" # a remark'),
    "obsolete": ("UTF-8", '#, fuzzy\n#~ msgid "Old"\n#~ msgstr "Vieux"\nmsgid "Tea"\nmsgstr "Thé"'),
    "domain": ("UTF-8", 'domain "drinks"\nmsgid "Tea"\nmsgstr "Thé"'),
}


def catalogue(folder, way):
    charset, entry = WAYS[way]
    return saved(folder, "a.po", f"{HEADER.format(charset)}{entry}\n".encode(charset))


@pytest.mark.parametrize("way", WAYS)
def test_it_is_read(tmp_path, way):
    assert read_memory(catalogue(tmp_path, way), "en", "fr") == [("Tea", "Thé")]


@pytest.mark.hosts
@pytest.mark.parametrize("way", WAYS)
def test_msgfmt_takes_it(tmp_path, way):
    assert shutil.which("msgfmt"), "install gettext"
    assert subprocess.run(["msgfmt", "-o", tmp_path / "a.mo", catalogue(tmp_path, way)]).returncode == 0
