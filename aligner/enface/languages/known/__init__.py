"""A module for each language, named by its tag, whose `LANGUAGE` is all that Enface knows of it."""
