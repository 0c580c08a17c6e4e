"""A module for each code, whose `CHECK` describes it."""
