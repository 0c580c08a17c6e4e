"""The pretrained model: fetching it, its pieces of words, and their static vectors."""
