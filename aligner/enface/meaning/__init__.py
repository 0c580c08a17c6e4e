"""Looking inside linked sentences: the encoder's token states under a small trained head."""
