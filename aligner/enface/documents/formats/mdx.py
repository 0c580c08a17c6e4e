"""MDX: Markdown with JavaScript's imports and expressions, and without indented code."""

from functools import partial

from enface.documents.descriptor import TextFormat
from enface.documents.formats import markdown

FORMAT = TextFormat("MDX", (".mdx",), partial(markdown.layout, is_mdx=True), has_links=True)
