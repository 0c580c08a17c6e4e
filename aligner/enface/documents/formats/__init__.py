"""A module for each format that is read, whose `FORMAT` describes it."""
