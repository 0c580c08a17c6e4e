"""The aligners of five papers and of their baselines."""
