"""The manual's links lead somewhere, and the messages that it quotes are still the product's."""

import re
from pathlib import Path

import pytest

from tests.shared_data import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
SOURCES = ("aligner/enface/**/*.py", "server/enface_server/**/*.py", "clients/vscode/src/**/*.ts")


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def links(page: Path) -> list[tuple[Path, str]]:
    found = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", re.sub(r"`[^`]*`", "", prose(page)))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def anchors(page: Path) -> set[str]:
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_has_its_file_and_heading(page):
    assert [(to, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(to))] == []


def test_the_readme_leads_to_every_page():
    readme = ROOT / "README.md"
    assert set(PAGES) - {to for to, _ in links(readme)} == {readme}


def test_the_messages_to_look_up_are_in_the_source():
    source = "".join(path.read_text("utf-8") for pattern in SOURCES for path in ROOT.glob(pattern))
    cells = re.findall(r"^\| (`[^|]*)\|", prose(ROOT / "docs/troubleshooting.md"), re.M)
    messages = [message for cell in cells for message in re.findall(r"`([^`]*)`", cell)]
    assert len(messages) > 50
    assert [message for message in messages if not all(part in source for part in message.split("…"))] == []
