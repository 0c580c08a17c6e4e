"""A job imports only the modules that it needs, and keeps no text once its owner is gone."""

import gc
import subprocess
import sys

import pytest

import enface
from enface.documents import parse
from tests.shared_data import ROOT


def loaded_by(statement):
    program = f"import sys, enface; {statement}; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split())


def test_reading_loads_one_format_and_no_library_for_languages():
    loaded = loaded_by("enface.read('examples/lighthouse.fr.md', language='fr')")
    assert "enface.documents.formats.markdown" in loaded
    others = {f"enface.documents.formats.{name}" for name in ("docx", "pdf", "text", "xliff")}
    assert not loaded & {*others, "enface.languages.known.de", "babel", "snowballstemmer", "xlsxwriter"}


def test_names_are_listed_without_loading_their_modules():
    loaded = loaded_by("from enface import checks, exports; assert [*checks.CHECKS] and [*exports.FORMATS]")
    assert not [name for name in loaded if name.startswith(("enface.checks.codes.", "enface.exports.formats."))]


def holders_of(word):
    """Containers that hold a string with this word. Tuples of strings alone are not tracked, so look within."""
    gc.collect()
    waiting, seen, found = gc.get_objects(), set(), []
    while waiting:
        for held in gc.get_referents(waiting.pop()):
            if isinstance(held, str) and held is not word and word in held:
                found.append(held)
            elif isinstance(held, tuple | dict) and not gc.is_tracked(held) and id(held) not in seen:
                seen.add(id(held))
                waiting.append(held)
    return found


@pytest.mark.parametrize("method", ["default", "gale-church"])
def test_no_text_outlives_its_documents(method):
    word = f"Secret{method[:3]}"
    source = parse(f"The {word} plan has 40 `{word}` pages.\nIt is at https://example.org/{word} for %s.", "a.txt")
    target = parse(f"Le plan {word} a 60 pages.\n\nIl est sur https://example.org/ pour {word}.", "a.md")
    alignment = enface.align(source, target, method=method)
    assert "number" in [finding.code for finding in enface.check(alignment)]
    assert holders_of(word)
    del source, target, alignment
    assert not holders_of(word)
