"""What the parts of each directive are: those of Docutils, of Sphinx, and of its usual extensions."""

import re
from typing import Literal, NamedTuple


class Directive(NamedTuple):
    argument: Literal["other", "prose", "version", "title", "language", "path"] = "other"
    """Prose is the start of the content, and so is what follows a version."""
    content: Literal["prose", "cells", "csv", "fields", "listing", "html", "other"] = "prose"
    language: str = ""


def _each(names: str, directive: Directive) -> dict[str, Directive]:
    return dict.fromkeys(names.split(), directive)


_KNOWN = {
    **_each(
        "attention caution danger error hint important note seealso tip todo warning epigraph highlights pull-quote "
        "compound header footer replace impl-detail acks hlist glossary line-block",
        Directive("prose"),
    ),
    **_each(
        "versionadded versionchanged versionremoved deprecated version-added version-changed version-removed "
        "version-deprecated",
        Directive("version"),
    ),
    **_each(
        "admonition topic sidebar rubric table contents centered title tab tab-item group-tab dropdown collapse card "
        "grid-item-card exercise",
        Directive("title"),
    ),
    **_each("list-table flat-table", Directive("title", "cells")),
    "csv-table": Directive("title", "csv"),
    "raw": Directive(content="html"),
    "meta": Directive(content="fields"),
    **_each("code code-block sourcecode code-tab prompt ipython", Directive("language", "listing")),
    **_each("testcode jupyter-execute", Directive(content="listing", language="python")),
    "doctest": Directive(content="listing", language="pycon"),
    **_each("parsed-literal testoutput productionlist", Directive(content="listing", language="text")),
    **_each(
        "math toctree index autosummary testsetup testcleanup role unicode date graphviz graph digraph uml "
        "plantuml mermaid blockdiag seqdiag actdiag nwdiag packetdiag rackdiag wavedrom tikz aafig plot bibliography "
        "postlist nbgallery",
        Directive(content="other"),
    ),
}
_OF_CODE = re.compile(r"(?:^|-)(?:code|codeblock|console|shell|terminal|snippet|cmdline)(?:-|$)")

PROSE_OPTIONS = frozenset({"abstract", "alt", "caption", "description", "subtitle", "synopsis", "title"})


def directive(name: str) -> Directive:
    """Any other is taken to be like those of Sphinx's domains: a signature, and prose about it."""
    name = name.lower()
    if name in _KNOWN:
        return _KNOWN[name]
    if "include" in name:
        return Directive("path", "other")
    return Directive(content="listing") if _OF_CODE.search(name) else Directive()
