"""What the clients, the pre-commit hook and the manual list is what the descriptors say."""

import json
import re

import pytest

from enface import exports
from enface.aligners import METHODS
from enface.checks import CHECKS
from enface.documents.descriptor import BilingualFormat, ContainerFormat, Format, TextFormat, formats
from enface.documents.sides import TABLE_EXTENSIONS
from tests.shared_data import ROOT


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def extensions(kind):
    return {extension for format in formats(kind) for extension in format.extensions}


def dotted(words):
    return {f".{word}" for word in re.findall(r"\w+", words)}


BILINGUAL = {one for format in formats(BilingualFormat) if not format.shares_extension for one in format.extensions}
MANIFEST = json.loads(text_of("clients/vscode/package.json"))["contributes"]


def test_the_extension_knows_the_files_that_it_can_open():
    source = text_of("clients/vscode/src/candidates.ts")
    lists = {name: dotted(words) for name, words in re.findall(r'const (\w+)_EXTENSIONS =\s+"(.*?)"', source)}
    assert lists["PROSE"] | lists["MESSAGE"] | lists["TABLE"] == extensions(TextFormat) | set(TABLE_EXTENSIONS[:2])
    assert lists["CONTAINER"] == extensions(ContainerFormat)
    assert lists["BILINGUAL"] == BILINGUAL


def test_the_explorer_offers_its_command_on_every_document():
    (entry,) = MANIFEST["menus"]["explorer/context"]
    listed = re.search(r"resourceExtname =~ /\^\\\.\((.*)\)\$/i", entry["when"])[1]
    assert dotted(listed) == extensions(TextFormat) | extensions(ContainerFormat) | BILINGUAL | set(TABLE_EXTENSIONS)


def test_the_extension_offers_every_method():
    assert sorted(MANIFEST["configuration"]["properties"]["enface.method"]["enum"]) == sorted(METHODS)


def test_the_extension_exports_under_the_right_file_extensions():
    offered = re.findall(r'format: "(\w+)", extension: "(?:\w+\.)?(\w+)"', text_of("clients/vscode/src/commands.ts"))
    assert offered
    assert [(name, exports.FORMATS[name].extensions[0][1:]) for name, _ in offered] == offered


def test_the_okapi_filter_gives_every_code_its_type():
    listed = re.findall(
        r'Map\.entry\("([\w-]+)", "([\w-]+)"\)', text_of("clients/okapi-filter/src/main/java/enface/okapi/Issues.java")
    )
    assert dict(listed) == {code: check.its_type for code, check in CHECKS.items() if check.its_type != "other"}


def test_the_hook_runs_on_every_file_that_a_check_reads():
    pattern = re.compile(re.search(r"^  files: (.*)$", text_of(".pre-commit-hooks.yaml"), re.MULTILINE)[1])
    names = [f"docs/a{extension}" for extension in extensions(Format)]
    assert [name for name in (*names, "a.MD", "a.md.enface.jsonl", "enface.toml") if not pattern.search(name)] == []
    assert not pattern.search("a.py")


@pytest.mark.parametrize(
    ("page", "entries"),
    [
        ("formats", [f"`{extension}`" for extension in extensions(Format)]),
        ("findings", [f"\n## {code}\n" for code in CHECKS]),
        ("exports", [f"`{name}`" for name in exports.FORMATS]),
        ("methods", [f"`{name}`" for name in METHODS]),
    ],
)
def test_the_manual_has_every_entry(page, entries):
    text = text_of(f"docs/{page}.md")
    assert [entry for entry in entries if entry not in text] == []


def test_no_two_formats_that_are_read_share_an_extension():
    assert len(extensions(Format)) == sum(len(format.extensions) for format in formats(Format))
