"""What LibreOffice writes is read as the text that it was given."""

import shutil
import subprocess

import pytest

from enface.documents import read
from tests.documents.samples import texts

pytestmark = pytest.mark.hosts

NAMES = ["office", "style", "text", "table", "draw", "svg"]
PREFIXES = dict(zip(NAMES, (*NAMES[:4], "drawing", "svg-compatible"), strict=True))
TEXT = '<text:p>The hold takes 10<text:span text:style-name="Up">4</text:span> litres &amp; more.</text:p>'
BODIES = {
    "text": TEXT,
    "spreadsheet": f"<table:table><table:table-row><table:table-cell>{TEXT}</table:table-cell></table:table-row>"
    "</table:table>",
    "presentation": '<draw:page><draw:frame svg:width="9cm" svg:height="3cm" svg:x="1cm" svg:y="1cm">'
    f"<draw:text-box>{TEXT}</draw:text-box></draw:frame></draw:page>",
}


@pytest.mark.parametrize(
    ("kind", "own", "extension"),
    [
        ("text", "fodt", "docx"),
        ("text", "fodt", "odt"),
        ("spreadsheet", "fods", "xlsx"),
        ("presentation", "fodp", "pptx"),
    ],
)
def test_raised_text(tmp_path, kind, own, extension):
    assert shutil.which("soffice"), "install LibreOffice"
    spaces = " ".join(
        f'xmlns:{one}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for one, name in PREFIXES.items()
    )
    (flat := tmp_path / f"a.{own}").write_text(
        f'<?xml version="1.0"?><office:document {spaces} office:version="1.2" '
        f'office:mimetype="application/vnd.oasis.opendocument.{kind}"><office:automatic-styles>'
        '<style:style style:name="Up" style:family="text"><style:text-properties style:text-position="super 58%"/>'
        f"</style:style></office:automatic-styles><office:body><office:{kind}>{BODIES[kind]}</office:{kind}>"
        "</office:body></office:document>"
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", extension, flat], cwd=tmp_path, check=True)
    assert texts(read(flat.with_suffix(f".{extension}"), language="en")) == ["The hold takes 10⁴ litres & more."]
