"""A module for each format of `enface check`, whose `FORMAT` describes it."""
