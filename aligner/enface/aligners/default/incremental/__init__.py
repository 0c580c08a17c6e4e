"""Aligning again after an edit or a decision."""
