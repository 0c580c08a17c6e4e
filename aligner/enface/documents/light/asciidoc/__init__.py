"""AsciiDoc. Start reading at `page.py`."""
