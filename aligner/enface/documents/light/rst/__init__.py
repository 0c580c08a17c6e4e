"""reStructuredText. Start reading at `page.py`."""
