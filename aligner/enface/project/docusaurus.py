"""Where Docusaurus keeps the source of a translation: the one usual layout in which the two paths differ widely."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from enface.project.folders import entries

_PLUGIN = "docusaurus-plugin-content-"
_FOLDER = re.compile(rf"{_PLUGIN}(?:docs(?:-([^/]+))?/(current|version-[^/]+)|(blog|pages)(?:-([^/]+))?)/")


def source_folders(site: str, path: str) -> tuple[str, list[str]]:
    """For a path below `i18n/LANG/`: the plugin's folder that it starts with, and those that this may translate."""
    found = _FOLDER.match(path)
    if not found:
        return "", []
    version, name = found[2], found[1] or found[4]
    if version and version != "current":
        places = [f"{name}_versioned_docs/{version}" if name else f"versioned_docs/{version}"]
    elif name:
        places = [name, f"docs/{name}", f"../{name}"]
    else:
        places = ["src/pages"] if found[3] == "pages" else [found[3] or "docs", f"../{found[3] or 'docs'}"]
    return found[0], [posixpath.normpath(site + place) + "/" for place in places]


def translation_folders(above: Path, rest: Path) -> Iterator[Path]:
    """The folders that may hold the translations of `rest`, if a site lies in or just below the folder `above` it."""
    shelves = (above / "i18n", above / "website" / "i18n")
    for language in (shelf / name for shelf in shelves for name in entries(shelf)):
        for plugin in (language / name for name in entries(language) if name.startswith(_PLUGIN)):
            for top in (plugin, plugin / "current"):
                yield from (top.joinpath(*rest.parts[depth:]) for depth in (1, 2))
