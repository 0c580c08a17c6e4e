"""The pretrained model: fetching it, its pieces of words, their static vectors, and their states in a sentence."""
