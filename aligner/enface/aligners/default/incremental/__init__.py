"""Aligning again after an edit or a decision. Its constants trade speed against agreeing with a fresh start."""
