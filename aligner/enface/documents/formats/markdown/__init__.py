"""Markdown as sites write it: front matter, then what the site's generator adds, then CommonMark."""

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.formats.markdown import commonmark, front_matter
from enface.documents.formats.markdown.site import Page
from enface.documents.offsets import with_line_feeds
from enface.documents.rereading import Rereader


def layout(text: str, rereader: Rereader, is_mdx: bool = False) -> Layout:
    text = with_line_feeds(text)
    whole, start = front_matter.read(text)
    page = Page(text[start:], is_mdx)
    whole.extend(commonmark.layout(page.plain, rereader), start)
    if page.apart.blocks or page.apart.listings:
        whole.extend(page.apart, start)
        whole.blocks.sort(key=lambda placed: placed[0] + placed[1].start)
        whole.listings.sort(key=lambda listing: listing.start)
    return whole


def plain_layout(text: str) -> Layout:
    """With the syntax of sites taken for text, which is how review files of version 0.1 have it."""
    text = with_line_feeds(text)
    whole, start = front_matter.read(text, markup=False)
    whole.extend(commonmark.layout(text[start:], Rereader()), start)
    return whole


FORMAT = TextFormat("Markdown", (".md", ".markdown", ".mdown", ".mkd"), layout, has_links=True)
