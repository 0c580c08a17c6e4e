"""Judging the links that were found: mismatched, partial or sound."""
