"""EPUB: its HTML pages in the order of the spine."""

from enface.documents.archive import Archive, resolve
from enface.documents.blocks import Builder, Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Unreadable
from enface.documents.formats.html import Walker

_CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"


def recognises(container: Container) -> bool:
    return container.holds(_CONTAINER) and not container.holds("designmap.xml")  # IDML has such a container too


def layout(container: Container) -> Layout:
    archive = container.archive
    pages = _spine(archive)
    archive.check_size(pages)
    if _ENCRYPTION in archive:  # books without DRM list their fonts there
        locked = {resolve("", cipher.get("URI")) for cipher in archive.elements(_ENCRYPTION, "CipherReference")}
        if locked.intersection(pages):
            raise Unreadable("is encrypted (DRM): ask the publisher for a copy without protection")
    builder, origin = Builder(), 0
    for page in pages:
        text = archive.text(page)
        walker = Walker(builder, hidden=("head",))  # a page's title repeats its heading or its file's name
        walker.feed(text, origin)
        builder.close()
        walker.finish()
        builder.kind, origin = "paragraph", origin + len(text)
    return builder.finish()


def _spine(archive: Archive) -> list[str]:
    package = next((rootfile.get("full-path") for rootfile in archive.elements(_CONTAINER, "rootfile")), "")
    entries = list(archive.elements(package, "item", "itemref"))
    pages = {
        item.get("id"): resolve(package, item.get("href"))
        for item in entries
        if item.name == "item" and not item.get("media-type").startswith("image/")
    }
    return [pages[entry.get("idref")] for entry in entries if entry.name == "itemref" and entry.get("idref") in pages]


FORMAT = ContainerFormat("EPUB", (".epub",), recognises, layout)
