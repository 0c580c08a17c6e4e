"""Comparing two versions of a piece of code by their tokens."""
