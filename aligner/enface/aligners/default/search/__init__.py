"""Finding the best path through the candidate links, and the links that cross it."""
