"""The default aligner: a semi-Markov conditional random field over a band of candidate links. Start at `aligner`.

A room imports only from those before it: lexicon, features, search, judging, linking, evidence, incremental, training.
A constant names its paper, or says that it is a bound on work or a guard. Any other is ours and has no theory
behind it: those of the features and scores were chosen on the gold corpora, and the shipped weights are fitted to them.
"""
