"""PowerPoint: the slides in the order of the show, each followed by its notes."""

import re

from enface.documents.archive import resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._office import Drawing, main_part, text_of
from enface.documents.formats._writer import Writer

_PRESENTATION = "ppt/presentation.xml"


def layout(container: Container) -> Layout:
    archive, writer = container.archive, Writer()
    slides = _slides(container)
    archive.check_size(slides)
    seen: set[str] = set()
    for part in slides:
        slide = Drawing(container, part, writer)
        shapes = slide.shapes()
        if shapes and list(shapes[0].ancestors())[-1].get("show") in ("0", "false"):
            container.left_out.add("hidden slides", " ".join(map(text_of, shapes)))
            continue
        slide.write(shapes)
        _tell_masters(container, part, seen)
        for kind, target in slide.relations.values():
            if kind == "notesSlide":
                notes = Drawing(container, resolve(part, target), writer)
                notes.write(notes.shapes())
            elif kind == "comments":
                container.left_out.add("comments")
    return writer.finish()


def _tell_masters(container: Container, part: str, seen: set[str]) -> None:
    """A slide's layout and master show their own text on it, such as a line of copyright."""
    archive = container.archive
    for above in ("slideLayout", "slideMaster"):
        part = next((resolve(part, target) for kind, target in archive.relations(part).values() if kind == above), "")
        if part in seen or part not in archive:
            return
        seen.add(part)
        for shape in archive.elements(part, "sp"):
            if not shape.find("nvSpPr", "nvPr", "ph") and re.search(r"[^\W\d_]{2}", text := text_of(shape)):
                container.left_out.add("the text of slide masters", text)


def _slides(container: Container) -> list[str]:
    """The numbers in the names of their parts say nothing of their order."""
    main = main_part(container, _PRESENTATION)
    relations = container.archive.relations(main)
    parts: list[str] = []
    for slide in container.archive.elements(main, "sldId"):
        # Its own id has no prefix. Sections list the slides again, by that id alone.
        if key := next((value for name, value in slide.attributes.items() if name.endswith(":id")), ""):
            if key not in relations:
                raise Unreadable(f"is damaged: its slide {len(parts) + 1} is missing")
            parts.append(resolve(main, relations[key][1]))
    return parts


FORMAT = ContainerFormat("PPTX", (".pptx",), lambda container: bool(main_part(container, _PRESENTATION)), layout)
