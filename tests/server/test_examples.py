"""The examples of docs/protocol.md, sent to the real server."""

import json
import re

import pytest

from tests.shared_data import EXAMPLES, ROOT

ENGLISH, FRENCH = ((EXAMPLES / f"lighthouse.{language}.md").read_text("utf-8") for language in ("en", "fr"))
SECTIONS = re.split(r"^### ", (ROOT / "docs/protocol.md").read_text(encoding="utf-8"), flags=re.M)


def is_excerpt(part, whole):
    """Fields and the objects of a list may be left out. Probabilities and clues change with the weights."""
    if isinstance(part, dict):
        return all(key in whole and is_excerpt(value, whole[key]) for key, value in part.items())
    if isinstance(part, list) and part and isinstance(part[0], dict):
        rest = iter(whole)
        return all(any(is_excerpt(item, other) for other in rest) for item in part)
    return isinstance(whole, float) if isinstance(part, float) else part == whole


@pytest.mark.parametrize("name", ["pair", "alignment", "anchors", "alignGap", "confidence", "review", "export"])
def test_each_request_has_a_true_example(desk, name):
    desk.write("lighthouse.en.md", ENGLISH)
    desk.open("lighthouse.fr.md", FRENCH)
    (section,) = (section for section in SECTIONS if section.startswith(f"enface/{name}\n"))
    example = re.search(r"^--> (.*?)^<-- (.*?)^```", section, re.M | re.S)
    params, result = (json.loads(part.replace("file:///book", desk.folder.as_uri())) for part in example.groups())
    reply = desk.editor.request(f"enface/{name}", params)
    assert is_excerpt(result, reply), reply
