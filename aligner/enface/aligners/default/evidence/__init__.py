"""Answers about a finished alignment: why a link holds, which words match, and how else a gap could be aligned."""
