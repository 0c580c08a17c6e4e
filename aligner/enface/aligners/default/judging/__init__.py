"""Whether a link of the path is sound, a mismatch or partial, and whether the documents are related at all."""
