"""From two texts to the named numbers that the networks weigh, for each candidate link and each sentence."""
