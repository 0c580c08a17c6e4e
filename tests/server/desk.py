"""Documents as a translator has them open. Positions are worked out here the slow and plain way."""

import re
import zipfile
from xml.sax.saxutils import escape

from tests.shared_data import ROOT

LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}
"""Among the `textDocument` capabilities."""

ENGLISH = (ROOT / "tests/texts/lighthouse.en.md").read_text(encoding="utf-8")
FRENCH = (ROOT / "tests/texts/lighthouse.fr.md").read_text(encoding="utf-8")
OMITTED = "Never start across when the red flag is flying, because the sea rises faster than you can run."
SUPPLIED = "Ne traversez jamais quand le drapeau rouge est hissé, car la mer monte plus vite que vous ne courez."
ADDED = "Notre salon de thé sert chaque dimanche les meilleures crêpes de toute la région."

GERMAN = """\
# Besuch des Leuchtturms

Der Leuchtturm von Port Ardel wurde 1874 erbaut und führt noch immer Schiffe in die Bucht. \
Er steht auf einer kleinen Insel, 600 Meter vor der Küste. Besucher sind von April bis Oktober willkommen.

## Anreise

Jede Stunde verlässt ein Boot den Hafen, und die Überfahrt dauert etwa zehn Minuten. \
Bei Ebbe können Sie auch über den alten Steindamm gehen. \
Gehen Sie nie los, wenn die rote Flagge weht, denn das Meer steigt schneller, als Sie laufen können. \
Hunde müssen an der Leine geführt werden.

## Aufstieg auf den Turm

Die Treppe hat 212 Stufen, und es gibt keinen Aufzug. Kinder müssen von einem Erwachsenen begleitet werden. \
Von der Galerie sieht man an klaren Tagen den ganzen Archipel.

## Das Museum

Das Haus des Wärters ist heute ein Museum. Die Eintrittskarte für den Turm schließt das Museum ein.
"""
"""It lacks the sentence about the maps and the lamp."""


def position(text, offset, encoding="utf-16"):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    codec, size = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}[encoding]
    return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // size}


def span(text, start, end, encoding="utf-16"):
    return {"start": position(text, start, encoding), "end": position(text, end, encoding)}


def range_of(text, words, encoding="utf-16"):
    return span(text, text.index(words), text.index(words) + len(words), encoding)


def pairs(links):
    return [(link["source"]["sentences"], link["target"]["sentences"]) for link in links]


def write_docx(path, markdown):
    paragraphs = (escape(line.lstrip("# ")) for line in markdown.splitlines() if line)
    body = "".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in paragraphs)
    formats = "http://schemas.openxmlformats.org"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("[Content_Types].xml", f'<Types xmlns="{formats}/package/2006/content-types"/>')
        archive.writestr(
            "_rels/.rels",
            f'<Relationships xmlns="{formats}/package/2006/relationships"><Relationship Id="r1" '
            f'Type="{formats}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/>'
            "</Relationships>",
        )
        archive.writestr(
            "word/document.xml",
            f'<w:document xmlns:w="{formats}/wordprocessingml/2006/main"><w:body>{body}</w:body></w:document>',
        )


class Desk:
    def __init__(self, editor, folder, encoding="utf-16"):
        self.editor, self.folder, self.encoding = editor, folder, encoding

    def uri(self, name):
        return (self.folder / name).as_uri()

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path.as_uri()

    def open(self, name, text):
        return self.open_uri(self.write(name, text), text)

    def open_uri(self, uri, text, language="markdown"):
        self.editor.open(uri, text, language)
        return Tab(self.editor, uri, text, self.encoding)

    def published(self, uri, wanted=lambda diagnostics: True):
        """The latest diagnostics of a file, once they are as wanted."""

        def latest():
            heard = self.editor.notices("textDocument/publishDiagnostics", uri=uri)
            return heard and wanted(heard[-1].params["diagnostics"]) and heard[-1].params

        return self.editor.until(latest)["diagnostics"]


class Tab:
    """An open document."""

    def __init__(self, editor, uri, text, encoding):
        self.editor, self.uri, self.text, self.encoding = editor, uri, text, encoding

    @property
    def version(self):
        return self.editor.versions[self.uri]

    def range(self, words):
        return range_of(self.text, words, self.encoding)

    def cursor(self, words):
        return {"start": self.range(words)["start"], "end": self.range(words)["start"]}

    def edit(self, start, end, new):
        self.editor.change(self.uri, {"range": span(self.text, start, end, self.encoding), "text": new})
        self.text = self.text[:start] + new + self.text[end:]

    def replace(self, old, new):
        self.edit(self.text.index(old), self.text.index(old) + len(old), new)

    def ask(self, method, /, **params):
        return self.editor.ask(method, self.uri, **params)

    def hover(self, words):
        reply = self.ask("textDocument/hover", position=self.range(words)["start"])
        return reply and reply["contents"]["value"]

    def counterpart(self, words):
        """The first paragraph of the hover, without its bold."""
        return self.hover(words).partition("\n")[0].replace("**", "")

    def diagnostics(self):
        """Those of the present version."""
        wanted = {"uri": self.uri, "version": self.editor.versions[self.uri]}
        heard = self.editor.until(lambda: self.editor.notices("textDocument/publishDiagnostics", **wanted))
        return heard[-1].params["diagnostics"]

    def codes(self):
        return [diagnostic["code"] for diagnostic in self.diagnostics() if diagnostic["severity"] <= 2]

    def links(self):
        return self.ask("enface/alignment")["links"]

    def link(self, words):
        links = self.ask("enface/alignment", range=self.cursor(words))["links"]
        return next(link for link in links if link["target"]["sentences"])

    def review(self, action, **fields):
        return self.ask("enface/review", action=action, **fields)

    def actions(self, words, **context):
        actions = self.ask("textDocument/codeAction", range=self.cursor(words), context={"diagnostics": [], **context})
        return {action["title"]: action for action in actions}

    def run(self, action):
        """Carry a code action out, as an editor does."""
        if "command" in action:
            return self.editor.request("workspace/executeCommand", action["command"])
        (change,) = action["edit"]["documentChanges"]
        assert change["textDocument"] == {"uri": self.uri, "version": self.version}
        places = [position(self.text, offset, self.encoding) for offset in range(len(self.text) + 1)]
        for edit in reversed(change["edits"]):
            self.edit(places.index(edit["range"]["start"]), places.index(edit["range"]["end"]), edit["newText"])
        return None
