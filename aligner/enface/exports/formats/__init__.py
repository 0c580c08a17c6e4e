"""A module for each export format, whose `EXPORT` describes it."""
