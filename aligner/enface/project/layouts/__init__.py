"""How `enface init` finds the translations of a tree: `tree`, then `guesses`, `discovery` and `tables`."""
