"""The names that users' settings, key bindings and pipelines hold."""

import json
import re

from tests.release.promises import METHODS, fits
from tests.shared_data import ROOT


def test_the_vs_code_extension():
    manifest = json.loads((ROOT / "clients/vscode/package.json").read_text("utf-8"))
    contributed = manifest["contributes"]
    assert (manifest["publisher"], manifest["name"]) == ("enface", "enface")
    commands = [
        *("openSideBySide", "showAlignment", "chooseSource", "exportTmx", "exportXliff", "exportReport"),
        *("showMenu", "openExample", "installServer", "restartServer", "showLog"),
    ]
    assert {f"enface.{name}" for name in commands} <= {command["command"] for command in contributed["commands"]}
    settings = contributed["configuration"]["properties"]
    defaults = {"sourceLanguage": "en", "method": "default", "serverPath": "", "pythonPath": ""}
    for name, default in (defaults | {"highlightLinks": True, "syncScrolling": True}).items():
        assert fits(
            settings[f"enface.{name}"], {"type": "boolean" if default is True else "string", "default": default}
        )
    assert set(METHODS) <= set(settings["enface.method"]["enum"])
    assert "enface.linkBackground" in [colour["id"] for colour in contributed["colors"]]


def test_the_okapi_filter():
    """Read from its source, so that it needs no Java. The filter's own tests show that the parameters work."""
    folder = ROOT / "clients/okapi-filter/src/main/java/enface/okapi"
    assert '"okf_enface"' in (folder / "EnfaceFilter.java").read_text("utf-8")
    source = (folder / "Parameters.java").read_text("utf-8")
    defaults = {"source": '""', "server": '"enface-server"', "method": '""', "minConfidence": "0", "timeout": "600"}
    assert defaults.keys() <= set(re.findall(r'static final String \w+ = "(\w+)"', source))
    for name, default in defaults.items():
        assert f"set{name[0].upper()}{name[1:]}({default});" in source


def test_the_pre_commit_hook():
    assert re.search(r"^- id: enface$", (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"), re.M)
