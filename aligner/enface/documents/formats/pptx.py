"""PowerPoint: the slides in the order of the show, each followed by its notes."""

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
    for part in slides:
        slide = Drawing(container, part, writer)
        shapes = slide.shapes()
        if shapes and list(shapes[0].ancestors())[-1].get("show") in ("0", "false"):
            container.left_out.add("hidden slides", " ".join(map(text_of, shapes)))
            continue
        slide.write(shapes)
        for kind, target in slide.relations.values():
            if kind == "notesSlide":
                notes = Drawing(container, resolve(part, target), writer)
                notes.write(notes.shapes())
            elif kind == "comments":
                container.left_out.add("comments")
    return writer.finish()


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
