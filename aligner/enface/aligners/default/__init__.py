"""The default aligner: a semi-Markov conditional random field over a band of candidate links."""
