"""How much Enface reads. *War and Peace* is about 3 MB of text."""

MEGABYTE = 1_000_000

TEXT_SIZE = 50 * MEGABYTE
"""A file that is all text or markup."""
CONTAINER_SIZE = 500 * MEGABYTE
"""A DOCX, ODT, EPUB or PDF file, most of which may be pictures."""
UNPACKED_SIZE = 100 * MEGABYTE
"""The parts of an archive that hold its text, together."""
NESTING = 200
"""Elements, lists or quotations within one another."""
