"""Excel, as one side: the visible sheets in order, row by row, each followed by its text boxes and charts."""

from enface.documents.archive import resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.formats._office import Drawing
from enface.documents.formats._sheets import Workbook, recognises
from enface.documents.formats._writer import Writer
from enface.documents.tables.model import lines_of


def layout(container: Container) -> Layout:
    writer = Writer()
    for table, part in Workbook(container).sheets():
        writer.kind = "cell"
        for row in table.rows:
            for cell in row.cells.values():
                if cell.is_number:  # how it looks depends on the reader's computer
                    container.left_out.add("cells that hold a number or a date")
                    continue
                for line in lines_of(cell.text):
                    writer.write(line)
                    writer.close()
        for kind, target in container.archive.relations(part).values():
            if kind == "drawing" and (drawn := resolve(part, target)) in container.archive:
                drawing = Drawing(container, drawn, writer)
                drawing.write(drawing.shapes())
            elif kind in ("comments", "oleObject", "package"):
                container.left_out.add("comments" if kind == "comments" else "embedded objects")
    return writer.finish()


FORMAT = ContainerFormat("XLSX", (".xlsx",), recognises, layout, has_links=False)
