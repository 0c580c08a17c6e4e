"""Tokens, and which of them translate each other: by spelling, by word vectors, and as learnt from linked sentences."""
