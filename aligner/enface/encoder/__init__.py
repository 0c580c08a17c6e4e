"""The pretrained word vectors."""
