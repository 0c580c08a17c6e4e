"""The readers of reStructuredText and AsciiDoc. Docutils and Asciidoctor give no offsets, so these are our own.

Both read what a writer plainly meant, even where the strict tool would complain.
"""
