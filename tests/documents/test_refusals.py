import gzip
import os
import random
import subprocess
import sys
import zipfile

import pytest

from enface.documents import limits, read
from enface.documents.bilingual import read_bilingual
from enface.errors import EnfaceError
from tests.documents.samples import archive, docx, epub, pdf, run, saved, texts

OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
PASSWORD = f"/Encrypt <</Filter /Standard /V 1 /R 2 /P -4 /O <{'11' * 32}> /U <{'22' * 32}>>> /ID [<01> <01>]"
DRM = {"META-INF/encryption.xml": '<encryption><CipherReference URI="book/a.xhtml"/></encryption>'}
TOO_DEEP = "nested deeper than the limit of 200"

REFUSED = {
    "picture.txt": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(40), "is a binary file"),
    "noise.md": (random.Random(0).randbytes(4000), "is a binary file"),
    "stray.txt": (b"One sentence.\nAnd\0 another.", "line 2 holds a NUL byte"),
    "zeros.txt": (bytes(4000), "is a binary file"),
    "packed.txt": (gzip.compress(b"Text."), "unpack it first"),
    "old.doc": (OLD_OFFICE, "save it as .docx"),
    "rich.doc": (b"{\\rtf1 Text.}", "save it as .docx"),
    "locked.docx": (OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "is encrypted.*save a copy"),
    "locked.odt": (archive({"META-INF/manifest.xml": "<m><encryption-data/></m>"}), "is encrypted.*save a copy"),
    "locked.pdf": (pdf([[(72, 700, "Text.")]], PASSWORD), "is encrypted.*save a copy"),
    "locked.epub": (epub({"a.xhtml": "x"}, others=DRM), "DRM"),
    "scan.pdf": (pdf([[], []]), "no text layer.*OCR"),
    "cut.pdf": (b"%PDF-1.4\n1 0 obj", "damaged"),
    "cut.docx": (docx("")[:100], "damaged"),
    "empty.docx": (b"", "is empty"),
    "text.docx": (b"Text.", "not a DOCX"),
    "photos.zip": (archive({"beach.jpg": ""}), "not DOCX, EPUB, IDML, ODT, PDF, PPTX or XLSX"),
    "both.po": (b'msgid "a"\nmsgstr "b"', "give it alone"),
    "deep.html": (b"<div>" * 5000, TOO_DEEP),
    "deep.md": (b">" * 5000 + b" a", TOO_DEEP),
    "deep.docx": (docx("<w:sdt>" * 5000), TOO_DEEP),
}


@pytest.mark.parametrize("name", REFUSED)
def test_the_message_names_the_file_and_what_to_do(tmp_path, name):
    content, message = REFUSED[name]
    with pytest.raises(EnfaceError, match=f"{name}: .*{message}") as refusal:
        read(saved(tmp_path, name, content))
    assert "\n" not in str(refusal.value)


def test_what_is_not_a_file(tmp_path):
    with pytest.raises(EnfaceError, match=r"absent\.md: no such file"):
        read(tmp_path / "absent.md")
    with pytest.raises(EnfaceError, match="is a folder"):
        read(tmp_path)
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(EnfaceError, match="loop: cannot read"):
        read(tmp_path / "loop")


def test_nesting_within_the_limit_is_read(tmp_path):
    body = f"<w:p>{'<w:ins>' * 190}{run('Deep.')}{'</w:ins>' * 190}</w:p>"
    assert texts(read(saved(tmp_path, "a.docx", docx(body)))) == ["Deep."]


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/fd")
def test_a_pipe_is_read():
    output, source = os.pipe()
    with os.fdopen(source, "wb") as file:
        file.write(b"One. Two.")
    with os.fdopen(output, "rb"):
        assert texts(read(f"/dev/fd/{output}", language="en")) == ["One.", "Two."]


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
def test_large_files_are_refused_in_less_memory_than_they_would_fill(tmp_path):
    text, portable, packed = saved(tmp_path, "a.txt", "a"), saved(tmp_path, "a.pdf", "%PDF-1.4"), tmp_path / "a.docx"
    os.truncate(text, 40 * limits.TEXT_SIZE)
    os.truncate(portable, limits.CONTAINER_SIZE + 1)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        file.writestr("word/document.xml", b" " * (limits.UNPACKED_SIZE + 1))
    program = """if True:
        import resource, sys
        resource.setrlimit(resource.RLIMIT_AS, (90_000_000, 90_000_000))
        from enface.documents import read
        from enface.errors import EnfaceError
        for path in sys.argv[1:]:
            try:
                read(path)
            except EnfaceError as error:
                print(str(error).split(": ")[1])"""
    done = subprocess.run([sys.executable, "-c", program, text, portable, packed], capture_output=True, text=True)
    assert done.stdout.splitlines() == [
        "the file is larger than the limit of 50 MB",
        "the file is larger than the limit of 500 MB",
        "its unpacked text is larger than the limit of 100 MB",
    ]


def memory(declarations, segment):
    unit = f'<tu><tuv lang="en"><seg>{segment}</seg></tuv><tuv lang="fr"><seg>b</seg></tuv></tu>'
    return f"<!DOCTYPE tmx {declarations}><tmx><body>{unit}</body></tmx>"


@pytest.mark.parametrize(
    "declarations", ['[<!ENTITY e SYSTEM "{text}">]', 'SYSTEM "{dtd}"', '[<!ENTITY % p SYSTEM "{dtd}"> %p;]']
)
def test_no_entity_comes_from_outside(tmp_path, declarations):
    text, dtd = saved(tmp_path, "other.txt", "outside"), saved(tmp_path, "other.dtd", '<!ENTITY e "outside">')
    path = saved(tmp_path, "a.tmx", memory(declarations.format(text=text.as_uri(), dtd=dtd.as_uri()), "&e;"))
    with pytest.raises(EnfaceError, match="entity from outside, which is never loaded"):
        read_bilingual(path)


def test_entities_may_be_short_text_but_may_not_multiply(tmp_path):
    found = read_bilingual(saved(tmp_path, "a.tmx", memory('[<!ENTITY e "Port Ardel">]', "To &e;")))
    (sentence,) = found.source.sentences
    assert (sentence.text, found.source.text[sentence.start : sentence.end]) == ("To Port Ardel", "To &e;")
    with pytest.raises(EnfaceError, match="entity &f; is long or holds markup"):
        read_bilingual(saved(tmp_path, "a.tmx", memory('[<!ENTITY e "a"><!ENTITY f "&e;&e;">]', "&f;")))
