"""EPUB: its HTML pages in the order of the spine."""

from contextlib import suppress

from enface.documents.archive import Archive, resolve
from enface.documents.blocks import Builder, Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._html_styles import classes_of
from enface.documents.formats.html import Walker, sheets

_CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"


def recognises(container: Container) -> bool:
    return container.holds(_CONTAINER) and not container.holds("designmap.xml")  # IDML has such a container too


def layout(container: Container) -> Layout:
    archive = container.archive
    pages, linked = _spine(archive)
    archive.check_size(pages)
    if _ENCRYPTION in archive:  # books without DRM list their fonts there
        locked = {resolve("", cipher.get("URI")) for cipher in archive.elements(_ENCRYPTION, "CipherReference")}
        if locked.intersection(pages):
            raise Unreadable("is encrypted (DRM): ask the publisher for a copy without protection")
    builder, origin, classes = Builder(), 0, {}
    with suppress(Unreadable):  # the text is whole without them
        classes = classes_of(archive.text(sheet) for sheet in linked if sheet in archive)
    for page in pages:
        text = archive.text(page)
        container.left_out.has_pictures |= "<img" in text or "<image" in text
        own = classes_of(sheets(text))
        # A page's title repeats its heading or its file's name.
        walker = Walker(builder, hidden=("head",), classes=classes | own if own else classes)
        walker.feed(text, origin)
        builder.close()
        walker.finish()
        builder.kind, origin = "paragraph", origin + len(text)
    return builder.finish()


def _spine(archive: Archive) -> tuple[list[str], set[str]]:
    """The pages in their order, and the style sheets."""
    package = next((rootfile.get("full-path") for rootfile in archive.elements(_CONTAINER, "rootfile")), "")
    entries = list(archive.elements(package, "item", "itemref"))
    pages = {
        item.get("id"): resolve(package, item.get("href"))
        for item in entries
        if item.name == "item" and not item.get("media-type").startswith("image/")
    }
    order = [entry.get("idref") for entry in entries if entry.name == "itemref"]
    return [pages[name] for name in order if name in pages], {page for page in pages.values() if page.endswith(".css")}


FORMAT = ContainerFormat("EPUB", (".epub",), recognises, layout)
